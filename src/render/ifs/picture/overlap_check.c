/* Tells whether random sampling of the pieces has spoiled a picture.
 *
 * The true picture is not known, but two independent samples differ from each other by about 1.4
 * times as much as either differs from the truth. So the plan is built again with another seed,
 * both plans are rendered as thumbnails, and their total variation distance is measured. That
 * distance is half the sum of |a - b| over the pixels, with each thumbnail scaled to sum to 1.
 *
 * Invariant: the plan keeps the pieces of its first build. */
#include "render/ifs/picture/overlap_check.h"

#include "render/ifs/picture/sample.h"

/* A thumbnail is SIDE pixels square. An odd side keeps the centre of the view, where stems and
 * points tend to be, off the edge between two pixels. */
enum { SIDE = 47, THUMBNAIL_POINTS = 300000 };

/* At this distance between the thumbnails, each is about 8% from the truth. */
#define PLAIN_DIFFERENCE 0.12

/* The request's other fields are 0, which gives one layer, one thread and no cancellation. It needs
 * no view, because sample_render uses the plan's. */
static Work render_thumbnail(const Plan *plan, Grid *grid)
{
    const RenderRequest request = {.width = SIDE,
                                   .height = SIDE,
                                   .aspect = 2 * plan->request.window.half[0],
                                   .points = THUMBNAIL_POINTS};
    if (!grid_resize(grid, SIDE, 0, SIDE, 1))
        return WORK_NO_MEMORY;
    return sample_render(plan, &request, grid);
}

/* An empty thumbnail makes the distance NaN, which counts as differing. */
static bool differ_plainly(const double *a, const double *b)
{
    double sum_a = 0, sum_b = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        sum_a += a[i];
        sum_b += b[i];
    }
    double distance = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        distance += fabs(a[i] / sum_a - b[i] / sum_b) / 2;
    return !(distance < PLAIN_DIFFERENCE);
}

/* Renders a thumbnail from another random sample, and then puts the plan's own pieces back. */
static Work render_other_sample(Plan *plan, const Cancellation *cancel, Grid *grid)
{
    const Pieces own_pieces = plan->pieces;
    plan->pieces = (Pieces){0};
    plan->salt++;
    Work work = plan_build(plan, &plan->request, cancel);
    if (work == WORK_DONE)
        work = render_thumbnail(plan, grid);
    plan->salt--;
    pieces_free(&plan->pieces);
    plan->pieces = own_pieces;
    return work;
}

Work overlap_check(Plan *plan, const Cancellation *cancel)
{
    if (!plan->sampled || plan->sketch)
        return WORK_DONE;
    Grid own = {0}, other = {0};
    Work work = render_thumbnail(plan, &own);
    if (work == WORK_DONE)
        work = render_other_sample(plan, cancel, &other);
    plan->sketch = work == WORK_DONE && differ_plainly(own.values, other.values);
    grid_free(&own);
    grid_free(&other);
    return work;
}
