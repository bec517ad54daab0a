#include "ui/actions.h"

#include "editor/camera.h"
#include "editor/edit.h"
#include "editor/motion.h"
#include "term/keys.h"
#include "ui/display.h"
#include "ui/files.h"
#include "ui/help.h"
#include "ui/modes/page.h"
#include "ui/modes/prompt.h"

static void request(Explorer *x, int what)
{
    x->request = (Request)what;
}

static void quit_now(Explorer *x)
{
    x->request = REQUEST_QUIT;
}

static void quit(Explorer *x, int unused)
{
    (void)unused;
    if (explorer_is_unsaved(x))
        dialog_ask(x, quit_now, "Quit and lose your unsaved edits?");
    else
        quit_now(x);
}

static void help(Explorer *x, int unused)
{
    (void)unused;
    page_open(x, help_text(ACTIONS, x->layout.status.width));
}

/* clang-format off */
#define ARROWS {{K_LEFT, K_LEFT}, {K_DOWN, K_DOWN}, {K_UP, K_UP}, {K_RIGHT, K_RIGHT}, \
                {'h', K_LEFT}, {'j', K_DOWN}, {'k', K_UP}, {'l', K_RIGHT}}

const Action ACTIONS[] = {
    {"In the table", "move between cells", NULL, IN_TABLE, edit_move, ARROWS},
    {NULL, "first, last map", NULL, IN_TABLE, edit_move, {{K_HOME, K_HOME}, {K_END, K_END}}},
    {NULL, "type a value", "0-9 type", IN_TABLE, edit_begin, {{K_DIGIT, 0}, {'.', '.'}, {',', ','}, {'-', '-'}}},
    {NULL, "edit the value", NULL, IN_TABLE, edit_begin, {{K_ENTER, K_ENTER}}},
    {NULL, "nudge up", "][ nudge", IN_TABLE, edit_nudge, {{']', 1}, {K_PAGE_UP, 1}}},
    {NULL, "nudge down", NULL, IN_TABLE, edit_nudge, {{'[', -1}, {K_PAGE_DOWN, -1}}},
    {NULL, "larger, smaller step", NULL, IN_TABLE, edit_step, {{'}', 1}, {'{', -1}}},
    {NULL, "add a map, add a copy", NULL, IN_TABLE, edit_add, {{'a', false}, {'A', true}}},
    {NULL, "delete the map", NULL, IN_TABLE, edit_delete, {{'d', 0}, {K_DELETE, 0}}},

    {"In the picture", "pan", "Arrows pan", IN_PICTURE, camera_pan, ARROWS},
    {NULL, "zoom in", NULL, IN_PICTURE, camera_zoom_in, {{K_ENTER, 0}}},
    {NULL, "zoom out", NULL, IN_PICTURE, camera_zoom_out, {{'-', 0}}},

    {"Changing the system", "undo, redo", "u undo", ANYWHERE, explorer_undo, {{'u', -1}, {CONTROL('R'), 1}}},
    {NULL, "coefficients or shapes", NULL, ANYWHERE, edit_form, {{'f', 0}}},
    {NULL, "mutate a little", NULL, ANYWHERE, edit_mutate, {{'m', 0}}},
    {NULL, "weights from areas", NULL, ANYWHERE, edit_weigh, {{'w', 0}}},
    {NULL, "back to the original", NULL, ANYWHERE, edit_revert, {{'R', 0}}},

    {"Looking", "table or picture", "Tab focus", ANYWHERE, look_focus, {{K_TAB, 0}}},
    {NULL, "zoom in", "zx zoom", ANYWHERE, camera_zoom_in, {{'z', 0}, {'+', 0}, {'=', 0}}},
    {NULL, "zoom out", NULL, ANYWHERE, camera_zoom_out, {{'x', 0}}},
    {NULL, "fit the view", "r fit", ANYWHERE, camera_fit, {{'r', 0}}},
    {NULL, "dive, until any key", NULL, ANYWHERE, motion_dive, {{'Z', 0}}},
    {NULL, "turn a 3D system", NULL, ANYWHERE, camera_turn, {{'H', K_LEFT}, {'J', K_DOWN}, {'K', K_UP}, {'L', K_RIGHT}}},
    {NULL, "hide, show the table", NULL, ANYWHERE, look_table, {{'t', 0}}},
    {NULL, "next, previous palette", NULL, ANYWHERE, look_palette, {{'p', 1}, {'P', -1}}},
    {NULL, "next kind of glyphs", NULL, ANYWHERE, look_glyphs, {{'G', 0}}},

    {"Understanding", "colour by map", NULL, ANYWHERE, look_by_map, {{'c', 0}}},
    {NULL, "view this map's part", NULL, ANYWHERE, look_highlight, {{'v', 0}}},
    {NULL, "facts, and this place", NULL, ANYWHERE, page_info, {{'i', 0}}},
    {NULL, "grow point by point", NULL, ANYWHERE, motion_show, {{'g', SHOW_GROWTH}}},
    {NULL, "build from boxes", NULL, ANYWHERE, motion_show, {{'b', SHOW_STAGE}}},

    {"Growing or building", "pause, go on", "Space go/pause", IN_SHOW, motion_pause, {{' ', 0}}},
    {NULL, "step on, back", ">< step", IN_SHOW, motion_step, {{'>', 1}, {'<', -1}}},
    {NULL, "stop at a count", "# count", IN_SHOW, motion_ask_count, {{'#', 0}}},
    {NULL, "show the whole", "Esc whole", IN_SHOW, motion_show, {{K_ESCAPE, SHOW_WHOLE}}},

    {"Files", "pick a preset", "n presets", ANYWHERE, files_presets, {{'n', 0}}},
    {NULL, "pick from this file", NULL, ANYWHERE, files_entries, {{'N', 0}}},
    {NULL, "open a file", "o open", ANYWHERE, files_open, {{'o', 0}}},
    {NULL, "save, save as", "s save", ANYWHERE, files_save, {{'s', false}, {'S', true}}},
    {NULL, "export a picture", "e export", ANYWHERE, files_export, {{'e', 0}}},

    {"The program", "help", "? help", ANYWHERE, help, {{'?', 0}, {K_F1, 0}}},
    {NULL, "quit", "q quit", ANYWHERE, quit, {{'q', 0}}},
    {NULL, "quit, keeping edits", NULL, ANYWHERE | IN_DIALOGS, request, {{CONTROL('C'), REQUEST_INTERRUPT}}},
    {NULL, "suspend", NULL, ANYWHERE | IN_DIALOGS, request, {{CONTROL('Z'), REQUEST_SUSPEND}}},
    {NULL, "repaint", NULL, ANYWHERE | IN_DIALOGS, request, {{CONTROL('L'), REQUEST_REPAINT}}},
    {0},
};
/* clang-format on */

bool action_applies(const Action *action, const Explorer *x)
{
    const int here =
        (x->in_picture ? IN_PICTURE : IN_TABLE) | (x->shot.show == SHOW_WHOLE ? 0 : IN_SHOW);
    return action->where & (x->mode == MODE_EXPLORE ? here : IN_DIALOGS);
}

bool actions_run(Explorer *x, int key)
{
    const bool digit = key >= '0' && key <= '9';
    for (const Action *action = ACTIONS; action->run; action++)
        for (const Binding *binding = action->bindings; binding->key; binding++)
            if (binding->key == (digit ? K_DIGIT : key) && action_applies(action, x)) {
                action->run(x, digit ? key : binding->argument);
                return true;
            }
    return false;
}
