#include "figure/trimmings.h"

#include "figure/contrast.h"
#include "figure/ink.h"
#include "figure/lettering.h"
#include "figure/rule.h"

enum {
    MOST_GREY_MARKS = 250, /* more than this are the dots of a map that was drawn in black */
    SMALLEST_MARK = 5,     /* in pixels; outside a plot, anything smaller is the shape's dust */
    FEWEST_TICKS = 2,      /* a single stub at the edge is the end of a stem */
    SCALE_CONTRAST = 40,   /* a colour scale changes by more than this over half its length */
};

static bool touches_end(Rect area, Rect box, Direction direction)
{
    const Stretch whole = region_stretch(area, direction), own = region_stretch(box, direction);
    return own.start <= whole.start + 1 || own.end >= whole.end - 1;
}

/* A tick is a short solid stub that stands on the edge of the plot. */
static bool is_tick(const Sheet *sheet, const Part *part)
{
    const Direction direction =
        part->box.width > part->box.height ? DIRECTION_ACROSS : DIRECTION_DOWN;
    const int length = region_longer_side(part->box), thickness = region_shorter_side(part->box);
    const int thickest = rule_thickest(sheet);
    return touches_end(sheet->area, part->box, direction) && length > thickness &&
           thickness <= thickest && length <= 6 * thickest &&
           part->size >= 0.7 * region_size(part->box);
}

static void mark_ticks(const Sheet *sheet, Parts *parts, const bool *grey)
{
    int count = 0;
    for (int i = 0; i < parts->count; i++)
        if (grey[i] && is_tick(sheet, &parts->items[i]))
            count++;
    for (int i = 0; i < parts->count && count >= FEWEST_TICKS; i++)
        if (grey[i] && is_tick(sheet, &parts->items[i]))
            parts->items[i].marked = true;
}

static bool is_grey_mark(const Sheet *sheet, const MainInk *main, const Part *part)
{
    const int size = region_longer_side(part->box);
    if (region_shorter_side(part->box) > lettering_tallest(sheet) ||
        size > 2 * lettering_tallest(sheet))
        return false;
    if (sheet->is_plot)
        return true;
    const int margin = rule_thickest(sheet);
    const Rect near_shape = region_grown(main->coloured_bounds, margin, margin);
    return size >= SMALLEST_MARK && region_size(region_overlap(near_shape, part->box)) == 0;
}

static void mark_grey_marks(const Sheet *sheet, Parts *parts, const bool *grey)
{
    int count = 0;
    for (int i = 0; i < parts->count; i++)
        if (grey[i] && !parts->items[i].marked)
            count++;
    if (count == 0 || count > MOST_GREY_MARKS)
        return;
    const MainInk main = sheet_main_ink(sheet);
    for (int i = 0; i < parts->count && main.coloured; i++)
        if (grey[i] && is_grey_mark(sheet, &main, &parts->items[i]))
            parts->items[i].marked = true;
}

/* Whether all four edges of the box are drawn, apart from rounded corners. */
static bool is_outlined(const Sheet *sheet, Rect box)
{
    const int thickest = rule_thickest(sheet);
    for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
        const Stretch along = region_stretch(box, direction);
        const Stretch lines = region_stretch(box, direction_crossing(direction));
        const int edges[] = {lines.start, lines.end - 1};
        for (int i = 0; i < COUNT(edges); i++) {
            const Stretch drawn =
                rule_follow(sheet, direction, edges[i], stretch_sample(along, 0, 1), 0);
            if (stretch_length(drawn) < stretch_length(along) - 4 * thickest)
                return false;
        }
    }
    return true;
}

/* A legend is a small box in outline with something in it. */
static bool is_legend(const Sheet *sheet, const Part *part)
{
    const Rect box = part->box;
    const bool could_hold_text = box.width > box.height && box.height > 5 * rule_thickest(sheet);
    const bool small = 8 * region_size(box) < region_size(sheet->area);
    const bool hollow = 3 * part->size < region_size(box);
    return could_hold_text && small && hollow && is_outlined(sheet, box) &&
           ink_count(sheet->figure, box) > part->size;
}

static PhotoPixel colour_along(const Sheet *sheet, const Rule *middle, int half)
{
    const PixelSpot spot =
        spot_on_line(middle->direction, middle->line, stretch_sample(middle->stretch, half, 2));
    return photo_pixel(sheet->photo, spot.x, spot.y);
}

/* A colour bar is a long solid rectangle whose colour changes along it. Its ticks widen its box. */
static bool is_colour_bar(const Sheet *sheet, const Part *part, Direction direction)
{
    const Stretch along = region_stretch(part->box, direction);
    const Stretch lines = region_stretch(part->box, direction_crossing(direction));
    const int length = stretch_length(along), width = stretch_length(lines);
    const bool is_long = 3 * length > stretch_length(region_stretch(sheet->area, direction));
    const bool is_a_bar = length > 6 * width && width > 2 * rule_thickest(sheet);
    if (!is_long || !is_a_bar || part->size < 0.7 * region_size(part->box))
        return false;
    Rule middle = {.direction = direction, .line = stretch_sample(lines, 0, 1)};
    middle.stretch = rule_follow(sheet, direction, middle.line, stretch_sample(along, 0, 1), 0);
    const int change =
        contrast_between(colour_along(sheet, &middle, 0), colour_along(sheet, &middle, 1));
    return stretch_length(middle.stretch) > 0.8 * length && change > SCALE_CONTRAST;
}

/* Cuts off a colour bar that stands apart to the right of the shape or below it, with its numbers.
 */
static void crop_before_colour_bar(Sheet *sheet, Rect bar, Direction direction)
{
    const Direction crossing = direction_crossing(direction);
    const Stretch whole = region_stretch(sheet->area, crossing);
    const Stretch before = {whole.start, region_stretch(bar, crossing).start};
    if (3 * stretch_length(before) < 2 * stretch_length(whole))
        return;
    const Rect gap = region_with(bar, crossing, (Stretch){before.end - 1, before.end});
    if (ink_count(sheet->figure, gap) == 0)
        sheet_crop(sheet, region_with(sheet->area, crossing, before));
}

/* Returns whether each part is mostly grey, in an array that the caller frees, or NULL. */
static bool *find_grey_parts(const Sheet *sheet, const Parts *parts)
{
    int *coloured = calloc((size_t)parts->count + 1, sizeof *coloured);
    bool *grey = coloured ? calloc((size_t)parts->count + 1, sizeof *grey) : NULL;
    for (int i = 0; grey && i < parts->run_count; i++) {
        const PartRun *run = &parts->runs[i];
        const uint8_t *pens = &sheet->pens[sheet_index(sheet, (PixelSpot){0, run->y})];
        for (int x = run->start; x < run->end; x++)
            if (pens[x] == PEN_COLOURED)
                coloured[run->part]++;
    }
    for (int i = 0; grey && i < parts->count; i++)
        grey[i] = 4 * coloured[i] < parts->items[i].size;
    free(coloured);
    return grey;
}

bool trimmings_erase(Sheet *sheet, Parts *parts)
{
    bool *grey = find_grey_parts(sheet, parts);
    if (!grey)
        return false;
    for (int i = 0; i < parts->count; i++) {
        const Part *part = &parts->items[i];
        if (sheet->is_plot && grey[i] && is_legend(sheet, part))
            ink_erase(sheet->figure, part->box);
        for (Direction direction = 0; direction < DIRECTION_COUNT; direction++)
            if (region_encloses(sheet->area, part->box) && is_colour_bar(sheet, part, direction))
                crop_before_colour_bar(sheet, part->box, direction);
    }
    if (sheet->is_plot)
        mark_ticks(sheet, parts, grey);
    mark_grey_marks(sheet, parts, grey);
    parts_paint_marked(parts, sheet->figure, 0);
    free(grey);
    return true;
}
