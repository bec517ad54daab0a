#include "formats/write/tiles.h"

#include <stdio.h>

#include "base/util.h"
#include "formats/write/terminal_codes.h"

/* The fewest rows of cells whose height is a whole number of sixel bands. */
static int rows_per_whole_band(int cell_height)
{
    int rows = 1;
    while (rows * cell_height % SIXEL_BAND != 0)
        rows++;
    return rows;
}

Tiling tiling_make(const Style *style, const Image *image, int most_rows, double most_cells)
{
    Tiling tiling = {.style = *style,
                     .columns = divide_up(image->width, style->cell_width),
                     .rows = divide_up(image->height, style->cell_height),
                     .row_unit = 1};

    /* Start from the largest tile that the terminal and `most_rows` allow. */
    int columns = tiling.columns;
    int rows = min_int(tiling.rows, most_rows);
    if (style->pixels == PIXELS_SIXEL) {
        columns = min_int(columns, style->sixel.width / style->cell_width);
        rows = min_int(rows, style->sixel.height / style->cell_height);
        tiling.row_unit = rows_per_whole_band(style->cell_height);
    }
    columns = max_int(columns, 1);
    rows = max_int(rows, 1);
    if (rows < tiling.row_unit) /* tiling_write then drops the pixels of the unfinished band */
        tiling.row_unit = 1;

    /* Shrink the tile to `most_cells`: first its rows, and then its columns if need be. */
    rows = (int)clamp(most_cells / columns, tiling.row_unit, rows);
    tiling.tile_rows = rows - rows % tiling.row_unit;
    columns = (int)clamp(most_cells / tiling.tile_rows, 1, columns);

    /* Share the columns evenly among the tiles, so that the last tile is not a sliver. */
    const int tiles_needed = divide_up(tiling.columns, columns);
    tiling.tile_columns = divide_up(tiling.columns, tiles_needed);
    tiling.across = divide_up(tiling.columns, tiling.tile_columns);
    tiling.down = divide_up(tiling.rows, tiling.tile_rows);
    return tiling;
}

Rect tiling_cells(const Tiling *tiling, int index)
{
    const int tile_x = index % tiling->across;
    const int tile_y = index / tiling->across;
    const int left = tile_x * tiling->tile_columns;
    const int top = tile_y * tiling->tile_rows;
    const int columns = min_int(tiling->tile_columns, tiling->columns - left);

    /* A short tile at the bottom grows upward to a whole number of row units. */
    const int bottom = min_int(top + tiling->tile_rows, tiling->rows);
    const int rows = divide_up(bottom - top, tiling->row_unit) * tiling->row_unit;
    return (Rect){.x = left, .y = bottom - rows, .width = columns, .height = rows};
}

/* The pixels of the image that lie in `cells`, less any unfinished sixel band at the bottom. */
static Rect pixels_of(const Tiling *tiling, const Image *image, Rect cells)
{
    const Style *style = &tiling->style;
    const int left = cells.x * style->cell_width;
    const int top = cells.y * style->cell_height;
    const int width = cells.width * style->cell_width;
    int height = cells.height * style->cell_height;
    if (style->pixels == PIXELS_SIXEL && !tiling->may_spill && height > SIXEL_BAND)
        height -= height % SIXEL_BAND;
    return (Rect){.x = left,
                  .y = top,
                  .width = min_int(width, image->width - left),
                  .height = min_int(height, image->height - top)};
}

/* Moves the cursor to the top left of `cells`. */
static void move_to(Buffer *out, TileOrigin origin, Rect cells)
{
    const int x = origin.x + cells.x;
    const int y = origin.y + cells.y;
    if (!origin.from_saved_cursor) {
        buffer_print(out, "\033[%d;%dH", y + 1, x + 1);
        return;
    }
    buffer_put(out, RESTORE_CURSOR);
    if (y > 0)
        buffer_print(out, "\033[%dB", y);
    if (x > 0)
        buffer_print(out, "\033[%dC", x);
}

/* A sixel with too many bytes is sent as a left half and a right half. */
static void write_sixel_tile(Buffer *out, const Tiling *tiling, Rect cells, const Image *image,
                             const IndexedColours *indexed, TileOrigin origin)
{
    const size_t most_bytes = tiling->style.sixel.bytes;
    Buffer sixel = {0};
    sixel_encode(&sixel, image, pixels_of(tiling, image, cells), indexed);
    const bool is_too_long = most_bytes > 0 && sixel.size > most_bytes;
    if (sixel.failure) {
        out->failure = sixel.failure;
    } else if (!is_too_long || cells.width == 1) {
        move_to(out, origin, cells);
        buffer_add(out, sixel.bytes, sixel.size);
    } else {
        const Rect left = {cells.x, cells.y, cells.width / 2, cells.height};
        const Rect right = {cells.x + left.width, cells.y, cells.width - left.width, cells.height};
        write_sixel_tile(out, tiling, left, image, indexed, origin);
        write_sixel_tile(out, tiling, right, image, indexed, origin);
    }
    buffer_free(&sixel);
}

void tiling_write(Buffer *out, const Tiling *tiling, int index, const Image *image,
                  const IndexedColours *indexed, TileOrigin origin)
{
    const Rect cells = tiling_cells(tiling, index);
    if (tiling->style.pixels == PIXELS_SIXEL) {
        /* An earlier program may have left on the mode that draws every sixel at the top left. */
        if (!tiling->style.sixel.has_reversed_mode)
            buffer_put(out, "\033[?80l");
        write_sixel_tile(out, tiling, cells, image, indexed, origin);
        return;
    }
    /* The keys give the image's number (i), its placement (p), and its size in cells (c and r). C=1
     * leaves the cursor where it is. */
    char keys[64];
    snprintf(keys, sizeof keys, "i=%d,p=1,c=%d,r=%d,C=1,", index + 1, cells.width, cells.height);
    move_to(out, origin, cells);
    kitty_encode(out, image, pixels_of(tiling, image, cells), indexed, keys);
}
