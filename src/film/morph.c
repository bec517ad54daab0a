/* The obvious way to morph is to mix the coefficients of two maps. But halfway between a map and
 * the same map after a half turn, every coefficient of the matrix would be 0, and the map's part of
 * the picture would shrink to a point.
 *
 * So each map is described as a Pose, by its scales, its angles and its place, and those numbers
 * are mixed instead. pairing.h chooses which map turns into which. */
#include "film/morph.h"

#include "base/rng.h"
#include "base/util.h"
#include "render/scene.h"
#include "system/kind.h"
#include "system/weights.h"

/* A system can have a picture even though one of its maps expands, but the systems near it may not.
 * So as the morph leaves such an end, the map's norm is brought down to SAFE_NORM, which it reaches
 * after the share SAFE_WITHIN of the way. */
#define SAFE_NORM 0.97
#define SAFE_WITHIN 0.2

/* If a system on the way still diverges, the limits on its norms are multiplied by SHRINK_FACTOR
 * again and again. */
#define SHRINK_FACTOR 0.97
enum { MOST_SHRINKS = 200 };

/* A picture no larger than this is taken to be a single point. */
#define POINT_SIZE 1e-100

static double lerp(double a, double b, double t)
{
    return a + (b - a) * t;
}

/* Returns a size that is safe to divide by. */
static double size_of(const Range box[2])
{
    return box_size(box) > POINT_SIZE ? box_size(box) : 1;
}

static Point middle_of(const Range box[2])
{
    return (Point){{(box[0].low + box[0].high) / 2, (box[1].low + box[1].high) / 2}};
}

/* Changes the translation of `f`, so that it sends `point` to `place`. */
static void send_point_to(Affine *f, Point point, Point place)
{
    const Point now = affine_apply(f, point);
    for (int axis = 0; axis < 3; axis++)
        f->t[axis] += place.v[axis] - now.v[axis];
}

/* Moves and scales the system's picture from `old_box` to the middle and size of `new_box`. Only
 * the translations of the maps need to change. */
static void move_picture(System *system, const Range old_box[2], const Range new_box[2])
{
    const Point old_middle = middle_of(old_box);
    const Point new_middle = middle_of(new_box);
    for (int i = 0; i < system->count; i++) {
        Affine *f = &system->maps[i].f;
        const Point old_place = affine_apply(f, old_middle);
        Point new_place;
        for (int axis = 0; axis < 3; axis++) {
            const double offset = old_place.v[axis] - old_middle.v[axis];
            new_place.v[axis] = new_middle.v[axis] + offset * size_of(new_box) / size_of(old_box);
        }
        send_point_to(f, new_middle, new_place);
    }
}

/* Copies a system without its maps of weight 0, which add nothing to the picture. */
static void copy_used_maps(System *to, const System *from)
{
    to->head = from->head;
    to->count = 0;
    for (int i = 0; i < from->count; i++)
        if (from->maps[i].p > 0)
            to->maps[to->count++] = from->maps[i];
}

static void describe_maps(const System *system, Point middle, Poses *poses)
{
    const double weight_sum = system_weight_sum(system);
    poses->count = system->count;
    for (int i = 0; i < system->count; i++) {
        const Map *map = &system->maps[i];
        poses->items[i] = (Pose){.shape = shape_of(&map->f, system->head.dims),
                                 .place = affine_apply(&map->f, middle),
                                 .norm = affine_norm(&map->f),
                                 .p = map->p / weight_sum};
    }
}

void morph_plan(Morph *morph, const System *from, const System *to, const Range *const boxes[2],
                bool overlaid)
{
    System *first = &morph->ends[0];
    System *last = &morph->ends[1];
    copy_used_maps(first, from);
    copy_used_maps(last, to);
    if (from->count == 0) /* a kind without maps, such as a Julia set */
        return;

    const int dims = max_int(from->head.dims, to->head.dims);
    first->head.dims = dims;
    last->head.dims = dims;
    morph->middle = middle_of(boxes[0]);
    if (overlaid)
        move_picture(last, boxes[1], boxes[0]);

    Poses first_poses = {0}, last_poses = {0};
    describe_maps(first, morph->middle, &first_poses);
    describe_maps(last, morph->middle, &last_poses);
    const PoseSpace space = {.dims = dims, .axes = kind_axes(from), .size = size_of(boxes[0])};
    morph->count = pairing_make(&first_poses, &last_poses, space, morph->poses);
}

/* Returns one end's part of the limit on a map's norm. `nearness` is 1 at that end of the morph,
 * and 0 at the other end. */
static double norm_allowed_by_end(const Pose *end, double nearness)
{
    if (end->norm < 1)
        return nearness * end->norm;
    const double safety = lesser((1 - nearness) / SAFE_WITHIN, 1);
    return nearness * lerp(end->norm, SAFE_NORM, safety);
}

/* Sets `map` to the map at `t` between its two poses, with the limit on its norm multiplied by
 * `shrink`. Returns whether the map contracts. */
static bool mix_map(const Pose poses[2], Point middle, int dims, double t, double shrink, Map *map)
{
    const Pose *from = &poses[0];
    const Pose *to = &poses[1];
    *map = (Map){.p = lerp(from->p, to->p, t)};

    Shape shape;
    for (int i = 0; i < COUNT(shape.v); i++)
        shape.v[i] = lerp(from->shape.v[i], to->shape.v[i], t);
    shape_apply(&shape, dims, &map->f);

    const double norm = affine_norm(&map->f);
    const double limit = shrink * (norm_allowed_by_end(from, 1 - t) + norm_allowed_by_end(to, t));
    if (norm > limit)
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 3; column++)
                map->f.m[row][column] *= limit / norm;

    Point place;
    for (int axis = 0; axis < 3; axis++)
        place.v[axis] = lerp(from->place.v[axis], to->place.v[axis], t);
    send_point_to(&map->f, middle, place);
    return lesser(norm, limit) < 1;
}

/* Sets all the maps as mix_map does. Returns whether every map contracts. */
static bool mix_maps(const Morph *morph, double t, double shrink, System *system)
{
    bool all_contract = true;
    system->count = morph->count;
    for (int i = 0; i < morph->count; i++)
        if (!mix_map(morph->poses[i], morph->middle, system->head.dims, t, shrink,
                     &system->maps[i]))
            all_contract = false;
    return all_contract;
}

/* Whether the system has no picture. Running out of memory does not count, as shrinking cannot
 * help. */
static bool diverges(const System *system)
{
    const View unturned = {0};
    Range box[2];
    Error error;
    if (scene_measure(system, DEFAULT_SEED, &unturned, box, &error))
        return false;
    return !error.no_memory;
}

/* A kind without maps keeps all its numbers in one row, laid out like a 2D map. They are mixed
 * directly. */
static void mix_row(const Morph *morph, double t, System *system)
{
    const int dims = 2;
    const KindRules *rules = kind_rules(system);
    const Map first = rules->get_row(&morph->ends[0], 0);
    const Map last = rules->get_row(&morph->ends[1], 0);
    Map row = first;
    for (int column = 0; column < system_row_length(dims); column++) {
        const double value = lerp(map_get(&first, dims, column), map_get(&last, dims, column), t);
        map_set(&row, dims, column, value);
    }
    row.p = round(row.p); /* a Julia set keeps its limit of iterations in the weight's place */
    rules->set_row(system, 0, &row);
}

void morph_at(const Morph *morph, double t, System *system)
{
    /* Whatever is not mixed, such as the name, comes from the first system until the very end. */
    system_copy(system, t >= 1 ? &morph->ends[1] : &morph->ends[0]);
    if (system->count == 0) {
        mix_row(morph, t, system);
        return;
    }
    for (int shrinks = 0; shrinks < MOST_SHRINKS; shrinks++) {
        const bool all_contract = mix_maps(morph, t, pow(SHRINK_FACTOR, shrinks), system);
        if (all_contract || !diverges(system))
            return;
    }
}
