#include "ui/action_table.h"

#include "base/util.h"
#include "editor/arrange.h"
#include "editor/edit.h"
#include "term/keys.h"
#include "ui/display.h"
#include "ui/export_prompt.h"
#include "ui/files.h"
#include "ui/handlers.h"
#include "ui/help.h"
#include "ui/modes/answers.h"
#include "ui/modes/page.h"
#include "ui/modes/searching.h"
#include "ui/save_prompt.h"

/* This handler is here, and not in handlers.c, because it reads the table. */
static void show_help(Ui *ui)
{
    const Rect status = ui->layout.status;
    const int rows_above_status = status.y;
    page_enter(ui, help_text(ACTIONS, ui->editor.outlines.on, status.width, rows_above_status));
}

/* clang-format off */

/* Bindings for the four directions. Each passes the arrow key that it stands for. */
#define ARROWS_AND_HJKL {{K_LEFT, K_LEFT}, {K_DOWN, K_DOWN}, {K_UP, K_UP}, {K_RIGHT, K_RIGHT}, \
                         {'h', K_LEFT},    {'j', K_DOWN},    {'k', K_UP},  {'l', K_RIGHT}}
#define CAPITAL_HJKL    {{'H', K_LEFT},    {'J', K_DOWN},    {'K', K_UP},  {'L', K_RIGHT}}

/* Each binding is {key, argument}. The help screen and the bar list the actions in this order, and
 * the KEYS section of man/frond.1 must have the same order within each group. */
const Action ACTIONS[] = {
    {.heading = "In the table",
     .help = "move between cells",
     .where = IN_TABLE,
     .only_looks = true,
     .bindings = ARROWS_AND_HJKL,
     .edit_by = handle_move_cursor},

    {.help = "first or last map",
     .where = IN_TABLE,
     .only_looks = true,
     .bindings = {{K_HOME, K_HOME}, {K_END, K_END}},
     .edit_by = handle_move_cursor},

    {.help = "type a value",
     .where = IN_TABLE,
     .bindings = {{K_DIGIT, 0}, {'.', '.'}, {',', ','}, {'-', '-'}, {'(', '('}},
     .run_by = handle_type_value,
     .hint = {"0-9 type", .rank = 11}},

    {.help = "edit a value or label",
     .where = IN_TABLE,
     .bindings = {{K_ENTER, K_ENTER}},
     .run_by = handle_type_value},

    {.help = "increase the value",
     .where = IN_TABLE,
     .bindings = {{']', 1}, {K_PAGE_UP, 1}},
     .edit_by = edit_nudge,
     .hint = {"][ nudge", .rank = 3}},

    {.help = "decrease the value",
     .where = IN_TABLE,
     .bindings = {{'[', -1}, {K_PAGE_DOWN, -1}},
     .edit_by = edit_nudge},

    {.help = "larger or smaller step",
     .where = IN_TABLE | IN_ARRANGING,
     .bindings = {{'}', 1}, {'{', -1}},
     .edit_by = edit_step},

    {.help = "add or duplicate a map",
     .where = IN_TABLE | IN_ARRANGING,
     .bindings = {{'a', false}, {'A', true}},
     .edit_by = edit_add,
     .hint = {"a add", .rank = 3, .when = HINT_WHEN_ARRANGING}},

    {.help = "delete the map",
     .where = IN_TABLE | IN_ARRANGING,
     .bindings = {{'d', 0}, {K_DELETE, 0}},
     .edit = edit_delete},

    {.heading = "Looking",
     .help = "arrows: table/picture",
     .where = ANYWHERE,
     .only_looks = true,
     .bindings = {{K_TAB, 0}},
     .run = display_focus,
     .hint = {"Tab focus", .rank = 12}},

    {.help = "zoom in",
     .where = ANYWHERE,
     .only_looks = true,
     .bindings = {{'z', 0}, {'+', 0}, {'=', 0}},
     .aim = camera_zoom_in,
     .hint = {"zx zoom", .rank = 4}},

    {.help = "zoom out",
     .where = EVEN_ARRANGING,
     .only_looks = true,
     .bindings = {{'x', 0}},
     .aim = camera_zoom_out},

    {.help = "show the whole shape",
     .where = ANYWHERE,
     .only_looks = true,
     .bindings = {{'r', 0}},
     .aim = camera_fit,
     .hint = {"r fit", .rank = 8, .when = HINT_WHEN_MOVED}},

    {.help = "sharp or usual picture",
     .where = EVEN_ARRANGING,
     .only_looks = true,
     .bindings = {{'*', TASK_SHARP}},
     .run_by = handle_loop_task,
     .hint = {"* sharp", .rank = 7}},

    {.help = "zoom in until a key",
     .where = ANYWHERE,
     .bindings = {{'Z', 0}},
     .edit = handle_dive,
     .hint = {"Z dive", .rank = 13}},

    {.help = "turn a 3D system",
     .where = ANYWHERE,
     .bindings = CAPITAL_HJKL,
     .edit_by = handle_turn_view,
     .hint = {"HJKL turn", .rank = 2, .when = HINT_IN_SPACE}},

    {.help = "hide or show the table",
     .where = EVEN_ARRANGING,
     .only_looks = true,
     .bindings = {{'t', 0}},
     .run = display_table},

    {.help = "next/previous palette",
     .where = ANYWHERE,
     .only_looks = true,
     .bindings = {{'p', 1}, {'P', -1}},
     .run_by = display_palette},

    {.help = "draw with other blocks",
     .where = EVEN_ARRANGING,
     .only_looks = true,
     .bindings = {{'G', 0}},
     .run = display_glyphs},

    {.heading = "Changing the system",
     .help = "undo, redo",
     .where = EVEN_ARRANGING,
     .bindings = {{'u', -1}, {CONTROL('R'), 1}},
     .edit_by = editor_undo,
     .hint = {"u undo", .rank = 9}},

    {.help = "arrange maps by hand",
     .where = ANYWHERE,
     .bindings = {{'D', 0}},
     .edit = arrange_start,
     .hint = {"D drag", .rank = 10, .when = HINT_FOR_MAPS}},

    {.help = "gallery of variations",
     .where = ANYWHERE,
     .bindings = {{'M', 0}},
     .run = answers_enter,
     .hint = {"M vary", .rank = 14}},

    {.help = "small random change",
     .where = ANYWHERE,
     .bindings = {{'m', 0}},
     .edit = edit_mutate},

    {.help = "show sizes and angles",
     .where = EVEN_ARRANGING,
     .only_looks = true,
     .bindings = {{'f', 0}},
     .edit = edit_form},

    {.help = "set the title and note",
     .where = EVEN_ARRANGING,
     .bindings = {{'T', 0}},
     .run = handle_title},

    {.help = "weigh for even light",
     .where = EVEN_ARRANGING,
     .bindings = {{'w', 0}},
     .edit = edit_weigh,
     .hint = {"w weigh", .rank = 8, .when = HINT_WHEN_ARRANGING}},

    {.help = "restore opened numbers",
     .where = EVEN_ARRANGING,
     .bindings = {{'R', 0}},
     .edit = edit_revert},

    {.heading = "The program",
     .help = "help",
     .where = EVEN_ARRANGING,
     .only_looks = true,
     .bindings = {{'?', 0}, {K_F1, 0}},
     .run = show_help,
     .hint = {"? help", .rank = RANK_ESSENTIAL}},

    {.help = "quit",
     .where = ANYWHERE,
     .bindings = {{'q', 0}},
     .run = handle_quit,
     .hint = {"q quit", .rank = RANK_ESSENTIAL}},

    {.help = "quit, keep unsaved work",
     .where = IN_ANY_MODE,
     .bindings = {{CONTROL('C'), TASK_INTERRUPT}},
     .run_by = handle_loop_task},

    {.help = "suspend",
     .where = IN_ANY_MODE,
     .bindings = {{CONTROL('Z'), TASK_SUSPEND}},
     .run_by = handle_loop_task},

    {.help = "redraw the screen",
     .where = IN_ANY_MODE,
     .bindings = {{CONTROL('L'), TASK_REPAINT}},
     .run_by = handle_loop_task},

    {.heading = "Files",
     .help = "pick a preset",
     .where = ANYWHERE,
     .bindings = {{'n', 0}},
     .run = files_presets,
     .hint = {"n presets", .rank = 6}},

    {.help = "pick from the open file",
     .where = ANYWHERE,
     .bindings = {{'N', 0}},
     .run = files_entries},

    {.help = "open a file or picture",
     .where = ANYWHERE,
     .bindings = {{'o', 0}},
     .run = files_open,
     .hint = {"o open", .rank = 16}},

    {.help = "save, save as",
     .where = EVEN_ARRANGING,
     .bindings = {{'s', false}, {'S', true}},
     .run_by = save_prompt_save,
     .hint = {"s save", .rank = 5}},

    {.help = "export picture or film",
     .where = EVEN_ARRANGING,
     .bindings = {{'e', 0}},
     .run = export_prompt_enter,
     .hint = {"e export", .rank = 15}},

    {.help = "copy as a shell command",
     .where = ANYWHERE,
     .bindings = {{'y', TASK_COPY}},
     .run_by = handle_loop_task},

    {.heading = "In the picture",
     .help = "move the view",
     .where = IN_PICTURE,
     .only_looks = true,
     .bindings = ARROWS_AND_HJKL,
     .run_by = handle_pan,
     .hint = {"Arrows pan", .rank = 3}},

    {.help = "zoom in",
     .where = IN_PICTURE,
     .bindings = {{K_ENTER, 0}},
     .aim = camera_zoom_in},

    {.help = "zoom out",
     .where = IN_PICTURE,
     .only_looks = true,
     .bindings = {{'-', 0}},
     .aim = camera_zoom_out},

    {.heading = "Arranging",
     .help = "move the selected copy",
     .where = IN_ARRANGING,
     .bindings = ARROWS_AND_HJKL,
     .edit_by = handle_move_map,
     .hint = {"Arrows move", .rank = 1}},

    {.help = "turn it left or right",
     .where = IN_ARRANGING,
     .bindings = {{'<', 1}, {'>', -1}, {',', 1}, {'.', -1}},
     .edit_by = arrange_turn,
     .hint = {"<> turn", .rank = 1}},

    {.help = "enlarge or shrink it",
     .where = IN_ARRANGING,
     .bindings = {{'+', 1}, {'-', -1}, {'=', 1}},
     .edit_by = arrange_size,
     .hint = {"+- size", .rank = 1}},

    {.help = "change width or height",
     .where = IN_ARRANGING,
     .bindings = CAPITAL_HJKL,
     .edit_by = handle_stretch_map,
     .hint = {"HJKL stretch", .rank = 2}},

    {.help = "mirror it",
     .where = IN_ARRANGING,
     .bindings = {{'m', 0}},
     .edit = arrange_mirror,
     .hint = {"m mirror", .rank = 5}},

    {.help = "snap to a grid, or not",
     .where = IN_ARRANGING,
     .bindings = {{'#', 0}},
     .edit = arrange_toggle_snapping},

    {.help = "next or previous map",
     .where = IN_ARRANGING,
     .only_looks = true,
     .bindings = {{K_TAB, 1}, {K_PAGE_UP, -1}},
     .edit_by = arrange_select,
     .hint = {"Tab next", .rank = 2}},

    {.help = "select map by number",
     .where = IN_ARRANGING,
     .only_looks = true,
     .bindings = {{K_DIGIT, 0}},
     .edit_by = handle_select_map},

    {.help = "zoom in on the middle",
     .where = IN_ARRANGING,
     .only_looks = true,
     .bindings = {{'z', 0}},
     .aim = handle_zoom_on_middle},

    {.help = "fit the outlines",
     .where = IN_ARRANGING,
     .only_looks = true,
     .bindings = {{'r', 0}},
     .edit = arrange_fit,
     .hint = {"r fit", .rank = 7}},

    {.help = "stop arranging",
     .where = IN_ARRANGING,
     .bindings = {{K_ESCAPE, 0}, {K_ENTER, 0}, {'D', 0}, {'q', 0}},
     .edit = arrange_stop,
     .hint = {"Esc end", .rank = RANK_ESSENTIAL}},

    {.heading = "Understanding",
     .help = "a colour for each map",
     .where = ANYWHERE,
     .only_looks = true,
     .bindings = {{'c', 0}},
     .run = display_by_map},

    {.help = "highlight selected map",
     .where = ANYWHERE,
     .only_looks = true,
     .bindings = {{'v', 0}},
     .run = display_highlight},

    {.help = "facts about the system",
     .where = ANYWHERE,
     .bindings = {{'i', 0}},
     .run = handle_facts},

    {.help = "grow point by point",
     .where = ANYWHERE,
     .bindings = {{'g', SHOW_GROWTH}},
     .edit_by = handle_show},

    {.help = "build in stages",
     .where = ANYWHERE,
     .bindings = {{'b', SHOW_STAGE}},
     .edit_by = handle_show},

    {.heading = "With a picture behind",
     .help = "fit the maps to it",
     .where = EVEN_ARRANGING,
     .bindings = {{'F', 0}},
     .run = searching_fit,
     .hint = {"F fit maps", .rank = 1, .when = HINT_WITH_PICTURE}},

    {.help = "picture, shape, nothing",
     .where = EVEN_ARRANGING,
     .only_looks = true,
     .bindings = {{'B', 0}},
     .run = display_behind,
     .hint = {"B behind", .rank = 5, .when = HINT_WITH_PICTURE}},

    {.heading = "Growing or building",
     .help = "pause or continue",
     .where = IN_SHOW,
     .bindings = {{' ', 0}},
     .edit = handle_pause,
     .hint = {"Space go/pause", .rank = 1}},

    {.help = "step forwards or back",
     .where = IN_SHOW,
     .bindings = {{'>', 1}, {'<', -1}},
     .edit_by = handle_step,
     .hint = {">< step", .rank = 1}},

    {.help = "choose where to stop",
     .where = IN_SHOW,
     .bindings = {{'#', 0}},
     .run = handle_stop_at_count,
     .hint = {"# count", .rank = 1}},

    {.help = "show the finished shape",
     .where = IN_SHOW,
     .bindings = {{K_ESCAPE, SHOW_WHOLE}},
     .edit_by = handle_show,
     .hint = {"Esc whole", .rank = 1}},

    {0},
};
/* clang-format on */

_Static_assert(COUNT(ACTIONS) <= MAX_ACTIONS, "raise MAX_ACTIONS");
