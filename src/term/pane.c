#include "term/pane.h"

#include <stdio.h>

#include "base/util.h"
#include "formats/write/terminal_codes.h"

/* A key's answer may wait for one part, of about this many seconds. */
#define PART_SECONDS 0.12

/* Measured on the fern at 100x. */
#define SIXEL_BYTES 0.8 /* a pixel */
#define KITTY_BYTES 0.3
#define CELL_BYTES 30.0

double pane_expected_bytes(const Style *style, int cells)
{
    const double each = style->pixels == PIXELS_SIXEL ? SIXEL_BYTES : KITTY_BYTES;
    return cells * (style->pixels ? each * style->cell_width * style->cell_height : CELL_BYTES);
}

/* Kitty's images outlive the text under them, and are kept in memory until deleted so. */
static void delete_images(Pane *pane, Buffer *out)
{
    for (; pane->images > 0; pane->images--)
        buffer_print(out, "\033_Ga=d,d=I,i=%d,q=2\033\\", pane->images);
}

void pane_lose(Pane *pane)
{
    free(pane->shown);
    pane->shown = NULL;
}

void pane_resend(Pane *pane)
{
    pane->serial = 0;
}

bool pane_move(Pane *pane, Rect rect, Buffer *out)
{
    const bool sixels = pane->covered == PIXELS_SIXEL;
    delete_images(pane, out);
    pane_lose(pane);
    *pane = (Pane){.rect = rect};
    return sixels;
}

bool pane_lacks(const Pane *pane, const Picture *picture)
{
    return pane->rect.width > 0 && rect_equal(pane->rect, picture->rect) &&
           (pane->serial != picture->serial || pane->next < pane->parts);
}

static void choose_parts(Pane *pane, const Picture *picture, const Capabilities *can, double budget)
{
    const Rect rect = pane->rect;
    pane->next = 0;
    pane->parts = rect.height;
    if (!picture->protocol)
        return;
    const Style style = {.pixels = picture->protocol,
                         .cell_width = picture->image.width / rect.width,
                         .cell_height = picture->image.height / rect.height,
                         .sixel = capabilities_sixel_limits(can)};
    pane->tiling =
        tiling_make(&style, &picture->image, rect.height, budget / pane_expected_bytes(&style, 1));
    pane->parts = pane->tiling.across * pane->tiling.down;
}

static void begin(Pane *pane, const Picture *picture, const Capabilities *can, double budget,
                  Buffer *out)
{
    choose_parts(pane, picture, can, budget);
    /* A single image is replaced by the next of its number. */
    if (picture->protocol != PIXELS_KITTY || pane->images > 1 || pane->parts > 1)
        delete_images(pane, out);
    if (picture->protocol == PIXELS_SIXEL)
        pane_lose(pane);
    if (!picture->protocol && !pane->shown)
        pane->shown = calloc((size_t)pane->rect.width * (size_t)pane->rect.height, sizeof(Cell));
    if (picture->protocol)
        pane->covered = picture->protocol;
    pane->serial = picture->serial;
}

static void move_to(const Pane *pane, int column, int row, Buffer *out)
{
    buffer_print(out, "\033[%d;%dH", pane->rect.y + row + 1, pane->rect.x + column + 1);
}

static void write_row(const Pane *pane, const Picture *picture, int row, Cell *pen, Buffer *out)
{
    const int width = pane->rect.width;
    for (int column = 0, cursor = -1; column < width; column++) {
        const Cell cell = picture->cells.items[row * width + column];
        Cell unknown = {0}, *shown = pane->shown ? &pane->shown[row * width + column] : &unknown;
        if (cell.glyph == shown->glyph && cell.bg == shown->bg &&
            (cell.fg == shown->fg || cell.glyph == ' '))
            continue;
        if (cursor < 0)
            move_to(pane, column, row, out);
        else if (cursor < column)
            buffer_print(out, "\033[%dC", column - cursor);
        ansi_encode(out, *shown = cell, pen, picture->colors);
        cursor = column + 1;
    }
}

static void write_tile(Pane *pane, const Picture *picture, int index, Buffer *out)
{
    const TileOrigin origin = {pane->rect.x, pane->rect.y, false};
    tiling_write(out, &pane->tiling, index, &picture->image, &picture->indexed, origin);
    if (picture->protocol == PIXELS_KITTY)
        pane->images = max_int(pane->images, index + 1);
}

void pane_write(Pane *pane, const Picture *picture, const Capabilities *can, double rate,
                Buffer *out)
{
    const double budget = picture->in_parts ? rate * PART_SECONDS : INFINITY;
    Cell pen = UNKNOWN_PEN;
    if (pane->serial != picture->serial)
        begin(pane, picture, can, budget, out);
    for (const size_t start = out->size;
         pane->next < pane->parts && (double)(out->size - start) < budget / 2; pane->next++) {
        if (picture->protocol)
            write_tile(pane, picture, pane->next, out);
        else
            write_row(pane, picture, pane->next, &pen, out);
    }
}
