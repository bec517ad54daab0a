/* The pen's width is read from the depths of the ink (see depth.h). Each dot or line has a crest
 * along its middle, where the depth is greatest, and no crest is shallower than the pen's radius. A
 * fractal has parts of every size, so a good many of its crests are just that deep. */
#include "find/target/pen.h"

#include "base/util.h"
#include "find/target/depth.h"

/* With fewer crest cells than this, the shape is solid and shows no pen. */
enum { LEAST_CRESTS = 40 };

/* A shape is also solid if a smaller share of its cells than this is on its edge. */
#define SOLID_EDGES 0.06

/* This share of the crests may be shallower than the pen, through specks and rounding. */
#define SHALLOW_SHARE 0.1

/* A radius above this share of the grid's longer side is part of the shape, as in a bold letter. */
#define WIDEST_PEN 0.015

static bool is_crest(const uint8_t *depth, int width)
{
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++)
            if (depth[y * width + x] > *depth)
                return false;
    return true;
}

/* Returns the depth of the shallow crests, or 0 if there are too few crests to tell. */
static int shallow_crest_depth(const Stencil *stencil, const uint8_t *depths)
{
    int crests[UINT8_MAX + 1] = {0}, total = 0;
    for (int i = 0; i < stencil->lit_count; i++) {
        const uint8_t *depth = &depths[stencil->lit_cells[i]];
        if (is_crest(depth, stencil->width)) {
            crests[*depth]++;
            total++;
        }
    }
    if (total < LEAST_CRESTS)
        return 0;
    int depth = 0;
    for (int shallower = 0; shallower <= SHALLOW_SHARE * total;)
        shallower += crests[++depth];
    return depth;
}

double pen_measure(const Stencil *stencil)
{
    if (stencil->edge_count < SOLID_EDGES * stencil->lit_count)
        return 0;
    uint8_t *depths = depths_measure(stencil);
    if (!depths)
        return -1;
    const double radius = (double)shallow_crest_depth(stencil, depths) / DEPTH_PER_CELL;
    free(depths);
    if (radius > WIDEST_PEN * max_int(stencil->width, stencil->height))
        return 0;
    return greater(radius - 1, 0);
}
