/* The writers for a terminal's two protocols for pixels, sixel and kitty. The picture has the same
 * tones as a PNG of its size. sixel.c and kitty.c do the encoding. */
#include "base/util.h"
#include "formats/write/export_colours.h"
#include "formats/write/terminal_codes.h"
#include "formats/write/tiles.h"
#include "formats/write/writers.h"
#include "paint/strips.h"

/* The kitty protocol's image number for frames that go to files, whose bytes must be the same in
 * every run. */
enum { FIXED_IMAGE_ID = 1751 };

/* Draws the picture into the export's canvas, and indexes up to `steps` of tone. */
static Work render(const Export *export, const ColourMap *colour_map, int steps,
                   IndexedColours *indexed)
{
    const RenderRequest *request = &export->request;
    const int most_colours =
        export->style.registers ? export->style.registers : MAX_INDEXED_COLOURS;
    indexed_colours_make(indexed, colour_map, scene_layer_count(export->scene, request), steps,
                         most_colours, false);
    return strips_gather(export->canvas, export->scene, request, 0);
}

/* Each row of tiles scrolls into view in turn, so the picture may be taller than the window. The
 * cursor ends at the start of the line below the picture. */
static void print_tiles(Buffer *out, const Tiling *tiling, const Image *image,
                        const IndexedColours *indexed)
{
    int cursor_row = 0; /* within the picture */
    for (int tile_row = 0; tile_row < tiling->down; tile_row++) {
        const int first = tile_row * tiling->across;
        const Rect cells = tiling_cells(tiling, first);
        if (cells.y < cursor_row) /* move up, as these tiles overlap the ones above */
            buffer_print(out, "\033[%dA", cursor_row - cells.y);
        ansi_make_room(out, cells.height);

        /* The cursor is now saved at the top of these tiles, cells.y rows into the picture. */
        const TileOrigin origin = {.x = 0, .y = -cells.y, .from_saved_cursor = true};
        for (int i = first; i < first + tiling->across; i++)
            tiling_write(out, tiling, i, image, indexed, origin);
        buffer_print(out, RESTORE_CURSOR "\033[%dB", cells.height); /* to just below the tiles */
        cursor_row = cells.y + cells.height;
    }
    buffer_put(out, "\r");
}

/* Sends the picture to a terminal as sixels, cut into tiles that the terminal will accept. */
static void send_tiles(Buffer *out, const Export *export, const IndexedColours *indexed)
{
    const Image *image = &export->canvas->image;
    Style style = export->style;
    style.pixels = PIXELS_SIXEL;
    const int most_rows = export->place.window_rows - 1; /* one row is left for the cursor */
    /* A tile that began beyond the window's edge would be drawn over the last column. */
    const int columns = max_int(export->place.window_columns - export->place.column, 1);
    const Image visible = {.width = min_int(image->width, columns * style.cell_width),
                           .height = image->height};
    Tiling tiling = tiling_make(&style, &visible, most_rows, INFINITY);
    /* tmux would drop the whole image when the prompt was written on that row. */
    tiling.may_spill = !export->place.in_tmux;
    if (export->frames == 0) {
        print_tiles(out, &tiling, image, indexed);
        return;
    }
    /* The film's player has made room, and saved the cursor at the top left. */
    const TileOrigin origin = {.x = 0, .y = 0, .from_saved_cursor = true};
    for (int i = 0; i < tiling.across * tiling.down; i++)
        tiling_write(out, &tiling, i, image, indexed, origin);
}

static Rect whole_picture(const Export *export)
{
    return (Rect){.width = export->request.width, .height = export->request.height};
}

Work write_sixel(Buffer *out, const Export *export)
{
    ColourMap colour_map;
    export_colours_opaque(export, &colour_map);
    IndexedColours indexed;
    const Work work = render(export, &colour_map, SIXEL_STEPS, &indexed);
    if (work != WORK_DONE)
        return work;
    const bool knows_terminal_size = export->place.window_rows > 0 && export->style.cell_width > 0;
    if (knows_terminal_size) {
        send_tiles(out, export, &indexed);
        return WORK_DONE;
    }
    sixel_encode(out, &export->canvas->image, whole_picture(export), &indexed);
    if (export->frames == 0)
        buffer_put(out, "\n");
    return WORK_DONE;
}

Work write_kitty(Buffer *out, const Export *export)
{
    ColourMap colour_map;
    export_colours(export, &colour_map);
    IndexedColours indexed;
    const Work work = render(export, &colour_map, TONE_MAX, &indexed);
    if (work != WORK_DONE)
        return work;
    if (export->frames == 0) {
        kitty_encode(out, &export->canvas->image, whole_picture(export), &indexed, "");
        buffer_put(out, "\n");
        return WORK_DONE;
    }
    /* Every frame has the same image number (i) and placement (p), so it replaces the frame before.
     * C=1 leaves the cursor where it is. */
    const unsigned image_id = export->place.image_id ? export->place.image_id : FIXED_IMAGE_ID;
    char keys[40];
    snprintf(keys, sizeof keys, "i=%u,p=1,C=1,", image_id);
    kitty_encode(out, &export->canvas->image, whole_picture(export), &indexed, keys);
    return WORK_DONE;
}
