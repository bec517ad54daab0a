/* A Sketch is the attractor of a set of maps, drawn on the grid of a stencil.
 *
 * The chaos game spends most of its points where the attractor is dense, and is slow to reach faint
 * tips. A sketch grows from the maps' fixed points instead. Each point is sent through two or three
 * of the maps, and a new point is kept only if its cell is not yet full. Growth thus stops by
 * itself when the whole attractor is drawn, however faint its parts. Only a very large solid shape
 * meets the limit on points first.
 *
 * Each point remembers its parent and its map. Following those back shows how the point would move
 * if the maps changed. */
#ifndef FROND_SKETCH_H
#define FROND_SKETCH_H

#include "find/geometry/map_set.h"
#include "find/target/stencil.h"

/* The depths of drawings (see sketch_draw). Judging is deeper, so that luck counts for less. */
enum { POLISHING_DEPTH = 4, JUDGING_DEPTH = 8 };

typedef struct {
    float x, y;     /* in cells */
    int32_t parent; /* the index of the point that this one is the image of */
    int32_t cell;   /* a point beyond the grid belongs to the nearest cell of its border */
} SketchPoint;

typedef struct {
    /* Index 0 is not a point, so that 0 can stand for "none". */
    SketchPoint *points;
    uint8_t *point_maps; /* for each point, the index of the map that made it */
    int count, capacity;

    int32_t *owners; /* for each cell: one of its points, or 0 */
    uint8_t *fills;  /* for each cell: the number of its points */

    int64_t work; /* counts the points that were tried, over all drawings */
} Sketch;

/* Makes room to draw on grids of up to `cells` cells. Returns false when out of memory, and the
 * sketch must be freed either way. */
bool sketch_create(Sketch *sketch, int cells);

void sketch_free(Sketch *sketch);

/* Draws maps that contract, with at most `depth` points in a cell. A greater depth takes longer,
 * and leaves fewer cells out by chance. */
void sketch_draw(Sketch *sketch, const Stencil *stencil, const MapSet *maps, int depth);

/* Returns the share of the shape's cells that the last drawing reached, but so faintly that a short
 * chaos game misses them. A sketch counts such cells as covered, but a person would see a hole.
 * This uses up the drawing's `fills`. */
double sketch_faint_share(Sketch *sketch, const Stencil *stencil, const MapSet *maps);

#endif
