#include "figure/verdict.h"

#include "figure/contrast.h"
#include "figure/histogram.h"
#include "figure/ink.h"
#include "figure/region.h"

enum {
    FEWEST_PIXELS = 30,      /* fewer show no shape that maps could be matched to */
    SHORTEST_SIDE = 12,      /* likewise, for the longer side of the shape's box */
    FAINTEST_EDGE = 7,       /* a gradient from black to white takes smaller steps */
    FEWEST_CELLS_A_SIDE = 3, /* the middle hole of a carpet then empties a whole cell */
    MOST_CELLS_A_SIDE = 12,
    INK_A_CELL = 40, /* with this many pixels, chance alone seldom halves a cell's ink */
};

/* In a photograph, a subject may run off the picture along this share of the edges. */
static const double MOST_RIM_COVERED = 0.3;

static bool refuse_as_busy(Error *error)
{
    return error_set(error, "the picture has no plain background for a shape to stand out from; "
                            "use --crop to choose a part that has one");
}

bool verdict_on_ground(const Ground *ground, Error *error)
{
    return ground->found || refuse_as_busy(error);
}

static double share_of_rim_covered(const Figure *figure, Rect area)
{
    const Rect inner = region_overlap(region_grown(area, -1, -1), area);
    const int covered = ink_count(figure, area) - ink_count(figure, inner);
    return (double)covered / (region_size(area) - region_size(inner));
}

/* Whether every part of the area has about as much ink as the others. */
static bool is_spread_evenly(const Figure *figure, Rect area, int total)
{
    const int wanted = (int)sqrt((double)total / INK_A_CELL);
    const int cells = clamp_int(wanted, FEWEST_CELLS_A_SIDE, MOST_CELLS_A_SIDE);
    int least = total, most = 0;
    for (int row = 0; row < cells; row++) {
        for (int column = 0; column < cells; column++) {
            const Rect cell = region_cell(area, cells, column, row);
            const int count = ink_count(figure, cell);
            least = min_int(least, count);
            most = max_int(most, count);
        }
    }
    return least > 0 && 4 * least >= most;
}

/* Whether the colour changes where the ink starts or ends, as it does not in a smooth gradient. */
static bool has_edges(const Figure *figure, const Photo *photo, Rect area)
{
    const int reach = 1 + region_longer_side(area) / 250;
    const int last_column = area.x + area.width - 1;
    Histogram steps = {0};
    for (int y = area.y; y < area.y + area.height; y += reach) {
        for (int x = area.x + 1; x <= last_column; x++) {
            const bool starts = ink_at(figure, x, y) != 0;
            if (starts == (ink_at(figure, x - 1, y) != 0))
                continue;
            const PhotoPixel here = photo_pixel(photo, x, y);
            const PhotoPixel before = photo_pixel(photo, max_int(x - reach, area.x), y);
            const PhotoPixel after = photo_pixel(photo, min_int(x + reach, last_column), y);
            histogram_add(&steps,
                          max_int(contrast_between(before, here), contrast_between(here, after)));
        }
    }
    return histogram_quantile(&steps, 0.75) >= FAINTEST_EDGE;
}

bool verdict_on_figure(const Figure *figure, const Photo *photo, const Ground *ground, Error *error)
{
    const Rect area = ground->panel.area;
    const int count = ink_count(figure, area);
    if (count == 0)
        return error_set(error, "no shape stands out from the picture's background");
    const Rect bounds = ink_bounds(figure, area);
    if (count < FEWEST_PIXELS || region_longer_side(bounds) < SHORTEST_SIDE)
        return error_set(error, "the shape in the picture is too small to match: it has only %d %s",
                         count, count == 1 ? "pixel" : "pixels");
    const bool fills_panel = region_size(bounds) > 0.9 * region_size(area);
    if (fills_panel && is_spread_evenly(figure, bounds, count) &&
        4 * count < 3 * region_size(bounds))
        return error_set(error, "the picture shows noise or an even pattern, and no shape");
    if (!ground->panel.even && share_of_rim_covered(figure, area) > MOST_RIM_COVERED)
        return refuse_as_busy(error);
    if (!has_edges(figure, photo, area))
        return error_set(error,
                         "the picture's colours change smoothly, and no shape has an edge in it");
    return true;
}
