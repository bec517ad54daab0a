/* Candidates are the loops that a system's numbers suggest, before any picture has been drawn. Only
 * the most promising are kept. search.c then draws them, and chooses one. */
#ifndef FROND_LOOP_CANDIDATES_H
#define FROND_LOOP_CANDIDATES_H

#include "film/loop/loop.h"

enum { MOST_CANDIDATES = 32 };

/* The limits on one period's magnification. A shorter period would make a film of a moment, and a
 * longer one a film that is too fast or too large. */
#define LEAST_LOOP_ZOOM 2.5
#define MOST_LOOP_ZOOM 1000.0

typedef struct {
    Loop loop;
    double cost; /* 0 for a steady zoom, and more for one that is fast, distorted or out of place */
} Candidate;

/* Start with `count` at 0 and the fields above it set. */
typedef struct {
    const System *system;
    View whole;         /* shows the whole fractal */
    const View *wanted; /* the loop should be near the centre of this view; NULL for anywhere */
    int count;
    Candidate items[MOST_CANDIDATES]; /* the cheapest first */
} Candidates;

/* Keeps the loop if it is among the cheapest, and is the best one at its centre. `cost` is for its
 * distortion; this function adds the costs of its speed and its place, and sets its `whole`. */
void candidates_offer(Candidates *candidates, const Loop *loop, double cost);

/* Offers the loops of the short words of a system of maps. */
void candidates_of_words(Candidates *candidates);

/* Offers the loops of a Julia set. */
void candidates_of_cycles(Candidates *candidates);

#endif
