#include "find/fernery.h"

#include <stddef.h>

enum { GUESSES = 16, SEEDLING_STEPS = 40, BREEDING_STEPS = 24 };

/* A comb of many fine leaflets fits anything, as a blob does. So the number of leaflets has a
 * price. */
#define LEAFLET_PRICE 0.4

static Fern judge(Worker *worker, const Frond *frond, Detail detail)
{
    Fern fern = {.frond = *frond,
                 .candidate = {.maps = frond_maps(frond), .is_planned = true, .detail = detail}};
    Candidate *candidate = &fern.candidate;
    candidate->likeness =
        comparison_run(&worker->polisher->comparison, &worker->target->stencils[detail],
                       &candidate->maps, POLISHING_DEPTH);
    const Likeness *likeness = &candidate->likeness;
    const double leaflets = 1 / (1 - sqrt(transform_area(candidate->maps.maps[FROND_TIP])));
    candidate->cost =
        log(likeness->error + 0.01) + log(1.01 - likeness->overlap) + LEAFLET_PRICE * log(leaflets);
    return fern;
}

static void keep_better(Fern *best, const Fern *other)
{
    if (other->candidate.maps.count == 0)
        return;
    if (best->candidate.maps.count == 0 || other->candidate.cost < best->candidate.cost)
        *best = *other;
}

static Fern breed(Worker *worker, Fern fern, int steps)
{
    for (int step = 0; step < steps; step++) {
        Frond varied = fern.frond;
        frond_vary(&varied, &worker->rng);
        const Fern child = judge(worker, &varied, fern.candidate.detail);
        keep_better(&fern, &child);
    }
    return fern;
}

Fern fern_sow(Worker *worker)
{
    Fern best = {0};
    for (int i = 0; i < GUESSES; i++) {
        const Frond guess = frond_guess(worker->target, &worker->rng);
        const Fern fern = judge(worker, &guess, DETAIL_COARSE);
        keep_better(&best, &fern);
    }
    best = breed(worker, best, SEEDLING_STEPS);
    return judge(worker, &best.frond, DETAIL_STANDARD);
}

Fern fern_breed(Worker *worker, const Fern *fern)
{
    return breed(worker, *fern, BREEDING_STEPS);
}

void fernery_admit(Fernery *fernery, int index, const Fern *fern)
{
    keep_better(&fernery->ferns[index], fern);
}

const Candidate *fernery_best(const Fernery *fernery)
{
    const Candidate *best = NULL;
    for (int i = 0; i < FERNERY_SIZE; i++) {
        const Candidate *candidate = &fernery->ferns[i].candidate;
        if (candidate->maps.count > 0 && (!best || candidate->cost < best->cost))
            best = candidate;
    }
    return best;
}
