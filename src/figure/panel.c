/* The background is at first the commonest colour along the picture's edges. A large rectangle of
 * another colour, with something drawn on it, then takes its place, and so on inwards.
 *
 * A Sierpinski carpet is also a rectangle of one colour with something on it. The two are told
 * apart by their room, which is the largest square that holds nothing but the colour: a background
 * has large empty squares, and the ink of a fractal has none. */
#include "figure/panel.h"

#include "figure/contrast.h"
#include "figure/region.h"

enum {
    SAME_COLOUR = 3,     /* JPEG moves a flat colour by about this much */
    SIMILAR_COLOUR = 8,  /* the palest plot areas in use differ from white by 15 */
    SAMPLES_A_SIDE = 96, /* enough to measure a share to a few percent */
    COARSE_SAMPLES_A_SIDE = 20,
    MOST_SAMPLES = COARSE_SAMPLES_A_SIDE * COARSE_SAMPLES_A_SIDE,
    MOST_NESTED = 3, /* a window, a figure in the window, and a plot in the figure */
    RIVALS = 2,      /* the shape's own colour may be commoner than the panel's */
    EDGE_BLUR = 2,   /* the pixels over which resampling spreads a straight edge */
};

static const double SMALLEST_PANEL = 0.12; /* as a share of the area around it */
static const double AMPLE_ROOM = 0.125;    /* a carpet of three levels has 0.07 */
static const double THICKEST_BAR = 0.2;    /* a title bar with a tool bar, in a small window */

/* A grey bar can be told from a coloured shape even where the two touch. */
typedef enum { BAR_ANY, BAR_GREY } BarKind;

typedef struct {
    PhotoPixel colours[MOST_SAMPLES];
    int count;
} Samples;

static bool similar(PhotoPixel a, PhotoPixel b)
{
    return contrast_between(a, b) <= SIMILAR_COLOUR;
}

static void sample_line(Samples *samples, const Photo *photo, Direction direction, int line,
                        Stretch stretch, int count)
{
    for (int i = 0; i < count; i++) {
        const PixelSpot spot = spot_on_line(direction, line, stretch_sample(stretch, i, count));
        samples->colours[samples->count++] = photo_pixel(photo, spot.x, spot.y);
    }
}

static Samples sample_edges(const Photo *photo, Rect area)
{
    Samples samples = {.count = 0};
    for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
        const Stretch along = region_stretch(area, direction);
        const Stretch lines = region_stretch(area, direction_crossing(direction));
        sample_line(&samples, photo, direction, lines.start, along, SAMPLES_A_SIDE);
        sample_line(&samples, photo, direction, lines.end - 1, along, SAMPLES_A_SIDE);
    }
    return samples;
}

static Samples sample_inside(const Photo *photo, Rect area)
{
    Samples samples = {.count = 0};
    const Stretch columns = region_stretch(area, DIRECTION_ACROSS);
    const Stretch rows = region_stretch(area, DIRECTION_DOWN);
    for (int i = 0; i < COARSE_SAMPLES_A_SIDE; i++) {
        const int row = stretch_sample(rows, i, COARSE_SAMPLES_A_SIDE);
        sample_line(&samples, photo, DIRECTION_ACROSS, row, columns, COARSE_SAMPLES_A_SIDE);
    }
    return samples;
}

static double share_near(const Samples *samples, PhotoPixel colour, int tolerance)
{
    int near = 0;
    for (int i = 0; i < samples->count; i++)
        if (contrast_between(samples->colours[i], colour) <= tolerance)
            near++;
    return (double)near / max_int(samples->count, 1);
}

/* Exact matches count twice, so that the true colour wins over its noisy neighbours. */
static PhotoPixel commonest(const Samples *samples)
{
    PhotoPixel best = samples->colours[0];
    double best_score = 0;
    for (int i = 0; i < samples->count; i++) {
        const PhotoPixel colour = samples->colours[i];
        const double score =
            share_near(samples, colour, SAME_COLOUR) + share_near(samples, colour, 0);
        if (score > best_score) {
            best = colour;
            best_score = score;
        }
    }
    return best;
}

static void drop_similar(Samples *samples, PhotoPixel colour)
{
    int kept = 0;
    for (int i = 0; i < samples->count; i++)
        if (!similar(samples->colours[i], colour))
            samples->colours[kept++] = samples->colours[i];
    samples->count = kept;
}

static double share_of_line(const Photo *photo, Direction direction, int line, Stretch stretch,
                            PhotoPixel colour)
{
    Samples samples;
    samples.count = 0;
    sample_line(&samples, photo, direction, line, stretch, SAMPLES_A_SIDE);
    return share_near(&samples, colour, SIMILAR_COLOUR);
}

/* Returns the side of the largest square of the colour, as a share of the area's sides. */
static double room_of(const Photo *photo, Rect area, PhotoPixel colour)
{
    enum { COUNT_A_SIDE = 2 * SAMPLES_A_SIDE };
    int sides[2][COUNT_A_SIDE + 1] = {{0}}; /* of the squares that end in this row and the last */
    int largest = 0;
    for (int row = 0; row < COUNT_A_SIDE; row++) {
        int *here = sides[row % 2];
        const int *above = sides[1 - row % 2];
        const int y = stretch_sample(region_stretch(area, DIRECTION_DOWN), row, COUNT_A_SIDE);
        for (int i = 0; i < COUNT_A_SIDE; i++) {
            const int x = stretch_sample(region_stretch(area, DIRECTION_ACROSS), i, COUNT_A_SIDE);
            const int smallest_neighbour = min_int(here[i], min_int(above[i], above[i + 1]));
            here[i + 1] = similar(photo_pixel(photo, x, y), colour) ? smallest_neighbour + 1 : 0;
            largest = max_int(largest, here[i + 1]);
        }
    }
    return (double)largest / COUNT_A_SIDE;
}

/* Returns the range of rows or columns in which the colour is more than lettering would be. */
static Stretch lines_of_colour(const Photo *photo, Rect area, Direction direction,
                               PhotoPixel colour)
{
    const double least_share = 0.2;
    const Stretch along = region_stretch(area, direction);
    Stretch lines = region_stretch(area, direction_crossing(direction));
    while (lines.start < lines.end &&
           share_of_line(photo, direction, lines.start, along, colour) < least_share)
        lines.start++;
    while (lines.start < lines.end &&
           share_of_line(photo, direction, lines.end - 1, along, colour) < least_share)
        lines.end--;
    return lines;
}

/* Whether the area's edges are those of a filled rectangle. */
static bool is_filled_to_its_edges(const Photo *photo, const Panel *inner, PhotoPixel outside)
{
    const double least_own = 0.55;    /* the shape may lie along the rest of the edges */
    const double most_outside = 0.12; /* grid lines and round corners show the outside's colour */
    const Samples edges = sample_edges(photo, region_grown(inner->area, -EDGE_BLUR, -EDGE_BLUR));
    return share_near(&edges, inner->background, SAME_COLOUR) >= least_own &&
           share_near(&edges, outside, SAME_COLOUR) <= most_outside;
}

/* Whether the rectangle has a drawing on it. It may instead be the shape, either solid or with
 * holes through which the outside shows. */
static bool holds_a_drawing(const Photo *photo, const Panel *inner, const Panel *outer)
{
    const Rect inside = region_grown(inner->area, -EDGE_BLUR, -EDGE_BLUR);
    const double room = room_of(photo, inside, inner->background);
    if (room >= AMPLE_ROOM)
        return room < 1;
    /* A grid in the margin's colour can leave a plot's area little room, but has less itself. */
    const bool has_margin = region_size(inner->area) < 0.95 * region_size(outer->area);
    const double room_of_margin = room_of(photo, inside, outer->background);
    return has_margin && room_of_margin > 0 && room_of_margin < room;
}

/* Replaces the panel with one of the given colour inside it, if there is one. */
static bool enter_panel_of(const Photo *photo, Panel *panel, PhotoPixel colour)
{
    const Stretch columns = lines_of_colour(photo, panel->area, DIRECTION_DOWN, colour);
    const Stretch rows = lines_of_colour(photo, panel->area, DIRECTION_ACROSS, colour);
    const Panel inner = {.area = region_of(columns, rows), .background = colour, .even = true};
    const bool large = region_size(inner.area) >= SMALLEST_PANEL * region_size(panel->area) &&
                       region_shorter_side(inner.area) > 4 * EDGE_BLUR;
    if (!large || !is_filled_to_its_edges(photo, &inner, panel->background) ||
        !holds_a_drawing(photo, &inner, panel))
        return false;
    *panel = inner;
    return true;
}

static bool enter_inner_panel(const Photo *photo, Panel *panel)
{
    Samples samples = sample_inside(photo, panel->area);
    drop_similar(&samples, panel->background);
    for (int rival = 0; rival < RIVALS && samples.count > 0; rival++) {
        const PhotoPixel colour = commonest(&samples);
        if (enter_panel_of(photo, panel, colour))
            return true;
        drop_similar(&samples, colour);
    }
    return false;
}

/* A fractal that fills the picture has its own colour along the edges. Its holes then have far
 * more room than that colour, and show the true background. */
static void prefer_roomier_colour(const Photo *photo, Panel *panel)
{
    const double room = room_of(photo, panel->area, panel->background);
    Samples samples = sample_inside(photo, panel->area);
    const Samples edges = sample_edges(photo, panel->area);
    /* The corners around a disc also have little room, but they are a small part of the picture. */
    const double share = share_near(&samples, panel->background, SIMILAR_COLOUR);
    const bool fills_only_corners =
        share > 0.05 && share < 0.25 && share_near(&edges, panel->background, SIMILAR_COLOUR) > 0.8;
    if (room >= AMPLE_ROOM || fills_only_corners)
        return;
    drop_similar(&samples, panel->background);
    for (int rival = 0; rival < RIVALS && samples.count > 0; rival++) {
        const PhotoPixel colour = commonest(&samples);
        if (room_of(photo, panel->area, colour) >= greater(AMPLE_ROOM, 2 * room)) {
            panel->background = colour;
            return;
        }
        drop_similar(&samples, colour);
    }
}

/* Returns the share of a line that differs from the background, and so could be part of a bar. */
static double share_of_bar(const Samples *line, PhotoPixel background, BarKind kind)
{
    int count = 0;
    for (int i = 0; i < line->count; i++) {
        const PhotoPixel colour = line->colours[i];
        if (!similar(colour, background) &&
            (kind == BAR_ANY || !contrast_is_coloured(colour, background)))
            count++;
    }
    return (double)count / line->count;
}

/* Returns the thickness of the bar that starts at the line `edge`, or 0 if there is none. A bar
 * runs the panel's whole length, and the shape does not grow out of it. `inwards` is 1 or -1. */
static int bar_thickness(const Photo *photo, const Panel *panel, BarKind kind, Direction direction,
                         int edge, int inwards)
{
    const Stretch whole = region_stretch(panel->area, direction);
    const int corner = stretch_length(whole) / 25; /* here the bars of the other edges cross */
    const Stretch along = {whole.start + corner, whole.end - corner};
    const int depth = stretch_length(region_stretch(panel->area, direction_crossing(direction)));
    int last_full = -1;
    for (int i = 0; i < THICKEST_BAR * depth; i++) {
        Samples line = {.count = 0};
        sample_line(&line, photo, direction, edge + i * inwards, along, SAMPLES_A_SIDE);
        const double filled = share_of_bar(&line, panel->background, kind);
        if (filled >= 0.95)
            last_full = i;
        else if (last_full >= 0 && filled <= 0.05)
            return i;
        else if (filled < 0.5 && i > last_full + EDGE_BLUR)
            return 0;
    }
    return 0;
}

static void trim_bars(const Photo *photo, Panel *panel, BarKind kind)
{
    for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
        const Direction crossing = direction_crossing(direction);
        Stretch lines = region_stretch(panel->area, crossing);
        lines.start += bar_thickness(photo, panel, kind, direction, lines.start, 1);
        lines.end -= bar_thickness(photo, panel, kind, direction, lines.end - 1, -1);
        panel->area = region_with(panel->area, crossing, lines);
    }
}

static bool has_even_background(const Photo *photo, const Panel *panel)
{
    const Samples edges = sample_edges(photo, panel->area);
    const Samples inside = sample_inside(photo, panel->area);
    const bool plain_edges = share_near(&edges, panel->background, SAME_COLOUR) >= 0.7;
    /* No camera gives exactly one value to so many pixels. */
    const bool computer_drawn = share_near(&inside, panel->background, 0) >= 0.2;
    return plain_edges || computer_drawn;
}

Panel panel_find(const Photo *photo, Rect area)
{
    Panel panel = {.area = area};
    const Samples edges = sample_edges(photo, panel.area);
    panel.background = commonest(&edges);
    int depth = 0;
    while (depth < MOST_NESTED && enter_inner_panel(photo, &panel))
        depth++;
    if (depth == 0)
        prefer_roomier_colour(photo, &panel);
    panel.even = panel.even || has_even_background(photo, &panel);
    if (panel.even) {
        trim_bars(photo, &panel, BAR_ANY);
        trim_bars(photo, &panel, BAR_GREY);
    }
    return panel;
}
