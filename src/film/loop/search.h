/* This module finds the best place at which a system can be zoomed in a loop. */
#ifndef FROND_LOOP_SEARCH_H
#define FROND_LOOP_SEARCH_H

#include "film/loop/loop.h"
#include "render/scene.h"

typedef struct {
    const System *system;
    const Scene *scene; /* of that system */
    View whole;         /* shows the whole fractal */
    const View *wanted; /* the loop should be near the centre of this view; NULL for anywhere */
    double ratio;       /* a frame's width over its height */
    uint64_t seed;
    Cancellation cancel;
} LoopSearch;

/* Fails, with the reason, if the system has no such place, if memory runs out, or if the search is
 * cancelled. */
bool loop_search(const LoopSearch *search, Loop *loop, Error *error);

#endif
