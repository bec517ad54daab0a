/* The table shows a system's numbers, with a row for each map. This module keeps its cursor,
 * formats its cells and changes them; drawing is left to the caller.
 *
 * A table has up to two forms. One shows each map's coefficients. The other shows the matrix as a
 * Shape: scales, rotations and shears. */
#ifndef FROND_TABLE_H
#define FROND_TABLE_H

#include <stdbool.h>

#include "base/number.h"
#include "system/kind.h"
#include "system/shape.h"

/* The row that was changed last. Many shapes give the same matrix, so working the shape out afresh
 * could change the numbers that the user has just typed. The edited shape is kept here instead. */
typedef struct {
    bool valid;
    int row, column;
    Map map; /* as the change left it */
    Shape shape;
} LastChange;

/* Successive nudges of one cell. They are counted from where they began, so that nudging back gives
 * exactly the original numbers, with no rounding error. */
typedef struct {
    bool active; /* the last change was a nudge */
    double start_value;
    Map start_map;
    Shape start_shape;
    double offset; /* the sum of the nudges so far */
} NudgeRun;

/* Start from {0}, then call table_measure. */
typedef struct {
    bool shaped;     /* show shapes, if the kind of system has them, in place of coefficients */
    int row, column; /* the cursor */
    bool on_label;   /* the cursor is past the last column, on the map's label */
    /* An empty row is on show below the last, with the cursor in its first cell. It is no map until
     * a number is typed there, so `row` is still the last map's. */
    bool offers_row;
    int top, left;  /* the first row and column in sight */
    int step_power; /* a nudge is ten to this power times its default size */

    int widths[MAX_ROW]; /* of each column, in characters */
    int tails[MAX_ROW];  /* how much of each width is for the decimal point and what follows it */

    int raised_limit;  /* a limit of iterations to show if the system's own is lower, or 0 */
    bool limit_is_set; /* the user has chosen the limit, so it is not to be raised */

    LastChange last;
    NudgeRun nudges;
} Table;

/* Whether this kind of system can be shown as shapes, as well as coefficients. */
bool table_has_shapes(const System *system);

/* The form that is on show. */
const TableForm *table_form(const Table *table, const System *system);

/* The number of rows. A system without maps has one row, for its other numbers. */
int table_rows(const System *system);

/* The number of rows on show, and the row that shows the cursor. Both count an offered row. */
int table_shown_rows(const Table *table, const System *system);
int table_cursor_row(const Table *table);

/* The number of columns, not counting the label. It is the same in both forms. */
int table_columns(const System *system);

/* The heading of a column. */
const char *table_name(const Table *table, const System *system, int column);

/* The number in a cell, in the form that is on show. */
double table_value(const Table *table, const System *system, int row, int column);

/* A cell's text, padded with spaces on the right. The decimal points of a column line up when these
 * texts are right-aligned. */
NumberText table_aligned_text(const Table *table, const System *system, int row, int column);

/* Moves the cursor to the next number, going on from the end of a row to the start of the next.
 * After the last number it offers a new row, if the system can have another map. */
void table_advance(Table *table, const System *system);

/* Moves the cursor by so many rows down and columns right, stopping at the table's edges. */
void table_move(Table *table, const System *system, int rows, int columns);

/* Whether the last change to the table was to set a weight, and that row has not changed since. */
bool table_weight_was_just_set(const Table *table, const System *system);

/* How much one nudge changes the selected cell. */
double table_step(const Table *table, const System *system);

/* Sets the selected cell. Fails, changing nothing, if the cell does not accept the value. */
bool table_set(Table *table, System *system, double value, Error *error);

/* Raises (1) or lowers (-1) the selected cell by one step. Fails as table_set does. */
bool table_nudge(Table *table, System *system, int direction, Error *error);

/* Sets the columns' widths, and keeps the cursor inside the table. Call this whenever the system or
 * the form has changed. */
void table_measure(Table *table, const System *system);

#endif
