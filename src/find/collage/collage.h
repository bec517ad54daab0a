/* A Collage is a set of copies that together cover the shape. By Barnsley's collage theorem, the
 * attractor of their maps is then close to the shape.
 *
 * Every map of a true attractor makes a copy that fits exactly, whatever the other maps are. So the
 * maps can be hunted one at a time. The best copies from all hunts are kept in a Stock, and a
 * collage is improved by adding, removing and exchanging copies from there. */
#ifndef FROND_COLLAGE_H
#define FROND_COLLAGE_H

#include "find/collage/copy.h"
#include "find/geometry/map_set.h"

enum { STOCK_SIZE = 512 };

/* Start from {0}. */
typedef struct {
    Copy copies[MAP_SET_SIZE];
    int count;
} Collage;

/* Start from {0}. When the stock is full, the copy that was offered longest ago makes room. */
typedef struct {
    Copy copies[STOCK_SIZE];
    int64_t offered[STOCK_SIZE]; /* for each copy, the value of `offers` when it was last offered */
    int64_t offers;
    int count;
} Stock;

/* Returns the mean miss of the samples, plus the costs of the copies. An empty collage costs 1. */
double collage_cost(const Collage *collage);

void collage_remove(Collage *collage, int index);

/* Makes the collage of a set of maps, and the other way round. */
void collage_of_maps(Fitter *fitter, const MapSet *maps, Collage *collage);
MapSet collage_maps(const Collage *collage);

/* Lists the samples that the collage leaves uncovered. */
void collage_find_uncovered(const Collage *collage, const Fitter *fitter, Uncovered *uncovered);

/* Makes every single change that lowers the cost, with copies from the stock and from `fresh`. The
 * collage does not grow beyond `most` copies. */
void collage_improve(Collage *collage, const Stock *stock, const Collage *fresh, int most);

/* Adds the collage's copies to the stock. Of two that are nearly the same, the better one stays. */
void stock_offer(Stock *stock, const Collage *collage);

#endif
