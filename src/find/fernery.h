/* A Fernery keeps a few fronds (see moves/frond.h) and breeds each of them separately, by keeping
 * the random variations that fit the shape better. Several are needed because a frond that starts
 * upside down, or with the wrong number of leaflets, never recovers. */
#ifndef FROND_FERNERY_H
#define FROND_FERNERY_H

#include "find/moves/frond.h"
#include "find/worker.h"

enum { FERNERY_SIZE = 4 };

/* A frond, and how its maps were judged. The candidate is empty if there is no frond. */
typedef struct {
    Frond frond;
    Candidate candidate;
} Fern;

/* Start from {0}. */
typedef struct {
    Fern ferns[FERNERY_SIZE];
} Fernery;

/* Returns the best of some guesses, after a little breeding. */
Fern fern_sow(Worker *worker);

/* Breeds a fern further. The result is never worse. */
Fern fern_breed(Worker *worker, const Fern *fern);

/* Puts the fern at `index` if it beats the one that is there. An empty fern never does. */
void fernery_admit(Fernery *fernery, int index, const Fern *fern);

/* Returns the best fern's candidate, or NULL if there is none. */
const Candidate *fernery_best(const Fernery *fernery);

#endif
