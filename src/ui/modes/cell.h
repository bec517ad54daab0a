/* In this mode the user types a number or a label into the selected cell of the table. Tab after
 * the table's last number keeps the mode open on an "offered row": an empty row below the last,
 * which becomes a map once a number is typed in it. So a table can be typed straight through. */
#ifndef FROND_MODES_CELL_H
#define FROND_MODES_CELL_H

#include "ui/ui.h"

/* What the text is that the cell starts with. */
typedef enum {
    CELL_TYPED,     /* the start of what the user is typing */
    CELL_SUGGESTED, /* a label, which any typing replaces */
    CELL_PRESENT, /* the cell's number, to be edited. A first key of '(', '-' or a letter other than
                     e, clears it */
} CellStart;

void cell_enter(Ui *ui, const char *text, CellStart start);

#endif
