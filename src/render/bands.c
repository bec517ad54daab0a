/* Each thread takes the next band that nobody has taken, until none is left.
 *
 * The request's cancellation callback may be called only on the thread that called bands_run. That
 * thread polls the callback and sets a flag, which the other threads read. */
#include "render/bands.h"

#include <stdatomic.h>
#include <time.h>

#include "base/thread.h"
#include "base/util.h"

/* How long the calling thread sleeps between polls, while it waits for the last bands. */
static const struct timespec POLL_INTERVAL = {.tv_nsec = 100000};

struct Team {
    const RenderRequest *request;
    const Grid *grid;
    int band_count;
    BandWork *work;
    const void *context;
    atomic_int next_band;
    atomic_int finished_bands; /* includes bands that were skipped after a cancellation */
    atomic_bool stopped;
};

/* Only the calling thread may do this. */
static void poll_cancellation(Team *team)
{
    if (team->stopped)
        return;
    const double progress = (double)team->finished_bands / team->band_count;
    if (cancel_requested(&team->request->cancel, progress))
        team->stopped = true;
}

bool band_stops(const Band *band)
{
    if (band->on_calling_thread)
        poll_cancellation(band->team);
    return band->team->stopped;
}

static void draw_bands(Team *team, bool on_calling_thread)
{
    const Grid *grid = team->grid;
    for (;;) {
        const int index = atomic_fetch_add(&team->next_band, 1);
        if (index >= team->band_count)
            return;
        const int start = grid->rows * index / team->band_count;
        const int end = grid->rows * (index + 1) / team->band_count;
        const Band band = {.top = grid->top + start,
                           .rows = end - start,
                           .team = team,
                           .on_calling_thread = on_calling_thread};
        if (!band_stops(&band)) {
            grid_clear(grid, band.top, band.rows);
            team->work(team->context, &band);
        }
        team->finished_bands++;
    }
}

static void run_worker(void *team)
{
    draw_bands(team, false);
}

/* Keeps polling for cancellation while other threads finish their last bands. */
static void poll_until_finished(Team *team)
{
    while (team->finished_bands < team->band_count) {
        poll_cancellation(team);
        if (team->stopped)
            return;
        thread_check();
        nanosleep(&POLL_INTERVAL, NULL);
    }
}

Work bands_run(const RenderRequest *request, const Grid *grid, int count, BandWork *work,
               const void *context)
{
    Team team = {.request = request,
                 .grid = grid,
                 .band_count = clamp_int(count, 1, grid->rows),
                 .work = work,
                 .context = context};

    /* The calling thread is one of the team. If a worker cannot start, the rest do its share. */
    const int thread_count = min_int(min_int(request->threads, team.band_count), MAX_THREADS);
    Thread workers[MAX_THREADS];
    int started = 0;
    while (started < thread_count - 1 && thread_start(&workers[started], run_worker, &team))
        started++;

    draw_bands(&team, true);
    if (request->cancel.stop)
        poll_until_finished(&team);
    for (int i = started - 1; i >= 0; i--)
        thread_join(&workers[i]);
    return team.stopped ? WORK_STOPPED : WORK_DONE;
}
