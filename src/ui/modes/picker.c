#include "ui/modes/picker.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"
#include "editor/tracing.h"
#include "term/keys.h"
#include "ui/draw_status.h"
#include "ui/modes/question.h"

enum {
    LONGEST_TITLE = 20, /* in columns; the filter has the rest of the title's line */
    NAME_WIDTH = 11,    /* shorter names are padded to this, so that the notes line up */
    LOW_PANEL = 8,      /* a panel of at most this height has no blank lines around its title */
};

/* The selected entry, in a form that can wait for the user's answer after the picker has closed. */
typedef struct {
    Document document;
    bool saved; /* as in picker_enter */
} Choice;

typedef struct {
    Mode mode;
    Collection collection;
    char title[NAME_SIZE];
    bool offers_orders; /* the entries are the present document with its columns in other orders */
    Line filter;

    /* The selected entry and its preview. */
    Choice choice;
    bool readable; /* the entry was read, so `choice` holds it */
    Scene *scene;  /* NULL if the entry cannot be read or drawn */
    Error fault;   /* why the scene is NULL */
    Range box[2];  /* the fractal's extent in x and y */

    /* The list. */
    int selected; /* an index into `matches` */
    int top;      /* the index into `matches` of the first row in sight */
    int match_count;
    int matches[]; /* the collection's index of each entry that passes the filter */
} Picker;

/* How well an entry matches the filter. Better matches are listed first. */
typedef enum { FOUND_AT_START_OF_NAME, FOUND_IN_NAME, FOUND_IN_NOTE, FOUND_NOWHERE } FilterMatch;

/* The number of blank lines above the title, and also below it. */
static int title_gap(Rect panel)
{
    return panel.height > LOW_PANEL ? 1 : 0;
}

/* The rows of the panel that list entries. */
static Rect list_rect(const Picker *picker)
{
    const Rect panel = picker->mode.ui->layout.panel;
    const int above = 1 + 2 * title_gap(panel);
    return (Rect){panel.x + 1, panel.y + above, panel.width - 2, panel.height - above};
}

/* Gives the editor a Choice, which `data` points to. A picture that is being traced stays. */
static void open_choice(Ui *ui, const void *data)
{
    const Choice *choice = data;
    Motif *motif = ui->editor.tracing.motif;
    if (!editor_adopt(&ui->editor, &choice->document, choice->saved))
        return;
    if (motif && motif->is_traced)
        tracing_begin(&ui->editor, motif);
    picker_offer_orders(ui);
}

/* Opens the selected entry, and closes and frees the picker. Asks first if that would leave
 * unsaved edits behind. Another order of the same numbers leaves nothing behind. */
static void accept(Picker *picker)
{
    Ui *ui = picker->mode.ui;
    const PendingAction pending = {
        .run = open_choice, .data = &picker->choice, .size = sizeof picker->choice};
    if (picker->offers_orders)
        open_choice(ui, &picker->choice);
    else
        question_before_leaving(ui, pending);
    ui_leave(&picker->mode);
}

/* Reads the selected entry, and makes the scene for its preview. */
static void load_selected(Picker *picker)
{
    scene_free(picker->scene);
    picker->scene = NULL;
    if (picker->match_count == 0) {
        picker->readable = false;
        error_set(&picker->fault, "nothing matches");
        return;
    }
    Document *document = &picker->choice.document;
    const int entry = picker->matches[picker->selected];
    picker->readable = collection_read(&picker->collection, entry, document, &picker->fault);
    if (!picker->readable)
        return;
    picker->scene = scene_new(&document->system, picker->mode.ui->editor.seed, &picker->fault);
    if (picker->scene)
        scene_bounds(picker->scene, &document->view, picker->box);
}

/* The least value of `top` at which the selected row is in sight. */
static int least_top(const Picker *picker)
{
    return max_int(picker->selected - list_rect(picker).height + 1, 0);
}

/* Selects the row of the list that is nearest to `index`, and scrolls to it. */
static void select_match(Picker *picker, int index)
{
    picker->selected = clamp_int(index, 0, picker->match_count - 1);
    picker->top = clamp_int(picker->top, least_top(picker), picker->selected);
    load_selected(picker);
}

/* Ignores letter case. */
static bool starts_with(const char *text, const char *part)
{
    return strncasecmp(text, part, strlen(part)) == 0;
}

/* Ignores letter case. */
static bool contains(const char *text, const char *part)
{
    for (const char *at = text; *at; at++)
        if (starts_with(at, part))
            return true;
    return false;
}

static FilterMatch match_of(const Heading *head, const char *filter)
{
    if (starts_with(head->name, filter))
        return FOUND_AT_START_OF_NAME;
    if (contains(head->name, filter))
        return FOUND_IN_NAME;
    return contains(head->note, filter) ? FOUND_IN_NOTE : FOUND_NOWHERE;
}

/* Adds to the list every entry that matches the filter in the `wanted` way. */
static void list_matches(Picker *picker, FilterMatch wanted)
{
    for (int i = 0; i < picker->collection.count; i++) {
        const Heading head = collection_heading(&picker->collection, i);
        if (match_of(&head, picker->filter.text) == wanted)
            picker->matches[picker->match_count++] = i;
    }
}

/* Makes the list afresh, and selects its first row. */
static void apply_filter(Picker *picker)
{
    picker->match_count = 0;
    picker->top = 0;
    list_matches(picker, FOUND_AT_START_OF_NAME);
    if (picker->filter.text[0]) { /* with an empty filter, every entry is listed already */
        list_matches(picker, FOUND_IN_NAME);
        list_matches(picker, FOUND_IN_NOTE);
    }
    select_match(picker, 0);
}

/* How many rows down the list a key moves the selection. */
static int rows_to_move(const Picker *picker, int key)
{
    if (key == K_PAGE_DOWN)
        return list_rect(picker).height;
    if (key == K_PAGE_UP)
        return -list_rect(picker).height;
    return key_down(key);
}

static void on_key(Mode *mode, int key)
{
    Picker *picker = (Picker *)mode;
    const int rows = rows_to_move(picker, key);
    if (key == K_ESCAPE)
        ui_leave(mode);
    else if (key == K_ENTER && picker->readable)
        accept(picker);
    else if (rows != 0)
        select_match(picker, picker->selected + rows);
    else if (line_key(&picker->filter, key))
        apply_filter(picker);
}

/* A click selects a row, and a click on the selected row opens it. */
static void on_mouse(Mode *mode, const Event *event)
{
    Picker *picker = (Picker *)mode;
    const Rect list = list_rect(picker);
    if (event->kind == EVENT_WHEEL) {
        const int rows_up = event->key;
        select_match(picker, picker->selected - rows_up);
    } else if (event->kind == EVENT_PRESS && rect_holds(list, event->x, event->y)) {
        const int index = picker->top + event->y - list.y;
        if (index != picker->selected)
            select_match(picker, index);
        else if (picker->readable)
            accept(picker);
    }
}

static void on_paste(Mode *mode, Text *text)
{
    Picker *picker = (Picker *)mode;
    line_insert(&picker->filter, text->bytes);
    apply_filter(picker);
}

/* The preview has the entry's own view, but is coloured by map if the editor's picture is. */
static Subject preview(const Mode *mode)
{
    const Picker *picker = (const Picker *)mode;
    const Document *document = &picker->choice.document;
    RenderRequest request = mode->ui->request;
    request.view = document->view;
    if (picker->scene && !document->placed)
        view_fit(&request.view, picker->box, ui_ratio(mode->ui));
    if (mode->ui->editor.document.by_map && document->system.count > 0)
        request.layering = LAYERS_BY_MAP;
    return (Subject){
        .scene = picker->scene, .fault = &picker->fault, .request = request, .preview = true};
}

static void draw_title_and_filter(const Picker *picker, Frame *frame)
{
    const Rect panel = picker->mode.ui->layout.panel;
    const Rect list = list_rect(picker);
    const int left = list.x + 1;
    const int right = list.x + list.width;
    const Rect title = {left, panel.y + title_gap(panel), min_int(right - left, LONGEST_TITLE), 1};
    Rect rest = screen_shorten(frame->screen, title, INK_ACCENT, picker->title);
    rest.width = right - rest.x;
    rest = screen_text(frame->screen, rest, INK_DIM, "  filter: ");
    if (rest.width > 0)
        draw_line(frame, &picker->filter, rest, INK_TEXT);
}

static void draw_entry(const Frame *frame, Rect row, const Heading *head, bool selected)
{
    const Ink name_ink = selected ? INK_CURSOR : INK_TEXT;
    const Ink note_ink = selected ? INK_CURSOR : INK_DIM;
    char name[NAME_SIZE + 2];
    snprintf(name, sizeof name, " %-*s", NAME_WIDTH, head->name);
    screen_fill(frame->screen, row, name_ink);
    const Rect rest = screen_shorten(frame->screen, row, name_ink, name);
    const Rect note = {rest.x + 1, rest.y, rest.width - 1, 1};
    screen_shorten(frame->screen, note, note_ink, head->note);
}

static void draw_list(const Picker *picker, const Frame *frame)
{
    const Rect list = list_rect(picker);
    const int top = max_int(picker->top, least_top(picker)); /* the screen may have shrunk */
    const int end = min_int(picker->match_count, top + list.height);
    for (int i = top; i < end; i++) {
        const Heading head = collection_heading(&picker->collection, picker->matches[i]);
        const Rect row = {list.x, list.y + i - top, list.width, 1};
        draw_entry(frame, row, &head, i == picker->selected);
    }
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"Arrows choose", "a-z filter", "Enter open", "Esc cancel",
                                        NULL};
    const Picker *picker = (const Picker *)mode;
    const Layout *layout = &mode->ui->layout;
    draw_picture(frame, layout->picture, preview(mode));
    draw_title_and_filter(picker, frame);
    draw_list(picker, frame);
    if (!picker->readable) {
        draw_status(frame, mode->ui, HINTS);
        return;
    }
    /* The status line has more room than the list for the selected entry's name and note. */
    const Heading *head = &picker->choice.document.system.head;
    Rect rest = screen_print(frame->screen, layout->status, INK_BAR_NAME, " %s", head->name);
    rest = screen_text(frame->screen, rest, INK_BAR, "  ");
    screen_shorten(frame->screen, rest, INK_BAR, head->note);
    draw_bar(frame, layout->bar, HINTS);
}

static void on_close(Mode *mode)
{
    Picker *picker = (Picker *)mode;
    collection_free(&picker->collection);
    scene_free(picker->scene);
}

/* If the editor's document came from this collection, selects its entry. The filter must be empty,
 * so that the list's indices are the collection's. */
static void select_present_entry(Picker *picker)
{
    const Source *source = &picker->mode.ui->editor.document.source;
    if (strcmp(source->path, picker->collection.source.path) != 0)
        return;
    const int index = collection_find(&picker->collection, source->entry, source->twin);
    if (index > 0)
        select_match(picker, index);
}

/* With a single entry there is nothing to choose. Opens the entry or says why it cannot be read,
 * and closes the picker either way. */
static void open_only_entry(Picker *picker)
{
    if (picker->readable) {
        accept(picker);
        return;
    }
    message_warn(&picker->mode.ui->editor.message, picker->title, &picker->fault);
    ui_leave(&picker->mode);
}

void picker_enter(Ui *ui, Collection *collection, const char *title, bool saved)
{
    static const ModeOps OPS = {.key = on_key,
                                .mouse = on_mouse,
                                .paste = on_paste,
                                .draw = draw,
                                .close = on_close,
                                .subject = preview,
                                .lists = true,
                                .types = true};
    const size_t matches_size = (size_t)collection->count * sizeof(int);
    Picker *picker = ui_enter(ui, &OPS, sizeof *picker + matches_size);
    if (!picker) {
        collection_free(collection);
        return;
    }
    picker->collection = *collection;
    picker->choice.saved = saved;
    text_clean(picker->title, sizeof picker->title, title, strlen(title));
    ui_lay_out(ui); /* scrolling needs the height of the list */
    apply_filter(picker);
    select_present_entry(picker);
    if (picker->collection.count == 1)
        open_only_entry(picker);
}

void picker_offer_orders(Ui *ui)
{
    Document *document = &ui->editor.document;
    if (document->doubt.kind == DOUBT_NONE)
        return;
    Collection orders;
    if (!collection_of_orders(&orders, document, &(Error){0}))
        return;
    document->doubt.kind = DOUBT_NONE;
    picker_enter(ui, &orders, "Which order?", !editor_is_unsaved(&ui->editor));

    const bool picker_is_open = ui->mode->ops->lists;
    if (picker_is_open) {
        Picker *picker = (Picker *)ui->mode;
        picker->offers_orders = true;
        select_match(picker, 0);
    }
}
