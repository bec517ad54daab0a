#include "find/worker.h"

#include "base/util.h"

bool worker_create(Worker *worker, const Target *target)
{
    int cells = 0;
    for (int detail = 0; detail < DETAIL_COUNT; detail++)
        cells = max_int(cells, target->stencils[detail].width * target->stencils[detail].height);
    *worker = (Worker){
        .target = target,
        .fitter = {.target = target, .loops = batch_loops_available(0), .rng = &worker->rng},
        .polisher = polisher_new(cells),
    };
    return worker->polisher != NULL;
}

void worker_free(Worker *worker)
{
    polisher_free(worker->polisher);
    worker->polisher = NULL;
}

void worker_begin_task(Worker *worker, uint64_t seed)
{
    worker->rng = (Rng){seed};
    worker->fitter.tolerance = worker->target->tolerance;
}

int64_t worker_work(const Worker *worker)
{
    return polisher_work(worker->polisher) + worker->fitter.lookups / 2;
}

Likeness worker_polish(Worker *worker, Detail detail, int steps, MapSet *maps)
{
    const PolishPlan plan = {.steps = steps,
                             .depth = POLISHING_DEPTH,
                             .flaws = detail == DETAIL_FINE ? FINE_FLAWS : USUAL_FLAWS};
    return polish(worker->polisher, &worker->target->stencils[detail], &plan, maps);
}

void worker_judge(Worker *worker, int steps, Candidate *candidate)
{
    worker_polish(worker, candidate->detail, steps, &candidate->maps);
    const Stencil *stencil = &worker->target->stencils[candidate->detail];
    Comparison *comparison = &worker->polisher->comparison;
    candidate->likeness = comparison_run(comparison, stencil, &candidate->maps, JUDGING_DEPTH);
    if (candidate->detail == DETAIL_STANDARD)
        candidate->faintness = sketch_faint_share(&comparison->sketch, stencil, &candidate->maps);
    candidate->cost = candidate_cost(worker->target, candidate);
}
