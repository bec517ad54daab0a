/* Undo and redo are the same operation: a step swaps the rows that it holds with the rows that the
 * system has in their place. Suppose that an edit replaced map B with maps X and Y:
 *
 *                  system     first_row   present_count   maps
 *     after edit   A X Y C    1           2               B
 *     after undo   A B C      1           1               X Y
 *
 * Swapping once more redoes the edit. */
#include "editor/history.h"

#include <string.h>

#include "base/util.h"

/* Returns a new array, even for a count of 0. NULL therefore always means out of memory. */
static Map *copy_rows(const System *system, int first_row, int count)
{
    Map *maps = malloc((size_t)max_int(count, 1) * sizeof(Map));
    if (maps)
        memcpy(maps, system->maps + first_row, (size_t)count * sizeof(Map));
    return maps;
}

/* Frees all but the first `count` steps. */
static void truncate_steps(History *history, size_t count)
{
    while (history->count > count) {
        history->count--;
        free(history->steps[history->count].maps);
    }
}

/* How many rows at the start of two systems are equal, up to `limit`. */
static int common_prefix(const System *a, const System *b, int limit)
{
    int rows = 0;
    while (rows < limit && map_equal(&a->maps[rows], &b->maps[rows]))
        rows++;
    return rows;
}

/* How many rows at the end of two systems are equal, up to `limit`. */
static int common_suffix(const System *a, const System *b, int limit)
{
    int rows = 0;
    while (rows < limit && map_equal(&a->maps[a->count - 1 - rows], &b->maps[b->count - 1 - rows]))
        rows++;
    return rows;
}

/* Records a step that holds all the rows but the first `prefix` and the last `suffix`. */
static bool record_rows(History *history, const System *before, const System *after, int prefix,
                        int suffix, Mark mark)
{
    Step *steps = grow(history->steps, &history->capacity, history->done + 1, sizeof(Step));
    if (!steps)
        return false;
    history->steps = steps;

    const int held_count = before->count - prefix - suffix;
    Map *maps = copy_rows(before, prefix, held_count);
    if (!maps)
        return false;

    truncate_steps(history, history->done);
    steps[history->count++] = (Step){.head = before->head,
                                     .first_row = prefix,
                                     .present_count = after->count - prefix - suffix,
                                     .held_count = held_count,
                                     .maps = maps,
                                     .mark = mark};
    history->done++;
    return true;
}

bool history_record(History *history, const System *before, const System *after, Mark mark)
{
    const int shorter = min_int(before->count, after->count);
    const int prefix = common_prefix(before, after, shorter);
    const int suffix = common_suffix(before, after, shorter - prefix);
    return record_rows(history, before, after, prefix, suffix, mark);
}

bool history_record_whole(History *history, const System *before, const System *after, Mark mark)
{
    return record_rows(history, before, after, 0, 0, mark);
}

void history_revise(History *history, const System *revised)
{
    if (history->done > 0)
        history->steps[history->done - 1].present_count = revised->count;
}

/* Puts the step's heading and rows into the system. */
static void apply_step(const Step *step, System *system)
{
    Map *first = system->maps + step->first_row;
    const int later_rows = system->count - step->first_row - step->present_count;
    memmove(first + step->held_count, first + step->present_count,
            (size_t)later_rows * sizeof(Map));
    memcpy(first, step->maps, (size_t)step->held_count * sizeof(Map));
    system->count += step->held_count - step->present_count;
    system->head = step->head;
}

bool history_move(History *history, int direction, System *system, Mark *mark)
{
    const bool undoing = direction < 0;
    const size_t available = undoing ? history->done : history->count - history->done;
    if (available == 0)
        return false;
    const size_t index = undoing ? history->done - 1 : history->done;
    Step *step = &history->steps[index];

    /* Within one document, both undo and redo take the cursor to the edited cell. When a step leads
     * to another document, the reverse step must lead back to where the user is now. */
    const bool same_document = step->mark.origin == mark->origin;
    const Step reverse = {.head = system->head,
                          .first_row = step->first_row,
                          .present_count = step->held_count,
                          .held_count = step->present_count,
                          .maps = copy_rows(system, step->first_row, step->present_count),
                          .mark = same_document ? step->mark : *mark};
    if (!reverse.maps)
        return false;

    apply_step(step, system);
    *mark = step->mark;
    free(step->maps);
    *step = reverse;
    history->done = undoing ? index : index + 1;
    return true;
}

void history_free(History *history)
{
    truncate_steps(history, 0);
    free(history->steps);
    *history = (History){0};
}
