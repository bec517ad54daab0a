/* The steps are these:
 *
 *   1. Find the panel that the shape is in, and the background's colour (panel.c, ground.c).
 *   2. Take all that differs from the background by more than noise as ink (ink.c).
 *   3. Remove the axes, grid and labels (axes.c, graticule.c, trimmings.c, lettering.c).
 *   4. If what remains is a solid thing in a noisy picture, it is a photograph's subject. Find it
 *      afresh, without its shadow, specks and pinholes (subject.c).
 *   5. Refuse the picture if the result is no shape (verdict.c).
 *
 * If step 3 leaves a picture within the picture, the steps start again inside it. A clean drawing
 * skips step 4, so its figure is exactly the pixels that were drawn. */
#include "figure/extract.h"

#include "figure/axes.h"
#include "figure/contrast.h"
#include "figure/graticule.h"
#include "figure/ink.h"
#include "figure/lettering.h"
#include "figure/subject.h"
#include "figure/trimmings.h"
#include "figure/verdict.h"

enum {
    ROUGH_GRAIN = 3,     /* a background with more grain is a real surface, and holds no drawing */
    MOST_INSETS = 2,     /* a picture on a page, and the page on a desktop */
    SMALLEST_INSET = 32, /* in pixels; nothing could be seen in a smaller one */
    INSET_EDGE = 3,      /* the pixels that an inset's outline and its antialiasing take */
    PLAIN_CONTRAST = 40, /* a rectangle whose colours differ by less is a solid shape */
};

static bool erase_labels(Sheet *sheet)
{
    Parts parts;
    if (!parts_find(&parts, sheet->figure, sheet->area, PARTS_OF_INK))
        return false;
    const bool erased = trimmings_erase(sheet, &parts);
    if (erased)
        lettering_erase(sheet, &parts);
    parts_free(&parts);
    return erased;
}

/* Removes all that a plotting program draws around a shape. Returns false when out of memory. */
static bool erase_plot(Figure *figure, const Photo *photo, const Panel *panel, bool *was_plot)
{
    Sheet sheet;
    if (!sheet_create(&sheet, figure, photo, panel))
        return false;
    axes_crop(&sheet);
    const bool erased = graticule_erase(&sheet) && erase_labels(&sheet);
    *was_plot = !rect_equal(sheet.area, panel->area);
    sheet_free(&sheet);
    return erased;
}

/* Whether most of the ink lies well inside the shape, as in a leaf and unlike in a fractal. */
static bool is_solid(const Figure *figure, Rect area)
{
    const int reach = 2 + region_longer_side(area) / 400, step = region_step(area, 256);
    const Rect inner = region_grown(area, -reach, -reach);
    int inked = 0, surrounded = 0;
    for (int y = inner.y; y < inner.y + inner.height; y += step) {
        for (int x = inner.x; x < inner.x + inner.width; x += step) {
            if (!ink_at(figure, x, y))
                continue;
            inked++;
            const Rect around = region_grown((Rect){x, y, 1, 1}, reach, reach);
            if (ink_count(figure, around) == region_size(around))
                surrounded++;
        }
    }
    return 2 * surrounded > inked;
}

/* If the ink is a filled rectangle with a picture of its own, such as a heat map on a white page,
 * returns the inside of that rectangle. Otherwise returns an empty one. */
static Rect inset_picture(const Figure *figure, const Photo *photo, Rect area)
{
    const Rect inset = region_grown(ink_bounds(figure, area), -INSET_EDGE, -INSET_EDGE);
    const bool has_margin = region_size(inset) <= 0.9 * region_size(area);
    if (!has_margin || region_shorter_side(inset) < SMALLEST_INSET)
        return (Rect){0};
    const bool filled = ink_count(figure, inset) >= 0.98 * region_size(inset);
    if (!filled)
        return (Rect){0};
    const PhotoPixel corner = photo_pixel(photo, inset.x, inset.y);
    const int step = region_step(inset, SMALLEST_INSET);
    for (int y = inset.y; y < inset.y + inset.height; y += step)
        for (int x = inset.x; x < inset.x + inset.width; x += step)
            if (contrast_between(photo_pixel(photo, x, y), corner) > PLAIN_CONTRAST)
                return inset;
    return (Rect){0};
}

/* Finds the ink, or else sets `inset` to a picture within this one. Returns false when out of
 * memory. */
static bool find_ink(Figure *figure, const Photo *photo, const Ground *ground, Rect *inset)
{
    const Panel *panel = &ground->panel;
    if (ground->grain > ROUGH_GRAIN)
        return subject_find(figure, photo, ground);
    const bool noisy = ink_measure(figure, photo, ground);
    bool was_plot = false;
    if (!erase_plot(figure, photo, panel, &was_plot))
        return false;
    *inset = inset_picture(figure, photo, panel->area);
    if (noisy && !was_plot && is_solid(figure, panel->area))
        return subject_find(figure, photo, ground);
    ink_normalise(figure);
    return true;
}

static bool extract_within(Figure *figure, const Photo *photo, Rect area, int depth, Error *error)
{
    const Panel panel = panel_find(photo, area);
    const Ground ground = ground_fit(photo, &panel);
    if (!verdict_on_ground(&ground, error))
        return false;
    Rect inset = {0};
    if (!find_ink(figure, photo, &ground, &inset))
        return error_no_memory(error);
    if (region_size(inset) == 0 || depth == MOST_INSETS)
        return verdict_on_figure(figure, photo, &ground, error);
    ink_erase(figure, area);
    return extract_within(figure, photo, inset, depth + 1, error);
}

bool figure_extract(Figure *figure, const Photo *photo, Error *error)
{
    if (!figure_create(figure, photo->width, photo->height))
        return error_no_memory(error);
    if (extract_within(figure, photo, (Rect){0, 0, photo->width, photo->height}, 0, error))
        return true;
    figure_free(figure);
    return false;
}
