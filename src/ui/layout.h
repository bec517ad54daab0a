/* Where things go on a screen of any size. */
#ifndef FROND_LAYOUT_H
#define FROND_LAYOUT_H

#include <stdbool.h>

#include "editor/table.h"
#include "term/screen.h"

enum { LEAST_COLUMNS = 20, LEAST_ROWS = 6, SHARE_WIDTH = 5, LABEL_GAP = 2 };

typedef enum { PANEL_NONE, PANEL_TABLE, PANEL_LIST } Panel;

typedef struct {
    bool too_small;
    Rect picture, panel, status, bar;

    /* Within the panel, when it holds the table. */
    Rect title, header, rows, notes;
    Rect spare;  /* below the notes */
    int wanted;  /* the panel's width that the table asks for */
    int gutter;  /* the columns before the first cell */
    bool shares; /* a column after p gives each weight's share */
    bool labels; /* and the next one each map's label */
    int label_x;
} Layout;

/* Also scrolls the table, so that its cursor is in sight. With a `held` width above 0, the panel
 * keeps to that whatever the table holds. */
Layout layout_make(int columns, int rows, Panel panel, int held, Table *table,
                   const System *system);

/* The cell's place, or a rectangle of no width when it is scrolled out of sight. */
Rect layout_cell(const Layout *layout, const Table *table, int row, int column);

/* The place of a map's label. Where they have no column, that is over the end of its row. */
Rect layout_label(const Layout *layout, const Table *table, int row);

#endif
