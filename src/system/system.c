#include "system/system.h"

#include <math.h>
#include <string.h>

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
    return affine_equal(&a->f, &b->f) && a->p == b->p && strcmp(a->role, b->role) == 0;
}

static bool heading_equal(const Heading *a, const Heading *b)
{
    return strcmp(a->name, b->name) == 0 && a->kind == b->kind && a->dims == b->dims &&
           a->julia.re == b->julia.re && a->julia.im == b->julia.im &&
           a->julia.limit == b->julia.limit;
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

int system_row_length(int dims)
{
    return dims * dims + dims + 1;
}

static double *slot(Map *map, int dims, int column)
{
    if (column < dims * dims)
        return &map->f.m[column / dims][column % dims];
    return column < dims * dims + dims ? &map->f.t[column - dims * dims] : &map->p;
}

double map_get(const Map *map, int dims, int column)
{
    Map copy = *map;
    return *slot(&copy, dims, column);
}

void map_set(Map *map, int dims, int column, double value)
{
    *slot(map, dims, column) = value;
}

bool map_accepts(int dims, int column, double value, Error *error)
{
    if (!(fabs(value) <= MAX_COEFFICIENT))
        return error_set(error, "too large: the limit is 1e100");
    if (column == system_row_length(dims) - 1 && value < 0)
        return error_set(error, "a weight cannot be negative");
    return true;
}

double system_weight_sum(const System *system)
{
    double sum = 0;
    for (int i = 0; i < system->count; i++)
        sum += system->maps[i].p;
    return sum;
}

bool system_weights_sum_to_1(const System *system)
{
    return fabs(system_weight_sum(system) - 1) <= 1e-4;
}

/* The heaviest map takes up the rounding. */
void system_normalise_weights(System *system)
{
    const double sum = system_weight_sum(system), unit = system->count > 20 ? 1e6 : 1e3;
    double rest = 1;
    Map *heaviest = system->maps;
    for (int i = 0; i < system->count; i++) {
        Map *map = &system->maps[i];
        const double share = sum > 0 ? map->p / sum : 1.0 / system->count;
        map->p = share * unit < 1 ? number_round(share, 1) : round(share * unit) / unit;
        rest = number_add(rest, -map->p);
        if (map->p > heaviest->p)
            heaviest = map;
    }
    heaviest->p = number_add(heaviest->p, rest);
}

static double area(const System *system, const Map *map)
{
    const Point stretch = affine_stretches(&map->f);
    return stretch.v[0] * (system->head.kind == KIND_BARS ? 1 : stretch.v[1]);
}

void system_weigh_by_area(System *system)
{
    double total = 0;
    for (int i = 0; i < system->count; i++)
        total += area(system, &system->maps[i]);
    const double least = lesser(0.01, 0.1 / system->count);
    for (int i = 0; i < system->count; i++) {
        Map *map = &system->maps[i];
        map->p = total > 0 ? greater(area(system, map) / total, least) : 1;
    }
    system_normalise_weights(system);
}

bool system_insert(System *system, int index, const Map *map, Error *error)
{
    if (system->count == MAX_MAPS)
        return error_set(error, "a system holds at most 1,024 maps");
    const Map added = *map;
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
