/* People make fractals from tidy numbers, such as 0.5, 1/3 and 0.85, but a search finds 0.4993.
 * This module tries tidy numbers in place of the found ones. It keeps them only where the attractor
 * still fits the picture, so a system that has no tidy numbers is not forced into them. */
#ifndef FROND_ROUNDING_H
#define FROND_ROUNDING_H

#include "find/attractor/polish.h"

/* The numbers that count as tidy. */
typedef enum {
    TIDY_CONSTANTS,  /* 0, simple fractions, and the sines of regular shapes */
    TIDY_HUNDREDTHS, /* two decimal places */
} Tidiness;

/* How much worse the fit may get for the sake of tidy numbers. */
typedef enum { JUDGE_STRICTLY, JUDGE_LENIENTLY } Strictness;

/* Maps that are being tidied. */
typedef struct {
    Polisher *polisher;
    const Stencil *stencil; /* its frame must be upright, unstretched, and centred on the shape */
    MapSet maps;
    Likeness untidied;
    bool is_tidy[MOST_UNKNOWNS]; /* for each number (see attractor/equations.h) */
} Rounding;

/* Returns the tidy number that is nearest to `value`. */
double tidy_nearest(Tidiness tidiness, double value);

/* Begins with maps that are well polished. */
Rounding rounding_begin(Polisher *polisher, const Stencil *stencil, const MapSet *maps);

/* Tidies what it can of the maps' matrices, and polishes the other numbers to suit. */
void rounding_tidy_matrices(Rounding *rounding);

/* Whether `maps` fit nearly as well as the untidied ones. */
bool rounding_accepts(Rounding *rounding, Strictness strictness, const MapSet *maps);

#endif
