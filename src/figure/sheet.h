/* A Sheet is a drawing from which axes, grids and labels are being removed. These are nearly always
 * black, grey or white, so the sheet knows which of its pixels are in coloured ink. */
#ifndef FROND_SHEET_H
#define FROND_SHEET_H

#include "figure/figure.h"
#include "figure/panel.h"
#include "figure/region.h"

typedef enum { PEN_NONE, PEN_GREY, PEN_COLOURED } Pen;

typedef struct {
    const Photo *photo;
    Figure *figure;
    uint8_t *pens; /* the Pen of each pixel, as it was before anything was erased */
    Rect area;     /* there is no ink outside this */
    bool is_plot;  /* a panel, a frame or a grid has been found */
} Sheet;

/* What most of a sheet's ink is like. Mostly this describes the shape. */
typedef struct {
    bool coloured;
    Rect coloured_bounds;
    int strength; /* the ink value of its stronger pixels */
} MainInk;

/* Borrows the photo and the figure. Returns false when out of memory. */
bool sheet_create(Sheet *sheet, Figure *figure, const Photo *photo, const Panel *panel);

void sheet_free(Sheet *sheet);

/* Narrows the sheet to `area`, and erases the ink outside. */
void sheet_crop(Sheet *sheet, Rect area);

MainInk sheet_main_ink(const Sheet *sheet);

static inline int sheet_index(const Sheet *sheet, PixelSpot spot)
{
    return spot.y * sheet->figure->width + spot.x;
}

/* The spot may be anywhere, even outside the picture. */
static inline Pen sheet_pen(const Sheet *sheet, PixelSpot spot)
{
    if (!rect_holds(sheet->area, spot.x, spot.y))
        return PEN_NONE;
    return (Pen)sheet->pens[sheet_index(sheet, spot)];
}

#endif
