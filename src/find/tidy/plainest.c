#include "find/tidy/plainest.h"

#include "base/util.h"
#include "find/collage/collage.h"
#include "find/collage/hunt.h"

enum { POLISHING_STEPS = 6 };

/* A replacement must be plainer by this much, so that noise does not count. */
#define LEAST_GAIN 0.05

/* A replacement may leave this share of the old copy uncovered, and raise the attractor's error by
 * this factor and this margin. */
#define MOST_LOSS 0.25
#define ERROR_FACTOR 1.1
#define ERROR_MARGIN 0.01

/* Returns how far a map is from a plain shrinking, as the picture shows it. */
static double oddness(const Target *target, Transform in_frame)
{
    const Transform map = transform_conjugate(target->sharp.to_picture, in_frame);
    const Stretches stretches = transform_stretches(map);
    const double distortion = 1 - stretches.least / stretches.most;
    const double uprightness = (map.a + map.d) / (stretches.most + stretches.least);
    const double off_axes = (fabs(map.b) + fabs(map.c)) / (stretches.most + stretches.least);
    const double mirroring = transform_determinant(map) < 0 ? 0.5 : 0;
    return 3 * distortion - uprightness + 0.2 * off_axes + mirroring;
}

/* Finds maps whose copies lie where `copy` does, by fitting it afresh from every angle. */
static void find_equivalents(Fitter *fitter, const Copy *copy, Collage *equivalents)
{
    Misses covered;
    for (int i = 0; i < COPY_SAMPLES; i++)
        covered.miss[i] = (uint8_t)(UINT8_MAX - copy->misses.miss[i]);
    Uncovered goals;
    misses_list(&covered, fitter->target, fitter->rng, &goals);

    MapSet turned = {0}, found = {0};
    for (int step = 0; step < MAP_SET_SIZE / 2; step++) {
        const double angle = step * 4 * PI / MAP_SET_SIZE;
        map_set_add(&turned, transform_compose(copy->map, transform_turn(angle, false)));
        map_set_add(&turned, transform_compose(copy->map, transform_turn(angle, true)));
    }
    if (goals.count >= HUNT_LEAST_POINTS)
        hunt_copies(fitter, &goals, 0, &turned, &found);
    collage_of_maps(fitter, &found, equivalents);
}

static bool covers_the_same(const Copy *original, const Copy *other)
{
    const double both = 1 - misses_mean(&original->misses, &other->misses);
    const double alone = 1 - misses_mean(&other->misses, &other->misses);
    return both - alone < MOST_LOSS * both && other->spill < original->spill + 0.05;
}

/* Returns false if there is no plainer map. */
static bool find_plainer(Fitter *fitter, Transform *map)
{
    Copy copy;
    copies_measure(fitter, map, 1, &copy);
    Collage equivalents;
    find_equivalents(fitter, &copy, &equivalents);

    bool found = false;
    double least = oddness(fitter->target, *map) - LEAST_GAIN;
    for (int i = 0; i < equivalents.count; i++) {
        const Copy *other = &equivalents.copies[i];
        if (oddness(fitter->target, other->map) < least && covers_the_same(&copy, other)) {
            least = oddness(fitter->target, other->map);
            *map = other->map;
            found = true;
        }
    }
    return found;
}

void make_plainest(Worker *worker, MapSet *maps)
{
    const double error = worker_polish(worker, DETAIL_STANDARD, 0, maps).error;
    for (int i = 0; i < maps->count; i++) {
        MapSet trial = *maps;
        if (!find_plainer(&worker->fitter, &trial.maps[i]))
            continue;
        const Likeness likeness = worker_polish(worker, DETAIL_STANDARD, POLISHING_STEPS, &trial);
        if (likeness.error <= ERROR_FACTOR * error + ERROR_MARGIN)
            *maps = trial;
    }
}
