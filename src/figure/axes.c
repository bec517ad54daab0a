#include "figure/axes.h"

#include "figure/ink.h"
#include "figure/rule.h"

enum {
    MOST_SIDES = 160, /* in one direction; a fine grid of thick lines has about this many */
    MOST_NESTED = 2,  /* a window's border, and a plot in the window */
    FEWEST_TICKS = 3, /* no program marks fewer places on an axis */
    PROBES = 5,       /* a line that is longer than a fifth of the sheet meets one of these */
};

static const double BARE = 0.8;              /* ticks, grid lines and the shape take the rest */
static const double LEAST_SHOWING = 0.3;     /* the shape's dots may cover the rest of an axis */
static const double FILLED = 0.85;           /* the antialiased edge of an axis has gaps */
static const double LONGEST_TICK = 0.03;     /* as a share of the sheet's longer side */
static const double LEAST_INK_INSIDE = 0.15; /* the numbers can outweigh a sparse shape */

/* An unbroken rule that is bare on at least one flank, and so could be a side of a frame. */
typedef struct {
    Rule rule;
    bool clean; /* both flanks are bare */
} Side;

typedef struct {
    Side items[MOST_SIDES];
    int count;
} Sides;

/* The first two are the axes. The other two are NULL where the plot is open. */
typedef struct {
    const Side *left, *bottom, *right, *top;
    Rect box;
} Frame;

static void consider_side(Sides *sides, const Sheet *sheet, Rule rule)
{

    if (rule_share_in_pen(sheet, &rule) < LEAST_SHOWING)
        rule.pen = PEN_COLOURED;
    const RuleSurvey survey = rule_survey(sheet, &rule);
    if (greater(survey.bare_before, survey.bare_after) < BARE || sides->count == MOST_SIDES)
        return;
    const bool clean = lesser(survey.bare_before, survey.bare_after) >= BARE;
    sides->items[sides->count++] = (Side){rule, clean};
}

static void find_sides(Sides *sides, const Sheet *sheet, Direction direction)
{
    const Stretch whole = region_stretch(sheet->area, direction);
    const Stretch lines = region_stretch(sheet->area, direction_crossing(direction));
    sides->count = 0;
    for (int line = lines.start; line < lines.end; line++) {
        Stretch found = {0};
        for (int probe = 0; probe < PROBES; probe++) {
            const int from = stretch_sample(whole, probe, PROBES);
            if (from < found.end)
                continue;
            found = rule_follow(sheet, direction, line, from, 0);
            if (stretch_length(found) * PROBES > stretch_length(whole))
                consider_side(sides, sheet, (Rule){direction, line, found, PEN_GREY});
        }
    }
}

/* Whether a side stops at the line that crosses it, give or take a tick. */
static bool starts_at(const Side *side, int line, int tick)
{
    const int overshoot = line - side->rule.stretch.start;
    return overshoot >= -1 && overshoot <= tick;
}

static bool ends_at(const Side *side, int line, int tick)
{
    const int overshoot = side->rule.stretch.end - 1 - line;
    return overshoot >= -1 && overshoot <= tick;
}

static bool is_opposite(const Side *side, const Side *axis, int tick)
{
    return abs(side->rule.stretch.start - axis->rule.stretch.start) <= tick &&
           abs(side->rule.stretch.end - axis->rule.stretch.end) <= tick;
}

/* Looks for the outermost top and right sides that go with the frame's axes. */
static void close_frame(Frame *frame, const Sides *across, const Sides *down, int tick)
{
    for (int i = across->count - 1; i >= 0; i--) {
        const Side *side = &across->items[i];
        if (starts_at(frame->left, side->rule.line, tick) && is_opposite(side, frame->bottom, tick))
            frame->top = side;
    }
    for (int i = 0; i < down->count; i++) {
        const Side *side = &down->items[i];
        if (ends_at(frame->bottom, side->rule.line, tick) && is_opposite(side, frame->left, tick))
            frame->right = side;
    }
    const Rule *left = &frame->left->rule, *bottom = &frame->bottom->rule;
    Stretch columns = {left->line, bottom->stretch.end};
    Stretch rows = {left->stretch.start, bottom->line + 1};
    /* A grid line near the end of an axis is no side, and the shape may cross it. */
    if (frame->top && frame->right && frame->top->rule.pen == bottom->pen) {
        columns.end = frame->right->rule.line + 1;
        rows.start = frame->top->rule.line;
    }
    frame->box = region_of(columns, rows);
}

static bool has_numbers(const Sheet *sheet, Rect box)
{
    const Stretch to_the_left = {sheet->area.x, box.x};
    const Stretch below = {box.y + box.height, sheet->area.y + sheet->area.height};
    return ink_count(sheet->figure, region_with(box, DIRECTION_ACROSS, to_the_left)) > 0 &&
           ink_count(sheet->figure, region_with(box, DIRECTION_DOWN, below)) > 0;
}

/* Whether a few thin marks stand out from the axis. `outwards` is 1 or -1. */
static bool has_ticks(const Sheet *sheet, const Rule *axis, int outwards)
{
    int ticks = 0, width = 0;
    for (int along = axis->stretch.start; along <= axis->stretch.end; along++) {
        const PixelSpot spot = spot_on_line(axis->direction, axis->line + 2 * outwards, along);
        if (sheet_pen(sheet, spot) != PEN_NONE) {
            width++;
            continue;
        }
        if (width > rule_thickest(sheet))
            return false;
        ticks += min_int(width, 1);
        width = 0;
    }
    return ticks >= FEWEST_TICKS;
}

/* Ticks and numbers prove a plot. Otherwise, a closed frame needs two clean sides, since the shape
 * may lie along the others. Two axes alone could be the corner of a triangle in outline, so they
 * need numbers too. */
static bool looks_like_axes(const Sheet *sheet, const Frame *frame)
{
    if (rule_spans_sheet(sheet, &frame->left->rule, 0) &&
        rule_spans_sheet(sheet, &frame->bottom->rule, 0))
        return false; /* these are grid lines */
    if (has_ticks(sheet, &frame->left->rule, -1) && has_ticks(sheet, &frame->bottom->rule, 1) &&
        has_numbers(sheet, frame->box))
        return true;
    if (!frame->top || !frame->right)
        return frame->left->clean && frame->bottom->clean && has_numbers(sheet, frame->box);
    const Side *sides[] = {frame->left, frame->bottom, frame->right, frame->top};
    int clean = 0;
    for (int i = 0; i < COUNT(sides); i++)
        if (sides[i]->clean)
            clean++;
    return clean >= 2;
}

/* Returns the largest frame. Its box is empty if there is none. */
static Frame find_frame(const Sheet *sheet, const Sides *across, const Sides *down)
{
    const int tick = rule_thickest(sheet) + (int)(LONGEST_TICK * region_longer_side(sheet->area));
    Frame best = {0};
    for (int i = 0; i < down->count; i++) {
        for (int j = across->count - 1; j >= 0; j--) {
            Frame frame = {.left = &down->items[i], .bottom = &across->items[j]};
            if (!starts_at(frame.bottom, frame.left->rule.line, tick) ||
                !ends_at(frame.left, frame.bottom->rule.line, tick))
                continue;
            close_frame(&frame, across, down, tick);
            if (region_size(frame.box) > region_size(best.box) && looks_like_axes(sheet, &frame))
                best = frame;
        }
    }
    return best;
}

/* Returns how many rows or columns the frame's side takes, from `edge` on. `inwards` is 1 or -1. */
static int side_thickness(const Sheet *sheet, Rule edge, int inwards)
{

    int thickness = 0;
    for (; thickness <= rule_thickest(sheet); thickness++) {
        Rule other = edge;
        other.pen = edge.pen == PEN_GREY ? PEN_COLOURED : PEN_GREY;
        const double own = rule_share_in_pen(sheet, &edge);
        if (own < LEAST_SHOWING || own + rule_share_in_pen(sheet, &other) < FILLED)
            break;
        edge.line += inwards;
    }
    return thickness;
}

static Rect inside_of(const Sheet *sheet, const Frame *frame)
{
    Rect inside = frame->box;
    for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
        const Stretch along = region_stretch(frame->box, direction);
        const Pen pen = frame->left->rule.pen;
        Stretch lines = region_stretch(frame->box, direction_crossing(direction));
        lines.start += side_thickness(sheet, (Rule){direction, lines.start, along, pen}, 1);
        lines.end -= side_thickness(sheet, (Rule){direction, lines.end - 1, along, pen}, -1);
        inside = region_with(inside, direction_crossing(direction), lines);
    }
    return inside;
}

static bool crop_once(Sheet *sheet)
{
    Sides across, down;
    find_sides(&across, sheet, DIRECTION_ACROSS);
    find_sides(&down, sheet, DIRECTION_DOWN);
    const Frame frame = find_frame(sheet, &across, &down);
    if (!frame.left)
        return false;
    const Rect inside = inside_of(sheet, &frame);
    const int ink_outside =
        ink_count(sheet->figure, sheet->area) - ink_count(sheet->figure, frame.box);
    if (ink_count(sheet->figure, inside) <= LEAST_INK_INSIDE * ink_outside)
        return false;
    sheet_crop(sheet, inside);
    return true;
}

void axes_crop(Sheet *sheet)
{
    int depth = 0;
    while (depth < MOST_NESTED && crop_once(sheet))
        depth++;
}
