#include "figure/rule.h"

#include "figure/histogram.h"

/* This is a prime, so that the samples seldom keep step with dashes or with a fractal's pattern. */
enum { MOST_SAMPLES = 127 };

int rule_thickest(const Sheet *sheet)
{
    /* Plotting programs draw lines of about a point, in figures that are 400 points wide. */
    return max_int(3, max_int(sheet->figure->width, sheet->figure->height) / 200);
}

/* Returns the last inked place in the direction `step`, or the place before `from` if none is. */
static int last_inked(const Sheet *sheet, Direction direction, int line, int from, int step,
                      int gap)
{
    int last = from - step;
    for (int along = from; abs(along - last) <= gap + 1; along += step)
        if (sheet_pen(sheet, spot_on_line(direction, line, along)) != PEN_NONE)
            last = along;
    return last;
}

Stretch rule_follow(const Sheet *sheet, Direction direction, int line, int from, int gap)
{
    return (Stretch){last_inked(sheet, direction, line, from - 1, -1, gap),
                     last_inked(sheet, direction, line, from, 1, gap) + 1};
}

static int sample_count(const Rule *rule)
{
    return clamp_int(stretch_length(rule->stretch), 1, MOST_SAMPLES);
}

double rule_share_in_pen(const Sheet *sheet, const Rule *rule)
{
    const int count = sample_count(rule);
    int in_pen = 0;
    for (int i = 0; i < count; i++) {
        const int along = stretch_sample(rule->stretch, i, count);
        if (sheet_pen(sheet, spot_on_line(rule->direction, rule->line, along)) == rule->pen)
            in_pen++;
    }
    return (double)in_pen / count;
}

/* `reach` is the signed distance to the flank. Three distances are tried, because a fractal has
 * rows that are nearly empty. */
static bool flank_is_bare(const Sheet *sheet, const Rule *rule, int along, int reach)
{
    const int distances[] = {reach, reach * 4 / 3, reach * 5 / 3};
    for (int i = 0; i < COUNT(distances); i++) {
        const PixelSpot spot = spot_on_line(rule->direction, rule->line + distances[i], along);
        if (sheet_pen(sheet, spot) == rule->pen)
            return false;
    }
    return true;
}

RuleSurvey rule_survey(const Sheet *sheet, const Rule *rule)
{
    const int count = sample_count(rule), reach = rule_thickest(sheet);
    const double share = 1.0 / count;
    RuleSurvey survey = {0};
    Histogram strengths = {0};
    for (int i = 0; i < count; i++) {
        const int along = stretch_sample(rule->stretch, i, count);
        const bool before = flank_is_bare(sheet, rule, along, -reach);
        const bool after = flank_is_bare(sheet, rule, along, reach);
        survey.bare_before += before ? share : 0;
        survey.bare_after += after ? share : 0;

        const PixelSpot spot = spot_on_line(rule->direction, rule->line, along);
        const Pen pen = sheet_pen(sheet, spot);
        const bool covered = pen != PEN_NONE && pen != rule->pen;
        if (!before || !after || covered)
            continue;
        survey.open += share;
        if (pen == rule->pen)
            histogram_add(&strengths, sheet->figure->ink[sheet_index(sheet, spot)]);
    }
    survey.drawn = strengths.total * share;
    survey.strength = histogram_quantile(&strengths, 0.3);
    return survey;
}

bool rule_spans_sheet(const Sheet *sheet, const Rule *rule, int slack)
{
    const Stretch whole = region_stretch(sheet->area, rule->direction);
    return rule->stretch.start <= whole.start + slack && rule->stretch.end >= whole.end - slack;
}
