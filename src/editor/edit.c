#include "editor/edit.h"

#include <string.h>

#include "base/util.h"
#include "editor/mutate.h"
#include "system/weights.h"
#include "term/keys.h"

enum { FINEST_STEP = -10, COARSEST_STEP = 3 };

void edit_move(Explorer *x, int key)
{
    Table *table = &x->table;
    const int last = table_rows(&x->document.system) - 1;
    table->row = key == K_HOME  ? 0
                 : key == K_END ? last
                                : clamp_int(table->row + (key == K_DOWN) - (key == K_UP), 0, last);
    table->column = clamp_int(table->column + (key == K_RIGHT) - (key == K_LEFT), 0,
                              table_columns(&x->document.system) - 1);
}

static void conclude(Explorer *x, bool changed, const Error *error)
{
    if (changed)
        explorer_edited(x);
    else
        explorer_warn(x, NULL, error);
}

void edit_begin(Explorer *x, int key)
{
    const double value = table_value(&x->table, &x->document.system, x->table.row, x->table.column);
    x->mode = MODE_CELL;
    line_set(&x->dialog.line, key == K_ENTER ? number_text(value).text : "", false);
    line_key(&x->dialog.line, key);
}

static bool commit(Explorer *x)
{
    char text[sizeof x->dialog.line.text];
    size_t used = 0;
    for (const char *at = x->dialog.line.text; *at; at++)
        if (*at != ' ' || (used > 0 && text[used - 1] != '/' && at[1] >= '0' && at[1] <= '9'))
            text[used++] = (char)(*at == ',' ? '.' : *at);
    text[used] = '\0';
    double value;
    Error error;
    const bool good =
        used == 0 ||
        (number_parse(text, &value) ? table_set(&x->table, &x->document.system, value, &error)
                                    : error_set(&error, "not a number; try 0.85, -1e-3 or 1/3"));
    x->mode = good ? MODE_EXPLORE : MODE_CELL;
    conclude(x, good, &error);
    return good;
}

void edit_key(Explorer *x, int key)
{
    if (key == K_ESCAPE)
        x->mode = MODE_EXPLORE;
    else if (key != K_ENTER && key != K_TAB && key != K_UP && key != K_DOWN)
        line_key(&x->dialog.line, key);
    else if (commit(x))
        edit_move(x, key == K_TAB ? K_RIGHT : key);
}

void edit_nudge(Explorer *x, int direction)
{
    Error error;
    conclude(x, table_nudge(&x->table, &x->document.system, direction, &error), &error);
}

void edit_step(Explorer *x, int direction)
{
    x->table.step_power = clamp_int(x->table.step_power + direction, FINEST_STEP, COARSEST_STEP);
    explorer_say(x, "step %s", number_text(table_step(&x->table, &x->document.system)).text);
}

/* A small copy of the whole, where it will be seen: at the lower right. */
static Map new_map(const Explorer *x)
{
    const System *system = &x->document.system;
    const int axes = kind_axes(system);
    const double sum = system_weight_sum(system);
    Map map = {.p = sum > 0 ? number_round(sum * 0.05, 1) : 1};
    for (int axis = 0; axis < axes; axis++) {
        const Range range = axis < 2 ? x->camera.box[axis] : (Range){0, 0};
        const double size = range.high > range.low ? range.high - range.low : axis < 2;
        const double place = 0.75 * (range.low + range.high) / 2 + (axes == 1 ? 0
                                                                    : axis    ? -0.3
                                                                              : 0.6) *
                                                                       size;
        map.f.m[axis][axis] = axes == 1 ? 0.1 : 0.25;
        map.f.t[axis] = clamp(number_round(axes == 1 ? place * 1.2 : place, 2), -MAX_COEFFICIENT,
                              MAX_COEFFICIENT);
    }
    return map;
}

void edit_add(Explorer *x, int duplicate)
{
    if (!explorer_has_maps(x))
        return;
    System *system = &x->document.system;
    const Map map = duplicate ? system->maps[x->table.row] : new_map(x);
    Error error;
    const bool normal = system_weights_sum_to_1(system);
    const bool added = system_insert(system, x->table.row + 1, &map, &error);
    if (added && normal)
        system_normalise_weights(system);
    x->table.row += added;
    explorer_say(x, duplicate ? "map %d is a copy; move it to see it" : "added map %d",
                 x->table.row + 1);
    conclude(x, added, &error);
}

void edit_delete(Explorer *x, int unused)
{
    (void)unused;
    Error error;
    explorer_say(x, "deleted map %d; u brings it back", x->table.row + 1);
    if (!explorer_has_maps(x))
        return;
    System *system = &x->document.system;
    const bool normal = system_weights_sum_to_1(system),
               removed = system_remove(system, x->table.row, &error);
    if (removed && normal)
        system_normalise_weights(system);
    conclude(x, removed, &error);
}

void edit_weigh(Explorer *x, int unused)
{
    (void)unused;
    if (!explorer_has_maps(x))
        return;
    system_weigh_by_area(&x->document.system);
    explorer_say(x, "the weights now follow the maps' areas");
    explorer_edited(x);
}

void edit_mutate(Explorer *x, int unused)
{
    (void)unused;
    Error error;
    explorer_say(x, "mutated; u brings the last one back");
    conclude(x, mutate(&x->document.system, &x->rng, &error), &error);
}

void edit_revert(Explorer *x, int unused)
{
    (void)unused;
    const System *opened = &x->origins[x->origin]->opened;
    explorer_say(x, system_equal(opened, &x->document.system)
                        ? "these are the numbers as they were opened"
                        : "back to the original numbers; u undoes this");
    system_copy(&x->document.system, opened);
    explorer_edited(x);
}

void edit_form(Explorer *x, int unused)
{
    (void)unused;
    if (!kind_rules(&x->document.system)->forms[0][1]) {
        explorer_say(x, "this table has only one form");
        return;
    }
    x->table.shaped = !x->table.shaped;
    x->table.last.nudged = false;
    table_measure(&x->table, &x->document.system);
    explorer_say(x, x->table.shaped ? "scales, rotation, shear and shift" : "coefficients");
}
