/* Shares a grid's rows between threads. Each band has one writer, so the result does not depend
 * on how many threads there are. */
#ifndef FROND_BANDS_H
#define FROND_BANDS_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/request.h"

typedef struct Team Team;

typedef struct {
    int top, rows;
    Team *team;
    bool leads; /* on the thread that called bands_run */
} Band;

typedef void BandWork(const void *context, const Band *band);

/* Clears each of about `count` bands and calls `work` on it. */
Work bands_run(const RenderRequest *request, const Grid *grid, int count, BandWork *work,
               const void *context);

/* Long work asks this now and then, and returns when it is true. */
bool band_stops(const Band *band);

#endif
