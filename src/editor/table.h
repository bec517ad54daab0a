/* The table on screen: its columns in either form, its cursor, and how a cell is changed. */
#ifndef FROND_TABLE_H
#define FROND_TABLE_H

#include <stdbool.h>

#include "base/number.h"
#include "system/shape.h"
#include "system/system.h"

/* Start from {0}, then call sheet_measure. */
typedef struct {
    bool shaped; /* shows scales and angles, not coefficients */
    int row, column;
    int top, left;  /* the first row and column in sight */
    int step_power; /* the step is 0.01 times ten to this power */
    int widths[MAX_ROW];

    /* The last change. A matrix has many shapes, so the one being edited is kept; and a run of
     * nudges counts from where it began, so that going back gives the very same number. */
    struct {
        bool valid, nudged;
        int row, column;
        Map result, origin;
        Julia julia_result;
        Shape shape, origin_shape;
        double base, offset;
    } last;
} Sheet;

int sheet_rows(const System *system);
int sheet_columns(const System *system);
const char *sheet_name(const Sheet *sheet, const System *system, int column);

/* What the selected number does, in a few words. */
const char *sheet_hint(const Sheet *sheet, const System *system);

/* The lines of the formula, then NULL. A word in braces is a column's name. */
const char *const *sheet_formula(const Sheet *sheet, const System *system);

double sheet_value(const Sheet *sheet, const System *system, int row, int column);
NumberText sheet_text(const Sheet *sheet, const System *system, int row, int column);

/* The nudge of the selected cell. */
double sheet_step(const Sheet *sheet, const System *system);

/* Both change the selected cell, or leave it and say why. */
bool sheet_set(Sheet *sheet, System *system, double value, Error *error);
bool sheet_nudge(Sheet *sheet, System *system, int direction, Error *error);

/* Call when the system or the form has changed: sets the widths, and keeps the cursor inside. */
void sheet_measure(Sheet *sheet, const System *system);

#endif
