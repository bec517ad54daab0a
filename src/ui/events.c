#include "ui/events.h"

#include <string.h>

#include "editor/edit.h"
#include "term/keys.h"
#include "ui/actions.h"
#include "ui/files.h"
#include "ui/modes/explore.h"
#include "ui/modes/page.h"
#include "ui/modes/picker.h"
#include "ui/modes/prompt.h"

static void apply_key(Explorer *x, int key)
{
    if (actions_run(x, key))
        return;
    if (x->mode == MODE_CELL)
        edit_key(x, key);
    else if (x->mode == MODE_PROMPT || x->mode == MODE_QUESTION)
        dialog_key(x, key);
    else if (x->mode == MODE_PICKER)
        picker_key(x, key);
    else if (x->mode == MODE_PAGE)
        page_key(x, key);
}

static bool is_number(const char *text)
{
    const size_t length = strspn(text, "0123456789+-.,eE/%");
    return strcspn(text, "0123456789") < length && text[0] != '/' &&
           !text[length + strspn(text + length, " \r\n")] &&
           strchr(text, ',') == strrchr(text, ',');
}

static void apply_paste(Explorer *x, Text *text, bool maybe_typed)
{
    if (!text->bytes) {
        explorer_refuse(x, "pasted text: " TOO_LARGE);
        return;
    }
    if (x->mode == MODE_PAGE)
        x->mode = MODE_EXPLORE;
    if (x->mode == MODE_EXPLORE && !x->in_picture && is_number(text->bytes))
        edit_begin(x, 0);
    if (x->mode == MODE_EXPLORE) {
        files_paste(x, *text);
        *text = (Text){0};
    } else if (maybe_typed && x->mode != MODE_QUESTION) {
        for (const char *at = text->bytes; *at;) {
            const uint32_t code = text_next(&at);
            apply_key(x, code == '\n' ? K_ENTER : (int)code);
        }
    } else if (x->mode == MODE_CELL || x->mode == MODE_PROMPT || x->mode == MODE_PICKER) {
        line_insert(&x->dialog.line, text->bytes);
        if (x->mode == MODE_PICKER)
            picker_filter(x);
    }
}

void events_apply(Explorer *x, Event *event)
{
    const bool stops_dive =
        x->motion.diving && event->kind != EVENT_RELEASE && event->kind != EVENT_DRAG;
    if (event->kind != EVENT_RELEASE)
        explorer_say(x, "%s", "");
    x->motion.diving = x->motion.diving && !stops_dive;
    if (event->kind == EVENT_KEY &&
        (!stops_dive || event->key == CONTROL('C') || event->key == CONTROL('Z')))
        apply_key(x, event->key);
    else if (event->kind == EVENT_PASTE)
        apply_paste(x, &event->paste, event->maybe_typed);
    else if (event->kind != EVENT_KEY && !stops_dive && !x->layout.too_small)
        mouse_apply(x, event);
    text_free(&event->paste);
    explorer_arrange(x);
}
