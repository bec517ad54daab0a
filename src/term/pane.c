#include "term/pane.h"

#include <stdio.h>

#include "base/util.h"
#include "formats/write/terminal_codes.h"
#include "term/controls.h"

/* The seconds of the link's time that one call of pane_write aims to take at most. The response to
 * a key may have to wait that long. */
#define PART_SECONDS 0.12

/* These were measured on the fern at a zoom of 100. */
#define SIXEL_BYTES_PER_PIXEL 0.8
#define KITTY_BYTES_PER_PIXEL 0.3
#define BYTES_PER_CELL 30.0

double pane_expected_bytes(const Style *style, int cells)
{
    if (style->pixels == PIXELS_NONE)
        return cells * BYTES_PER_CELL;
    const double per_pixel =
        style->pixels == PIXELS_SIXEL ? SIXEL_BYTES_PER_PIXEL : KITTY_BYTES_PER_PIXEL;
    const double per_cell = per_pixel * style->cell_width * style->cell_height;
    return cells * per_cell;
}

/* A kitty image outlives the text under it, and stays in the terminal's memory until deleted. */
static void delete_kitty_images(Pane *pane, Buffer *out)
{
    for (int number = pane->images; number > 0; number--)
        buffer_print(out, SEQ_KITTY_DELETE_FORMAT, number);
    pane->images = 0;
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
    const bool had_sixels = pane->covered == PIXELS_SIXEL;
    delete_kitty_images(pane, out);
    pane_lose(pane);
    *pane = (Pane){.rect = rect};
    return had_sixels;
}

bool pane_lacks(const Pane *pane, const Picture *picture)
{
    const bool fits = pane->rect.width > 0 && rect_equal(pane->rect, picture->rect);
    const bool all_sent = pane->serial == picture->serial && pane->parts_sent >= pane->part_count;
    return fits && !all_sent;
}

/* Divides a picture into rows of cells, or into tiles of pixels of about `budget` bytes at most. */
static void choose_parts(Pane *pane, const Picture *picture, const Capabilities *can, double budget)
{
    const Rect rect = pane->rect;
    if (picture->protocol == PIXELS_NONE) {
        pane->part_count = rect.height;
        return;
    }
    const Style style = {.pixels = picture->protocol,
                         .cell_width = picture->image.width / rect.width,
                         .cell_height = picture->image.height / rect.height,
                         .sixel = capabilities_sixel_limits(can)};
    const double most_cells = budget / pane_expected_bytes(&style, 1);
    pane->tiling = tiling_make(&style, &picture->image, rect.height, most_cells);
    pane->part_count = pane->tiling.across * pane->tiling.down;
}

static void begin_picture(Pane *pane, const Picture *picture, const Capabilities *can,
                          double budget, Buffer *out)
{
    pane->serial = picture->serial;
    pane->parts_sent = 0;
    choose_parts(pane, picture, can, budget);

    /* A kitty image replaces the earlier one of its number, so a single image needs no deleting. */
    const bool replaces_single_image =
        picture->protocol == PIXELS_KITTY && pane->images <= 1 && pane->part_count <= 1;
    if (!replaces_single_image)
        delete_kitty_images(pane, out);

    if (picture->protocol == PIXELS_SIXEL) /* sixels overwrite the cells */
        pane_lose(pane);
    if (picture->protocol != PIXELS_NONE)
        pane->covered = picture->protocol;
    else if (!pane->shown) /* if this fails, every cell is sent each time */
        pane->shown = calloc((size_t)pane->rect.width * (size_t)pane->rect.height, sizeof(Cell));
}

/* Whether the terminal already shows this cell. The foreground of a space cannot be seen. */
static bool is_shown(const Pane *pane, int index, Cell cell)
{
    const Cell shown = pane->shown ? pane->shown[index] : (Cell){0};
    const bool same_foreground = cell.fg == shown.fg || cell.glyph == ' ';
    return cell.glyph == shown.glyph && cell.bg == shown.bg && same_foreground;
}

/* Writes the cells of one row that have changed. `pen` holds the terminal's present colours. */
static void write_row(Pane *pane, const Picture *picture, int row, Cell *pen, Buffer *out)
{
    const Rect rect = pane->rect;
    int cursor_column = -1; /* until the cursor has been moved to this row */
    for (int column = 0; column < rect.width; column++) {
        const int index = row * rect.width + column;
        const Cell cell = picture->cells.items[index];
        if (is_shown(pane, index, cell))
            continue;
        if (cursor_column < 0)
            buffer_print(out, SEQ_MOVE_TO_FORMAT, rect.y + row + 1, rect.x + column + 1);
        else if (cursor_column < column)
            buffer_print(out, SEQ_MOVE_RIGHT_FORMAT, column - cursor_column);
        ansi_encode(out, cell, pen, picture->colors);
        cursor_column = column + 1;
        if (pane->shown)
            pane->shown[index] = cell;
    }
}

static void write_tile(Pane *pane, const Picture *picture, int index, Buffer *out)
{
    const TileOrigin origin = {.x = pane->rect.x, .y = pane->rect.y};
    tiling_write(out, &pane->tiling, index, &picture->image, &picture->indexed, origin);
    if (picture->protocol == PIXELS_KITTY)
        pane->images = max_int(pane->images, index + 1);
}

void pane_write(Pane *pane, const Picture *picture, const Capabilities *can, double rate,
                Buffer *out)
{
    const double budget = picture->in_parts ? rate * PART_SECONDS : INFINITY; /* bytes */
    if (pane->serial != picture->serial)
        begin_picture(pane, picture, can, budget, out);

    /* A part's size is known only once it is written, so none is begun after half the budget. */
    const size_t start = out->size;
    Cell pen = UNKNOWN_PEN;
    while (pane->parts_sent < pane->part_count && (double)(out->size - start) < budget / 2) {
        if (picture->protocol == PIXELS_NONE)
            write_row(pane, picture, pane->parts_sent, &pen, out);
        else
            write_tile(pane, picture, pane->parts_sent, out);
        pane->parts_sent++;
    }
}
