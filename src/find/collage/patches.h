/* This module splits a set of points into patches, each of which might be one copy of the shape.
 *
 * It fits a mixture of Gaussians by a few steps of expectation maximisation, from a random start.
 * So each call gives other patches, and they can be long and thin, and cross each other. */
#ifndef FROND_PATCHES_H
#define FROND_PATCHES_H

#include "base/rng.h"
#include "find/geometry/transform.h"

enum {
    MOST_PATCHES = 24,
    PATCH_INPUT = 512, /* the most points that can be split */
    PATCH_POINTS = 96, /* the most points that a patch keeps */
};

typedef struct {
    Transform ellipse; /* as moments_ellipse gives it */
    Vector points[PATCH_POINTS];
    int count;
} Patch;

/* Splits points in the target's frame into at most `wanted` patches, and returns their number. A
 * patch with very few points is left out. More `steps` give patches that follow the points better.
 */
int patches_split(const Vector *points, int count, int wanted, int steps, Rng *rng, Patch *patches);

#endif
