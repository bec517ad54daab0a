#include "zoo.h"

#include "base/number.h"
#include "base/rng.h"
#include "check.h"
#include "density.h"
#include "system/presets.h"
#include "system/weights.h"

/* Edits that each show one way to be hard. A value goes in one or two cells of a map. */
static const struct {
    const char *name, *preset;
    int map, cells[2];
    double value;
} EDITS[] = {{"burnt", "fern", 1, {0, 3}, 0.99},        {"cropped", "fern", 2, {6, 6}, 7},
             {"seams", "fern", 3, {3, 3}, 2.4},         {"slow-maple", "maple", 0, {3, 3}, 0.99},
             {"slow-spiral", "fern", 1, {0, 3}, 0.999}, {"slow-zoom", "fern", 1, {3, 3}, 0.99},
             {"slow-fern", "fern", 1, {0, 3}, 0.95},    {"slow-canopy", "canopy", 2, {0, 3}, 0.9}};

static void mistype(System *system, Rng *rng, bool weight, int dims)
{
    do
        preset_load(preset_find(shaped_preset_name(rng_below(rng, shaped_preset_count()))), system);
    while (system->head.kind != KIND_IFS || system->head.dims != dims);
    const int last = system_row_length(dims) - 1, column = weight ? last : rng_below(rng, last);
    Map *map = &system->maps[rng_below(rng, system->count)];
    const double old = map_get(map, dims, column),
                 slips[] = {old * 10, old / 10, -old, (1 + rng_below(rng, 9)) / 10.0};
    const double value = slips[rng_below(rng, weight ? 2 : 4)];
    map_set(map, dims, column, value == old ? slips[3] : value);
}

/* Maps that turn, mirror and squeeze at random, with scales about `scale`. */
static void scatter(System *system, Rng *rng, int dims, int count, double scale)
{
    *system = (System){.head = {.name = "random", .dims = dims}, .count = count};
    for (Map *map = system->maps; map < system->maps + count; map++) {
        Affine f = {0};
        for (int axis = 0; axis < dims; axis++)
            f.m[axis][axis] = scale * (1 + 0.15 * rng_signed(rng));
        f.m[0][0] *= rng_below(rng, 3) ? 1 : -1;
        for (int axis = 1; axis < dims; axis++) {
            const Affine turn = affine_rotation(axis - 1, axis, 180 * rng_signed(rng));
            f = affine_compose(&turn, &f);
        }
        for (int r = 0; r < dims; r++) {
            for (int c = 0; c < dims; c++)
                map->f.m[r][c] = number_snap(f.m[r][c], 1e-3);
            map->f.t[r] = number_snap(rng_signed(rng), 1e-2);
        }
    }
    system_weigh_by_area(system);
}

/* Returns the name of its kind. */
static const char *invent(System *system, Rng *rng, int index)
{
    if (index < 28) {
        mistype(system, rng, index >= 23, 2);
        return index >= 23 ? "weight" : "digit";
    }
    const int count = 2 + index % 7 * (index >= 35 ? 4 : 2) / 3;
    if (index < 42) {
        scatter(system, rng, 2, count, index >= 35 ? 0.66 + 0.03 * (index % 7) : 0.8 / sqrt(count));
        return index >= 35 ? "overlap" : "apart";
    }
    if (index < 45)
        mistype(system, rng, false, 3);
    else
        scatter(system, rng, 3, 4, 0.45 + 0.1 * (index - 45));
    return "space";
}

const System *zoo_system(int index)
{
    static System system;
    if (index < COUNT(EDITS)) {
        preset_load(preset_find(EDITS[index].preset), &system);
        for (int i = 0; i < 2; i++)
            map_set(&system.maps[EDITS[index].map], 2, EDITS[index].cells[i], EDITS[index].value);
        snprintf(system.head.name, NAME_SIZE, "%s", EDITS[index].name);
        return &system;
    }
    Rng rng = {rng_mix((uint64_t)index)};
    Scene *scene = NULL;
    while (!scene) {
        const char *kind = invent(&system, &rng, index);
        snprintf(system.head.name, NAME_SIZE, "%s-%d", kind, index);
        scene = scene_new(&system, 1, &(Error){0});
    }
    scene_free(scene);
    return &system;
}

const System *zoo_named(const char *name)
{
    for (int i = 0; i < ZOO_SIZE; i++)
        if (strcmp(zoo_system(i)->head.name, name) == 0)
            return zoo_system(i);
    return system_from(name);
}

Scene *zoo_scene(const System *system)
{
    Error error;
    Scene *scene = scene_new(system, 1, &error);
    require(scene, "%s: %s", system->head.name, error.text);
    return scene;
}

RenderRequest zoo_request(const System *system, const Scene *scene, int width, int height)
{
    const bool solid = system->head.dims == 3;
    RenderRequest request = {.view = {.yaw = solid ? 25 : 0, .pitch = solid ? 15 : 0},
                             .width = width,
                             .height = height,
                             .aspect = 1,
                             .threads = 1};
    Range box[2];
    scene_bounds(scene, &request.view, box);
    view_fit(&request.view, box, (double)width / height);
    return request;
}
