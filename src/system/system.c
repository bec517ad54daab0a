#include "system/system.h"

#include <math.h>
#include <string.h>

#include "base/digest.h"
#include "base/number.h"
#include "base/util.h"

void system_copy(System *to, const System *from)
{
    to->head = from->head;
    to->count = from->count;
    memmove(to->maps, from->maps, (size_t)from->count * sizeof(Map));
}

bool map_equal(const Map *a, const Map *b)
{
    return affine_equal(&a->f, &b->f) && a->p == b->p && strcmp(a->label, b->label) == 0;
}

static bool julia_equal(const Julia *a, const Julia *b)
{
    return a->re == b->re && a->im == b->im && a->limit == b->limit;
}

bool heading_equal(const Heading *a, const Heading *b)
{
    const bool same_texts = strcmp(a->name, b->name) == 0 && strcmp(a->note, b->note) == 0;
    const bool same_kind = a->kind == b->kind && a->dims == b->dims;
    return same_texts && same_kind && julia_equal(&a->julia, &b->julia);
}

bool system_equal(const System *a, const System *b)
{
    if (!heading_equal(&a->head, &b->head) || a->count != b->count)
        return false;
    for (int i = 0; i < a->count; i++)
        if (!map_equal(&a->maps[i], &b->maps[i]))
            return false;
    return true;
}

uint64_t system_digest(const System *system)
{
    const uint64_t digest = digest_add(DIGEST_START, &system->head, sizeof system->head);
    return digest_add(digest, system->maps, (size_t)system->count * sizeof(Map));
}

int system_row_length(int dims)
{
    return dims * dims + dims + 1;
}

const char *system_column_name(int dims, int column)
{
    static const char *const PLANE[] = {"a", "b", "c", "d", "e", "f", "p"};
    static const char *const SPACE[] = {"xx", "xy", "xz", "yx", "yy", "yz", "zx",
                                        "zy", "zz", "dx", "dy", "dz", "p"};
    return dims == 2 ? PLANE[column] : SPACE[column];
}

/* Returns the address of the number that the map has in that column. */
static double *slot(Map *map, int dims, int column)
{
    const int matrix_size = dims * dims;
    if (column < matrix_size)
        return &map->f.m[column / dims][column % dims];
    if (column < matrix_size + dims)
        return &map->f.t[column - matrix_size];
    return &map->p;
}

double map_get(const Map *map, int dims, int column)
{
    Map copy = *map; /* because `slot` cannot take a const Map */
    return *slot(&copy, dims, column);
}

void map_set(Map *map, int dims, int column, double value)
{
    *slot(map, dims, column) = value;
}

bool map_accepts(int dims, int column, double value, Error *error)
{
    if (!(fabs(value) <= MAX_COEFFICIENT)) /* NaN fails too */
        return error_set(error, "too large: the limit is 1e100");
    const bool is_weight = column == system_row_length(dims) - 1;
    if (is_weight && value < 0)
        return error_set(error, "a weight cannot be negative");
    return true;
}

double map_snap_shift(double value, double unit)
{
    return clamp(number_snap(value, unit), -MAX_COEFFICIENT, MAX_COEFFICIENT);
}

int maps_column_width(const Map *maps, int count, int dims, int column)
{
    int width = 0;
    for (int i = 0; i < count; i++) {
        const NumberText number = number_text(map_get(&maps[i], dims, column));
        width = max_int(width, (int)strlen(number.text));
    }
    return width;
}

bool system_insert(System *system, int index, const Map *map, Error *error)
{
    if (system->count == MAX_MAPS)
        return error_set(error, "a system holds at most 1,024 maps");
    const Map added = *map; /* `map` may be among the maps that are about to move */
    memmove(&system->maps[index + 1], &system->maps[index],
            (size_t)(system->count - index) * sizeof(Map));
    system->maps[index] = added;
    system->count++;
    return true;
}

bool system_remove(System *system, int index, Error *error)
{
    if (system->count == 1)
        return error_set(error, "a system needs at least one map");
    system->count--;
    memmove(&system->maps[index], &system->maps[index + 1],
            (size_t)(system->count - index) * sizeof(Map));
    return true;
}
