/* Polishing changes all the maps of a set together, so that their attractor fits the shape better.
 *
 * It is the method of Levenberg and Marquardt. Each flaw asks that one point of the attractor move
 * towards the shape. That point is the image of its parent under a map, and so on back, so the
 * chain rule tells how the point moves with each number of each map. One step solves for the
 * changes that best meet all those requests, while moving the rest of the attractor as little as it
 * can. */
#ifndef FROND_POLISH_H
#define FROND_POLISH_H

#include "find/attractor/comparison.h"
#include "find/attractor/equations.h"

/* What one thread needs in order to polish. */
typedef struct {
    Comparison comparison;
    Symmetric requests; /* the sum over the flaws */
    Symmetric movement; /* measures how far a change moves the whole attractor */
    Symmetric sum;
    float pulls[MOST_UNKNOWNS];
    int64_t work; /* counts the work on the equations */
} Polisher;

/* The flaws that a step should listen to, on an ordinary grid and on the fine one. */
enum { USUAL_FLAWS = 500, FINE_FLAWS = 3000 };

typedef struct {
    int steps; /* the most steps; polishing stops sooner when they no longer help */
    int depth; /* of the sketches */
    int flaws; /* the most flaws that one step listens to */

    /* For each unknown (see equations.h), whether it must stay as it is, unless its map has to be
     * shrunk. May be NULL. */
    const bool *is_fixed;
} PolishPlan;

/* Returns a polisher for grids of up to `cells` cells, or NULL when out of memory. */
Polisher *polisher_new(int cells);

/* `polisher` may be NULL. */
void polisher_free(Polisher *polisher);

/* Returns a count of all the work done so far, in units of about one point of a sketch. */
int64_t polisher_work(const Polisher *polisher);

/* Shrinks each map that does not contract, or that only barely does. */
void maps_make_contract(const Stencil *stencil, MapSet *maps);

/* Improves at least two maps, and makes each of them contract. Returns their new likeness. */
Likeness polish(Polisher *polisher, const Stencil *stencil, const PolishPlan *plan, MapSet *maps);

/* Returns the quantity that polishing lowers: the error, raised if the copies overlap heavily.
 * Without that, a haze of large overlapping copies would be the easiest way to fill a leaf. */
double polish_objective(const MapSet *maps, const Likeness *likeness);

#endif
