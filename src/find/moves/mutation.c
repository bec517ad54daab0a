#include "find/moves/mutation.h"

#include "base/util.h"
#include "find/collage/hunt.h"
#include "find/geometry/chaos_game.h"
#include "find/geometry/moments.h"
#include "find/geometry/random.h"
#include "find/moves/factors.h"
#include "find/moves/stem.h"

enum { HUNT_BATCHES = 8, ELLIPSE_POINTS = 4000 };

/* A gentle mutation moves the centre of a copy by less than this, in the target's frame. */
#define NEARBY 0.6

/* What a mutation works on. */
typedef struct {
    Worker *worker;
    Rng *rng;
    Detail detail;
    int most_maps;
    MapSet *maps;
} Subject;

static int any_index(const Subject *subject)
{
    return rng_below(subject->rng, subject->maps->count);
}

/* Adds a map for what the others leave uncovered. Copies of a leaf never fit exactly, so the
 * tolerance is widened by a random factor. */
static bool add_hunted_map(const Subject *subject)
{
    if (subject->maps->count >= subject->most_maps)
        return false;
    Fitter *fitter = &subject->worker->fitter;
    fitter->tolerance = fitter->target->tolerance * exp(random_between(subject->rng, 0, 1.2));
    Collage collage;
    collage_of_maps(fitter, subject->maps, &collage);
    Uncovered uncovered;
    collage_find_uncovered(&collage, fitter, &uncovered);
    if (uncovered.count < HUNT_LEAST_POINTS)
        return false;

    MapSet found;
    hunt_copies(fitter, &uncovered, HUNT_BATCHES, &(MapSet){0}, &found);
    if (found.count == 0)
        return false;
    /* The best copy for the collage is not always the best for the attractor. */
    const int rank = random_chance(subject->rng, 0.7) ? 0 : 1 + rng_below(subject->rng, 2);
    map_set_add(subject->maps, found.maps[min_int(rank, found.count - 1)]);
    return true;
}

static Mutation bold_if(bool succeeded)
{
    return succeeded ? MUTATION_BOLD : MUTATION_FAILED;
}

static Mutation add_map(const Subject *subject)
{
    return bold_if(add_hunted_map(subject));
}

static Mutation remove_map(const Subject *subject)
{
    map_set_remove(subject->maps, any_index(subject));
    return MUTATION_BOLD;
}

static Mutation replace_map(const Subject *subject)
{
    map_set_remove(subject->maps, any_index(subject));
    add_hunted_map(subject);
    return MUTATION_BOLD;
}

/* Returns the index of a map whose copy is centred near `place`. */
static int pick_near(const Subject *subject, Vector place)
{
    int near = 0;
    double least = INFINITY;
    for (int i = 0; i < subject->maps->count; i++) {
        const Vector centre = transform_centre(subject->maps->maps[i]);
        const double distance = vector_distance(centre, place) * random_between(subject->rng, 1, 2);
        if (distance < least) {
            least = distance;
            near = i;
        }
    }
    return near;
}

/* Removes two neighbours, and covers their place anew with one to three maps. */
static Mutation replace_neighbours(const Subject *subject)
{
    const int first = any_index(subject);
    const Vector place = transform_centre(subject->maps->maps[first]);
    map_set_remove(subject->maps, first);
    map_set_remove(subject->maps, pick_near(subject, place));
    for (int added = rng_below(subject->rng, 3); added >= 0; added--)
        add_hunted_map(subject);
    return MUTATION_BOLD;
}

/* Turns one copy within its own ellipse. */
static Mutation turn_map(const Subject *subject)
{
    Transform *map = &subject->maps->maps[any_index(subject)];
    *map = transform_compose(*map, random_turn(subject->rng));
    return MUTATION_BOLD;
}

static void jolt_all(Rng *rng, double amount, MapSet *maps)
{
    for (int i = 0; i < maps->count; i++)
        maps->maps[i] = random_jolt(rng, maps->maps[i], amount);
}

/* Polishing stops at the first small dip. A slight jolt lets it go on. */
static Mutation jolt_maps(const Subject *subject)
{
    jolt_all(subject->rng, 0.008, subject->maps);
    return MUTATION_SLIGHT;
}

static int smallest_index(const MapSet *maps)
{
    int smallest = 0;
    for (int i = 1; i < maps->count; i++)
        if (map_footprint(maps->maps[i]) < map_footprint(maps->maps[smallest]))
            smallest = i;
    return smallest;
}

static bool add_guessed_stem(const Subject *subject, MapSet *maps)
{
    const Target *target = subject->worker->target;
    const Stencil *stencil = &target->stencils[subject->detail];
    Comparison *comparison = &subject->worker->polisher->comparison;
    comparison_run(comparison, stencil, maps, POLISHING_DEPTH);
    return stem_add(target, stencil, comparison, subject->rng, maps);
}

static void remove_flat_maps(MapSet *maps)
{
    for (int i = maps->count - 1; i >= 0 && maps->count > 1; i--)
        if (map_is_flat(maps->maps[i]))
            map_set_remove(maps, i);
}

/* The smallest map, or several flat ones, may be poor attempts at the stem. So they often make way.
 */
static Mutation add_stem(const Subject *subject)
{
    MapSet *maps = subject->maps;
    const double choice = rng_unit(subject->rng);
    if (choice < 0.3)
        remove_flat_maps(maps);
    else if (choice < 0.6 && maps->count > 2)
        map_set_remove(maps, smallest_index(maps));
    if (maps->count >= subject->most_maps || !add_guessed_stem(subject, maps))
        return MUTATION_FAILED;
    return MUTATION_SLIGHT;
}

static Mutation simplify(const Subject *subject)
{
    return factors_simplify(&subject->worker->fitter, subject->maps) ? MUTATION_SLIGHT
                                                                     : MUTATION_FAILED;
}

typedef Mutation Change(const Subject *subject);

/* Each change is listed as often as it should be tried. */
static Change *const CHANGES[] = {
    add_map,
    add_map,
    remove_map,
    replace_map,
    replace_map,
    replace_neighbours,
    replace_neighbours,
    turn_map,
    turn_map,
    jolt_maps,
    add_stem,
    simplify,
};

Mutation mutate_freely(Worker *worker, Detail detail, int most_maps, MapSet *maps)
{
    const Subject subject = {worker, &worker->rng, detail, most_maps, maps};
    const Mutation mutation = CHANGES[rng_below(&worker->rng, COUNT(CHANGES))](&subject);
    return maps->count >= 2 ? mutation : MUTATION_FAILED;
}

/* Returns the first of the maps whose copy is centred near the copy of `old`, or NULL. */
static const Transform *first_nearby(const MapSet *maps, Transform old)
{
    for (int i = 0; i < maps->count; i++) {
        const Transform *map = &maps->maps[i];
        if (vector_distance(transform_centre(*map), transform_centre(old)) < NEARBY)
            return map;
    }
    return NULL;
}

/* Fits one map afresh to what the others leave uncovered, but only near where its copy is. */
static Mutation refit_map(Fitter *fitter, int index, MapSet *maps)
{
    Collage others;
    collage_of_maps(fitter, maps, &others);
    collage_remove(&others, index);
    Uncovered uncovered;
    collage_find_uncovered(&others, fitter, &uncovered);
    if (uncovered.count < HUNT_LEAST_POINTS)
        return MUTATION_FAILED;

    MapSet hints = {0}, found;
    while (hints.count < MAP_SET_SIZE) {
        const Transform jolt = random_jolt(fitter->rng, transform_scaling(1, 1), 0.3);
        map_set_add(&hints, transform_compose(maps->maps[index], jolt));
    }
    hunt_copies(fitter, &uncovered, HUNT_BATCHES, &hints, &found);
    const Transform *nearby = first_nearby(&found, maps->maps[index]);
    if (!nearby)
        return MUTATION_FAILED;
    maps->maps[index] = *nearby;
    return MUTATION_BOLD;
}

/* Guesses the smallest map afresh as a stem, keeping its place in the set. */
static Mutation refit_stem(const Subject *subject)
{
    const int index = smallest_index(subject->maps);
    MapSet others = *subject->maps;
    map_set_remove(&others, index);
    if (!add_guessed_stem(subject, &others))
        return MUTATION_FAILED;
    subject->maps->maps[index] = others.maps[others.count - 1];
    return MUTATION_SLIGHT;
}

static Mutation refit_one(const Subject *subject)
{
    return refit_map(&subject->worker->fitter, any_index(subject), subject->maps);
}

static Mutation refit_all(const Subject *subject)
{
    const int first = any_index(subject), count = subject->maps->count;
    for (int i = 0; i < count; i++)
        refit_map(&subject->worker->fitter, (first + i) % count, subject->maps);
    return MUTATION_BOLD;
}

static Mutation shake_maps(const Subject *subject)
{
    jolt_all(subject->rng, 0.05, subject->maps);
    return MUTATION_BOLD;
}

static Change *const GENTLE_CHANGES[] = {
    refit_one, refit_one, refit_all, refit_stem, shake_maps, shake_maps, jolt_maps,
};

Mutation mutate_gently(Worker *worker, Detail detail, MapSet *maps)
{
    const Subject subject = {worker, &worker->rng, detail, maps->count, maps};
    return GENTLE_CHANGES[rng_below(&worker->rng, COUNT(GENTLE_CHANGES))](&subject);
}

/* Plays the chaos game to find the attractor's centre and spread. */
static Transform attractor_ellipse(const MapSet *maps)
{
    ChaosGame game = chaos_game_begin(maps);
    Moments moments = {0};
    for (int i = 0; i < ELLIPSE_POINTS; i++)
        moments_add(&moments, chaos_game_next(&game), 1);
    return moments_ellipse(&moments, 0.05);
}

void mutate_onto_shape(Worker *worker, bool may_turn, MapSet *maps)
{
    const Transform to_circle = transform_inverse(attractor_ellipse(maps));
    const Transform turn = may_turn ? random_turn(&worker->rng) : transform_scaling(1, 1);
    *maps = map_set_conjugate(transform_compose(turn, to_circle), maps);
}
