/* Each kind of system has a rule that varies its numbers at random. This file tries such variations
 * until one gives a usable picture.
 *
 * Plants need more care, because a random change tears a fern's leaves from its stem. So when a
 * system looks like a plant, the stems are put back, and every part is made to grow from the point
 * where it grew before. */
#include "editor/mutate.h"

#include "base/number.h"
#include "base/util.h"
#include "editor/placement.h"
#include "system/kind.h"
#include "system/weights.h"

enum {
    MAX_ATTEMPTS = 40,
    JOINED_ATTEMPTS = MAX_ATTEMPTS / 2, /* later attempts give up on keeping a plant in one piece */
    JOINING_ROUNDS = 4,
};

/* A map is a stem if it squeezes the fractal to a width of less than this share of its length. */
#define STEM_WIDTH 0.15

/* A mutant is refused if one of its maps scales any direction by this much or more, unless the map
 * was nearly as slow before. */
#define MAX_CONTRACTION 0.995

/* The size to assume, in world units, for a system that has no size of its own. */
#define DEFAULT_SIZE 10

/* A stem's new coefficients are rounded to STEM_UNIT. Shifts are rounded SHIFT_DIGITS decimal
 * places below the plant's size. */
#define STEM_UNIT 1e-3
#define SHIFT_DIGITS 3

/* The measurements of a fractal, in world units. */
typedef struct {
    double size; /* the larger side of its box; 0 if it has no picture or is a point */
    double height;
    Point foot; /* its lowest point */
} Extent;

static Extent measure_extent(const System *system)
{
    Extent extent = {0};
    const uint64_t seed = 1;
    Scene *scene = scene_new(system, seed, &(Error){0});
    if (!scene)
        return extent;

    Range box[2];
    scene_bounds(scene, &(View){0}, box);
    if (placement_has_size(box))
        extent.size = box_size(box);
    extent.height = box[1].high - box[1].low;
    if (system->count > 0)
        extent.foot = placement_foot(system, scene);
    scene_free(scene);
    return extent;
}

static bool is_stem(const Map *map)
{
    const Point stretches = affine_stretches(&map->f);
    const double length = stretches.v[0];
    const double width = stretches.v[1];
    return width < STEM_WIDTH * length;
}

/* A plant is a system in the plane that has both stems and other maps. */
static bool is_plant(const System *system)
{
    int stems = 0;
    for (int i = 0; i < system->count; i++)
        if (is_stem(&system->maps[i]))
            stems++;
    return kind_axes(system) == 2 && stems > 0 && stems < system->count;
}

/* Shifts the map `f` so that it sends the plant's foot to the same point as `original` does. */
static void reattach(Affine *f, const Affine *original, const Extent *extent)
{
    const Point wanted = affine_apply(original, extent->foot);
    const Point actual = affine_apply(f, extent->foot);
    const double unit = pow(10, round(log10(extent->size)) - SHIFT_DIGITS);
    for (int axis = 0; axis < 2; axis++) {
        const double shift = f->t[axis] + wanted.v[axis] - actual.v[axis];
        f->t[axis] = number_without_negative_zero(map_snap_shift(shift, unit));
    }
}

/* A stem is an image of the whole plant's height. So scaling the column of the matrix that
 * multiplies y changes the stem's length. */
static Affine lengthened(Affine stem, double factor)
{
    for (int row = 0; row < 2; row++)
        stem.m[row][1] = number_snap(stem.m[row][1] * factor, STEM_UNIT);
    return stem;
}

/* Gives the mutant the plant's stems, lengthened by `stem_factor`, and reattaches every map. */
static void join_parts(System *mutant, const System *plant, const Extent *extent,
                       double stem_factor)
{
    for (int i = 0; i < plant->count; i++) {
        const Map *original = &plant->maps[i];
        Affine *f = &mutant->maps[i].f;
        if (is_stem(original))
            *f = lengthened(original->f, stem_factor);
        reattach(f, &original->f, extent);
    }
}

/* A plant stays in one piece if each part grows from where it did, and the stems reach as far as
 * they did. A shorter mutant has shorter stems, so they are lengthened to make up for that. The
 * stems affect the height in turn, so each round measures the mutant again. The factor always
 * applies to the plant's own stems, so a round replaces it and does not multiply it. */
static void keep_joined(System *mutant, const System *plant, const Extent *extent)
{
    double stem_factor = 1;
    join_parts(mutant, plant, extent, stem_factor);
    for (int round = 1; round < JOINING_ROUNDS; round++) {
        const double height = measure_extent(mutant).height;
        if (height > 0)
            stem_factor = extent->height / height;
        join_parts(mutant, plant, extent, stem_factor);
    }
}

/* A mutant's map must scale by less than this. A map that was already near 1 may go halfway to 1:
 * for example, one that scaled by 0.998 may reach 0.999. */
static double norm_limit(const Map *original)
{
    const double norm = affine_norm(&original->f);
    return norm < 1 ? greater(MAX_CONTRACTION, (1 + norm) / 2) : MAX_CONTRACTION;
}

static bool is_usable(const System *mutant, const System *original)
{
    for (int i = 0; i < mutant->count; i++)
        if (affine_norm(&mutant->maps[i].f) >= norm_limit(&original->maps[i]))
            return false;
    if (system_equal(mutant, original))
        return false;
    return measure_extent(mutant).size > 0;
}

/* Leaves a usable variation of `original` in `mutant`, or else returns false. */
static bool find_mutant(System *mutant, const System *original, double strength, Rng *rng)
{
    const Extent extent = measure_extent(original);
    const bool has_size = extent.size > 0;
    const double size = has_size ? extent.size : DEFAULT_SIZE;
    const bool is_visible_plant = has_size && is_plant(original);

    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        system_copy(mutant, original);
        kind_rules(mutant)->vary(mutant, kind_axes(mutant), size, strength, rng);
        /* If there was no picture and varying did not help, the weights may be to blame. */
        if (!has_size && attempt > 0)
            system_weigh_by_area(mutant);
        if (is_visible_plant && attempt < JOINED_ATTEMPTS)
            keep_joined(mutant, original, &extent);
        if (is_usable(mutant, original))
            return true;
    }
    return false;
}

bool mutate(System *system, double strength, Rng *rng, Error *error)
{
    System *mutant = malloc(sizeof *mutant);
    if (!mutant)
        return error_no_memory(error);
    const bool found = find_mutant(mutant, system, strength, rng);
    if (found)
        system_copy(system, mutant);
    free(mutant);
    return found || error_set(error, "no variation of this system can be drawn; add a map first");
}
