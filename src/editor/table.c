#include "editor/table.h"

#include <math.h>
#include <string.h>

#include "base/util.h"
#include "formats/write/report.h"

enum { NARROWEST = 5, WIDEST = 7, JULIA_WIDTH = 12, JULIA_LIMIT = 2 };

typedef struct {
    const char *name; /* NULL for the coefficient's usual one */
    const char *hint;
    int slot; /* in a map's row */
} Column;

typedef struct {
    int count;
    Column columns[MAX_ROW];
    const char *formula[4];
} TableForm;

#define WEIGHT "how often this map is picked"
#define RIGHT "moves this copy right"
#define UP "moves this copy up"
#define NEARER "moves this copy nearer"

/* clang-format off */
static const TableForm PLANE = {7,
    {{NULL, "scales the width; below 0 mirrors", 0}, {NULL, "leans the top to the right", 1},
     {NULL, "lifts the right side", 2}, {NULL, "scales the height; below 0 flips", 3},
     {NULL, RIGHT, 4}, {NULL, UP, 5}, {NULL, WEIGHT, 6}},
    {"x' = {a} x + {b} y + {e}", "y' = {c} x + {d} y + {f}"}};

static const TableForm PLANE_SHAPED = {7,
    {{"wide", "scales the width; below 0 mirrors", 0}, {"tall", "scales the height; below 0 flips", 1},
     {"turn", "degrees anticlockwise", 2}, {"shear", "degrees that the top leans right", 3},
     {"right", RIGHT, 4}, {"up", UP, 5}, {"p", WEIGHT, 6}},
    {"scale by {wide} and {tall}, {shear},", "{turn}, then shift {right} and {up}"}};

static const TableForm SPACE = {13,
    {{NULL, "scales the width", 0}, {NULL, "leans the top to the right", 1}, {NULL, "slides the front to the right", 2},
     {NULL, "lifts the right side", 3}, {NULL, "scales the height", 4}, {NULL, "lifts the front", 5},
     {NULL, "brings the right side nearer", 6}, {NULL, "leans the top nearer", 7}, {NULL, "scales the depth", 8},
     {NULL, RIGHT, 9}, {NULL, UP, 10}, {NULL, NEARER, 11}, {NULL, WEIGHT, 12}},
    {"x' = {xx} x + {xy} y + {xz} z + {dx}", "y' = {yx} x + {yy} y + {yz} z + {dy}", "z' = {zx} x + {zy} y + {zz} z + {dz}"}};

static const TableForm SPACE_SHAPED = {13,
    {{"wide", "scales the width", 0}, {"tall", "scales the height", 1}, {"deep", "scales the depth", 2},
     {"turn", "degrees anticlockwise", 3}, {"yaw", "degrees about the upright", 4}, {"pitch", "degrees that the top tips nearer", 5},
     {"shear", "degrees that the top leans right", 6}, {"skew", "degrees that the front leans right", 7},
     {"slope", "degrees that the front leans up", 8},
     {"right", RIGHT, 9}, {"up", UP, 10}, {"near", NEARER, 11}, {"p", WEIGHT, 12}},
    {"scale by {wide}, {tall} and {deep},", "{shear}, {skew}, {slope}, {pitch}, {yaw},", "{turn}, shift {right}, {up} and {near}"}};

static const TableForm BARS = {3,
    {{"a", "the length of this bar", 0}, {"e", "moves this bar right", 4}, {"p", WEIGHT, 6}},
    {"x' = {a} x + {e}"}};

static const TableForm JULIA = {3,
    {{"re", "the real part of c", 0}, {"im", "the imaginary part of c", 1}, {"limit", "steps before giving up", JULIA_LIMIT}},
    {"z' = z^2 + c, c = {re} + {im} i,", "until |z| > 2 or the {limit}"}};
/* clang-format on */

static bool is_shaped(const Table *table, const System *system)
{
    return table && table->shaped && system->head.kind == KIND_IFS;
}

static const TableForm *form_of(const Table *table, const System *system)
{
    if (system->head.kind != KIND_IFS)
        return system->head.kind == KIND_JULIA ? &JULIA : &BARS;
    if (system->head.dims == 3)
        return is_shaped(table, system) ? &SPACE_SHAPED : &SPACE;
    return is_shaped(table, system) ? &PLANE_SHAPED : &PLANE;
}

static bool in_shape(const Table *table, const System *system, int column)
{
    return is_shaped(table, system) && column < system->head.dims * system->head.dims;
}

int table_rows(const System *system)
{
    return max_int(system->count, 1);
}

int table_columns(const System *system)
{
    return form_of(NULL, system)->count;
}

const char *table_name(const Table *table, const System *system, int column)
{
    const char *name = form_of(table, system)->columns[column].name;
    return name ? name : report_column_name(system->head.dims, column);
}

const char *table_hint(const Table *table, const System *system)
{
    return form_of(table, system)->columns[table->column].hint;
}

const char *const *table_formula(const Table *table, const System *system)
{
    return form_of(table, system)->formula;
}

/* Whether the row is still as the last change left it. */
static bool follows_last(const Table *table, const System *system, int row)
{
    const Julia *now = &system->head.julia, *left = &table->last.julia_result;
    if (system->head.kind == KIND_JULIA)
        return table->last.valid && now->re == left->re && now->im == left->im &&
               now->limit == left->limit;
    return table->last.valid && table->last.row == row &&
           map_equal(&system->maps[row], &table->last.result);
}

static Shape row_shape(const Table *table, const System *system, int row)
{
    return follows_last(table, system, row) ? table->last.shape
                                            : shape_of(&system->maps[row].f, system->head.dims);
}

double table_value(const Table *table, const System *system, int row, int column)
{
    const Julia *julia = &system->head.julia;
    if (system->head.kind == KIND_JULIA)
        return column == JULIA_LIMIT ? julia->limit : column ? julia->im : julia->re;
    if (in_shape(table, system, column))
        return row_shape(table, system, row).v[column];
    return map_get(&system->maps[row], system->head.dims,
                   form_of(table, system)->columns[column].slot);
}

/* A number that must be cut is cut short; its cell shows the rest when edited. */
NumberText table_text(const Table *table, const System *system, int row, int column)
{
    const double value = table_value(table, system, row, column);
    const int widest = system->head.kind == KIND_JULIA ? JULIA_WIDTH : WIDEST;
    const NumberText whole = number_text(value);
    return strlen(whole.text) <= (size_t)widest
               ? whole
               : number_fit(value, widest - 2 + (value < 0) + (fabs(value) < 0.01));
}

double table_step(const Table *table, const System *system)
{
    const bool is_angle =
        in_shape(table, system, table->column) && table->column >= system->head.dims;
    const bool is_limit = system->head.kind == KIND_JULIA && table->column == JULIA_LIMIT;
    const double step = number_round(pow(10, table->step_power + (is_limit   ? 1
                                                                  : is_angle ? 0
                                                                             : -2)),
                                     1);
    return is_limit ? greater(step, 1) : step;
}

static bool set_julia(Julia *julia, int column, double value, Error *error)
{
    if (column != JULIA_LIMIT) {
        if (fabs(value) > 100)
            return error_set(error, "too large: c is interesting between -2 and 2");
        *(column ? &julia->im : &julia->re) = value;
        return true;
    }
    if (value < 1 || value > MAX_ITERATIONS || value != floor(value))
        return error_set(error, "the limit is a whole number from 1 to 100000");
    julia->limit = (int)value;
    return true;
}

static bool set_map(Table *table, System *system, double value, Error *error)
{
    const int dims = system->head.dims, slot = form_of(table, system)->columns[table->column].slot;
    if (!map_accepts(dims, slot, value, error))
        return false;
    Map *map = &system->maps[table->row];
    Shape shape = row_shape(table, system, table->row);
    if (!in_shape(table, system, table->column)) {
        map_set(map, dims, slot, value);
        shape = slot < dims * dims ? shape_of(&map->f, dims) : shape;
    } else if (shape.v[slot] != value) {
        shape.v[slot] = value;
        shape_apply(&shape, dims, &map->f);
    }
    table->last.shape = shape;
    table->last.result = *map;
    return true;
}

bool table_set(Table *table, System *system, double value, Error *error)
{
    const bool julia = system->head.kind == KIND_JULIA;
    if (!(julia ? set_julia(&system->head.julia, table->column, value, error)
                : set_map(table, system, value, error)))
        return false;
    table->last.julia_result = system->head.julia;
    table->last.valid = true;
    table->last.nudged = false;
    table->last.row = table->row;
    table->last.column = table->column;
    return true;
}

bool table_nudge(Table *table, System *system, int direction, Error *error)
{
    const bool has_map = system->count > 0;
    if (!table->last.nudged || table->last.column != table->column ||
        !follows_last(table, system, table->row)) {
        table->last.nudged = false;
        table->last.base = table_value(table, system, table->row, table->column);
        table->last.offset = 0;
        if (has_map) {
            table->last.origin = system->maps[table->row];
            table->last.origin_shape = row_shape(table, system, table->row);
        }
    }
    const double offset = number_add(table->last.offset, direction * table_step(table, system));
    if (!table_set(table, system, number_add(table->last.base, offset), error))
        return false;
    if (offset == 0 && has_map) {
        system->maps[table->row] = table->last.result = table->last.origin;
        table->last.shape = table->last.origin_shape;
    }
    table->last.nudged = true;
    table->last.offset = offset;
    return true;
}

void table_measure(Table *table, const System *system)
{
    table->row = clamp_int(table->row, 0, table_rows(system) - 1);
    table->column = clamp_int(table->column, 0, table_columns(system) - 1);
    for (int column = 0; column < table_columns(system); column++) {
        int *width = &table->widths[column];
        *width = system->head.kind == KIND_JULIA ? JULIA_WIDTH - 4
                 : system->count > 64            ? WIDEST
                                                 : NARROWEST;
        for (int row = 0; row < min_int(table_rows(system), 64); row++)
            *width = max_int(*width, (int)strlen(table_text(table, system, row, column).text));
    }
}
