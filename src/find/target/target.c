#include "find/target/target.h"

#include "base/util.h"
#include "find/geometry/moments.h"
#include "find/target/dots.h"
#include "find/target/pen.h"

enum {
    LEAST_SIDE = 12,      /* in pixels; a smaller shape shows no copies of itself */
    MOST_FINE_SIDE = 640, /* in cells; more would cost time, and tidy numbers do not need more */
};

/* A shape is stretched as though it were at least this wide for its length. */
#define LEAST_ASPECT 0.055

/* The cells to each unit of the frame, unless the picture has fewer pixels than that. */
#define BLUNT_SCALE 50
#define SHARP_SCALE 110

/* The tolerance, in cells of the sharp stencil. */
#define TOLERANCE_CELLS 1.8

/* The square of a shape's outline, over its area, is about 10 for a disc and 25 for an oak leaf.
 * For a frond it is 170 or more. */
#define DIVIDED_OUTLINE 100

/* The size that a stencil aims at. It stops at whichever limit it meets first. */
typedef struct {
    int lit_cells, side;
} StencilSize;

static const StencilSize COARSE_SIZE = {1800, 110}, STANDARD_SIZE = {7000, 240};

/* Returns the change from the picture's pixels to the search's frame. */
static Transform whitening(const Stencil *fine)
{
    const Transform to_picture = transform_inverse(fine->to_cells);
    Moments moments = {0};
    for (int i = 0; i < fine->lit_count; i++)
        moments_add(&moments,
                    transform_apply(to_picture, stencil_cell_centre(fine, fine->lit_cells[i])), 1);
    const double length = transform_stretches(moments_ellipse(&moments, 1)).most;
    return transform_inverse(moments_ellipse(&moments, LEAST_ASPECT * length));
}

/* Returns the cells to each unit of a stencil's frame, averaged over the directions. */
static double scale_of(const Stencil *stencil)
{
    return sqrt(transform_area(stencil->to_cells));
}

/* Returns the scale that should give a stencil of that size, judging from the stencil `known`. Lit
 * cells grow about as the 1.8th power of the scale. */
static double scale_for_size(const Stencil *known, StencilSize size)
{
    const double by_cells = pow((double)size.lit_cells / known->lit_count, 1 / 1.8);
    const double by_side = (double)size.side / max_int(known->width, known->height);
    return scale_of(known) * lesser(by_cells, by_side);
}

/* Draws the fine stencil again at `scale`, but no finer than it is and no larger than it may be. */
static bool add_stencil(const Target *target, Stencil *stencil, double scale)
{
    const Stencil *fine = &target->stencils[DETAIL_FINE];
    const double most = lesser(scale_of(fine), MOST_FINE_SIDE / stencil_longer_side(fine));
    return stencil_resample(stencil, fine, lesser(scale, most));
}

static bool add_stencils(Target *target)
{
    Stencil *standard = &target->stencils[DETAIL_STANDARD],
            *coarse = &target->stencils[DETAIL_COARSE];
    return add_stencil(target, &target->sharp, SHARP_SCALE) &&
           add_stencil(target, &target->blunt, BLUNT_SCALE) &&
           add_stencil(target, standard, scale_for_size(&target->blunt, STANDARD_SIZE)) &&
           add_stencil(target, coarse, scale_for_size(standard, COARSE_SIZE));
}

static bool draw_figure(Stencil *fine, const Figure *figure, int side)
{
    const int reduction = dots_reduction(figure, divide_up(side, MOST_FINE_SIDE));
    if (reduction == 0 || !stencil_from_figure(fine, figure, reduction))
        return false;
    fine->pen = pen_measure(fine);
    return fine->pen >= 0;
}

bool target_prepare(Target *target, const Figure *figure, Error *error)
{
    *target = (Target){0};
    const Rect bounds = figure_bounds(figure);
    const int side = max_int(bounds.width, bounds.height);
    if (side < LEAST_SIDE)
        return error_set(error, "the shape is only %d pixels across, and it needs at least %d",
                         side, LEAST_SIDE);

    Stencil *fine = &target->stencils[DETAIL_FINE];
    if (!draw_figure(fine, figure, side))
        return error_no_memory(error);
    stencil_change_frame(fine, whitening(fine));
    if (!add_stencils(target) || !lobes_find(fine, &target->lobes))
        return error_no_memory(error);

    samples_pick(&target->sharp, target->samples);
    target->tolerance = TOLERANCE_CELLS / scale_of(&target->sharp);
    const Transform ellipse = points_ellipse(target->samples, SAMPLE_COUNT, target->tolerance);
    target->samples_to_circle = transform_inverse(ellipse);
    return true;
}

bool target_is_divided(const Target *target)
{
    const Stencil *standard = &target->stencils[DETAIL_STANDARD];
    const double edges = standard->edge_count;
    return edges * edges > DIVIDED_OUTLINE * standard->lit_count;
}

void target_free(Target *target)
{
    for (int detail = 0; detail < DETAIL_COUNT; detail++)
        stencil_free(&target->stencils[detail]);
    stencil_free(&target->blunt);
    stencil_free(&target->sharp);
}
