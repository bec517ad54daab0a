/* Tells whether drawing lots has spoiled a picture.
 *
 * The true picture is not known, but two independent draws differ from each other by about 1.4
 * times as much as either differs from the truth. So the plan is built again with another seed,
 * both are rendered as thumbnails, and their total variation distance is measured: half the sum
 * of |a - b|, with each scaled to sum to 1.
 *
 * Invariant: the plan keeps the pieces of its first draw. Only its `sketch` may change. */
#include "render/ifs/picture/overlap_check.h"

#include "render/ifs/picture/sample.h"

/* An odd side keeps the centre of the view, where stems and points tend to be, off an edge. */
enum { SIDE = 47, POINTS = 300000 };

/* Total variation between the two; each is then about 8% from the truth. */
#define PLAIN_DIFFERENCE 0.12

static Work thumbnail(const Plan *plan, Grid *grid)
{
    const RenderRequest request = {.width = SIDE,
                                   .height = SIDE,
                                   .aspect = 2 * plan->request.window.half[0],
                                   .points = POINTS};
    return grid_shape(grid, SIDE, 0, SIDE, 1) ? sample_render(plan, &request, grid)
                                              : WORK_NO_MEMORY;
}

static bool differ(const double *a, const double *b)
{
    double sum_a = 0, sum_b = 0, distance = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        sum_a += a[i];
        sum_b += b[i];
    }
    for (int i = 0; i < SIDE * SIDE; i++)
        distance += fabs(a[i] / sum_a - b[i] / sum_b) / 2;
    return !(distance < PLAIN_DIFFERENCE);
}

Work overlap_check(Plan *plan, const Cancellation *cancel)
{
    if (!plan->sampled || plan->sketch)
        return WORK_DONE;
    Grid first = {0}, second = {0};
    Work work = thumbnail(plan, &first);
    const Pieces kept = plan->pieces;
    plan->pieces = (Pieces){0};
    plan->salt++;
    if (work == WORK_DONE)
        work = plan_build(plan, &plan->request, cancel);
    if (work == WORK_DONE)
        work = thumbnail(plan, &second);
    plan->sketch = work == WORK_DONE && differ(first.values, second.values);
    plan->salt--;
    pieces_free(&plan->pieces);
    plan->pieces = kept;
    grid_free(&first);
    grid_free(&second);
    return work;
}
