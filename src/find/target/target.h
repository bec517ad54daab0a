/* A Target is a figure made ready for the search. It never changes afterwards, so all threads can
 * read it.
 *
 * The search works in a frame of its own. The shape is centred on the origin there, and stretched
 * until its standard deviation is 1 in every direction. A narrow fern then shows its leaflets as
 * clearly as a broad one, and affine maps can be stretched back exactly. */
#ifndef FROND_TARGET_H
#define FROND_TARGET_H

#include "base/error.h"
#include "find/target/lobes.h"
#include "find/target/samples.h"
#include "find/target/stencil.h"

/* The resolutions at which attractors are compared with the shape. */
typedef enum {
    DETAIL_COARSE,   /* about 2,000 lit cells */
    DETAIL_STANDARD, /* about 7,000 */
    DETAIL_FINE,     /* the picture's own pixels, unless there are very many */
    DETAIL_COUNT
} Detail;

typedef struct {
    Stencil stencils[DETAIL_COUNT];

    /* Single copies are fitted on the blunt stencil first, and then on the sharp one. */
    Stencil blunt, sharp;

    Lobes lobes;
    Vector samples[SAMPLE_COUNT];
    Transform samples_to_circle; /* undoes the samples' ellipse (see geometry/moments.h) */
    double tolerance;            /* the distance, in the frame, at which a point half misses */
} Target;

/* Fails if the shape is too small to search, or memory runs out. */
bool target_prepare(Target *target, const Figure *figure, Error *error);

/* Whether the shape is cut into many parts, as a frond is and an oak leaf is not. */
bool target_is_divided(const Target *target);

/* Frees the stencils. It is safe to call this after a failure. */
void target_free(Target *target);

#endif
