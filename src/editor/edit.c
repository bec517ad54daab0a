#include "editor/edit.h"

#include <string.h>

#include "base/util.h"
#include "editor/covering.h"
#include "editor/mutate.h"
#include "editor/naming.h"
#include "editor/placement.h"
#include "editor/tracing.h"
#include "formats/read/table/arithmetic.h"
#include "system/even_weights.h"
#include "system/weights.h"

/* The range of Table.step_power, which takes a coefficient's step from 1e-12 to 10. */
enum { MIN_STEP_POWER = -10, MAX_STEP_POWER = 3 };

/* A place on the chart is rounded to a multiple of this. */
#define CHART_UNIT 0.01

/* Tells the editor of a successful edit, or else shows the error. Following an edit can raise a
 * more important message, so set the edit's own message before calling this. */
static void finish_edit(Editor *editor, bool succeeded, const Error *error)
{
    if (succeeded)
        editor_changed(editor);
    else
        message_warn(&editor->message, NULL, error);
}

/* Turns the offered row into a map, with `value` in its first cell. Its other numbers are 0, but it
 * has the weight of the map above, so that the picture follows as they are typed. The weights of
 * the other maps stay as they are. */
static bool accept_offered_row(Editor *editor, double value, Error *error)
{
    System *system = &editor->document.system;
    Table *table = &editor->table;
    const Map map = {.p = system->maps[system->count - 1].p};
    if (!system_insert(system, system->count, &map, error))
        return false;
    table->row++;
    if (!table_set(table, system, value, error)) {
        system_remove(system, table->row--, &(Error){0});
        return false;
    }
    table->offers_row = false;
    return true;
}

static bool set_cell_from_text(Editor *editor, const char *typed, Error *error)
{
    const bool is_blank = typed[strspn(typed, " ")] == '\0';
    if (is_blank)
        return true;
    double value;
    if (!arithmetic_evaluate(typed, &value, error))
        return false;
    if (editor->table.offers_row)
        return accept_offered_row(editor, value, error);
    return table_set(&editor->table, &editor->document.system, value, error);
}

bool edit_type(Editor *editor, const char *typed)
{
    if (editor->table.on_label) {
        naming_set_label(editor, typed);
        return true;
    }
    Error error;
    const bool accepted = set_cell_from_text(editor, typed, &error);
    const bool is_weight = editor->table.column == table_columns(&editor->document.system) - 1;
    if (accepted && !is_weight)
        naming_drop_untrue_label(editor);
    if (accepted)
        naming_drop_untrue_title(editor);
    finish_edit(editor, accepted, &error);
    return accepted;
}

void edit_nudge(Editor *editor, int direction)
{
    if (editor->table.on_label) {
        message_say(&editor->message, "Enter edits the label");
        return;
    }
    Error error;
    const bool nudged = table_nudge(&editor->table, &editor->document.system, direction, &error);
    finish_edit(editor, nudged, &error);
}

void edit_place(Editor *editor, Spot place)
{
    System *system = &editor->document.system;
    Table scratch = {.row = 0, .column = 0}; /* so that the user's cursor does not move */
    Error error;
    bool accepted = table_set(&scratch, system, number_snap(place.x, CHART_UNIT), &error);
    if (accepted) {
        scratch.column = 1;
        accepted = table_set(&scratch, system, number_snap(place.y, CHART_UNIT), &error);
    }
    finish_edit(editor, accepted, &error);
    camera_fit(&editor->camera);
}

void edit_step(Editor *editor, int direction)
{
    Table *table = &editor->table;
    table->step_power = clamp_int(table->step_power + direction, MIN_STEP_POWER, MAX_STEP_POWER);
    const double step = table_step(table, &editor->document.system);
    message_say(&editor->message, "step %s", number_text(step).text);
}

static void announce_added_map(Editor *editor, bool is_copy)
{
    const int number = editor->table.row + 1;
    if (is_copy)
        message_say(&editor->message, "map %d is a copy; move it to see it", number);
    else if (editor->outlines.on)
        message_say(&editor->message, "added map %d", number);
    else
        message_say(&editor->message, "added map %d; D moves it, w evens the light", number);
}

static Map choose_new_map(const Editor *editor)
{
    const System *system = &editor->document.system;
    const Outlines *outlines = &editor->outlines;
    if (tracing_frames_maps(editor))
        return placement_weighed_map(system, covering_next_copy(editor->tracing, system));
    Range frame[2];
    if (outlines->on) {
        outlines_frame_box(outlines, frame);
        return outlines->is_square ? placement_new_tile(system, frame)
                                   : placement_new_map(system, editor->scene, frame);
    }
    if (kind_axes(system) > 1 && placement_square(editor_as_opened(editor), editor->scene, frame))
        return placement_new_tile(system, frame);
    return placement_new_map(system, editor->scene, NULL);
}

void edit_add(Editor *editor, int duplicate)
{
    if (!editor_has_maps(editor))
        return;
    System *system = &editor->document.system;
    Map map = duplicate ? system->maps[editor->table.row] : choose_new_map(editor);
    memset(map.label, 0, sizeof map.label); /* a duplicate is made to become something else */
    /* Someone who is typing a table wants the weights as typed, even if they sum to 1 so far. */
    const bool keeps_sum =
        system_weights_sum_to_1(system) && !table_weight_was_just_set(&editor->table, system);
    /* While arranging, the new map goes last, so that the outlines keep their numbers and colours.
     */
    const int row = editor->outlines.on ? system->count : editor->table.row + 1;

    Error error;
    const bool added = system_insert(system, row, &map, &error);
    if (added) {
        if (keeps_sum)
            system_normalise_weights(system);
        editor->table.row = row;
        if (!duplicate) {
            editor->table.column = 0;
            editor->table.on_label = false;
        }
        naming_drop_untrue_title(editor);
        announce_added_map(editor, duplicate);
    }
    finish_edit(editor, added, &error);
}

void edit_delete(Editor *editor)
{
    if (!editor_has_maps(editor))
        return;
    System *system = &editor->document.system;
    const bool summed_to_1 = system_weights_sum_to_1(system);

    Error error;
    const bool removed = system_remove(system, editor->table.row, &error);
    if (removed) {
        if (summed_to_1)
            system_normalise_weights(system);
        message_say(&editor->message, "deleted map %d; u brings it back", editor->table.row + 1);
        naming_drop_untrue_title(editor);
    }
    finish_edit(editor, removed, &error);
}

void edit_weigh(Editor *editor)
{
    if (!editor_has_maps(editor))
        return;
    if (system_weigh_evenly(&editor->document.system))
        message_say(&editor->message, "the weights now light the picture evenly");
    else
        message_say(&editor->message, "no shape to measure, so the weights follow the maps' areas");
    editor_changed(editor);
}

void edit_mutate(Editor *editor)
{
    Error error;
    const bool mutated = mutate(&editor->document.system, 1, &editor->rng, &error);
    if (mutated)
        message_say(&editor->message, "changed at random; u undoes this");
    finish_edit(editor, mutated, &error);
}

void edit_revert(Editor *editor)
{
    const System *opened = editor_as_opened(editor);
    if (system_equal(opened, &editor->document.system))
        message_say(&editor->message, "these are the numbers as they were opened");
    else
        message_say(&editor->message, "back to the original numbers; u undoes this");
    system_copy(&editor->document.system, opened);
    editor_changed(editor);
}

void edit_form(Editor *editor)
{
    Table *table = &editor->table;
    if (!table_has_shapes(&editor->document.system)) {
        message_say(&editor->message, "this system cannot be shown as sizes and angles");
        return;
    }
    table->shaped = !table->shaped;
    table->nudges.active = false; /* the cursor's column now holds a different number */
    table_measure(table, &editor->document.system);
    message_say(&editor->message, table->shaped ? "showing sizes and angles; f goes back"
                                                : "showing the maps' coefficients");
}
