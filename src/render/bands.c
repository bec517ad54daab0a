#include "render/bands.h"

#include <stdatomic.h>
#include <time.h>

#include "base/thread.h"
#include "base/util.h"

struct Team {
    const RenderRequest *request;
    const Grid *grid;
    int count;
    BandWork *work;
    const void *context;
    atomic_int taken, finished;
    atomic_bool stopped;
};

bool band_stops(const Band *band)
{
    Team *team = band->team;
    if (band->leads && !team->stopped &&
        cancel_requested(&team->request->cancel, (double)team->finished / team->count))
        team->stopped = true;
    return team->stopped;
}

static void take_bands(Team *team, bool leads)
{
    const Grid *grid = team->grid;
    for (int i = team->taken++; i < team->count; i = team->taken++) {
        const int from = grid->rows * i / team->count, to = grid->rows * (i + 1) / team->count;
        const Band band = {grid->top + from, to - from, team, leads};
        if (!band_stops(&band)) {
            grid_clear(grid, band.top, band.rows);
            team->work(team->context, &band);
        }
        team->finished++;
    }
}

static void helper(void *team)
{
    take_bands(team, false);
}

Work bands_run(const RenderRequest *request, const Grid *grid, int count, BandWork *work,
               const void *context)
{
    Team team = {request, grid, clamp_int(count, 1, grid->rows), work, context, 0, 0, false};
    const int wanted = min_int(min_int(request->threads, team.count), MAX_THREADS) - 1;
    Thread threads[MAX_THREADS];
    int started = 0;
    while (started < wanted && thread_start(&threads[started], helper, &team))
        started++;

    take_bands(&team, true);
    const Band idle = {0, 0, &team, true};
    while (request->cancel.stop && team.finished < team.count && !band_stops(&idle)) {
        thread_check();
        nanosleep(&(struct timespec){0, 100000}, NULL);
    }
    while (started > 0)
        thread_join(&threads[--started]);
    return team.stopped ? WORK_STOPPED : WORK_DONE;
}
