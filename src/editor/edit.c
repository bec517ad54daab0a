#include "editor/edit.h"

#include "base/util.h"
#include "editor/mutate.h"
#include "editor/naming.h"
#include "editor/placement.h"
#include "system/weights.h"

enum { FINEST_STEP = -10, COARSEST_STEP = 3, LONGEST_NUMBER = PATH_SIZE };

static void conclude(Editor *editor, bool changed, const Error *error)
{
    if (changed)
        editor_changed(editor);
    else
        message_warn(&editor->message, NULL, error);
}

bool edit_type(Editor *editor, const char *typed)
{
    if (editor->table.on_label) {
        naming_set_label(editor, typed);
        return true;
    }
    char text[LONGEST_NUMBER];
    size_t used = 0;
    for (const char *at = typed; *at && used + 1 < sizeof text; at++)
        if (*at != ' ' || (used > 0 && text[used - 1] != '/' && at[1] >= '0' && at[1] <= '9'))
            text[used++] = (char)(*at == ',' ? '.' : *at);
    text[used] = '\0';
    double value;
    Error error;
    const bool good =
        used == 0 || (number_parse(text, &value)
                          ? table_set(&editor->table, &editor->document.system, value, &error)
                          : error_set(&error, "not a number; try 0.85, -1e-3 or 1/3"));
    conclude(editor, good, &error);
    return good;
}

void edit_nudge(Editor *editor, int direction)
{
    if (editor->table.on_label) {
        message_say(&editor->message, "Enter edits the label");
        return;
    }
    Error error;
    conclude(editor, table_nudge(&editor->table, &editor->document.system, direction, &error),
             &error);
}

void edit_place(Editor *editor, Spot place)
{
    Table table = {0};
    Error error;
    bool good = true;
    for (; table.column < 2 && good; table.column++)
        good = table_set(&table, &editor->document.system,
                         number_snap(table.column ? place.y : place.x, 0.01), &error);
    conclude(editor, good, &error);
    camera_fit(&editor->camera);
}

void edit_step(Editor *editor, int direction)
{
    editor->table.step_power =
        clamp_int(editor->table.step_power + direction, FINEST_STEP, COARSEST_STEP);
    message_say(&editor->message, "step %s",
                number_text(table_step(&editor->table, &editor->document.system)).text);
}

void edit_add(Editor *editor, int duplicate)
{
    if (!editor_has_maps(editor))
        return;
    System *system = &editor->document.system;
    const Map map =
        duplicate ? system->maps[editor->table.row] : placement_new_map(system, editor->scene);
    Error error;
    const bool normal = system_weights_sum_to_1(system);
    /* Outlines keep their numbers and colours if the new one comes last. */
    const int row = editor->outlines.on ? system->count : editor->table.row + 1;
    const bool added = system_insert(system, row, &map, &error);
    if (added && normal)
        system_normalise_weights(system);
    editor->table.row = added ? row : editor->table.row;
    message_say(&editor->message,
                duplicate             ? "map %d is a copy; move it to see it"
                : editor->outlines.on ? "added map %d"
                                      : "added map %d; D moves it, w sets weights by area",
                editor->table.row + 1);
    conclude(editor, added, &error);
}

void edit_delete(Editor *editor)
{
    Error error;
    message_say(&editor->message, "deleted map %d; u brings it back", editor->table.row + 1);
    if (!editor_has_maps(editor))
        return;
    System *system = &editor->document.system;
    const bool normal = system_weights_sum_to_1(system),
               removed = system_remove(system, editor->table.row, &error);
    if (removed && normal)
        system_normalise_weights(system);
    conclude(editor, removed, &error);
}

void edit_weigh(Editor *editor)
{
    if (!editor_has_maps(editor))
        return;
    system_weigh_by_area(&editor->document.system);
    message_say(&editor->message, "the weights now follow the maps' areas");
    editor_changed(editor);
}

void edit_mutate(Editor *editor)
{
    Error error;
    message_say(&editor->message, "mutated; u brings the last one back");
    conclude(editor, mutate(&editor->document.system, 1, &editor->rng, &error), &error);
}

void edit_revert(Editor *editor)
{
    const System *opened = editor_as_opened(editor);
    message_say(&editor->message, system_equal(opened, &editor->document.system)
                                      ? "these are the numbers as they were opened"
                                      : "back to the original numbers; u undoes this");
    system_copy(&editor->document.system, opened);
    editor_changed(editor);
}

void edit_form(Editor *editor)
{
    if (!kind_rules(&editor->document.system)->forms[0][1]) {
        message_say(&editor->message, "this table has only one form");
        return;
    }
    editor->table.shaped = !editor->table.shaped;
    editor->table.last.nudged = false;
    table_measure(&editor->table, &editor->document.system);
    message_say(&editor->message,
                editor->table.shaped ? "scales, rotation, shear and shift" : "coefficients");
}
