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

enum { SIXEL_BAND = 6 };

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
           (pane->serial != picture->serial || pane->next < pane->tiles);
}

static int ceiling(int total, int each)
{
    return (total + each - 1) / each;
}

/* Cells go by rows. Pixels go whole if they can, and otherwise in even tiles. */
static void choose_tiles(Pane *pane, const Picture *picture, const Abilities *can, double budget)
{
    const Rect rect = pane->rect;
    int columns = rect.width, rows = picture->protocol ? rect.height : 1;
    const Style style = {.pixels = picture->protocol,
                         .cell_width = picture->image.width / rect.width,
                         .cell_height = picture->image.height / rect.height};
    if (picture->protocol && picture->in_parts) {
        const int cells = (int)clamp(budget / pane_expected_bytes(&style, 1), 1, columns * rows);
        rows = max_int(cells / columns, 1);
        columns = min_int(columns, cells);
    }
    if (picture->protocol == PIXELS_SIXEL) {
        columns =
            clamp_int((can->sixel_width ? can->sixel_width : USUAL_SIXEL_LIMIT) / style.cell_width,
                      1, columns);
        rows =
            clamp_int(((can->sixel_height ? can->sixel_height : USUAL_SIXEL_LIMIT) - SIXEL_BAND) /
                          style.cell_height,
                      1, rows);
    }
    pane->tile_columns = ceiling(rect.width, ceiling(rect.width, columns));
    pane->tile_rows = rows;
    pane->tiles = ceiling(rect.width, pane->tile_columns) * ceiling(rect.height, rows);
    pane->next = 0;
}

static void begin(Pane *pane, const Picture *picture, const Abilities *can, double budget,
                  Buffer *out)
{
    choose_tiles(pane, picture, can, budget);
    /* A single image is replaced by the next of its number. */
    if (picture->protocol != PIXELS_KITTY || pane->images > 1 || pane->tiles > 1)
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
        if (cursor != column)
            move_to(pane, column, row, out);
        ansi_encode(out, *shown = cell, pen, picture->colors);
        cursor = column + 1;
    }
}

static void write_tile(Pane *pane, const Picture *picture, int index, Buffer *out)
{
    const Rect rect = pane->rect;
    const int across = ceiling(rect.width, pane->tile_columns);
    const int column = index % across * pane->tile_columns, row = index / across * pane->tile_rows;
    const int columns = min_int(pane->tile_columns, rect.width - column),
              rows = min_int(pane->tile_rows, rect.height - row);
    const int wide = picture->image.width / rect.width, high = picture->image.height / rect.height;
    const Rect area = {column * wide, row * high, columns * wide, rows * high};
    move_to(pane, column, row, out);
    if (picture->protocol == PIXELS_SIXEL) {
        sixel_encode(out, &picture->image, area, &picture->swatches);
        return;
    }
    char keys[64]; /* C=1 leaves the cursor where it is */
    snprintf(keys, sizeof keys, "i=%d,p=1,c=%d,r=%d,C=1,", index + 1, columns, rows);
    kitty_encode(out, &picture->image, area, &picture->swatches, keys);
    pane->images = max_int(pane->images, index + 1);
}

void pane_write(Pane *pane, const Picture *picture, const Abilities *can, double rate, Buffer *out)
{
    const double budget = picture->in_parts ? rate * PART_SECONDS : INFINITY;
    Cell pen = UNKNOWN_PEN;
    if (pane->serial != picture->serial)
        begin(pane, picture, can, budget, out);
    for (const size_t start = out->size;
         pane->next < pane->tiles && (double)(out->size - start) < budget / 2; pane->next++) {
        if (picture->protocol)
            write_tile(pane, picture, pane->next, out);
        else
            write_row(pane, picture, pane->next, &pen, out);
    }
}
