/* This module draws a grid on several threads, by cutting it into horizontal bands of rows. Each
 * band is written by one thread only, so the result does not depend on the number of threads. */
#ifndef FROND_BANDS_H
#define FROND_BANDS_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/request.h"

/* The state that the threads share. */
typedef struct Team Team;

typedef struct {
    int top, rows; /* the band's first row in the picture, and how many rows it has */
    Team *team;
    bool on_calling_thread; /* the band is being drawn by the thread that called bands_run */
} Band;

/* Draws one band. Several calls may run at once, all with the same context. */
typedef void BandWork(const void *context, const Band *band);

/* Cuts the grid into `count` bands, though at least one and at most one for each row. Sets each
 * band to zero and calls `work` on it, using up to `request->threads` threads, including the
 * caller's. Returns WORK_STOPPED, with the grid unfinished, if the request is cancelled. */
Work bands_run(const RenderRequest *request, const Grid *grid, int count, BandWork *work,
               const void *context);

/* Returns whether the request has been cancelled. A BandWork that takes long should call this now
 * and then, and return as soon as the answer is true. */
bool band_stops(const Band *band);

#endif
