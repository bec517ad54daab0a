#include "editor/history.h"

#include <string.h>

#include "base/util.h"

static Map *copy_rows(const System *system, int at, int count)
{
    Map *maps = malloc((size_t)max_int(count, 1) * sizeof(Map));
    if (maps)
        memcpy(maps, system->maps + at, (size_t)count * sizeof(Map));
    return maps;
}

static void forget_after(History *history, size_t count)
{
    while (history->count > count)
        free(history->steps[--history->count].maps);
}

bool history_record(History *history, const System *before, const System *after, Mark mark)
{
    Step step = {
        .head = before->head, .present = after->count, .held = before->count, .mark = mark};
    for (; step.held > 0 && step.present > 0 &&
           map_equal(&before->maps[step.at], &after->maps[step.at]);
         step.at++) {
        step.held--;
        step.present--;
    }
    while (step.held > 0 && step.present > 0 &&
           map_equal(&before->maps[step.at + step.held - 1],
                     &after->maps[step.at + step.present - 1])) {
        step.held--;
        step.present--;
    }
    Step *steps = grow(history->steps, &history->capacity, history->done + 1, sizeof(Step));
    history->steps = steps ? steps : history->steps;
    step.maps = steps ? copy_rows(before, step.at, step.held) : NULL;
    if (!step.maps)
        return false;
    forget_after(history, history->done);
    steps[history->count++] = step;
    history->done++;
    return true;
}

bool history_move(History *history, int direction, System *system, Mark *mark)
{
    if (history->done == (direction < 0 ? 0 : history->count))
        return false;
    Step *step = &history->steps[history->done - (direction < 0)];
    const Mark here = step->mark.origin == mark->origin ? step->mark : *mark;
    const Step back = {system->head,
                       step->at,
                       step->held,
                       step->present,
                       copy_rows(system, step->at, step->present),
                       here};
    if (!back.maps)
        return false;
    Map *at = system->maps + step->at;
    memmove(at + step->held, at + step->present,
            (size_t)(system->count - step->at - step->present) * sizeof(Map));
    memcpy(at, step->maps, (size_t)step->held * sizeof(Map));
    system->count += step->held - step->present;
    system->head = step->head;
    *mark = step->mark;
    free(step->maps);
    *step = back;
    history->done = direction < 0 ? history->done - 1 : history->done + 1;
    return true;
}

void history_free(History *history)
{
    forget_after(history, 0);
    free(history->steps);
    *history = (History){0};
}
