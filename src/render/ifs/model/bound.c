/* Finds a box around the attractor. The renderer skips the attractor's image under a word (a
 * sequence of maps) when the image of this box misses the view. So a box that is too small would
 * lose parts of the picture, and a loose one wastes time.
 *
 * The first step proves that the attractor lies in a ball. Suppose that every long word starts with
 * one of a set of words w, each of which stretches by at most n(w) < 1. Then the attractor lies
 * within max |w(0)| / (1 - n(w)) of the origin. Using words and not single maps also proves systems
 * with shears, which stretch at first and contract only when repeated.
 *
 * The second step tightens the ball to a box by branch and bound. The farthest point in a direction
 * lies in the image of the box under some word, so words are extended map by map, and a word is
 * dropped when its image of the box cannot beat the farthest point so far.
 *
 * Invariant: if model->proven is set, the whole attractor lies in [-1, 1] on each axis of model
 * coordinates. Otherwise the box only surrounds a long orbit. */
#include "render/ifs/model/bound.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include <mpfr.h>

#include "base/util.h"
#include "render/ifs/model/cloud.h"

/* A short orbit gives a first guess at the box, and a long one gives an unproven model's box. */
enum { SHORT_ORBIT = 256, LONG_ORBIT = 100000 };

/* An attractor larger than this counts as diverging. Its square still fits in a double. */
#define LARGEST_SIZE 1e150

/* An attractor smaller than this is a single point, and gets a box with a half side of 1. */
#define SMALLEST_SIZE 1e-300

/* Every side of the box is at least THINNEST_SIDE times the longest, so that a flat attractor still
 * has usable coordinates. Each is also padded by SIDE_PADDING times the longest. */
#define THINNEST_SIDE 1e-3
#define SIDE_PADDING 1e-6

/* The proof of a ball gives up after this many words, or at a word this long or this stretching. */
enum { BALL_WORDS = 6000, BALL_DEPTH = 300 };
#define HOPELESS_NORM 1e6
#define BALL_PADDING 1e-9 /* a fraction of the radius, which covers rounding errors */

/* The search for the farthest point gives up at a word of SEARCH_DEPTH maps, or when it has tried
 * its allowance of words. A tolerance below FINE_TOLERANCE gets the larger allowance. */
enum { SEARCH_DEPTH = 3000, FINE_WORDS = 400000, COARSE_WORDS = 6000, COARSE_WORDS_PER_MAP = 4 };
#define FINE_TOLERANCE 1e-4

/* The box is tightened again while a round leaves some side with a quarter of its length or less,
 * since each round is accurate only to a fraction of the box that it starts from. */
enum { MOST_TIGHTENINGS = 6 };
#define TIGHTENING_TOLERANCE 0.004
#define SETTLED_SIDE 0.5 /* out of the 2 that every side starts with */

/* The cloud's outermost points in a direction, this many of them, may be strays in a tail. */
enum { TAIL_POINTS = 24 };

/* A tail too faint to be drawn is left out of view if it makes the range this many times longer. */
#define WORTH_CROPPING 1.5
#define VISIBLE_TOLERANCE 1e-3
#define CLOUD_ONLY 1.0 /* the tolerance at which no search is made */

/* Returns f(origin) - origin on one axis. The two may be nearly equal, so doubles would lose the
 * digits of their difference. */
static double displacement(const Affine *f, const double origin[3], int axis)
{
    MPFR_DECL_INIT(sum, 256);
    MPFR_DECL_INIT(term, 128);
    mpfr_set_d(sum, f->t[axis], MPFR_RNDN);
    mpfr_sub_d(sum, sum, origin[axis], MPFR_RNDN);
    for (int c = 0; c < 3; c++) {
        if (f->m[axis][c] == 0)
            continue;
        mpfr_set_d(term, f->m[axis][c], MPFR_RNDN);
        mpfr_mul_d(term, term, origin[c], MPFR_RNDN);
        mpfr_add(sum, sum, term, MPFR_RNDN);
    }
    return mpfr_get_d(sum, MPFR_RNDN);
}

static double range_length(Range range)
{
    return range.high - range.low;
}

/* Half the longest side of `box`, in world units. It is never less than a few rounding errors of
 * the model's origin. */
static double longest_half_side(const Model *model, const Range box[3])
{
    double longest = 0;
    for (int i = 0; i < model->dims; i++)
        longest = greater(longest, range_length(box[i]) / 2 * model->half[i]);
    for (int i = 0; i < model->dims; i++)
        longest = greater(longest, fabs(model->origin[i]) * 4 * DBL_EPSILON);
    return longest > SMALLEST_SIZE ? longest : 1;
}

/* Expresses each map in the present model coordinates. */
static void convert_maps(Model *model)
{
    for (int i = 0; i < model->count; i++) {
        ModelMap *map = &model->maps[i];
        for (int r = 0; r < model->dims; r++) {
            for (int c = 0; c < model->dims; c++)
                map->f.m[r][c] = map->world.m[r][c] * (model->half[c] / model->half[r]);
            map->f.t[r] = displacement(&map->world, model->origin, r) / model->half[r];
        }
    }
}

typedef enum { SIDES_TIGHT, SIDES_EQUAL } Sides;

/* Changes the model's coordinates so that `box`, given in the old ones, becomes [-1, 1]. */
static void adopt_box(Model *model, const Range box[3], Sides sides)
{
    const double longest = longest_half_side(model, box);
    for (int i = 0; i < model->dims; i++) {
        const double origin = model->origin[i] + (box[i].low + box[i].high) / 2 * model->half[i];
        double half = longest;
        if (sides == SIDES_TIGHT) {
            const double tight = range_length(box[i]) / 2 * model->half[i];
            const double padding = fabs(origin) * DBL_EPSILON + longest * SIDE_PADDING;
            half = greater(tight, longest * THINNEST_SIDE) + padding;
        }
        const double start_offset =
            model->start.v[i] * model->half[i] + (model->origin[i] - origin);
        model->start.v[i] = start_offset / half;
        model->origin[i] = origin;
        model->half[i] = half;
    }
    convert_maps(model);
}

static void range_include(Range *range, double value)
{
    range->low = lesser(range->low, value);
    range->high = greater(range->high, value);
}

/* Finds the box around an orbit of so many steps. Returns false if the orbit diverges. */
static bool orbit_box(const Model *model, int steps, Range box[3])
{
    Rng rng = {2};
    Point point = model->start;
    for (int i = 0; i < 3; i++)
        box[i] = (Range){point.v[i], point.v[i]};
    for (int step = 0; step < steps; step++) {
        model_step(model, &point, &rng);
        for (int i = 0; i < 3; i++) {
            if (!(fabs(point.v[i]) * model->half[i] < LARGEST_SIZE))
                return false;
            range_include(&box[i], point.v[i]);
        }
    }
    return true;
}

/* One attempt to prove that the attractor lies in a ball about the origin. */
typedef struct {
    const Model *model;
    double goal_norm; /* a word is extended until its norm is at most this */
    double radius;    /* the largest that any finished word has needed */
    int words_left;
} BallProof;

/* Extends `word` in every way until each extension meets the goal, and enlarges the ball to suit
 * them. Returns false if it has to give up. */
static bool extend_until_contracting(BallProof *proof, const Affine *word, int depth)
{
    for (int i = 0; i < proof->model->count; i++) {
        const Affine longer = affine_compose(word, &proof->model->maps[i].f);
        const double norm = affine_norm(&longer);
        proof->words_left--;
        if (proof->words_left < 0)
            return false;
        if (norm <= proof->goal_norm) {
            const double shift = hypot(hypot(longer.t[0], longer.t[1]), longer.t[2]);
            proof->radius = greater(proof->radius, shift / (1 - norm));
            continue;
        }
        if (depth == BALL_DEPTH || !(norm < HOPELESS_NORM))
            return false;
        if (!extend_until_contracting(proof, &longer, depth + 1))
            return false;
    }
    return true;
}

/* Finds the radius, in model coordinates, of a ball that is certain to hold the attractor. */
static bool prove_ball(const Model *model, double *radius)
{
    /* A low goal gives a tight ball but takes many words, so higher goals are the fallback. */
    static const double GOAL_NORMS[] = {0.6, 0.9, 0.99, 1 - 1e-12};
    const Affine identity = affine_identity(model->dims);
    for (int i = 0; i < COUNT(GOAL_NORMS); i++) {
        BallProof proof = {.model = model, .goal_norm = GOAL_NORMS[i], .words_left = BALL_WORDS};
        if (extend_until_contracting(&proof, &identity, 0)) {
            *radius = proof.radius * (1 + BALL_PADDING);
            return *radius * model->half[0] < LARGEST_SIZE;
        }
    }
    return false;
}

/* A branch-and-bound search for the greatest value of a linear function on the attractor. */
typedef struct {
    const Model *model;
    double best;  /* the greatest value so far at a true point of the attractor */
    double slack; /* a word is dropped unless it might beat `best` by more than this */
    int words_left;
} Search;

/* Searches for the greatest offset + direction . x. On the image of a map, that function is another
 * of the same form, so each map is searched by recursion. Returns false if it has to give up. */
static bool search_maps(Search *search, const double direction[3], double offset, int depth)
{
    for (int i = 0; i < search->model->count; i++) {
        const Affine *f = &search->model->maps[i].f;
        double next_direction[3];
        double next_offset = offset;
        double box_gain = 0;   /* the most that any point of the box adds to next_offset */
        double start_gain = 0; /* what the model's start, a true point, adds to it */
        for (int c = 0; c < 3; c++) {
            next_direction[c] =
                direction[0] * f->m[0][c] + direction[1] * f->m[1][c] + direction[2] * f->m[2][c];
            next_offset += direction[c] * f->t[c];
            box_gain += fabs(next_direction[c]);
            start_gain += next_direction[c] * search->model->start.v[c];
        }
        search->best = greater(search->best, next_offset + start_gain);
        search->words_left--;

        const bool promising = next_offset + box_gain > search->best + search->slack;
        if (!promising)
            continue;
        if (search->words_left < 0 || depth == SEARCH_DEPTH)
            return false;
        if (!search_maps(search, next_direction, next_offset, depth + 1))
            return false;
    }
    return true;
}

/* Returns a range that holds the greatest direction . x over a proven attractor, in model
 * coordinates. The attractor attains the low end, and never exceeds the high end. */
static Range bracket_maximum(const Model *model, const double direction[3], double tolerance)
{
    const double box_maximum = fabs(direction[0]) + fabs(direction[1]) + fabs(direction[2]);
    const int coarse_words = COARSE_WORDS + COARSE_WORDS_PER_MAP * model->count;
    Search search = {.model = model,
                     .best = -box_maximum,
                     .slack = box_maximum,
                     .words_left = tolerance < FINE_TOLERANCE ? FINE_WORDS : coarse_words};
    double upper_bound = box_maximum;
    /* The slack is cut in stages, so that a search that gives up still leaves an earlier bound. */
    while (search.slack > tolerance * box_maximum) {
        search.slack /= 4;
        if (!search_maps(&search, direction, 0, 0))
            break;
        upper_bound = lesser(upper_bound, search.best + search.slack);
    }
    return (Range){search.best, upper_bound};
}

/* Shrinks a proven box until it fits the attractor closely. */
static void tighten(Model *model)
{
    for (int round = 0; round < MOST_TIGHTENINGS; round++) {
        Range box[3] = {{0, 0}};
        double narrowest = 2;
        for (int i = 0; i < model->dims; i++) {
            double direction[3] = {0};
            direction[i] = 1;
            box[i].high = bracket_maximum(model, direction, TIGHTENING_TOLERANCE).high;
            direction[i] = -1;
            box[i].low = -bracket_maximum(model, direction, TIGHTENING_TOLERANCE).high;
            narrowest = lesser(narrowest, range_length(box[i]));
        }
        adopt_box(model, box, SIDES_TIGHT);
        if (narrowest > SETTLED_SIDE)
            break;
    }
}

bool bound_enclose(Model *model)
{
    Range box[3];
    if (!orbit_box(model, SHORT_ORBIT, box))
        return false;
    adopt_box(model, box, SIDES_EQUAL); /* equal sides leave the maps' norms as they are */

    double radius = 0;
    model->proven = prove_ball(model, &radius);
    if (model->proven) {
        for (int i = 0; i < 3; i++)
            box[i] = (Range){-radius, radius};
        adopt_box(model, box, SIDES_TIGHT);
        tighten(model);
        return true;
    }

    if (!orbit_box(model, LONG_ORBIT, box))
        return false;
    for (int i = 0; i < 3; i++) {
        const double margin = range_length(box[i]) / 8;
        box[i] = (Range){box[i].low - margin, box[i].high + margin};
    }
    adopt_box(model, box, SIDES_TIGHT);
    return true;
}

/* Inserts `value` into a list of the greatest values so far, which is in descending order. */
static void keep_greatest(double greatest[TAIL_POINTS], double value)
{
    int place = TAIL_POINTS - 1;
    if (!(value > greatest[place]))
        return;
    while (place > 0 && value > greatest[place - 1]) {
        greatest[place] = greatest[place - 1];
        place--;
    }
    greatest[place] = value;
}

/* The greatest direction . x over the cloud, in model coordinates. An unproven attractor may have
 * lone points very far out, so there the result is at most half as far again from the mean as the
 * place where the tail begins. */
static double cloud_maximum(const Model *model, const double direction[3])
{
    double greatest[TAIL_POINTS];
    for (int i = 0; i < TAIL_POINTS; i++)
        greatest[i] = -INFINITY;
    for (int i = 0; i < SMALLEST_CLOUD; i++) {
        double value = 0;
        for (int c = 0; c < model->dims; c++)
            value += direction[c] * model->cloud.axis[c][i];
        keep_greatest(greatest, value);
    }
    if (model->proven)
        return greatest[0];

    double mean = 0;
    for (int c = 0; c < 3; c++)
        mean += direction[c] * model->mean.v[c];
    const double tail_start = greatest[TAIL_POINTS - 1];
    return lesser(greatest[0], tail_start + fabs(tail_start - mean) / 2);
}

/* How far the attractor extends from the model's origin along sign * direction, in world units. */
static double extent_towards(const Model *model, const double direction[3], int sign,
                             double tolerance)
{
    double model_direction[3] = {0};
    for (int c = 0; c < 3; c++)
        if (c < model->dims)
            model_direction[c] = direction[c] * model->half[c] * sign;
    const double extent = cloud_maximum(model, model_direction);
    if (model->proven && tolerance < CLOUD_ONLY)
        return greater(extent, bracket_maximum(model, model_direction, tolerance).low);
    return extent;
}

Range bound_range(const Model *model, const double direction[3], double tolerance)
{
    double centre = 0;
    for (int c = 0; c < 3; c++)
        centre += direction[c] * model->origin[c];
    return (Range){.low = centre - extent_towards(model, direction, -1, tolerance),
                   .high = centre + extent_towards(model, direction, 1, tolerance)};
}

/* Widens `range` to where a picture's samples fall. Samples follow the maps' shares and not their
 * probabilities, so they go further into faint parts than the cloud does. */
static void include_samples(const Model *model, const double direction[3], Range *range)
{
    Rng rng = {3};
    Point point = model->start;
    for (int step = 0; step < SMALLEST_CLOUD; step++) {
        model_step_by_share(model, &point, &rng);
        const Point world = model_to_world(model, point);
        const double value =
            direction[0] * world.v[0] + direction[1] * world.v[1] + direction[2] * world.v[2];
        range_include(range, value);
    }
}

Range bound_visible_range(const Model *model, const double direction[3])
{
    const Range whole = bound_range(model, direction, VISIBLE_TOLERANCE);
    Range visible = bound_range(model, direction, CLOUD_ONLY);
    if (model->proven && range_length(whole) >= WORTH_CROPPING * range_length(visible))
        include_samples(model, direction, &visible);
    return range_length(whole) < WORTH_CROPPING * range_length(visible) ? whole : visible;
}
