#include "ui/modes/picker.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"
#include "term/keys.h"
#include "ui/draw_status.h"
#include "ui/modes/question.h"

enum { LONGEST_TITLE = 20 };

typedef struct {
    Document document;
    bool saved;
} Choice;

typedef struct {
    Mode mode;
    Collection collection;
    char title[NAME_SIZE];
    Line filter;
    int count, selected, top;
    Choice choice;
    bool readable;
    bool rereads; /* its entries are other readings of the present one, so nothing is left behind */
    Scene *scene; /* NULL when the choice has no picture, */
    Error fault;  /* for this reason */
    Range box[2];
    int matches[]; /* the entries that pass the filter */
} Picker;

/* The rows of the panel that list entries. */
static Rect list_of(const Picker *picker)
{
    const Rect panel = picker->mode.ui->layout.panel;
    const int heading = panel.height > 8 ? 3 : 1;
    return (Rect){panel.x + 1, panel.y + heading, panel.width - 2, panel.height - heading};
}

static void adopt(Ui *ui, const void *data)
{
    const Choice *choice = data;
    editor_adopt(&ui->editor, &choice->document, choice->saved);
    picker_offer_orders(ui);
}

static void accept(Picker *picker)
{
    Ui *ui = picker->mode.ui;
    if (editor_is_unsaved(&ui->editor) && !picker->rereads)
        question_enter(ui, (PendingAction){adopt, &picker->choice, sizeof picker->choice},
                       "Leave your unsaved edits to %.30s?", ui->editor.document.system.head.name);
    else
        adopt(ui, &picker->choice);
    ui_leave(&picker->mode);
}

static void select_match(Picker *picker, int index)
{
    Document *document = &picker->choice.document;
    picker->selected = clamp_int(index, 0, picker->count - 1);
    picker->top = clamp_int(picker->top, max_int(picker->selected - list_of(picker).height + 1, 0),
                            picker->selected);
    picker->readable = picker->count > 0
                           ? collection_read(&picker->collection, picker->matches[picker->selected],
                                             document, &picker->fault)
                           : error_set(&picker->fault, "nothing matches");
    scene_free(picker->scene);
    picker->scene = picker->readable
                        ? scene_new(&document->system, picker->mode.ui->editor.seed, &picker->fault)
                        : NULL;
    if (picker->scene)
        scene_bounds(picker->scene, &document->view, picker->box);
}

static bool contains(const char *text, const char *part)
{
    for (; *text; text++)
        if (strncasecmp(text, part, strlen(part)) == 0)
            return true;
    return false;
}

/* Names that start with the filter come first, then other names, then notes. */
static void apply_filter(Picker *picker)
{
    const char *filter = picker->filter.text;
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
    select_match(picker, 0);
}

static void on_key(Mode *mode, int key)
{
    Picker *picker = (Picker *)mode;
    const int move =
        key_down(key) + list_of(picker).height * ((key == K_PAGE_DOWN) - (key == K_PAGE_UP));
    if (key == K_ESCAPE)
        ui_leave(mode);
    else if (key == K_ENTER && picker->readable)
        accept(picker);
    else if (move != 0)
        select_match(picker, picker->selected + move);
    else if (line_key(&picker->filter, key))
        apply_filter(picker);
}

static void on_mouse(Mode *mode, const Event *event)
{
    Picker *picker = (Picker *)mode;
    const Rect list = list_of(picker);
    const int index = picker->top + event->y - list.y;
    const bool pressed = event->kind == EVENT_PRESS && rect_holds(list, event->x, event->y);
    if (event->kind == EVENT_WHEEL)
        select_match(picker, picker->selected - event->key);
    else if (pressed && index == picker->selected)
        on_key(mode, K_ENTER);
    else if (pressed)
        select_match(picker, index);
}

static void on_paste(Mode *mode, Text *text)
{
    line_insert(&((Picker *)mode)->filter, text->bytes);
    apply_filter((Picker *)mode);
}

static Subject subject(const Mode *mode)
{
    const Picker *picker = (const Picker *)mode;
    const Document *document = &picker->choice.document;
    RenderRequest request = mode->ui->request;
    request.view = document->view;
    if (picker->scene && !document->placed)
        view_fit(&request.view, picker->box, ui_ratio(mode->ui));
    if (mode->ui->editor.document.by_map && document->system.count > 0)
        request.layering = LAYERS_BY_MAP;
    return (Subject){picker->scene, &picker->fault, request, .preview = true};
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"Arrows choose", "a-z filter", "Enter open", "Esc cancel",
                                        NULL};
    const Picker *picker = (const Picker *)mode;
    const Layout *layout = &mode->ui->layout;
    const Rect list = list_of(picker);
    draw_picture(frame, layout->picture, subject(mode));
    Rect rest = {list.x + 1, list.y - (list.y - layout->panel.y > 1 ? 2 : 1), list.width - 1, 1};
    const int end = rest.x + rest.width;
    rest.width = min_int(rest.width, LONGEST_TITLE);
    rest = screen_shorten(frame->screen, rest, INK_ACCENT, picker->title);
    rest.width = end - rest.x;
    rest = screen_text(frame->screen, rest, INK_DIM, "  filter: ");
    if (rest.width > 0)
        draw_line(frame, &picker->filter, rest, INK_TEXT);
    const int top = max_int(picker->top, picker->selected - list.height + 1);
    for (int i = top; i < picker->count && i - top < list.height; i++) {
        const Heading head = collection_heading(&picker->collection, picker->matches[i]);
        const bool selected = i == picker->selected;
        rest = (Rect){list.x, list.y + i - top, list.width, 1};
        screen_fill(frame->screen, rest, selected ? INK_CURSOR : INK_TEXT);
        char name[NAME_SIZE + 2];
        snprintf(name, sizeof name, " %-11s", head.name);
        rest = screen_shorten(frame->screen, rest, selected ? INK_CURSOR : INK_TEXT, name);
        rest = (Rect){rest.x + 1, rest.y, rest.width - 1, 1};
        screen_shorten(frame->screen, rest, selected ? INK_CURSOR : INK_DIM, head.note);
    }
    if (!picker->readable) {
        draw_status(frame, mode->ui, HINTS);
        return;
    }
    const Heading *head = &picker->choice.document.system.head;
    rest = screen_print(frame->screen, layout->status, INK_BAR_NAME, " %s", head->name);
    screen_shorten(frame->screen, screen_text(frame->screen, rest, INK_BAR, "  "), INK_BAR,
                   head->note);
    draw_bar(frame, layout->bar, HINTS);
}

static void on_close(Mode *mode)
{
    collection_free(&((Picker *)mode)->collection);
    scene_free(((Picker *)mode)->scene);
}

void picker_offer_orders(Ui *ui)
{
    Collection collection;
    if (!ui->editor.document.doubted_columns ||
        !collection_of_orders(&collection, &ui->editor.document, &(Error){0}))
        return;
    ui->editor.document.doubted_columns = 0;
    picker_enter(ui, &collection, "Which order?", !editor_is_unsaved(&ui->editor));
    if (ui->mode->ops->lists) {
        ((Picker *)ui->mode)->rereads = true;
        select_match((Picker *)ui->mode, 0);
    }
}

void picker_enter(Ui *ui, Collection *collection, const char *title, bool saved)
{
    static const ModeOps OPS = {on_key,   on_mouse, on_paste,      draw,
                                on_close, subject,  .lists = true, .types = true};
    Picker *picker = ui_enter(ui, &OPS, sizeof *picker + (size_t)collection->count * sizeof(int));
    if (!picker) {
        collection_free(collection);
        return;
    }
    picker->collection = *collection;
    picker->choice.saved = saved;
    text_clean(picker->title, sizeof picker->title, title, strlen(title));
    ui_lay_out(ui);
    apply_filter(picker);
    const Source *source = &ui->editor.document.source;
    const int present = strcmp(source->path, collection->source.path) == 0
                            ? collection_find(collection, source->entry, source->twin)
                            : -1;
    if (present > 0)
        select_match(picker, present);
    if (collection->count == 1 && picker->readable) {
        accept(picker);
    } else if (collection->count == 1) {
        message_warn(&ui->editor.message, picker->title, &picker->fault);
        ui_leave(&picker->mode);
    }
}
