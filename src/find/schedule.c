#include "find/schedule.h"

#include "base/util.h"
#include "find/moves/frond.h"

/* The default effort, in units of work. It takes about seven seconds on two cores. */
#define FINDING_BUDGET 2.4e9
#define ADJUSTING_BUDGET 8e8

/* A candidate leaps ahead if it lowers the best cost by this much. */
#define LEAP 0.03

/* A stage has stalled when this share of the budget has passed since the last leap. */
#define EXPLORING_PATIENCE 0.06
#define REFINING_PATIENCE 0.12

/* An exact match with more gross flaws than FLAWLESS_GROSS may still have a wrong map. The search
 * then explores again, and ends after LAST_PATIENCE of the budget without a leap. */
#define FLAWLESS_GROSS 0.01
#define LAST_PATIENCE 0.45

enum {
    OPENING_ROUNDS = 4, /* a true attractor is usually found in these, by collages alone */
    SOWING_ROUNDS = 12, /* in these, fronds are started afresh; later, they are bred */
    EARLY_ROUNDS = 30,  /* in these, new starts are tried more often than later */
    REFINED_SIZES = 6,  /* the most candidates that refining takes over */
};

/* How many tasks of a round have each kind. The rest are mutations. */
typedef struct {
    int collages, fronds, parts;
} Mix;

static const Mix OPENING_MIX = {12, 2, 2}, EARLY_MIX = {5, 3, 1}, LATE_MIX = {2, 1, 1};
static const Mix REFINING_MIX = {3, 0, 0};

Schedule schedule_begin(double effort, uint64_t seed, bool is_adjusting)
{
    return (Schedule){.seed = seed,
                      .budget = effort * (is_adjusting ? ADJUSTING_BUDGET : FINDING_BUDGET),
                      .best_cost = INFINITY,
                      .refined_cost = INFINITY};
}

static const Candidate *best_at(const Knowledge *knowledge, Detail detail)
{
    return population_best(&knowledge->populations[detail], MAP_SET_SIZE);
}

static Mix choose_mix(const Schedule *schedule, const Knowledge *knowledge)
{
    if (knowledge->detail == DETAIL_FINE)
        return REFINING_MIX;
    if (schedule->round < OPENING_ROUNDS)
        return OPENING_MIX;
    return schedule->round < EARLY_ROUNDS ? EARLY_MIX : LATE_MIX;
}

static void plan_finding(const Schedule *schedule, const Knowledge *knowledge, Task *tasks)
{
    const Mix mix = choose_mix(schedule, knowledge);
    const bool allows_fronds = knowledge->most_maps >= FROND_MAPS;
    int next = 0;
    for (int i = 0; i < mix.collages; i++)
        tasks[next++].kind = TASK_COLLAGE;
    for (int i = 0; i < mix.parts; i++)
        tasks[next++].kind = TASK_PARTS;
    for (int i = 0; i < mix.fronds && allows_fronds; i++) {
        tasks[next].kind = schedule->round < SOWING_ROUNDS ? TASK_SOW_FERN : TASK_BREED_FERN;
        tasks[next++].fern_index = (schedule->round * mix.fronds + i) % FERNERY_SIZE;
    }
    if (schedule->round == OPENING_ROUNDS)
        tasks[next++].kind = TASK_COMPOUND;
    while (next < ROUND_TASKS)
        tasks[next++].kind = TASK_MUTATE;
}

/* While exploring, a quarter of the tasks start again from the given maps, and the rest work on the
 * best so far. */
static void plan_adjusting(const Knowledge *knowledge, Task *tasks)
{
    const TaskKind fresh_starts[] = {TASK_POLISH, TASK_ALIGN, TASK_ALIGN_TURNED, TASK_ADJUST};
    const Candidate *best = best_at(knowledge, knowledge->detail);
    const bool is_exploring = knowledge->detail == DETAIL_STANDARD;
    for (int i = 0; i < ROUND_TASKS; i++) {
        const bool starts_again = is_exploring && i < COUNT(fresh_starts);
        tasks[i].kind = starts_again ? fresh_starts[i] : TASK_ADJUST;
        tasks[i].candidate.maps = starts_again || !best ? knowledge->start : best->maps;
    }
}

/* Refining starts from the best candidate, and from those with fewer maps, or with one more. */
static void plan_handover(const Knowledge *knowledge, Task *tasks)
{
    const Population *explored = &knowledge->populations[DETAIL_STANDARD];
    const int best_count = best_at(knowledge, DETAIL_STANDARD)->maps.count;
    int next = 0;
    for (int count = min_int(best_count + 1, MAP_SET_SIZE); count >= 2 && next < REFINED_SIZES;
         count--)
        if (explored->by_count[count].maps.count > 0)
            tasks[next++].candidate.maps = explored->by_count[count].maps;
    for (int i = 0; i < ROUND_TASKS; i++)
        tasks[i].kind = TASK_REJUDGE;
}

void schedule_plan_round(const Schedule *schedule, const Knowledge *knowledge, Task *tasks)
{
    Rng seeds = {rng_mix(rng_mix(schedule->seed) + (uint64_t)schedule->round)};
    for (int i = 0; i < ROUND_TASKS; i++) {
        tasks[i].seed = rng_next(&seeds);
        tasks[i].candidate = (Candidate){0};
    }
    if (schedule->starts_refining)
        plan_handover(knowledge, tasks);
    else if (knowledge->start.count > 0)
        plan_adjusting(knowledge, tasks);
    else
        plan_finding(schedule, knowledge, tasks);
}

static void change_detail(Schedule *schedule, Knowledge *knowledge, Detail detail)
{
    knowledge->detail = detail;
    schedule->best_cost = INFINITY;
    schedule->spent_by_best = schedule->spent;
}

static bool has_stalled(const Schedule *schedule, double patience)
{
    return schedule->spent - schedule->spent_by_best > patience * schedule->budget;
}

static void review_exploring(Schedule *schedule, Knowledge *knowledge, const Candidate *best)
{
    const Candidate *refined = best_at(knowledge, DETAIL_FINE);
    if (refined && candidate_is_exact(refined) && has_stalled(schedule, LAST_PATIENCE))
        schedule->is_over = true;

    /* A new exact match gets one round of refining even when the effort is spent. */
    const bool is_news = candidate_is_exact(best) && best->cost < schedule->refined_cost - LEAP;
    if (is_news && (schedule->is_over || has_stalled(schedule, EXPLORING_PATIENCE))) {
        schedule->refined_cost = best->cost;
        schedule->starts_refining = true;
        schedule->is_over = false;
        change_detail(schedule, knowledge, DETAIL_FINE);
    }
}

static void review_refining(Schedule *schedule, Knowledge *knowledge, const Candidate *best)
{
    if (!has_stalled(schedule, REFINING_PATIENCE))
        return;
    if (candidate_is_exact(best) && best->likeness.gross < FLAWLESS_GROSS)
        schedule->is_over = true;
    else
        change_detail(schedule, knowledge, DETAIL_STANDARD);
}

void schedule_end_round(Schedule *schedule, Knowledge *knowledge, const Task *tasks)
{
    for (int i = 0; i < ROUND_TASKS; i++) {
        task_merge(&tasks[i], knowledge);
        schedule->spent += (double)tasks[i].work;
    }
    schedule->round++;
    schedule->starts_refining = false;
    schedule->is_over = schedule->spent >= schedule->budget;

    const Candidate *best = best_at(knowledge, knowledge->detail);
    if (!best)
        return;
    if (best->cost < schedule->best_cost - LEAP) {
        schedule->best_cost = best->cost;
        schedule->spent_by_best = schedule->spent;
    }
    if (knowledge->detail == DETAIL_FINE)
        review_refining(schedule, knowledge, best);
    else
        review_exploring(schedule, knowledge, best);
}
