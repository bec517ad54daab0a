/* In this mode the user types a number or a label into the selected cell of the table. Tab after
 * the table's last number keeps the mode open on an offered row, so a table can be typed straight
 * through. */
#ifndef FROND_MODES_CELL_H
#define FROND_MODES_CELL_H

#include "ui/ui.h"

/* What the text is that the cell starts with. */
typedef enum {
    CELL_TYPED,     /* the start of what the user is typing */
    CELL_SUGGESTED, /* a label, which any typing replaces */
    CELL_PRESENT,   /* the cell's number, to be edited. The start of a formula replaces it */
} CellStart;

void cell_enter(Ui *ui, const char *text, CellStart start);

#endif
