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
} Form;

#define WEIGHT "how often this map is picked"
#define RIGHT "moves this copy right"
#define UP "moves this copy up"
#define NEARER "moves this copy nearer"

/* clang-format off */
static const Form PLANE = {7,
    {{NULL, "scales the width; below 0 mirrors", 0}, {NULL, "leans the top to the right", 1},
     {NULL, "lifts the right side", 2}, {NULL, "scales the height; below 0 flips", 3},
     {NULL, RIGHT, 4}, {NULL, UP, 5}, {NULL, WEIGHT, 6}},
    {"x' = {a} x + {b} y + {e}", "y' = {c} x + {d} y + {f}"}};

static const Form PLANE_SHAPED = {7,
    {{"wide", "scales the width; below 0 mirrors", 0}, {"tall", "scales the height; below 0 flips", 1},
     {"turn", "degrees anticlockwise", 2}, {"shear", "degrees that the top leans right", 3},
     {"right", RIGHT, 4}, {"up", UP, 5}, {"p", WEIGHT, 6}},
    {"scale by {wide} and {tall}, {shear},", "{turn}, then shift {right} and {up}"}};

static const Form SPACE = {13,
    {{NULL, "scales the width", 0}, {NULL, "leans the top to the right", 1}, {NULL, "slides the front to the right", 2},
     {NULL, "lifts the right side", 3}, {NULL, "scales the height", 4}, {NULL, "lifts the front", 5},
     {NULL, "brings the right side nearer", 6}, {NULL, "leans the top nearer", 7}, {NULL, "scales the depth", 8},
     {NULL, RIGHT, 9}, {NULL, UP, 10}, {NULL, NEARER, 11}, {NULL, WEIGHT, 12}},
    {"x' = {xx} x + {xy} y + {xz} z + {dx}", "y' = {yx} x + {yy} y + {yz} z + {dy}", "z' = {zx} x + {zy} y + {zz} z + {dz}"}};

static const Form SPACE_SHAPED = {13,
    {{"wide", "scales the width", 0}, {"tall", "scales the height", 1}, {"deep", "scales the depth", 2},
     {"turn", "degrees anticlockwise", 3}, {"yaw", "degrees about the upright", 4}, {"pitch", "degrees that the top tips nearer", 5},
     {"shear", "degrees that the top leans right", 6}, {"skew", "degrees that the front leans right", 7},
     {"slope", "degrees that the front leans up", 8},
     {"right", RIGHT, 9}, {"up", UP, 10}, {"near", NEARER, 11}, {"p", WEIGHT, 12}},
    {"scale by {wide}, {tall} and {deep},", "{shear}, {skew}, {slope}, {pitch}, {yaw},", "{turn}, shift {right}, {up} and {near}"}};

static const Form BARS = {3,
    {{"a", "the length of this bar", 0}, {"e", "moves this bar right", 4}, {"p", WEIGHT, 6}},
    {"x' = {a} x + {e}"}};

static const Form JULIA = {3,
    {{"re", "the real part of c", 0}, {"im", "the imaginary part of c", 1}, {"limit", "steps before giving up", JULIA_LIMIT}},
    {"z' = z^2 + c, c = {re} + {im} i,", "until |z| > 2 or the {limit}"}};
/* clang-format on */

static bool is_shaped(const Sheet *sheet, const System *system)
{
    return sheet && sheet->shaped && system->head.kind == KIND_IFS;
}

static const Form *form_of(const Sheet *sheet, const System *system)
{
    if (system->head.kind != KIND_IFS)
        return system->head.kind == KIND_JULIA ? &JULIA : &BARS;
    if (system->head.dims == 3)
        return is_shaped(sheet, system) ? &SPACE_SHAPED : &SPACE;
    return is_shaped(sheet, system) ? &PLANE_SHAPED : &PLANE;
}

static bool in_shape(const Sheet *sheet, const System *system, int column)
{
    return is_shaped(sheet, system) && column < system->head.dims * system->head.dims;
}

int sheet_rows(const System *system)
{
    return max_int(system->count, 1);
}

int sheet_columns(const System *system)
{
    return form_of(NULL, system)->count;
}

const char *sheet_name(const Sheet *sheet, const System *system, int column)
{
    const char *name = form_of(sheet, system)->columns[column].name;
    return name ? name : report_column_name(system->head.dims, column);
}

const char *sheet_hint(const Sheet *sheet, const System *system)
{
    return form_of(sheet, system)->columns[sheet->column].hint;
}

const char *const *sheet_formula(const Sheet *sheet, const System *system)
{
    return form_of(sheet, system)->formula;
}

/* Whether the row is still as the last change left it. */
static bool follows_last(const Sheet *sheet, const System *system, int row)
{
    const Julia *now = &system->head.julia, *left = &sheet->last.julia_result;
    if (system->head.kind == KIND_JULIA)
        return sheet->last.valid && now->re == left->re && now->im == left->im &&
               now->limit == left->limit;
    return sheet->last.valid && sheet->last.row == row &&
           map_equal(&system->maps[row], &sheet->last.result);
}

static Shape row_shape(const Sheet *sheet, const System *system, int row)
{
    return follows_last(sheet, system, row) ? sheet->last.shape
                                            : shape_of(&system->maps[row].f, system->head.dims);
}

double sheet_value(const Sheet *sheet, const System *system, int row, int column)
{
    const Julia *julia = &system->head.julia;
    if (system->head.kind == KIND_JULIA)
        return column == JULIA_LIMIT ? julia->limit : column ? julia->im : julia->re;
    if (in_shape(sheet, system, column))
        return row_shape(sheet, system, row).v[column];
    return map_get(&system->maps[row], system->head.dims,
                   form_of(sheet, system)->columns[column].slot);
}

/* A number that must be cut is cut short; its cell shows the rest when edited. */
NumberText sheet_text(const Sheet *sheet, const System *system, int row, int column)
{
    const double value = sheet_value(sheet, system, row, column);
    const int widest = system->head.kind == KIND_JULIA ? JULIA_WIDTH : WIDEST;
    const NumberText whole = number_text(value);
    return strlen(whole.text) <= (size_t)widest
               ? whole
               : number_fit(value, widest - 2 + (value < 0) + (fabs(value) < 0.01));
}

double sheet_step(const Sheet *sheet, const System *system)
{
    const bool is_angle =
        in_shape(sheet, system, sheet->column) && sheet->column >= system->head.dims;
    const bool is_limit = system->head.kind == KIND_JULIA && sheet->column == JULIA_LIMIT;
    const double step = number_round(pow(10, sheet->step_power + (is_limit   ? 1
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

static bool set_map(Sheet *sheet, System *system, double value, Error *error)
{
    const int dims = system->head.dims, slot = form_of(sheet, system)->columns[sheet->column].slot;
    if (!map_accepts(dims, slot, value, error))
        return false;
    Map *map = &system->maps[sheet->row];
    Shape shape = row_shape(sheet, system, sheet->row);
    if (!in_shape(sheet, system, sheet->column)) {
        map_set(map, dims, slot, value);
        shape = slot < dims * dims ? shape_of(&map->f, dims) : shape;
    } else if (shape.v[slot] != value) {
        shape.v[slot] = value;
        shape_apply(&shape, dims, &map->f);
    }
    sheet->last.shape = shape;
    sheet->last.result = *map;
    return true;
}

bool sheet_set(Sheet *sheet, System *system, double value, Error *error)
{
    const bool julia = system->head.kind == KIND_JULIA;
    if (!(julia ? set_julia(&system->head.julia, sheet->column, value, error)
                : set_map(sheet, system, value, error)))
        return false;
    sheet->last.julia_result = system->head.julia;
    sheet->last.valid = true;
    sheet->last.nudged = false;
    sheet->last.row = sheet->row;
    sheet->last.column = sheet->column;
    return true;
}

bool sheet_nudge(Sheet *sheet, System *system, int direction, Error *error)
{
    const bool has_map = system->count > 0;
    if (!sheet->last.nudged || sheet->last.column != sheet->column ||
        !follows_last(sheet, system, sheet->row)) {
        sheet->last.nudged = false;
        sheet->last.base = sheet_value(sheet, system, sheet->row, sheet->column);
        sheet->last.offset = 0;
        if (has_map) {
            sheet->last.origin = system->maps[sheet->row];
            sheet->last.origin_shape = row_shape(sheet, system, sheet->row);
        }
    }
    const double offset = number_add(sheet->last.offset, direction * sheet_step(sheet, system));
    if (!sheet_set(sheet, system, number_add(sheet->last.base, offset), error))
        return false;
    if (offset == 0 && has_map) {
        system->maps[sheet->row] = sheet->last.result = sheet->last.origin;
        sheet->last.shape = sheet->last.origin_shape;
    }
    sheet->last.nudged = true;
    sheet->last.offset = offset;
    return true;
}

void sheet_measure(Sheet *sheet, const System *system)
{
    sheet->row = clamp_int(sheet->row, 0, sheet_rows(system) - 1);
    sheet->column = clamp_int(sheet->column, 0, sheet_columns(system) - 1);
    for (int column = 0; column < sheet_columns(system); column++) {
        int *width = &sheet->widths[column];
        *width = system->head.kind == KIND_JULIA ? JULIA_WIDTH - 4
                 : system->count > 64            ? WIDEST
                                                 : NARROWEST;
        for (int row = 0; row < min_int(sheet_rows(system), 64); row++)
            *width = max_int(*width, (int)strlen(sheet_text(sheet, system, row, column).text));
    }
}
