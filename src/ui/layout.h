/* This module decides where things go on a screen of any size. All measures are in character
 * cells. On a large screen the parts are as follows, and the right-hand side is the panel:
 *
 *     +-----------------+-----------------------------------+
 *     |                 |  title                            |
 *     |                 |  header                           |
 *     |     picture     |  rows: gutter cells share label   |
 *     |                 |  notes                            |
 *     |                 |  spare, for the insets            |
 *     +-----------------+-----------------------------------+
 *     | status                                              |
 *     | bar                                                 |
 *     +-----------------------------------------------------+
 *
 * On a narrow screen the panel goes under the picture. */
#ifndef FROND_LAYOUT_H
#define FROND_LAYOUT_H

#include <stdbool.h>

#include "editor/table.h"
#include "term/screen.h"

enum {
    LEAST_COLUMNS = 20, /* the smallest screen that frond works on */
    LEAST_ROWS = 6,
    SHARE_WIDTH = 5, /* the column of percentages, as in " 85.0" */
    LABEL_GAP = 2,   /* the space before a map's label */
};

/* What the panel holds. A list is the picker's list of entries. */
typedef enum { PANEL_NONE, PANEL_TABLE, PANEL_LIST } Panel;

/* Reasons to keep the picture still while the numbers in the table change. {0} gives none. */
typedef struct {
    int held_width; /* if above 0, the table asks for this width whatever it holds */

    /* The width over the height of the shape behind the plant, or 0. That shape then decides the
     * panel's size, so that one answer of a search can follow another without moving it. */
    double shape_ratio;
} Steadiness;

typedef struct {
    bool too_small; /* the screen is below the least size, for which the layout was made instead */
    Rect picture, panel, status, bar;

    /* The rest is set only when the panel holds the table. */
    bool roomy; /* the panel is high enough for the title and for blank lines between its parts */
    Rect title; /* has no height unless the panel is roomy */
    Rect header;
    Rect rows;
    Rect notes;  /* reaches to the bottom of the panel */
    Rect spare;  /* the lower part of `notes`, which the notes do not need */
    int wanted;  /* the width that the table asked for, which the panel may not have got */
    int gutter;  /* the width before a row's first cell, which holds the map's number */
    bool shares; /* a column after the weights gives each weight as a percentage of their sum */
    bool labels; /* the last column gives each map's label */
    int label_x; /* the screen column at which a label starts */
} Layout;

/* Lays out a screen of `columns` by `rows`, and scrolls `table` so that its cursor is in sight. */
Layout layout_make(int columns, int rows, Panel panel, Steadiness steadiness, Table *table,
                   const System *system);

/* The place of a cell of the table. The rectangle is empty if the cell is out of sight. */
Rect layout_cell(const Layout *layout, const Table *table, int row, int column);

/* The place of a map's label, or an empty rectangle if the row is out of sight. When labels have no
 * column of their own, the place covers the row's cells. */
Rect layout_label(const Layout *layout, const Table *table, int row);

#endif
