/* This module chooses the size of an export when the user has not given one. */
#ifndef FROND_EXPORT_SIZE_H
#define FROND_EXPORT_SIZE_H

#include "formats/write/export.h"
#include "ui/ui.h"

/* The unit is a cell for a format of MEDIUM_CELLS, and otherwise a pixel. */
typedef struct {
    int width, height;
} ExportSize;

/* An export in cells is as large as the picture on screen. Any other export has a longer side of
 * fixed length. It takes the fractal's shape if the view is fitted, or else the screen picture's
 * shape. */
ExportSize export_size_default(const Ui *ui, const Format *format);

#endif
