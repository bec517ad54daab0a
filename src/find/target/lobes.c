/* The cells that are deep inside the shape form separate islands, one in each lobe. Each island is
 * then grown back to the shape's edge. */
#include "find/target/lobes.h"

#include <limits.h>

#include "base/util.h"
#include "find/target/depth.h"

/* The thick depth is the one that the deepest THICK_SHARE of the cells reach. The cells of an
 * island have at least ISLAND_DEPTH of it. */
#define ISLAND_DEPTH 0.75
#define THICK_SHARE 0.12

enum { LEAST_ISLAND = 6 }; /* in cells; a smaller island is only a bulge in a thin part */

typedef struct {
    const Stencil *stencil;
    uint8_t *depths;
    int island_depth;
    uint8_t *labels; /* for each cell: its lobe, counted from 1; or 0 */
    int *queue;      /* every labelled cell, in the order of labelling */
    int queued;
} Labelling;

static int thick_depth(const Labelling *labelling)
{
    const Stencil *stencil = labelling->stencil;
    int counts[UINT8_MAX + 1] = {0};
    for (int i = 0; i < stencil->lit_count; i++)
        counts[labelling->depths[stencil->lit_cells[i]]]++;
    int depth = UINT8_MAX;
    for (int deeper = counts[depth]; deeper < THICK_SHARE * stencil->lit_count;)
        deeper += counts[--depth];
    return depth;
}

static void label_cell(Labelling *labelling, int cell, uint8_t label)
{
    labelling->labels[cell] = label;
    labelling->queue[labelling->queued++] = cell;
}

/* Passes the labels of the queue's cells, from `first` up to `end`, on to their unlabelled
 * neighbours that are at least `least_depth` deep. */
static void spread_labels(Labelling *labelling, int first, int end, int least_depth)
{
    const int width = labelling->stencil->width;
    for (int i = first; i < end; i++) {
        const int cell = labelling->queue[i];
        for (int y = -1; y <= 1; y++) {
            for (int x = -1; x <= 1; x++) {
                const int other = cell + y * width + x;
                if (!labelling->labels[other] && labelling->depths[other] >= least_depth)
                    label_cell(labelling, other, labelling->labels[cell]);
            }
        }
    }
}

/* Spreads labels ring by ring from the queue's cells from `first` on, for at most `rings` rings. */
static void grow_labels(Labelling *labelling, int first, int least_depth, int rings)
{
    for (int ring = 0; ring < rings && first < labelling->queued; ring++) {
        const int end = labelling->queued;
        spread_labels(labelling, first, end, least_depth);
        first = end;
    }
}

/* Labels the islands, and returns their number, or 0 if there are too many. */
static int label_islands(Labelling *labelling)
{
    int count = 0;
    for (int i = 0; i < labelling->stencil->lit_count; i++) {
        const int cell = labelling->stencil->lit_cells[i], first = labelling->queued;
        if (labelling->labels[cell] || labelling->depths[cell] < labelling->island_depth)
            continue;
        label_cell(labelling, cell, (uint8_t)(count + 1));
        grow_labels(labelling, first, labelling->island_depth, INT_MAX);
        if (labelling->queued - first >= LEAST_ISLAND)
            count++;
        else
            while (labelling->queued > first)
                labelling->labels[labelling->queue[--labelling->queued]] = 0;
        if (count > MOST_LOBES)
            return 0;
    }
    return count;
}

static void measure_lobes(Labelling *labelling, Lobes *lobes)
{
    const Stencil *stencil = labelling->stencil;
    labelling->island_depth = (int)ceil(ISLAND_DEPTH * thick_depth(labelling));
    *lobes = (Lobes){.count = label_islands(labelling)};
    if (lobes->count == 0)
        return;
    /* A pointed lobe reaches several depths beyond its island, but not the whole length of a stalk.
     */
    grow_labels(labelling, 0, 1, 4 * labelling->island_depth / DEPTH_PER_CELL);

    const Transform to_picture =
        transform_compose(stencil->to_picture, transform_inverse(stencil->to_cells));
    for (int i = 0; i < labelling->queued; i++) {
        const int cell = labelling->queue[i];
        const Vector pixel = transform_apply(to_picture, stencil_cell_centre(stencil, cell));
        moments_add(&lobes->moments[labelling->labels[cell] - 1], pixel, 1);
    }
}

bool lobes_find(const Stencil *stencil, Lobes *lobes)
{
    Labelling labelling = {
        .stencil = stencil,
        .depths = depths_measure(stencil),
        .labels = calloc((size_t)stencil->width, (size_t)stencil->height),
        .queue = calloc((size_t)stencil->lit_count, sizeof *labelling.queue),
    };
    const bool has_memory = labelling.depths && labelling.labels && labelling.queue;
    if (has_memory)
        measure_lobes(&labelling, lobes);
    free(labelling.depths);
    free(labelling.labels);
    free(labelling.queue);
    return has_memory;
}
