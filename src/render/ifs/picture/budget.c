/* Decides how many samples each piece of a plan gets.
 *
 * For a piece with area a and mass m, the share is the mean of two rules:
 *
 *     sqrt(a m) / sum(sqrt(a m))    gives the least error in mass
 *     a / sum(a)                    keeps faint parts smooth, which matters because tone follows
 *                                   the logarithm of mass
 *
 * A piece whose box is in view but whose core (where most of its samples fall) is not gets fewer.
 * The terms of both sums are weighted by what the piece's samples cost to draw. */
#include "render/ifs/picture/budget.h"

#include "base/util.h"

/* A sample that misses the view costs this fraction of one that lands in it. */
#define MISS_COST 0.1

/* At least this fraction of a piece's box is taken to be in view. It is also the fraction of the
 * samples that are taken to fall in the fringe, just outside the core. */
#define FRINGE 0.03

/* A piece's length or width counts as no more than this many spans. */
#define LARGEST_SIDE 4

/* A line is given this width in pixels, and a point this area, so that both get some samples. */
#define LINE_WIDTH 0.05
#define POINT_AREA 0.1

/* A measure of the piece's area, in pixels. */
static double pixel_area(const Piece *piece, int height)
{
    const double length = lesser(piece->length, LARGEST_SIDE) * height;
    const double width = lesser(piece->width, LARGEST_SIDE) * height;
    return length * (width + LINE_WIDTH) + POINT_AREA;
}

/* How being partly out of view affects a piece. */
typedef struct {
    double discount; /* the factor, at most 1, by which its share is cut */
    double cost;     /* of one of its samples on average, where a sample in view costs 1 */
} Visibility;

static Visibility visibility_of(const Plan *plan, const Piece *piece)
{
    const Model *model = plan_model(plan, piece);
    const Window *window = &plan->request.window;
    const Placement core = placement_of_box(&piece->at, &model->core);
    const double box_in_view = greater(placement_visible_fraction(&piece->at, window), FRINGE);
    const double fringe_hits =
        FRINGE * box_in_view / (1 + placement_remoteness(&piece->at, model, window));
    const double hits = greater(placement_visible_fraction(&core, window), fringe_hits);

    /* Drawing skips the parts of a piece that are outside the window. In heavy overlap, though, the
     * parts are too large ever to be skipped. */
    const double not_skipped = model_overlaps_heavily(model) ? 1 : box_in_view;
    const double misses = not_skipped * (1 - hits);
    return (Visibility){.discount = sqrt(lesser(hits / box_in_view, 1)),
                        .cost = hits + MISS_COST * misses};
}

void budget_share(const Plan *plan, int height, double *shares)
{
    const Pieces *pieces = &plan->pieces;
    double area_sum = 0, root_sum = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const Visibility visibility = visibility_of(plan, piece);
        const double area = pixel_area(piece, height);
        const double cost = visibility.discount * visibility.cost;
        area_sum += area * cost;
        root_sum += sqrt(area * piece->mass) * cost;
        shares[i] = visibility.discount;
    }
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const double area = pixel_area(piece, height);
        shares[i] *= (area / area_sum + sqrt(area * piece->mass) / root_sum) / 2;
    }
}
