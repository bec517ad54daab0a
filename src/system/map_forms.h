/* These are the layouts of the table for the kinds of fractal that are made of maps. A map can be
 * shown by its coefficients, or by its shape: scales, rotations and shears (see system/shape.h). */
#ifndef FROND_MAP_FORMS_H
#define FROND_MAP_FORMS_H

#include "system/kind_rules.h"

extern const TableForm FORM_PLANE_COEFFICIENTS, FORM_PLANE_SHAPES;
extern const TableForm FORM_SPACE_COEFFICIENTS, FORM_SPACE_SHAPES;

/* Bars act on x alone, so their table shows only a, e and p. */
extern const TableForm FORM_BAR_COEFFICIENTS;

#endif
