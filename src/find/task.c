#include "find/task.h"

#include "base/util.h"
#include "find/geometry/random.h"
#include "find/moves/compound.h"
#include "find/moves/mutation.h"
#include "find/moves/parts.h"
#include "find/moves/recover.h"

enum {
    SCREENING_STEPS = 10,
    JUDGING_STEPS = 8,
    FIRST_POLISH_STEPS = 25,
    MOST_COLLAGE_COPIES = 24,
};

/* Judging is slow, so a candidate is first screened at the next coarser detail. It goes on only if
 * its objective there is at most this factor of its rival's, plus this margin. */
#define SCREENING_FACTOR 1.1
#define SCREENING_MARGIN 0.04

/* A collage is judged only if its cost is within this factor of the best collage's. */
#define PROMISING_COLLAGE 1.1

/* The cost of moving one map by a distance of 1 or more. The total is divided by the square root of
 * the number of maps. */
#define STRAYING_PRICE 0.2

static Detail screening_detail(const Candidate *candidate)
{
    return (Detail)(candidate->detail - 1);
}

static bool passes_screening(const Knowledge *knowledge, const Candidate *candidate)
{
    const Candidate *rival =
        population_rival(&knowledge->populations[knowledge->detail], candidate);
    return rival->maps.count == 0 ||
           candidate->screening <= SCREENING_FACTOR * rival->screening + SCREENING_MARGIN;
}

/* Polishes a copy of the maps at the screening detail, and records how well they do there. */
static MapSet screen(Worker *worker, int steps, Candidate *candidate)
{
    MapSet maps = candidate->maps;
    const Likeness likeness = worker_polish(worker, screening_detail(candidate), steps, &maps);
    candidate->screening = polish_objective(&maps, &likeness);
    return maps;
}

/* When maps are adjusted, moving them costs a little. So a copy is turned over or carried away only
 * if that really helps, and not because it makes the same picture. `start` may be empty. */
static double cost_of_straying(const MapSet *start, const MapSet *maps)
{
    double distance = 0;
    for (int i = 0; i < start->count; i++)
        distance += lesser(transform_distance(start->maps[i], maps->maps[i]), 1);
    return STRAYING_PRICE * distance / sqrt(maps->count);
}

/* Screens and judges a changed candidate. Returns false if it is not worth keeping. */
static bool try_out(Worker *worker, const Knowledge *knowledge, Mutation mutation,
                    Candidate *candidate)
{
    if (mutation == MUTATION_FAILED || candidate->maps.count < 2)
        return false;
    if (mutation == MUTATION_BOLD)
        candidate->maps = screen(worker, SCREENING_STEPS, candidate);
    else
        screen(worker, 2, candidate);
    if (!passes_screening(knowledge, candidate))
        return false;
    worker_judge(worker, JUDGING_STEPS, candidate);
    candidate->cost += cost_of_straying(&knowledge->start, &candidate->maps);
    return isfinite(candidate->likeness.error) && isfinite(candidate->cost);
}

static Mutation propose_collage(Task *task, const Knowledge *knowledge, Worker *worker)
{
    task->collage = knowledge->collage;
    collage_recover(&worker->fitter, &knowledge->stock,
                    min_int(knowledge->most_maps, MOST_COLLAGE_COPIES), &task->collage,
                    &task->copies);
    const double cost = collage_cost(&task->collage), best = collage_cost(&knowledge->collage);
    if (cost == best || cost > PROMISING_COLLAGE * best)
        return MUTATION_FAILED;
    task->candidate.maps = collage_maps(&task->collage);
    return MUTATION_SLIGHT;
}

/* If the shape is a true fern, polishing the frond's maps freely may make them exact. */
static Mutation propose_fern(Task *task, const Knowledge *knowledge, Worker *worker)
{
    const Fern *present = &knowledge->fernery.ferns[task->fern_index];
    const bool sows = task->kind == TASK_SOW_FERN || present->candidate.maps.count == 0;
    task->fern = sows ? fern_sow(worker) : fern_breed(worker, present);
    task->candidate.maps = task->fern.candidate.maps;
    return MUTATION_BOLD;
}

static Mutation propose_compound(Task *task, const Knowledge *knowledge, Worker *worker)
{
    const MapSet maps = compound_maps(worker->target);
    if (maps.count == 0 || maps.count > knowledge->most_maps)
        return MUTATION_FAILED;
    task->compound = (Candidate){.maps = maps, .is_planned = true, .detail = DETAIL_STANDARD};
    worker_judge(worker, 0, &task->compound);
    task->candidate.maps = maps;
    return MUTATION_BOLD;
}

static Mutation propose_mutant(Task *task, const Knowledge *knowledge, Worker *worker)
{
    const Candidate *parent =
        population_pick(&knowledge->populations[knowledge->detail], &worker->rng);
    if (!parent)
        return MUTATION_FAILED;
    task->candidate.maps = parent->maps;
    return mutate_freely(worker, knowledge->detail, knowledge->most_maps, &task->candidate.maps);
}

/* Changes the task's candidate as its kind says. */
static Mutation propose(Task *task, const Knowledge *knowledge, Worker *worker)
{
    MapSet *maps = &task->candidate.maps;
    switch (task->kind) {
    case TASK_COLLAGE:
        return propose_collage(task, knowledge, worker);
    case TASK_SOW_FERN:
    case TASK_BREED_FERN:
        return propose_fern(task, knowledge, worker);
    case TASK_COMPOUND:
        return propose_compound(task, knowledge, worker);
    case TASK_PARTS:
        *maps = parts_guess(worker->target, 2 + rng_below(&worker->rng, knowledge->most_maps - 1),
                            &worker->rng);
        return MUTATION_BOLD;
    case TASK_MUTATE:
        return propose_mutant(task, knowledge, worker);
    case TASK_ADJUST:
        return mutate_gently(worker, knowledge->detail, maps);
    case TASK_ALIGN:
    case TASK_ALIGN_TURNED:
        mutate_onto_shape(worker, task->kind == TASK_ALIGN_TURNED, maps);
        return MUTATION_BOLD;
    case TASK_POLISH:
        worker_polish(worker, DETAIL_COARSE, FIRST_POLISH_STEPS, maps);
        return MUTATION_BOLD;
    case TASK_REJUDGE:
        return MUTATION_SLIGHT;
    }
    return MUTATION_FAILED;
}

void task_run(Task *task, const Knowledge *knowledge, Worker *worker)
{
    const int64_t work_before = worker_work(worker);
    worker_begin_task(worker, task->seed);
    task->collage.count = 0;
    task->copies.count = 0;
    task->compound.maps.count = 0;
    task->fern.candidate.maps.count = 0;
    Candidate *candidate = &task->candidate;
    candidate->detail = knowledge->detail;

    if (!try_out(worker, knowledge, propose(task, knowledge, worker), candidate))
        candidate->maps.count = 0;

    /* Polished maps make better copies than the hunt does, so a winner's maps go into the stock. */
    const bool wins = population_would_admit(&knowledge->populations[knowledge->detail], candidate);
    if (wins && task->copies.count == 0 && knowledge->start.count == 0) {
        worker->fitter.tolerance = worker->target->tolerance;
        collage_of_maps(&worker->fitter, &candidate->maps, &task->copies);
    }
    task->work = worker_work(worker) - work_before;
}

void task_merge(const Task *task, Knowledge *knowledge)
{
    population_admit(&knowledge->populations[knowledge->detail], &task->candidate);
    fernery_admit(&knowledge->fernery, task->fern_index, &task->fern);
    if (task->compound.maps.count > 0)
        knowledge->compound = task->compound;
    stock_offer(&knowledge->stock, &task->copies);
    stock_offer(&knowledge->stock, &task->collage);
    if (collage_cost(&task->collage) < collage_cost(&knowledge->collage))
        knowledge->collage = task->collage;
}
