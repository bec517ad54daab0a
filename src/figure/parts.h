/* Divides a figure into its connected parts, or its background into holes. */
#ifndef FROND_PARTS_H
#define FROND_PARTS_H

#include "figure/figure.h"

typedef enum {
    PARTS_OF_INK,        /* pixels that touch at a corner are connected */
    PARTS_OF_BACKGROUND, /* they are not, so that a diagonal line of ink closes a hole */
} PartsOf;

typedef struct {
    Rect box;
    int size;    /* in pixels */
    bool marked; /* the caller sets this to choose the part for parts_paint_marked */
} Part;

/* The pixels of row `y` from `start` up to `end`, which all belong to one part. */
typedef struct {
    int16_t y, start, end;
    int part;
} PartRun;

typedef struct {
    Part *items; /* in the order of their top rows */
    int count;
    PartRun *runs;
    int run_count;
} Parts;

/* Finds the parts within `area`. Returns false when out of memory. */
bool parts_find(Parts *parts, const Figure *figure, Rect area, PartsOf kind);

void parts_free(Parts *parts);

/* Returns the largest part, or one of size 0 if there is none. */
Part parts_largest(const Parts *parts);

/* Sets every pixel of the marked parts to `ink`. */
void parts_paint_marked(const Parts *parts, Figure *figure, uint8_t ink);

#endif
