/* src/README explains the method as a whole. */
#include "find/search.h"

#include "base/util.h"
#include "find/crew.h"
#include "find/finish.h"
#include "find/schedule.h"
#include "find/shortlist.h"
#include "system/even_weights.h"

_Static_assert((int)SEARCH_MAX_MAPS == (int)MAP_SET_SIZE, "a set of maps holds any answer");
_Static_assert((int)SEARCH_MAX_ANSWERS == (int)SHORTLIST_SIZE, "each answer is on the shortlist");

/* More maps than this make a table that is hard to edit, and improve a leaf only a little. */
enum { USUAL_MOST_MAPS = 24 };

/* Numbers beyond this, in the target's frame, put a map so far from the shape that it cannot be
 * adjusted. */
#define FARTHEST_START 1e4

struct Search {
    Target target;
    Crew crew;
    Knowledge knowledge;
    Schedule schedule;
    Task tasks[ROUND_TASKS];

    System *start;     /* the system that is being adjusted, or NULL */
    FigurePlace place; /* where the figure lies among the maps of `start` */

    MapSet best_maps; /* of the best answer, as of `revision` */
    int revision;

    bool has_finished;
    Shortlist shortlist;
    Finished finished[SEARCH_MAX_ANSWERS]; /* filled in by the last round */
};

static Search *create(const Figure *figure, const SearchOptions *options, bool is_adjusting,
                      Error *error)
{
    Search *search = calloc(1, sizeof *search);
    if (!search) {
        error_no_memory(error);
        return NULL;
    }
    const bool is_ready =
        target_prepare(&search->target, figure, error) &&
        (crew_create(&search->crew, &search->target, options->threads) || error_no_memory(error));
    if (!is_ready) {
        search_close(search);
        return NULL;
    }
    search->knowledge.most_maps = options->most_maps > 0 ? options->most_maps : USUAL_MOST_MAPS;
    search->knowledge.detail = DETAIL_STANDARD;
    search->schedule = schedule_begin(options->effort, options->seed, is_adjusting);
    return search;
}

Search *search_open(const Figure *figure, const SearchOptions *options, Error *error)
{
    return create(figure, options, false, error);
}

static bool can_adjust(const System *start, Error *error)
{
    if (start->head.dims != 2 || start->count < 2)
        return error_set(error, "only a 2D system of at least two maps can be fitted to a picture");
    if (start->count > SEARCH_MAX_MAPS)
        return error_set(error,
                         "at most %d maps can be fitted to a picture, and this system has %d",
                         SEARCH_MAX_MAPS, start->count);
    return true;
}

static bool take_start(Search *search, const System *start, FigurePlace place, Error *error)
{
    search->place = place;
    const Transform to_world =
        transform_compose(pixels_to_world(place), search->target.sharp.to_picture);
    for (int i = 0; i < start->count; i++) {
        const Transform map = transform_conjugate(transform_inverse(to_world),
                                                  transform_from_affine(&start->maps[i].f));
        if (!(transform_distance(map, (Transform){0}) < FARTHEST_START))
            return error_set(error, "map %d is too far from the picture to be fitted to it", i + 1);
        map_set_add(&search->knowledge.start, map);
    }
    maps_make_contract(&search->target.sharp, &search->knowledge.start);
    search->start = malloc(sizeof *search->start);
    if (!search->start)
        return error_no_memory(error);
    system_copy(search->start, start);
    return true;
}

Search *search_open_from(const Figure *figure, const System *start, FigurePlace place,
                         const SearchOptions *options, Error *error)
{
    Search *search = can_adjust(start, error) ? create(figure, options, true, error) : NULL;
    if (search && !take_start(search, start, place, error)) {
        search_close(search);
        return NULL;
    }
    return search;
}

void search_close(Search *search)
{
    if (!search)
        return;
    crew_free(&search->crew);
    target_free(&search->target);
    free(search->start);
    free(search);
}

static const FigurePlace *fixed_place(const Search *search)
{
    return search->start ? &search->place : NULL;
}

static void run_task(void *context, int index, Worker *worker)
{
    Search *search = context;
    task_run(&search->tasks[index], &search->knowledge, worker);
}

static void finish_answer(void *context, int index, Worker *worker)
{
    Search *search = context;
    worker_begin_task(worker, search->schedule.seed);
    search->finished[index] =
        finish_thoroughly(worker, search->shortlist.candidates[index], fixed_place(search));
}

static bool same_maps(const MapSet *first, const MapSet *second)
{
    if (first->count != second->count)
        return false;
    for (int i = 0; i < first->count; i++)
        if (transform_distance(first->maps[i], second->maps[i]) > 0)
            return false;
    return true;
}

static void update_shortlist(Search *search)
{
    search->shortlist = shortlist_make(&search->target, &search->knowledge);
    if (search->shortlist.count == 0)
        return;
    const MapSet *best = &search->shortlist.candidates[0]->maps;
    if (!same_maps(best, &search->best_maps)) {
        search->best_maps = *best;
        search->revision++;
    }
}

static Work run_last_round(Search *search, const Cancellation *cancel)
{
    if (!crew_run(&search->crew, finish_answer, search, search->shortlist.count, cancel, 1))
        return WORK_STOPPED;
    search->has_finished = true;
    search->revision++;
    return WORK_DONE;
}

Work search_run_round(Search *search, const Cancellation *cancel)
{
    if (search->has_finished)
        return WORK_DONE;
    if (search->schedule.is_over)
        return run_last_round(search, cancel);

    schedule_plan_round(&search->schedule, &search->knowledge, search->tasks);
    if (!crew_run(&search->crew, run_task, search, ROUND_TASKS, cancel, search_progress(search)))
        return WORK_STOPPED;
    schedule_end_round(&search->schedule, &search->knowledge, search->tasks);
    update_shortlist(search);
    return WORK_DONE;
}

bool search_has_finished(const Search *search)
{
    return search->has_finished;
}

double search_progress(const Search *search)
{
    return search->schedule.is_over ? 1
                                    : lesser(search->schedule.spent / search->schedule.budget, 1);
}

int search_revision(const Search *search)
{
    return search->revision;
}

static void write_answer(const Search *search, const Finished *finished, Answer *answer)
{
    System *system = &answer->system;
    if (search->start) {
        system_copy(system, search->start);
    } else {
        system->head = (Heading){.dims = 2}; /* the first kind is the ordinary system of maps */
        system->count = finished->maps.count;
        for (int i = 0; i < system->count; i++)
            system->maps[i] = (Map){0};
    }
    for (int i = 0; i < system->count; i++)
        system->maps[i].f = transform_to_affine(finished->maps.maps[i]);
    system_weigh_evenly(system);
    answer->place = finished->place;
    answer->match = finished->match;
}

int search_answers(Search *search, Answer *answers, int most)
{
    const int count = min_int(search->shortlist.count, most);
    for (int i = 0; i < count; i++) {
        const Finished finished =
            search->has_finished ? search->finished[i]
                                 : finish_quickly(&search->target, search->shortlist.candidates[i],
                                                  fixed_place(search));
        write_answer(search, &finished, &answers[i]);
    }
    return count;
}
