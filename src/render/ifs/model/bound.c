/* Finds a box around the attractor. The descent drops a piece when the image of this box misses
 * the view, so a box that is too small would lose parts of the picture, and a loose one wastes
 * time.
 *
 * Suppose that every long word starts with one of a set of words w, each of which stretches by
 * at most n(w) < 1. Then the attractor lies within max |w(0)| / (1 - n(w)) of the origin. That
 * ball is tightened to a box by branch and bound: the farthest point in a direction lies in the
 * image of the box under some word, and words whose image cannot beat the best point so far are
 * dropped.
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

enum { BALL_WORDS = 6000, BALL_DEPTH = 300, REACH_DEPTH = 3000, TAIL = 24 };

/* A tail too faint to be drawn is left out of view if the whole is this many times larger with it.
 */
#define WORTH_CROPPING 1.5

/* f(origin) - origin on one axis, free of cancellation. */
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

/* Makes `box`, given in the present model coordinates, the new [-1, 1]. */
static void reframe(Model *model, const Range box[3], bool cube)
{
    double widest = 0;
    for (int i = 0; i < model->dims; i++)
        widest = greater(widest, (box[i].high - box[i].low) / 2 * model->half[i]);
    for (int i = 0; i < model->dims; i++)
        widest = greater(widest, fabs(model->origin[i]) * 4 * DBL_EPSILON);
    widest = widest > 1e-300 ? widest : 1;
    for (int i = 0; i < model->dims; i++) {
        const double origin = model->origin[i] + (box[i].low + box[i].high) / 2 * model->half[i];
        const double own = (box[i].high - box[i].low) / 2 * model->half[i];
        const double slack = fabs(origin) * DBL_EPSILON + widest * 1e-6;
        const double half = cube ? widest : greater(own, widest * 1e-3) + slack;
        model->start.v[i] =
            (model->start.v[i] * model->half[i] + (model->origin[i] - origin)) / half;
        model->origin[i] = origin;
        model->half[i] = half;
    }
    for (int i = 0; i < model->count; i++) {
        ModelMap *part = &model->parts[i];
        for (int r = 0; r < model->dims; r++) {
            for (int c = 0; c < model->dims; c++)
                part->f.m[r][c] = part->world.m[r][c] * (model->half[c] / model->half[r]);
            part->f.t[r] = displacement(&part->world, model->origin, r) / model->half[r];
        }
    }
}

static bool orbit_box(const Model *model, int steps, Range box[3])
{
    Rng rng = {2};
    Point point = model->start;
    for (int i = 0; i < 3; i++)
        box[i] = (Range){point.v[i], point.v[i]};
    for (int step = 0; step < steps; step++) {
        model_step(model, &point, &rng);
        for (int i = 0; i < 3; i++) {
            if (!(fabs(point.v[i]) * model->half[i] < 1e150))
                return false;
            box[i] = (Range){lesser(box[i].low, point.v[i]), greater(box[i].high, point.v[i])};
        }
    }
    return true;
}

typedef struct {
    const Model *model;
    double goal; /* the norm at which a word is complete */
    double radius;
    int words;
} Ball;

/* If every long word starts with a word w of norm n < 1, the attractor lies within the largest
 * |w(0)| / (1 - n) of 0. Words, unlike single maps, also prove shears that contract only in time.
 */
static bool cover(Ball *ball, const Affine *word, int depth)
{
    for (int i = 0; i < ball->model->count; i++) {
        const Affine next = affine_compose(word, &ball->model->parts[i].f);
        const double norm = affine_norm(&next);
        if (--ball->words < 0)
            return false;
        if (norm <= ball->goal)
            ball->radius =
                greater(ball->radius, hypot(hypot(next.t[0], next.t[1]), next.t[2]) / (1 - norm));
        else if (depth == BALL_DEPTH || !(norm < 1e6) || !cover(ball, &next, depth + 1))
            return false;
    }
    return true;
}

static bool prove_ball(const Model *model, double *radius)
{
    static const double GOALS[] = {0.6, 0.9, 0.99, 1 - 1e-12};
    const Affine identity = affine_identity(model->dims);
    for (int i = 0; i < COUNT(GOALS); i++) {
        Ball ball = {model, GOALS[i], 0, BALL_WORDS};
        if (cover(&ball, &identity, 0)) {
            *radius = ball.radius * (1 + 1e-9);
            return *radius * model->half[0] < 1e150;
        }
    }
    return false;
}

typedef struct {
    const Model *model;
    double found; /* a value that the attractor attains */
    double slack;
    int words;
} Search;

/* Branch and bound for the greatest offset + direction . x; false when it runs out of words. */
static bool search(Search *s, const double direction[3], double offset, int depth)
{
    for (int i = 0; i < s->model->count; i++) {
        const Affine *f = &s->model->parts[i].f;
        double next[3], centre = offset, radius = 0, attained = 0;
        for (int c = 0; c < 3; c++) {
            next[c] =
                direction[0] * f->m[0][c] + direction[1] * f->m[1][c] + direction[2] * f->m[2][c];
            centre += direction[c] * f->t[c];
            radius += fabs(next[c]);
            attained += next[c] * s->model->start.v[c];
        }
        s->found = greater(s->found, centre + attained);
        s->words--;
        if (centre + radius > s->found + s->slack &&
            (s->words < 0 || depth == REACH_DEPTH || !search(s, next, centre, depth + 1)))
            return false;
    }
    return true;
}

/* The greatest direction . x, in model coordinates, lies in the returned range. */
static Range reach(const Model *model, const double direction[3], double tolerance)
{
    const double size = fabs(direction[0]) + fabs(direction[1]) + fabs(direction[2]);
    Search s = {model, -size, size, tolerance < 1e-4 ? 400000 : 6000 + 4 * model->count};
    double certain = size;
    while (s.slack > tolerance * size) {
        s.slack /= 4;
        if (!search(&s, direction, 0, 0))
            break;
        certain = lesser(certain, s.found + s.slack);
    }
    return (Range){s.found, certain};
}

static void tighten(Model *model)
{
    for (int round = 0; round < 6; round++) {
        Range box[3] = {{0, 0}};
        double narrowest = 2;
        for (int i = 0; i < model->dims; i++) {
            double direction[3] = {0};
            direction[i] = 1;
            box[i].high = reach(model, direction, 0.004).high;
            direction[i] = -1;
            box[i].low = -reach(model, direction, 0.004).high;
            narrowest = lesser(narrowest, box[i].high - box[i].low);
        }
        reframe(model, box, false);
        if (narrowest > 0.5)
            break;
    }
}

bool bound_enclose(Model *model)
{
    Range box[3];
    if (!orbit_box(model, 256, box))
        return false;
    reframe(model, box, true);
    double radius = 0;
    model->proven = prove_ball(model, &radius);
    if (model->proven) {
        box[0] = box[1] = box[2] = (Range){-radius, radius};
        reframe(model, box, false);
        tighten(model);
        return true;
    }
    if (!orbit_box(model, 100000, box))
        return false;
    for (int i = 0; i < 3; i++) {
        const double margin = (box[i].high - box[i].low) / 8;
        box[i] = (Range){box[i].low - margin, box[i].high + margin};
    }
    reframe(model, box, false);
    return true;
}

/* The cloud's greatest value, unless that is a lone point far out in a tail. */
static double cloud_reach(const Model *model, const double direction[3])
{
    double top[TAIL], centre = 0; /* descending */
    for (int i = 0; i < TAIL; i++)
        top[i] = -INFINITY;
    for (int c = 0; c < 3; c++)
        centre += direction[c] * model->mean.v[c];
    for (int i = 0; i < SMALLEST_CLOUD; i++) {
        double value = 0;
        for (int c = 0; c < model->dims; c++)
            value += direction[c] * model->cloud.axis[c][i];
        int at = TAIL;
        for (; at > 0 && value > top[at - 1]; at--)
            if (at < TAIL)
                top[at] = top[at - 1];
        if (at < TAIL)
            top[at] = value;
    }
    return model->proven ? top[0]
                         : lesser(top[0], top[TAIL - 1] + fabs(top[TAIL - 1] - centre) / 2);
}

Range bound_range(const Model *model, const double direction[3], double tolerance)
{
    double ends[2], centre = 0;
    for (int c = 0; c < 3; c++)
        centre += direction[c] * model->origin[c];
    for (int side = 0; side < 2; side++) {
        double scaled[3];
        for (int c = 0; c < 3; c++)
            scaled[c] = c < model->dims ? direction[c] * model->half[c] * (side ? 1 : -1) : 0;
        ends[side] = cloud_reach(model, scaled);
        if (model->proven && tolerance < 1)
            ends[side] = greater(ends[side], reach(model, scaled, tolerance).low);
    }
    return (Range){centre - ends[0], centre + ends[1]};
}

/* Samples go by the parts' shares, not their weights, so they reach further than the cloud does. */
static void include_samples(const Model *model, const double direction[3], Range *range)
{
    Rng rng = {3};
    Point point = model->start;
    for (int step = 0; step < SMALLEST_CLOUD; step++) {
        model_step_by_share(model, &point, &rng);
        const Point world = model_to_world(model, point);
        const double value =
            direction[0] * world.v[0] + direction[1] * world.v[1] + direction[2] * world.v[2];
        *range = (Range){lesser(range->low, value), greater(range->high, value)};
    }
}

Range bound_visible_range(const Model *model, const double direction[3])
{
    const Range whole = bound_range(model, direction, 1e-3);
    Range seen = bound_range(model, direction, 1);
    if (model->proven && whole.high - whole.low >= WORTH_CROPPING * (seen.high - seen.low))
        include_samples(model, direction, &seen);
    return whole.high - whole.low < WORTH_CROPPING * (seen.high - seen.low) ? whole : seen;
}
