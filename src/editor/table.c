/* To line up the decimal points in a column, each number is measured in two parts. Its "tail" is
 * the decimal point or exponent and all that follows, and its "lead" is the rest:
 *
 *     lead|tail
 *       -0|.04
 *        1|.6
 *        0|
 *
 * A column is as wide as its longest lead and its longest tail together, within limits. */
#include "editor/table.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"

/* Only this many rows are measured. A longer table's columns simply get the greatest width. */
enum { MEASURED_ROWS = 64 };

enum { USUAL_LEAD = 2, USUAL_TAIL = 3 }; /* as in "-0.25" */

/* Lining up the points may make a column this much wider than the widest number that it allows. */
enum { EXTRA_WIDTH = 2 };

/* A number that is too wide for its column is cut to this much less than the widest width. A minus
 * sign earns it one more character, and so does being below SMALL_NUMBER. */
enum { CUT_MARGIN = 2 };
#define SMALL_NUMBER 0.01

/* The default steps, as powers of ten: 10 iterations, 1 degree, and 0.01 for other numbers. */
enum { COUNT_STEP_POWER = 1, ANGLE_STEP_POWER = 0, USUAL_STEP_POWER = -2 };

/* The second index of KindRules.forms. */
enum { AS_COEFFICIENTS, AS_SHAPES };

/* Forms and columns */

/* The coefficient form and the shape form of a system. The shape form may be NULL. */
static const TableForm *const *forms_of(const System *system)
{
    const KindRules *rules = kind_rules(system);
    return system->head.dims == 3 ? rules->forms[1] : rules->forms[0];
}

bool table_has_shapes(const System *system)
{
    return kind_rules(system)->forms[0][AS_SHAPES] != NULL;
}

static bool shows_shapes(const Table *table, const System *system)
{
    return table->shaped && table_has_shapes(system);
}

const TableForm *table_form(const Table *table, const System *system)
{
    return forms_of(system)[shows_shapes(table, system) ? AS_SHAPES : AS_COEFFICIENTS];
}

static const Column *describe_column(const Table *table, const System *system, int column)
{
    return &table_form(table, system)->columns[column];
}

/* Whether the column holds one of a Shape's numbers. The shift and the weight never do. */
static bool is_shape_column(const Table *table, const System *system, int column)
{
    const int matrix_entries = system->head.dims * system->head.dims;
    return shows_shapes(table, system) && column < matrix_entries;
}

int table_rows(const System *system)
{
    return max_int(system->count, 1);
}

int table_shown_rows(const Table *table, const System *system)
{
    return table->offers_row ? system->count + 1 : table_rows(system);
}

int table_cursor_row(const Table *table)
{
    return table->offers_row ? table->row + 1 : table->row;
}

int table_columns(const System *system)
{
    return forms_of(system)[AS_COEFFICIENTS]->count;
}

const char *table_name(const Table *table, const System *system, int column)
{
    const char *name = describe_column(table, system, column)->name;
    return name ? name : system_column_name(system->head.dims, column);
}

/* Reading cells */

static Map get_row(const System *system, int row)
{
    return kind_rules(system)->get_row(system, row);
}

/* Whether the table's last change was to this row, and left the row as `map` now has it. */
static bool matches_last_change(const Table *table, const Map *map, int row)
{
    return table->last.valid && table->last.row == row && map_equal(map, &table->last.map);
}

static Shape get_shape(const Table *table, const System *system, int row)
{
    const Map map = get_row(system, row);
    if (matches_last_change(table, &map, row))
        return table->last.shape;
    return shape_of(&map.f, system->head.dims);
}

double table_value(const Table *table, const System *system, int row, int column)
{
    if (is_shape_column(table, system, column))
        return get_shape(table, system, row).v[column];
    const Map map = get_row(system, row);
    const Column *about = describe_column(table, system, column);
    const double value = map_get(&map, system->head.dims, about->slot);
    /* The only column of whole numbers is the limit of iterations. */
    return about->whole ? greater(value, table->raised_limit) : value;
}

/* A cell's text, without padding. A number that is too wide is rounded to well within the limit,
 * since the user sees all its digits when editing the cell. */
static NumberText cell_text(const Table *table, const System *system, int row, int column)
{
    const double value = table_value(table, system, row, column);
    const int widest = table_form(table, system)->widest;
    const NumberText exact = number_text(value);
    if (strlen(exact.text) <= (size_t)widest)
        return exact;

    int width = widest - CUT_MARGIN;
    if (value < 0)
        width++;
    if (fabs(value) < SMALL_NUMBER)
        width++;
    return number_fit(value, width);
}

static int lead_length(const char *number)
{
    return (int)strcspn(number, ".e");
}

static int tail_length(const char *number)
{
    return (int)strlen(number) - lead_length(number);
}

NumberText table_aligned_text(const Table *table, const System *system, int row, int column)
{
    NumberText cell = cell_text(table, system, row, column);
    const int length = (int)strlen(cell.text);
    const int wanted = table->tails[column] - tail_length(cell.text);
    const int room = table->widths[column] - length;
    const int padding = clamp_int(wanted, 0, room);
    snprintf(cell.text + length, sizeof cell.text - (size_t)length, "%*s", padding, "");
    return cell;
}

static void measure_column(Table *table, const System *system, int column)
{
    const TableForm *form = table_form(table, system);
    int lead = 1;
    int tail = 0;
    if (system->count > MEASURED_ROWS) {
        lead = USUAL_LEAD;
        tail = form->widest - lead;
    }
    const int rows = min_int(table_rows(system), MEASURED_ROWS);
    for (int row = 0; row < rows; row++) {
        const NumberText cell = cell_text(table, system, row, column);
        lead = max_int(lead, lead_length(cell.text));
        tail = max_int(tail, tail_length(cell.text));
    }
    /* If a column of fractions happens to hold only whole numbers, still leave room for a tail as
     * far as that costs no width. Its units then stand where they do in the other columns. */
    if (!form->columns[column].whole)
        tail = max_int(tail, min_int(USUAL_TAIL, form->narrowest - lead));

    table->tails[column] = tail;
    table->widths[column] = clamp_int(lead + tail, form->narrowest, form->widest + EXTRA_WIDTH);
}

void table_measure(Table *table, const System *system)
{
    table_move(table, system, 0, 0); /* brings the cursor inside the table */
    for (int column = 0; column < table_form(table, system)->count; column++)
        measure_column(table, system, column);
}

/* The cursor */

void table_move(Table *table, const System *system, int rows, int columns)
{
    /* The label counts as one more column after the last. */
    const int last_column = table_columns(system) - 1;
    const int from = table->on_label ? table->column + 1 : table->column;
    const int to = from + columns;
    table->row = clamp_int(table->row + rows, 0, table_rows(system) - 1);
    table->column = clamp_int(to, 0, last_column);
    table->on_label = to > last_column && system->count > 0;
}

void table_advance(Table *table, const System *system)
{
    const int all_the_way_left = -MAX_ROW - 1;
    const bool has_room_for_map = system->count > 0 && system->count < MAX_MAPS;
    if (table->column + 1 < table_columns(system)) {
        table_move(table, system, 0, 1);
    } else if (table->row + 1 < table_rows(system)) {
        table_move(table, system, 1, all_the_way_left);
    } else if (has_room_for_map && !table->on_label) {
        table_move(table, system, 0, all_the_way_left);
        table->offers_row = true;
    }
}

/* Changing cells */

/* Ten to a power, as the same double that typing it would give. */
static double power_of_ten(int power)
{
    return number_round(pow(10, power), 1);
}

double table_step(const Table *table, const System *system)
{
    if (describe_column(table, system, table->column)->whole)
        return greater(power_of_ten(table->step_power + COUNT_STEP_POWER), 1);
    /* A Shape has a scale for each axis, and all its other numbers are angles. */
    const bool is_angle =
        is_shape_column(table, system, table->column) && table->column >= system->head.dims;
    return power_of_ten(table->step_power + (is_angle ? ANGLE_STEP_POWER : USUAL_STEP_POWER));
}

/* Stores the selected row, and remembers it as the last change. That ends any run of nudges. */
static void put_row(Table *table, System *system, const Map *map, Shape shape)
{
    kind_rules(system)->set_row(system, table->row, map);
    table->last = (LastChange){
        .valid = true, .row = table->row, .column = table->column, .map = *map, .shape = shape};
    table->nudges.active = false;
}

bool table_set(Table *table, System *system, double value, Error *error)
{
    const int dims = system->head.dims;
    const Column *about = describe_column(table, system, table->column);
    if (!kind_rules(system)->accepts(dims, about->slot, value, error))
        return false;

    Map map = get_row(system, table->row);
    Shape shape = get_shape(table, system, table->row);
    if (is_shape_column(table, system, table->column)) {
        /* Applying a shape rounds the matrix, so do not apply one that has not changed. */
        if (shape.v[about->slot] != value) {
            shape.v[about->slot] = value;
            shape_apply(&shape, dims, &map.f);
        }
    } else {
        map_set(&map, dims, about->slot, value);
        const bool is_in_matrix = about->slot < dims * dims;
        if (is_in_matrix)
            shape = shape_of(&map.f, dims);
    }
    if (about->whole) {
        table->limit_is_set = true;
        table->raised_limit = 0;
    }
    put_row(table, system, &map, shape);
    return true;
}

bool table_weight_was_just_set(const Table *table, const System *system)
{
    const LastChange *last = &table->last;
    if (!last->valid || last->row >= system->count || last->column != table_columns(system) - 1)
        return false;
    return matches_last_change(table, &system->maps[last->row], last->row);
}

/* Whether the last change was a nudge of the selected cell, and the row has not changed since. */
static bool continues_nudges(const Table *table, const System *system)
{
    const Map map = get_row(system, table->row);
    return table->nudges.active && table->last.column == table->column &&
           matches_last_change(table, &map, table->row);
}

bool table_nudge(Table *table, System *system, int direction, Error *error)
{
    NudgeRun *run = &table->nudges;
    if (!continues_nudges(table, system))
        *run = (NudgeRun){.start_value = table_value(table, system, table->row, table->column),
                          .start_map = get_row(system, table->row),
                          .start_shape = get_shape(table, system, table->row)};

    const double offset = number_add(run->offset, direction * table_step(table, system));
    if (!table_set(table, system, number_add(run->start_value, offset), error))
        return false;
    /* Back at the start, restore the whole row exactly. A limit of iterations is left as it is,
     * because the run may have begun from a raised limit, which start_map does not hold. */
    if (offset == 0 && !describe_column(table, system, table->column)->whole)
        put_row(table, system, &run->start_map, run->start_shape);
    run->active = true;
    run->offset = offset;
    return true;
}
