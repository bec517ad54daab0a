#include "ui/actions.h"

#include <string.h>

#include "base/util.h"
#include "editor/arrange.h"
#include "editor/edit.h"
#include "editor/naming.h"
#include "formats/write/report.h"
#include "term/keys.h"
#include "ui/command.h"
#include "ui/display.h"
#include "ui/files.h"
#include "ui/help.h"
#include "ui/modes/cell.h"
#include "ui/modes/gallery.h"
#include "ui/modes/page.h"
#include "ui/modes/prompt.h"
#include "ui/modes/question.h"

#define PAN_STEP 0.125 /* of the picture's height */

static void move_cursor(Editor *editor, int key)
{
    table_move(&editor->table, &editor->document.system,
               key_down(key) + MAX_MAPS * ((key == K_END) - (key == K_HOME)), key_across(key));
}

static void type_value(Ui *ui, int key)
{
    const Table *table = &ui->editor.table;
    const System *system = &ui->editor.document.system;
    if (key != K_ENTER)
        cell_enter(ui, (const char[]){(char)key, '\0'}, false);
    else if (table->on_label)
        cell_enter(ui, system->maps[table->row].label, true);
    else
        cell_enter(ui, number_text(table_value(table, system, table->row, table->column)).text,
                   false);
}

static bool take_note(Ui *ui, const char *text)
{
    naming_set_note(&ui->editor, text);
    return true;
}

static bool take_title(Ui *ui, const char *text)
{
    naming_set_name(&ui->editor, text);
    prompt_enter(ui, "Note:", ui->editor.document.system.head.note, PROMPT_OPTIONAL, take_note);
    return true;
}

static void ask_title(Ui *ui)
{
    prompt_enter(ui, "Title:", ui->editor.document.system.head.name, PROMPT_OPTIONAL, take_title);
}

/* By whole cells, so that the picture slides rather than shimmers. */
static void pan(Ui *ui, int key)
{
    const int rows = ui->layout.picture.height;
    const double cells = greater(round(rows * PAN_STEP), 1);
    camera_move(&ui->editor.camera,
                (Spot){key_across(key) * 2 * cells * ui->style.cell_aspect / rows,
                       -key_down(key) * cells / rows},
                1);
}

static void turn(Editor *editor, int key)
{
    camera_turn(&editor->camera, (Spot){key_across(key), -key_down(key)});
}

static void move_map(Editor *editor, int key)
{
    arrange_move(editor, (Spot){key_across(key), -key_down(key)});
}

static void stretch_map(Editor *editor, int key)
{
    arrange_stretch(editor, (Spot){key_across(key), -key_down(key)});
}

static void pick_map(Editor *editor, int digit)
{
    editor->table.row =
        clamp_int(digit == '0' ? 9 : digit - '1', 0, editor->document.system.count - 1);
}

static void zoom_in(Camera *camera)
{
    camera_move(camera, (Spot){0, 0}, ZOOM_STEP);
}

static void dive(Editor *editor)
{
    if (editor->scene)
        motion_dive(&editor->motion, seconds_now());
}

static void show(Editor *editor, int what)
{
    if (what == SHOW_WHOLE || editor_has_plane_maps(editor))
        motion_show(&editor->motion, (Show)what, seconds_now());
}

static void step(Editor *editor, int direction)
{
    if (direction)
        motion_step(&editor->motion, editor->scene, direction);
    else
        motion_pause(&editor->motion, editor->scene);
}

static bool take_count(Ui *ui, const char *text)
{
    const bool growth = ui->editor.motion.show == SHOW_GROWTH;
    char digits[32] = "";
    double count;
    for (size_t used = 0; *text && used + 1 < sizeof digits; text++)
        if (*text != ',' && *text != ' ')
            digits[used++] = *text;
    if (!number_parse_whole(digits, growth, growth ? MAX_GROWTH : MAX_STAGE, &count))
        return message_refuse(&ui->editor.message, growth ? "give a count from 1 to 5,000,000"
                                                          : "give a stage from 0 to 99");
    motion_stop_at(&ui->editor.motion, (int)count);
    return true;
}

static void ask_count(Ui *ui)
{
    const bool growth = ui->editor.motion.show == SHOW_GROWTH;
    prompt_enter(ui, growth ? "Stop at how many points?" : "Which stage?", growth ? "50000" : "",
                 PROMPT_WORDS, take_count);
}

static void facts(Ui *ui)
{
    Editor *editor = &ui->editor;
    Buffer out = {0};
    editor_catch_up(editor, &(Cancellation){0});
    buffer_print(&out, "%cThis place, as options%c\n", PAGE_ACCENT, PAGE_ACCENT);
    command_write_options(&out, ui);
    buffer_print(&out, "\n\n%c", PAGE_ACCENT);
    report_write(&out, &editor->document, editor->scene, &editor->fault);
    page_enter(ui, buffer_take(&out));
}

static void help(Ui *ui)
{
    const Rect status = ui->layout.status;
    page_enter(ui, help_text(ACTIONS, ui->editor.outlines.on, status.width, status.y));
}

static void ask_loop(Ui *ui, int what)
{
    ui->loop_task = (LoopTask)what;
}

static void quit_now(Ui *ui, UNUSED const void *data)
{
    ui->loop_task = TASK_QUIT;
}

static void quit(Ui *ui)
{
    if (editor_is_unsaved(&ui->editor))
        question_enter(ui, (PendingAction){quit_now, "", 0}, "Quit and lose your unsaved edits?");
    else
        ui->loop_task = TASK_QUIT;
}

/* clang-format off */
#define ARROWS {{K_LEFT, K_LEFT}, {K_DOWN, K_DOWN}, {K_UP, K_UP}, {K_RIGHT, K_RIGHT}, \
                {'h', K_LEFT}, {'j', K_DOWN}, {'k', K_UP}, {'l', K_RIGHT}}
#define SHIFTED {{'H', K_LEFT}, {'J', K_DOWN}, {'K', K_UP}, {'L', K_RIGHT}}

const Action ACTIONS[] = {
    {"In the table", "move between cells", NULL, IN_TABLE, ARROWS, .edit_by = move_cursor},
    {NULL, "first, last map", NULL, IN_TABLE, {{K_HOME, K_HOME}, {K_END, K_END}}, .edit_by = move_cursor},
    {NULL, "type a value", "0-9 type", IN_TABLE, {{K_DIGIT, 0}, {'.', '.'}, {',', ','}, {'-', '-'}}, .run_by = type_value, .rank = 11},
    {NULL, "edit a value or label", NULL, IN_TABLE, {{K_ENTER, K_ENTER}}, .run_by = type_value},
    {NULL, "nudge up", "][ nudge", IN_TABLE, {{']', 1}, {K_PAGE_UP, 1}}, .edit_by = edit_nudge, .rank = 3},
    {NULL, "nudge down", NULL, IN_TABLE, {{'[', -1}, {K_PAGE_DOWN, -1}}, .edit_by = edit_nudge},
    {NULL, "larger, smaller step", NULL, IN_TABLE | IN_ARRANGING, {{'}', 1}, {'{', -1}}, .edit_by = edit_step},
    {NULL, "add a map, add a copy", "a add", IN_TABLE | IN_ARRANGING, {{'a', false}, {'A', true}}, .edit_by = edit_add, .rank = 3, .occasion = HINT_WHEN_ARRANGING},
    {NULL, "delete the map", NULL, IN_TABLE | IN_ARRANGING, {{'d', 0}, {K_DELETE, 0}}, .edit = edit_delete},

    {"Looking", "table or picture", "Tab focus", ANYWHERE, {{K_TAB, 0}}, .run = display_focus, .rank = 12},
    {NULL, "zoom in", "zx zoom", ANYWHERE, {{'z', 0}, {'+', 0}, {'=', 0}}, .aim = camera_zoom_in, .rank = 4},
    {NULL, "zoom out", NULL, EVEN_ARRANGING, {{'x', 0}}, .aim = camera_zoom_out},
    {NULL, "fit the view", "r fit", ANYWHERE, {{'r', 0}}, .aim = camera_fit, .rank = 8, .occasion = HINT_WHEN_MOVED},
    {NULL, "sharp picture, or usual", "* sharp", EVEN_ARRANGING, {{'*', TASK_SHARP}}, .run_by = ask_loop, .rank = 7},
    {NULL, "dive, until any key", "Z dive", ANYWHERE, {{'Z', 0}}, .edit = dive, .rank = 13},
    {NULL, "turn a 3D system", "HJKL turn", ANYWHERE, SHIFTED, .edit_by = turn, .rank = 2, .occasion = HINT_IN_SPACE},
    {NULL, "hide, show the table", NULL, EVEN_ARRANGING, {{'t', 0}}, .run = display_table},
    {NULL, "next, previous palette", NULL, ANYWHERE, {{'p', 1}, {'P', -1}}, .run_by = display_palette},
    {NULL, "next kind of glyphs", NULL, EVEN_ARRANGING, {{'G', 0}}, .run = display_glyphs},

    {"Changing the system", "undo, redo", "u undo", EVEN_ARRANGING, {{'u', -1}, {CONTROL('R'), 1}}, .edit_by = editor_undo, .rank = 9},
    {NULL, "arrange maps by hand", "D drag", ANYWHERE, {{'D', 0}}, .edit = arrange_start, .rank = 10, .occasion = HINT_FOR_MAPS},
    {NULL, "gallery of variations", "M vary", ANYWHERE, {{'M', 0}}, .run = gallery_enter, .rank = 14},
    {NULL, "mutate a little", NULL, ANYWHERE, {{'m', 0}}, .edit = edit_mutate},
    {NULL, "coefficients or shapes", NULL, EVEN_ARRANGING, {{'f', 0}}, .edit = edit_form},
    {NULL, "title and note", NULL, EVEN_ARRANGING, {{'T', 0}}, .run = ask_title},
    {NULL, "weights from areas", "w weigh", EVEN_ARRANGING, {{'w', 0}}, .edit = edit_weigh, .rank = 8, .occasion = HINT_WHEN_ARRANGING},
    {NULL, "back to the original", NULL, EVEN_ARRANGING, {{'R', 0}}, .edit = edit_revert},

    {"The program", "help", "? help", EVEN_ARRANGING, {{'?', 0}, {K_F1, 0}}, .run = help},
    {NULL, "quit", "q quit", ANYWHERE, {{'q', 0}}, .run = quit},
    {NULL, "quit, keeping edits", NULL, IN_ANY_MODE, {{CONTROL('C'), TASK_INTERRUPT}}, .run_by = ask_loop},
    {NULL, "suspend", NULL, IN_ANY_MODE, {{CONTROL('Z'), TASK_SUSPEND}}, .run_by = ask_loop},
    {NULL, "repaint", NULL, IN_ANY_MODE, {{CONTROL('L'), TASK_REPAINT}}, .run_by = ask_loop},

    {"Files", "pick a preset", "n presets", ANYWHERE, {{'n', 0}}, .run = files_presets, .rank = 6},
    {NULL, "pick from this file", NULL, ANYWHERE, {{'N', 0}}, .run = files_entries},
    {NULL, "open a file", "o open", ANYWHERE, {{'o', 0}}, .run = files_open, .rank = 16},
    {NULL, "save, save as", "s save", EVEN_ARRANGING, {{'s', false}, {'S', true}}, .run_by = files_save, .rank = 5},
    {NULL, "export picture or film", "e export", EVEN_ARRANGING, {{'e', 0}}, .run = files_export, .rank = 15},
    {NULL, "copy this place", NULL, ANYWHERE, {{'y', TASK_COPY}}, .run_by = ask_loop},

    {"In the picture", "pan", "Arrows pan", IN_PICTURE, ARROWS, .run_by = pan, .rank = 3},
    {NULL, "zoom in", NULL, IN_PICTURE, {{K_ENTER, 0}}, .aim = camera_zoom_in},
    {NULL, "zoom out", NULL, IN_PICTURE, {{'-', 0}}, .aim = camera_zoom_out},

    {"Arranging", "move the map", "Arrows move", IN_ARRANGING, ARROWS, .edit_by = move_map, .rank = 1},
    {NULL, "turn it left, right", "<> turn", IN_ARRANGING, {{'<', 1}, {'>', -1}, {',', 1}, {'.', -1}}, .edit_by = arrange_turn, .rank = 1},
    {NULL, "larger, smaller", "+- size", IN_ARRANGING, {{'+', 1}, {'-', -1}, {'=', 1}}, .edit_by = arrange_size, .rank = 1},
    {NULL, "its width and height", "HJKL stretch", IN_ARRANGING, SHIFTED, .edit_by = stretch_map, .rank = 6},
    {NULL, "mirror it", "m mirror", IN_ARRANGING, {{'m', 0}}, .edit = arrange_mirror, .rank = 2},
    {NULL, "next, previous map", "Tab next", IN_ARRANGING, {{K_TAB, 1}, {K_PAGE_UP, -1}}, .edit_by = arrange_select, .rank = 2},
    {NULL, "that map", NULL, IN_ARRANGING, {{K_DIGIT, 0}}, .edit_by = pick_map},
    {NULL, "zoom in on the middle", NULL, IN_ARRANGING, {{'z', 0}}, .aim = zoom_in},
    {NULL, "fit the outlines", "r fit", IN_ARRANGING, {{'r', 0}}, .edit = arrange_fit, .rank = 7},
    {NULL, "end", "Esc end", IN_ARRANGING, {{K_ESCAPE, 0}, {K_ENTER, 0}, {'D', 0}, {'q', 0}}, .edit = arrange_stop},

    {"Understanding", "colour by map", NULL, ANYWHERE, {{'c', 0}}, .run = display_by_map},
    {NULL, "view this map's part", NULL, ANYWHERE, {{'v', 0}}, .run = display_highlight},
    {NULL, "facts, and this place", NULL, ANYWHERE, {{'i', 0}}, .run = facts},
    {NULL, "grow point by point", NULL, ANYWHERE, {{'g', SHOW_GROWTH}}, .edit_by = show},
    {NULL, "build from boxes", NULL, ANYWHERE, {{'b', SHOW_STAGE}}, .edit_by = show},

    {"Growing or building", "pause, go on", "Space go/pause", IN_SHOW, {{' ', 0}}, .edit_by = step, .rank = 1},
    {NULL, "step on, back", ">< step", IN_SHOW, {{'>', 1}, {'<', -1}}, .edit_by = step, .rank = 1},
    {NULL, "stop at a count", "# count", IN_SHOW, {{'#', 0}}, .run = ask_count, .rank = 1},
    {NULL, "show the whole", "Esc whole", IN_SHOW, {{K_ESCAPE, SHOW_WHOLE}}, .edit_by = show, .rank = 1},
    {0},
};
/* clang-format on */

static void perform(Ui *ui, const Action *action, int argument)
{
    if (action->run)
        action->run(ui);
    else if (action->run_by)
        action->run_by(ui, argument);
    else if (action->edit)
        action->edit(&ui->editor);
    else if (action->edit_by)
        action->edit_by(&ui->editor, argument);
    else
        action->aim(&ui->editor.camera);
}

int actions_place(const Ui *ui)
{
    if (ui->editor.outlines.on)
        return IN_ARRANGING;
    return (ui->in_picture ? IN_PICTURE : IN_TABLE) |
           (ui->editor.motion.show == SHOW_WHOLE ? 0 : IN_SHOW);
}

static bool is_worth_a_hint(const Action *action, const Ui *ui)
{
    const Document *document = &ui->editor.document;
    const bool arranging = ui->editor.outlines.on;
    const bool occasions[] = {[HINT_ALWAYS] = true,
                              [HINT_IN_SPACE] = document->system.head.dims == 3,
                              [HINT_WHEN_MOVED] = document->placed,
                              [HINT_FOR_MAPS] = kind_rules(&document->system)->grows,
                              [HINT_WHEN_ARRANGING] = arranging};
    return action->hint && action->where & actions_place(ui) && occasions[action->occasion];
}

typedef struct {
    const char *text;
    int rank;
} Hint;

/* A sharp picture may show wrongly on some terminal, so the key that ends it is always offered. */
static Hint hint_of(const Action *action, const Ui *ui)
{
    if (ui->is_sharp && action->bindings[0].argument == TASK_SHARP && action->run_by == ask_loop)
        return (Hint){"* usual", 1};
    return (Hint){action->hint, action->rank};
}

void actions_hints(const Ui *ui, const char *hints[MOST_HINTS + 1])
{
    enum { RANKS = 20, GAP = 2 };
    bool chosen[COUNT(ACTIONS)] = {false};
    int room = ui->layout.bar.width, count = 0;
    for (int rank = 0; rank < RANKS; rank++) {
        for (int i = 0; i < COUNT(ACTIONS); i++) {
            const Hint hint = hint_of(&ACTIONS[i], ui);
            if (hint.rank != rank || !is_worth_a_hint(&ACTIONS[i], ui))
                continue;
            const int width = (int)strlen(hint.text) + GAP;
            chosen[i] = width <= room;
            if (chosen[i])
                room -= width;
        }
    }
    /* The hints of rank 0, such as help and quit, come last. */
    for (int i = 0; i < COUNT(ACTIONS) && count < MOST_HINTS; i++)
        if (chosen[i] && ACTIONS[i].rank != 0)
            hints[count++] = hint_of(&ACTIONS[i], ui).text;
    for (int i = 0; i < COUNT(ACTIONS) && count < MOST_HINTS; i++)
        if (chosen[i] && ACTIONS[i].rank == 0)
            hints[count++] = ACTIONS[i].hint;
    hints[count] = NULL;
}

bool actions_run(Ui *ui, int key, int place)
{
    const bool digit = key >= '0' && key <= '9';
    for (const Action *action = ACTIONS; action->help; action++)
        for (const Binding *binding = action->bindings; binding->key; binding++)
            if (binding->key == (digit ? K_DIGIT : key) && action->where & place) {
                if (place == IN_PICTURE && ui->editor.outlines.on)
                    arrange_stop(&ui->editor);
                perform(ui, action, digit ? key : binding->argument);
                return true;
            }
    return place == IN_ARRANGING && actions_run(ui, key, IN_PICTURE);
}
