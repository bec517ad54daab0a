/* If f and g are maps of an attractor, then f(g(p)) makes a true copy too, only a smaller one.
 * Small copies are often the easier ones to find, so a search tends to end up with such products in
 * place of their factors. A spiral, for example, may get f(f(p)), g and f(g(p)) in place of f and
 * g. This module guesses the factors. */
#ifndef FROND_FACTORS_H
#define FROND_FACTORS_H

#include "find/collage/collage.h"

/* Fills `factors` with guesses that contract. Each is a root of one of the `products`, or one of
 * them divided by one of the `divisors`. Neither set may be empty. */
void factors_guess(const Fitter *fitter, const MapSet *products, const MapSet *divisors,
                   MapSet *factors);

/* Adds a likely factor to the maps, and removes those that it makes needless. Returns false, and
 * changes nothing, if that would leave more maps than before. */
bool factors_simplify(Fitter *fitter, MapSet *maps);

#endif
