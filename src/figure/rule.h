/* A Rule is a long straight line of ink along one row or column of a sheet. It may be an axis or a
 * grid line, or it may be an edge or a stem of the shape. What chiefly tells them apart is that a
 * fractal has more ink beside its straight edges, while the flanks of an axis are bare. */
#ifndef FROND_RULE_H
#define FROND_RULE_H

#include "figure/sheet.h"

typedef struct {
    Direction direction;
    int line; /* the row or column; a thick line makes several rules */
    Stretch stretch;
    Pen pen;
} Rule;

/* What is seen along a rule. Each share is of the rule's whole length. */
typedef struct {
    double bare_before, bare_after; /* the shares where that flank has no ink of the rule's pen */
    double open;  /* the share where both flanks are bare, and no other pen covers the rule */
    double drawn; /* the share that is open and has ink; dashes make this less than `open` */
    int strength; /* the ink value of the weaker drawn pixels, since a stem may lie on the rule */
} RuleSurvey;

/* Returns how thick a ruled line may be in this sheet, in pixels. */
int rule_thickest(const Sheet *sheet);

/* Follows the ink both ways from one pixel, over gaps of up to `gap` pixels. */
Stretch rule_follow(const Sheet *sheet, Direction direction, int line, int from, int gap);

/* Returns the share of the rule's pixels that are in its pen. */
double rule_share_in_pen(const Sheet *sheet, const Rule *rule);

RuleSurvey rule_survey(const Sheet *sheet, const Rule *rule);

/* Whether the rule runs from one edge of the sheet's area to the other, to within `slack` pixels.
 */
bool rule_spans_sheet(const Sheet *sheet, const Rule *rule, int slack);

#endif
