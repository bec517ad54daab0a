/* A line belongs to the graticule if it outruns the shape and is in other ink: grey where the shape
 * is coloured, or much fainter than the shape. A line in the shape's own ink must be unbroken, and
 * cross the whole sheet with both ends bare, which the stems and edges of a fractal do not. */
#include "figure/graticule.h"

#include "figure/contrast.h"
#include "figure/ink.h"
#include "figure/rule.h"

enum {
    STRENGTH_SLACK = 12,   /* resampling and JPEG vary the ink of a line by about this much */
    MOST_LINES = 600,      /* graph paper with thick lines has fewer rules than this */
    FEWEST_FAINT_LINES = 4 /* fewer faint lines may be the trunk and boughs of a tree */
};

/* The marks that a pixel can have. */
enum { ON_ROW = 1, ON_COLUMN = 2, ERASED = 4 };

static const double FAINT = 0.6;         /* as a share of the main ink's strength */
static const double LEAST_SEEN = 0.04;   /* the shape may hide the rest of a line */
static const double SOLID_END = 0.7;     /* a crossing line may take the rest of an end */
static const double LEAST_DASHES = 0.25; /* dots take about a third of a dotted line */

typedef enum { LINE_OF_SHAPE, LINE_GREY, LINE_FAINT, LINE_BARE } LineKind;

typedef struct {
    Rule rule;
    LineKind kind;
    int strength;  /* its usual ink value */
    int strongest; /* stronger ink on the line is the shape's */
} Line;

typedef struct {
    Line items[MOST_LINES];
    int count;
} Lines;

static int longest_gap(const Sheet *sheet)
{
    return 3 * rule_thickest(sheet);
}

static bool spans(const Sheet *sheet, const Rule *rule)
{
    return rule_spans_sheet(sheet, rule, longest_gap(sheet));
}

static bool outruns(const Rule *rule, Rect shape)
{
    const Stretch lines = {rule->line, rule->line + 1};
    const Rect box = rule->direction == DIRECTION_ACROSS ? region_of(rule->stretch, lines)
                                                         : region_of(lines, rule->stretch);
    const Stretch along = region_stretch(shape, rule->direction);
    const int slack = stretch_length(along) / 40; /* markers stick out past the ends of an axis */
    const bool covers =
        rule->stretch.start <= along.start + slack && rule->stretch.end >= along.end - slack;
    return covers && !region_encloses(region_grown(shape, 2, 2), box);
}

/* Whether both ends stand free, and have ink along at least this share of their length. */
static bool has_bare_ends(const Sheet *sheet, const Rule *rule, double share)
{
    const int length = stretch_length(rule->stretch) / 25;
    Rule first = *rule, last = *rule;
    first.stretch.end = first.stretch.start + length;
    last.stretch.start = last.stretch.end - length;
    return rule_survey(sheet, &first).drawn >= share && rule_survey(sheet, &last).drawn >= share;
}

/* Returns the stretch of a solid line up to its first gaps, or all of a dashed line. */
static Stretch without_labels(const Sheet *sheet, const Rule *rule)
{
    const int middle = stretch_sample(rule->stretch, 0, 1);
    const Stretch solid = rule_follow(sheet, rule->direction, rule->line, middle, 0);
    const bool is_most = stretch_length(solid) > 0.85 * stretch_length(rule->stretch);
    return is_most && !spans(sheet, rule) ? solid : rule->stretch;
}

/* The faint edge of a fractal can be unbroken too, but it has no ends that stand free. */
static bool is_solid_with_bare_ends(const Sheet *sheet, Rule rule)
{
    rule.stretch = without_labels(sheet, &rule);
    return rule_share_in_pen(sheet, &rule) >= 0.9 && has_bare_ends(sheet, &rule, SOLID_END);
}

/* Whether a grey line in a coloured shape is more than the edge of a part that was drawn in grey.
 */
static bool is_grey_line(const Sheet *sheet, const MainInk *main, const Rule *rule,
                         const RuleSurvey *survey)
{
    const bool stands_free =
        survey->open >= 0.3 && survey->drawn >= 0.6 * rule_share_in_pen(sheet, rule);
    return stands_free && (spans(sheet, rule) || outruns(rule, main->coloured_bounds));
}

static Line classify(const Sheet *sheet, const MainInk *main, Rule rule)
{
    Line line = {.rule = rule, .kind = LINE_OF_SHAPE};
    if (rule_share_in_pen(sheet, &rule) < LEAST_SEEN)
        return line;
    const RuleSurvey survey = rule_survey(sheet, &rule);
    if (survey.drawn < LEAST_SEEN || survey.drawn < LEAST_DASHES * survey.open)
        return line;
    line.strength = survey.strength;
    line.strongest = survey.strength * 4 / 3 + STRENGTH_SLACK;

    const bool is_grey_on_colour = main->coloured && rule.pen == PEN_GREY;
    const int faint = (int)(FAINT * main->strength);
    const bool is_faint = !is_grey_on_colour && survey.strength <= faint;
    const bool unbroken = survey.drawn >= 0.95 * survey.open;
    if (is_grey_on_colour && is_grey_line(sheet, main, &rule, &survey)) {
        line.kind = LINE_GREY;
        line.strongest = FULL_CONTRAST;
    } else if (unbroken && spans(sheet, &rule) && has_bare_ends(sheet, &rule, SOLID_END)) {
        line.kind = LINE_BARE;
    } else if (is_faint && unbroken &&
               (spans(sheet, &rule) || is_solid_with_bare_ends(sheet, rule))) {
        line.kind = LINE_FAINT;
    } else if (is_faint && spans(sheet, &rule) && has_bare_ends(sheet, &rule, LEAST_DASHES)) {
        line.kind = LINE_FAINT;
        line.strongest = max_int(line.strongest, faint); /* dashes are stronger than their ends */
    }
    return line;
}

/* Only lines that cross half of the sheet count, and those all pass its middle. */
static void find_lines(Lines *lines, const Sheet *sheet, const MainInk *main, Direction direction)
{
    const Stretch whole = region_stretch(sheet->area, direction);
    const Stretch places = region_stretch(sheet->area, direction_crossing(direction));
    const int middle = stretch_sample(whole, 0, 1);
    for (int place = places.start; place < places.end; place++) {
        const Stretch stretch = rule_follow(sheet, direction, place, middle, longest_gap(sheet));
        if (2 * stretch_length(stretch) < stretch_length(whole))
            continue;
        for (Pen pen = PEN_GREY; pen <= PEN_COLOURED; pen++) {
            const Line line = classify(sheet, main, (Rule){direction, place, stretch, pen});
            if (line.kind != LINE_OF_SHAPE && lines->count < MOST_LINES)
                lines->items[lines->count++] = line;
        }
    }
}

/* Whether two separate lines have the same ends, as the lines of a grid do. */
static bool are_siblings(const Sheet *sheet, const Rule *a, const Rule *b)
{
    const int slack = stretch_length(a->stretch) / 8; /* a line may run on into a label */
    return a->direction == b->direction && abs(a->line - b->line) > rule_thickest(sheet) &&
           abs(a->stretch.start - b->stretch.start) <= slack &&
           abs(a->stretch.end - b->stretch.end) <= slack;
}

static bool has_sibling(const Sheet *sheet, const Lines *lines, const Line *line)
{
    for (int i = 0; i < lines->count; i++)
        if (are_siblings(sheet, &line->rule, &lines->items[i].rule))
            return true;
    return false;
}

/* Gives the faint lines back to the shape, except for those that make a grid. */
static void keep_faint_lines_of_a_grid(Lines *lines, const Sheet *sheet)
{
    int in_grid = 0;
    for (int i = 0; i < lines->count; i++) {
        Line *line = &lines->items[i];
        if (has_sibling(sheet, lines, line))
            in_grid++;
        else if (line->kind == LINE_FAINT)
            line->kind = LINE_OF_SHAPE;
    }
    int kept = 0;
    for (int i = 0; i < lines->count; i++) {
        const LineKind kind = lines->items[i].kind;
        if (kind != LINE_OF_SHAPE && (kind != LINE_FAINT || in_grid >= FEWEST_FAINT_LINES))
            lines->items[kept++] = lines->items[i];
    }
    lines->count = kept;
}

/* Marks a line, and the weaker ink that antialiasing or JPEG leaves beside it. */
static void mark_line(uint8_t *marks, const Sheet *sheet, const Line *line)
{
    const Rule *rule = &line->rule;
    const uint8_t on_line = rule->direction == DIRECTION_ACROSS ? ON_ROW : ON_COLUMN;
    for (int along = rule->stretch.start; along < rule->stretch.end; along++) {
        for (int offset = -1; offset <= 1; offset++) {
            const PixelSpot spot = spot_on_line(rule->direction, rule->line + offset, along);
            if (sheet_pen(sheet, spot) != rule->pen)
                continue;
            const int index = sheet_index(sheet, spot);
            const int strongest = offset == 0 ? line->strongest : line->strongest / 2;
            if (offset == 0)
                marks[index] |= on_line;
            /* Where two translucent lines cross, they are stronger than either. */
            const bool at_crossing = (marks[index] & ON_ROW) && (marks[index] & ON_COLUMN);
            const int limit = at_crossing ? strongest + line->strength : strongest;
            if (sheet->figure->ink[index] <= limit)
                marks[index] |= ERASED;
        }
    }
}

/* Whether the first pixel beyond the erased ones, in the direction `step`, belongs to the shape. */
static bool shape_lies_beyond(const uint8_t *marks, const Sheet *sheet, PixelSpot spot,
                              PixelSpot step)
{
    for (int i = 0; i <= rule_thickest(sheet); i++) {
        spot = (PixelSpot){spot.x + step.x, spot.y + step.y};
        if (sheet_pen(sheet, spot) == PEN_NONE)
            return false;
        if (!(marks[sheet_index(sheet, spot)] & ERASED))
            return ink_at(sheet->figure, spot.x, spot.y) != 0;
    }
    return false;
}

static bool hides_shape(const uint8_t *marks, const Sheet *sheet, PixelSpot spot)
{
    for (Direction direction = 0; direction < DIRECTION_COUNT; direction++)
        if (shape_lies_beyond(marks, sheet, spot, spot_on_line(direction, 0, -1)) &&
            shape_lies_beyond(marks, sheet, spot, spot_on_line(direction, 0, 1)))
            return true;
    return false;
}

static void erase_marked(const uint8_t *marks, Sheet *sheet)
{
    const Rect area = sheet->area;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            const int index = sheet_index(sheet, (PixelSpot){x, y});
            if ((marks[index] & ERASED) && !hides_shape(marks, sheet, (PixelSpot){x, y}))
                sheet->figure->ink[index] = 0;
        }
    }
}

/* Whether cropping to the area would cut through ink, which the edge of a true grid does not. */
static bool cuts_ink(const Sheet *sheet, Rect area)
{
    const Rect around = region_overlap(region_grown(area, 1, 1), sheet->area);
    const int cut = ink_count(sheet->figure, around) - ink_count(sheet->figure, area);
    return cut > 4 * rule_thickest(sheet);
}

/* A plot may have no frame, and only a grid to show its area. The shortest of the lines give that
 * area, since the others may have run on into their numbers. */
static void crop_to_grid(Sheet *sheet, const Lines *lines)
{
    Rect area = sheet->area;
    bool found[DIRECTION_COUNT] = {false, false};
    for (int i = 0; i < lines->count; i++) {
        const Line *line = &lines->items[i];
        if (!has_sibling(sheet, lines, line))
            continue;
        const Direction direction = line->rule.direction;
        const Stretch own = without_labels(sheet, &line->rule);
        const Stretch so_far = region_stretch(area, direction);
        if (!found[direction] || stretch_length(own) < stretch_length(so_far))
            area = region_with(area, direction, own);
        found[direction] = true;
    }
    if (!found[DIRECTION_ACROSS] || !found[DIRECTION_DOWN])
        return;
    /* A dashed line may stop one gap short of the edge. */
    const int gap = longest_gap(sheet);
    if (!region_encloses(region_grown(area, gap, gap), sheet->area) && !cuts_ink(sheet, area))
        sheet_crop(sheet, area);
}

static bool erase_lines(Sheet *sheet)
{
    const MainInk main = sheet_main_ink(sheet);
    Lines lines;
    lines.count = 0;
    find_lines(&lines, sheet, &main, DIRECTION_ACROSS);
    find_lines(&lines, sheet, &main, DIRECTION_DOWN);
    keep_faint_lines_of_a_grid(&lines, sheet);
    if (lines.count == 0)
        return true;
    uint8_t *marks = calloc((size_t)sheet->figure->width, (size_t)sheet->figure->height);
    if (!marks)
        return false;
    for (int i = 0; i < lines.count; i++)
        mark_line(marks, sheet, &lines.items[i]);
    erase_marked(marks, sheet);
    free(marks);
    crop_to_grid(sheet, &lines);
    sheet->is_plot = true;
    return true;
}

bool graticule_erase(Sheet *sheet)
{
    const Rect before = sheet->area;
    if (!erase_lines(sheet))
        return false;
    /* Lines that the shape mostly hides can be recognised once the plot's area is known. */
    return rect_equal(sheet->area, before) || erase_lines(sheet);
}
