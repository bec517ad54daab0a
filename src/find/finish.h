/* Finishing turns a candidate of the search into maps that are fit to show: in the picture's own
 * orientation, in sensible units, with short numbers, and with a verdict on how well they match. */
#ifndef FROND_FINISH_H
#define FROND_FINISH_H

#include "find/answer.h"
#include "find/worker.h"

typedef struct {
    MapSet maps; /* in world units */
    FigurePlace place;
    Match match;
} Finished;

/* In both functions, `place` is where the figure must lie, and then the maps keep their order. If
 * it is NULL, the place and the order are chosen to suit the maps. */

/* Only rounds the numbers, which takes a few milliseconds. The match is never called exact. */
Finished finish_quickly(const Target *target, const Candidate *candidate, const FigurePlace *place);

/* Polishes at the fine detail first, unless the candidate is a frond or a compound leaf. An exact
 * match also gets the plainest maps and tidy numbers.
 */
Finished finish_thoroughly(Worker *worker, const Candidate *candidate, const FigurePlace *place);

/* Returns the change from the picture's pixels to the world in which it lies at `place`. */
Transform pixels_to_world(FigurePlace place);

#endif
