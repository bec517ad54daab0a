#include "find/tidy/plainest.h"

#include "base/util.h"
#include "find/moves/stem.h"

enum {
    ANGLES = 8 * LANES, /* the angles at which symmetries are sought */
    MOST_SYMMETRIES = 24,
    SPILL_SAMPLES = 256,
    MOST_TRIES = 3, /* for each map */
    POLISHING_STEPS = 6,
};

/* A turn may be a symmetry if it spills less than this share of what the average turn spills. */
#define SYMMETRY_SPILL 0.5

/* A replacement must be plainer by this much, so that noise does not count. */
#define LEAST_GAIN 0.05

/* A replacement may raise the attractor's error by this factor and this margin. */
#define ERROR_FACTOR 1.15
#define ERROR_MARGIN 0.02

/* Maps are twins if their distance (see transform_distance) is below this share of their size. */
#define TWIN_DISTANCE 0.25

/* Merged twins no longer imitate the pen, so they may have this many gross flaws (see Likeness). */
#define MERGED_GROSS 0.25

static Transform turn_at(int angle, bool mirrored)
{
    return transform_turn(angle * 2 * PI / ANGLES, mirrored);
}

/* Finds how much the shape spills over itself at each angle, and returns the mean. */
static double measure_turns(Fitter *fitter, bool mirrored, double spills[ANGLES])
{
    const Target *target = fitter->target;
    const BatchTask task = {&target->sharp, target->samples, target->samples, 1};
    double sum = 0;
    for (int first = 0; first < ANGLES; first += LANES) {
        Transform turns[LANES];
        for (int lane = 0; lane < LANES; lane++)
            turns[lane] = turn_at(first + lane, mirrored);
        Batch batch;
        batch_load(&batch, turns, LANES);
        BatchScores scores;
        fitter_measure(fitter, &task, &batch, SPILL_SAMPLES, 3 * target->tolerance, &scores);
        for (int lane = 0; lane < LANES; lane++) {
            spills[first + lane] = scores.spill[lane];
            sum += scores.spill[lane];
        }
    }
    return sum / ANGLES;
}

/* In the target's frame the shape has the same spread in every direction. So each of its
 * symmetries, even a slanting one, is a plain rotation or reflection there. */
static void find_symmetries(Fitter *fitter, bool mirrored, MapSet *symmetries)
{
    double spills[ANGLES];
    const double limit = SYMMETRY_SPILL * measure_turns(fitter, mirrored, spills);
    for (int angle = 0; angle < ANGLES && symmetries->count < MOST_SYMMETRIES; angle++) {
        const double before = spills[(angle + ANGLES - 1) % ANGLES],
                     after = spills[(angle + 1) % ANGLES];
        if (spills[angle] < limit && spills[angle] <= before && spills[angle] < after)
            map_set_add(symmetries, turn_at(angle, mirrored));
    }
}

/* Returns how far a map is from a plain shrinking, as the picture shows it. */
static double oddness(const Target *target, Transform in_frame)
{
    const Transform map = transform_conjugate(target->sharp.to_picture, in_frame);
    const Stretches stretches = transform_stretches(map);
    const double distortion = 1 - stretches.least / stretches.most;
    const double uprightness = (map.a + map.d) / (stretches.most + stretches.least);
    const double mirroring = transform_determinant(map) < 0 ? 0.5 : 0;
    return 3 * distortion - uprightness + mirroring;
}

/* Takes out of `symmetries` the one that makes `map` plainest, and applies it. Returns false if
 * none makes the map plainer. */
static bool apply_best_symmetry(const Target *target, MapSet *symmetries, Transform *map)
{
    int best = -1;
    double least = oddness(target, *map) - LEAST_GAIN;
    for (int i = 0; i < symmetries->count; i++) {
        const double odd = oddness(target, transform_compose(*map, symmetries->maps[i]));
        if (odd < least) {
            least = odd;
            best = i;
        }
    }
    if (best < 0)
        return false;
    *map = transform_compose(*map, symmetries->maps[best]);
    map_set_remove(symmetries, best);
    return true;
}

/* Returns the stem that has the same two ends as a flat map's copy. Of the two ends, the one that
 * is lower, or for a level stem further left, becomes the foot. */
static Transform as_stem(const Target *target, Transform flat)
{
    const Transform to_picture = target->sharp.to_picture;
    const Transform to_image = transform_compose(to_picture, flat);
    const bool is_steep = hypot(to_image.c, to_image.d) > hypot(to_image.a, to_image.b);
    Vector foot = transform_apply(to_image, target->samples[0]), head = foot;
    for (int i = 1; i < SAMPLE_COUNT; i++) {
        const Vector p = transform_apply(to_image, target->samples[i]);
        if (is_steep ? p.y < foot.y : p.x < foot.x)
            foot = p;
        if (is_steep ? p.y > head.y : p.x > head.x)
            head = p;
    }
    return transform_conjugate(transform_inverse(to_picture), stem_between(target, foot, head));
}

/* Keeps `trial`, after polishing, if its error is small enough. */
static bool keep_if_good(Worker *worker, MapSet trial, double most_error, MapSet *maps)
{
    if (!(worker_polish(worker, DETAIL_STANDARD, POLISHING_STEPS, &trial).error <= most_error))
        return false;
    *maps = trial;
    return true;
}

/* Any direction of the shape can be squeezed onto a line. The plainest is the line's own. */
static void make_stem_plainest(Worker *worker, double most_error, int index, MapSet *maps)
{
    MapSet trial = *maps;
    trial.maps[index] = as_stem(worker->target, maps->maps[index]);
    if (isfinite(transform_area(trial.maps[index])))
        keep_if_good(worker, trial, most_error, maps);
}

/* A shape may be only nearly symmetric, so each replacement is checked on the attractor. */
static void make_map_plainest(Worker *worker, MapSet symmetries, double most_error, int index,
                              MapSet *maps)
{
    for (int i = 0; i < MOST_TRIES; i++) {
        MapSet trial = *maps;
        if (!apply_best_symmetry(worker->target, &symmetries, &trial.maps[index]) ||
            keep_if_good(worker, trial, most_error, maps))
            return;
    }
}

void make_plainest(Worker *worker, MapSet *maps)
{
    MapSet symmetries = {0};
    find_symmetries(&worker->fitter, false, &symmetries);
    find_symmetries(&worker->fitter, true, &symmetries);
    MapSet polished = *maps;
    const double error = worker_polish(worker, DETAIL_STANDARD, POLISHING_STEPS, &polished).error;
    const double most_error = ERROR_FACTOR * error + ERROR_MARGIN;
    for (int i = 0; i < maps->count; i++) {
        if (map_is_flat(maps->maps[i]))
            make_stem_plainest(worker, most_error, i, maps);
        else
            make_map_plainest(worker, symmetries, most_error, i, maps);
    }
}

/* Removes the twins of the map at `index` that come after it, and returns the mean of the group. */
static Transform take_twins(MapSet *maps, int index)
{
    const Transform first = maps->maps[index];
    Transform mean = first;
    int members = 1;
    const double reach = TWIN_DISTANCE * transform_stretches(first).most;
    for (int other = maps->count - 1; other > index && maps->count > 2; other--) {
        Transform twin = maps->maps[other];
        if (transform_distance(first, twin) >= reach || map_is_flat(twin))
            continue;
        map_set_remove(maps, other);
        members++;
        for (int k = 0; k < TRANSFORM_NUMBERS; k++) {
            double *number = transform_number(&mean, k);
            *number += (*transform_number(&twin, k) - *number) / members;
        }
    }
    return mean;
}

void merge_twins(Worker *worker, MapSet *maps)
{
    MapSet merged = *maps;
    for (int i = 0; i < merged.count; i++)
        merged.maps[i] = take_twins(&merged, i);
    if (merged.count == maps->count)
        return;
    /* Polishing swells the maps to suit the pen, so it serves only for the check. */
    MapSet polished = merged;
    if (worker_polish(worker, DETAIL_STANDARD, POLISHING_STEPS, &polished).gross < MERGED_GROSS)
        *maps = merged;
}
