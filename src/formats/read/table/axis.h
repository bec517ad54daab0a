/* Programs call their coordinates x, xn, newx, prevX or fern_x, but max and widthx are not
 * coordinates. This module says what the spelling of a name suggests. */
#ifndef FROND_TABLE_AXIS_H
#define FROND_TABLE_AXIS_H

#include "formats/read/table/tokens.h"

typedef enum { NO_AXIS = -1, AXIS_X, AXIS_Y } Axis;

typedef enum {
    AXIS_NAME_USUAL,   /* x1, newx or prev_x */
    AXIS_NAME_UNUSUAL, /* fernx, which may or may not be a coordinate */
    AXIS_NAME_MEASURE  /* widthx, x_offset or xmax, which seldom is one */
} AxisName;

/* The x or y by which a name suggests an axis, or NULL if the name suggests none. */
const char *axis_letter(const Token *name);

Axis axis_of(const Token *name);

/* For a name that suggests an axis: what the rest of its spelling says. */
AxisName axis_judge_name(const Token *name);

#endif
