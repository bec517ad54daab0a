/* Reaches a deep view in steps, because one sweep in doubles is good only for a zoom of about
 * 2^30.
 *
 * Rung k holds the pieces that meet a disc whose radius is about 2^(-16 k) times the attractor's
 * size. To make the next rung, its pieces are rounded to doubles as seen from the smaller disc,
 * a sweep chooses the words that survive, and only those words are multiplied out again in MPFR.
 * Rounding thus decides which words are kept, but never moves them.
 *
 * Invariant: a rung depends only on the model and on its disc, whose centre lies on a lattice of
 * half its radius. So zooming and panning reuse rungs, and a picture never depends on the way to
 * it. */
#include "render/ifs/deep/ladder.h"

#include "base/util.h"

enum {
    RUNG_BITS = 16,  /* with the clearance and a piece's width, within the reach of a sweep */
    CLEARANCE = 64,  /* a rung is this much larger than its views, which hides its lottery */
    EXACT_CAP = 400, /* pieces on a rung; each costs a word in MPFR */

    RUNG_WIDTH = 8, /* radii; splitting further would only multiply the pieces */
};

void rung_free(Rung *rung)
{
    lens_free(&rung->lens);
    exacts_free(&rung->pieces);
    free(rung->trail.nodes);
}

static void cut(Ladder *ladder, int count)
{
    while (ladder->count > count)
        rung_free(&ladder->rungs[--ladder->count]);
}

void ladder_free(Ladder *ladder)
{
    cut(ladder, 0);
}

Work ladder_step(const Model *model, const Exacts *above, double radius, double width,
                 const Cancellation *cancel, Rung *below)
{
    Sweep sweep = {.model = model,
                   .window = {{radius, radius}},
                   .goal = width,
                   .strand_width = width,
                   .cap = EXACT_CAP,
                   .lottery = below->lottery,
                   .trail = &below->trail,
                   .rng = {below->seed},
                   .cancel = cancel};
    Pieces pieces = {0};
    Work work = exacts_survey(above, model, &below->lens, &pieces) ? sweep_run(&sweep, &pieces)
                                                                   : WORK_NO_MEMORY;
    below->lottery |= sweep.lottery;
    below->stuck |= sweep.exhausted;
    if (below->stuck)
        pieces.count = 0;
    if (work == WORK_DONE && !exacts_rebuild(above, model, &pieces, &below->trail, &below->pieces))
        work = WORK_NO_MEMORY;
    pieces_free(&pieces);
    return work;
}

/* The lattice point nearest to the view, for a window of radius 2^power. */
static void snap(Lens *lens, const Lens *view, int power)
{
    for (int axis = 0; axis < 2; axis++) {
        mpfr_ptr centre = lens->centre[axis];
        mpfr_init2(centre, mpfr_get_prec(view->centre[axis]));
        mpfr_mul_2si(centre, view->centre[axis], 1 - power, MPFR_RNDN);
        mpfr_round(centre, centre);
        mpfr_mul_2si(centre, centre, power - 1, MPFR_RNDN);
    }
    lens->unit = ldexp(1, power);
}

static bool plant(Ladder *ladder, const Model *model, const View *view)
{
    const mpfr_prec_t precision = exact_precision(model, view);
    if (ladder->count > 0 && ladder->precision == precision && ladder->yaw == view->yaw &&
        ladder->pitch == view->pitch)
        return true;
    cut(ladder, 0);
    ladder->precision = precision;
    ladder->yaw = view->yaw;
    ladder->pitch = view->pitch;
    const Affine projection = view_projection(view, model->dims);
    Exact whole;
    exact_init(&whole, &projection, model->dims, precision);
    ladder->rungs[0] = (Rung){0};
    ladder->count = exacts_add(&ladder->rungs[0].pieces, &whole);
    if (ladder->count)
        lens_init(&ladder->rungs[0].lens, view, precision);
    exact_free(&whole);
    return ladder->count > 0;
}

static Work ensure_rung(Ladder *ladder, const Model *model, const Lens *view, int index, int power,
                        const Cancellation *cancel)
{
    const Rung *above = &ladder->rungs[index - 1], *old = &ladder->rungs[index];
    Rung rung = {
        .seed = model->seed + (uint64_t)index, .lottery = above->lottery, .stuck = above->stuck};
    snap(&rung.lens, view, power);
    if (index < ladder->count && mpfr_equal_p(rung.lens.centre[0], old->lens.centre[0]) &&
        mpfr_equal_p(rung.lens.centre[1], old->lens.centre[1])) {
        rung_free(&rung);
        return WORK_DONE;
    }
    cut(ladder, index);
    const Work work = cancel_requested(cancel, 0)
                          ? WORK_STOPPED
                          : ladder_step(model, &above->pieces, 1, RUNG_WIDTH, cancel, &rung);
    if (work == WORK_DONE)
        ladder->rungs[ladder->count++] = rung;
    else
        rung_free(&rung);
    return work;
}

Work ladder_reach(Ladder *ladder, const Model *model, const View *view, const Window *window,
                  const Cancellation *cancel, int *index)
{
    *index = 0;
    if (!plant(ladder, model, view))
        return WORK_NO_MEMORY;
    const double least = CLEARANCE * view->span * hypot(window->half[0], window->half[1]);
    int power = ilogb(greater(model->half[0], model->half[1])) - RUNG_BITS;
    Lens lens;
    lens_init(&lens, view, ladder->precision);
    Work work = WORK_DONE;
    for (; model->proven && work == WORK_DONE && ldexp(1, power) >= least && *index + 1 < MAX_RUNGS;
         power -= RUNG_BITS)
        work = ensure_rung(ladder, model, &lens, ++*index, power, cancel);
    lens_free(&lens);
    return work;
}
