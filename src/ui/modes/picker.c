#include "ui/modes/picker.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"
#include "term/keys.h"
#include "ui/modes/prompt.h"

Rect picker_list(const Explorer *x)
{
    const Rect panel = x->layout.panel;
    const int heading = panel.height > 8 ? 3 : 1;
    return (Rect){panel.x + 1, panel.y + heading, panel.width - 2, panel.height - heading};
}

static void adopt_incoming(Explorer *x)
{
    explorer_adopt(x, x->incoming, x->incoming_saved);
}

/* Leaves the picker with its preview as the present document. */
static void accept(Explorer *x)
{
    free(x->incoming);
    x->incoming = x->picker.preview;
    x->picker.preview = NULL;
    picker_close(x);
    if (explorer_is_unsaved(x))
        dialog_ask(x, adopt_incoming, "Leave your unsaved edits to %.30s?",
                   x->document.system.head.name);
    else
        adopt_incoming(x);
}

void picker_select(Explorer *x, int index)
{
    Picker *picker = &x->picker;
    const int rows = picker_list(x).height;
    picker->selected = clamp_int(index, 0, picker->count - 1);
    picker->top = clamp_int(picker->top, max_int(picker->selected - rows + 1, 0), picker->selected);
    picker->readable = picker->count > 0
                           ? collection_read(&picker->collection, picker->matches[picker->selected],
                                             picker->preview, &picker->fault)
                           : error_set(&picker->fault, "nothing matches");
    scene_free(picker->scene);
    picker->scene =
        picker->readable ? scene_new(&picker->preview->system, x->seed, &picker->fault) : NULL;
    x->revision++;
}

static bool contains(const char *text, const char *part)
{
    for (; *text; text++)
        if (strncasecmp(text, part, strlen(part)) == 0)
            return true;
    return false;
}

/* Names that start with the filter come first, then other names, then notes. */
void picker_filter(Explorer *x)
{
    Picker *picker = &x->picker;
    const char *filter = x->dialog.line.text;
    picker->count = picker->top = 0;
    for (int rank = 0; rank < (filter[0] ? 3 : 1); rank++)
        for (int i = 0; i < picker->collection.count; i++) {
            const Heading head = collection_heading(&picker->collection, i);
            const bool starts = strncasecmp(head.name, filter, strlen(filter)) == 0;
            if (rank == (starts                        ? 0
                         : contains(head.name, filter) ? 1
                         : contains(head.note, filter) ? 2
                                                       : 3))
                picker->matches[picker->count++] = i;
        }
    picker_select(x, 0);
}

void picker_offer(Explorer *x, Collection *collection, const char *title, bool saved)
{
    Picker *picker = &x->picker;
    *picker = (Picker){.collection = *collection,
                       .matches = malloc((size_t)collection->count * sizeof(int)),
                       .preview = malloc(sizeof(Document))};
    text_clean(picker->title, sizeof picker->title, title, strlen(title));
    x->incoming_saved = saved;
    if (!picker->matches || !picker->preview) {
        explorer_refuse(x, "out of memory");
        picker_close(x);
        return;
    }
    x->mode = MODE_PICKER;
    explorer_arrange(x);
    line_set(&x->dialog.line, "", false);
    picker_filter(x);
    if (collection->count == 1 && picker->readable) {
        accept(x);
    } else if (collection->count == 1) {
        explorer_warn(x, picker->title, &picker->fault);
        picker_close(x);
    }
}

void picker_close(Explorer *x)
{
    Picker *picker = &x->picker;
    collection_free(&picker->collection);
    scene_free(picker->scene);
    free(picker->matches);
    free(picker->preview);
    *picker = (Picker){0};
    x->mode = MODE_EXPLORE;
    x->revision++;
}

void picker_key(Explorer *x, int key)
{
    Picker *picker = &x->picker;
    const int page = picker_list(x).height;
    const int move =
        (key == K_DOWN) - (key == K_UP) + page * ((key == K_PAGE_DOWN) - (key == K_PAGE_UP));
    if (key == K_ESCAPE)
        picker_close(x);
    else if (key == K_ENTER && picker->readable)
        accept(x);
    else if (move != 0)
        picker_select(x, picker->selected + move);
    else if (line_key(&x->dialog.line, key))
        picker_filter(x);
}
