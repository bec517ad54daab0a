/* One picture in a terminal's pixels, with the tones of a PNG of that size. */
#include "base/util.h"
#include "formats/write/terminal_codes.h"
#include "formats/write/tiles.h"
#include "formats/write/writers.h"
#include "paint/strips.h"

/* For frames that go to files, whose bytes must be the same in every run. */
enum { FIXED_IMAGE_ID = 1751 };

static Work render(const Export *job, int steps, IndexedColours *indexed)
{
    const RenderRequest *request = &job->request;
    ColourMap colour_map;
    palette_colour_map(&job->document->palette, COLORS_NONE, request->layering, &colour_map);
    indexed_colours_make(indexed, &colour_map, scene_layers(job->scene, request), steps,
                         job->style.registers ? job->style.registers : MAX_INDEXED_COLOURS, false);
    return strips_gather(job->canvas, job->scene, request, 0);
}

/* Each row of tiles scrolls into view in turn, so the picture may be taller than the window. The
 * cursor ends at the start of the line below the picture. */
static void print_tiles(Buffer *out, const Tiling *tiling, const Image *image,
                        const IndexedColours *indexed)
{
    int cursor_row = 0; /* within the picture */
    for (int first = 0; first < tiling->across * tiling->down; first += tiling->across) {
        const Rect cells = tiling_cells(tiling, first);
        if (cells.y < cursor_row)
            buffer_print(out, "\033[%dA", cursor_row - cells.y);
        ansi_make_room(out, cells.height);
        for (int i = first; i < first + tiling->across; i++)
            tiling_write(out, tiling, i, image, indexed, (TileOrigin){0, -cells.y, true});
        buffer_print(out, RESTORE_CURSOR "\033[%dB", cells.height);
        cursor_row = cells.y + cells.height;
    }
    buffer_put(out, "\r");
}

static void send_tiles(Buffer *out, const Export *job, const IndexedColours *indexed)
{
    const Image *image = &job->canvas->image;
    Style style = job->style;
    style.pixels = PIXELS_SIXEL;
    const Tiling tiling = tiling_make(&style, image, job->place.window_rows - 1, INFINITY);
    if (job->frames == 0) {
        print_tiles(out, &tiling, image, indexed);
        return;
    }
    /* The film's player has made room, and saved the cursor at the top left. */
    for (int i = 0; i < tiling.across * tiling.down; i++)
        tiling_write(out, &tiling, i, image, indexed, (TileOrigin){0, 0, true});
}

Work write_sixel(Buffer *out, const Export *job)
{
    IndexedColours indexed;
    const Work work = render(job, SIXEL_STEPS, &indexed);
    if (work != WORK_DONE)
        return work;
    if (job->place.window_rows > 0 && job->style.cell_width > 0) {
        send_tiles(out, job, &indexed);
        return WORK_DONE;
    }
    sixel_encode(out, &job->canvas->image, (Rect){0, 0, job->request.width, job->request.height},
                 &indexed);
    buffer_put(out, job->frames ? "" : "\n");
    return WORK_DONE;
}

Work write_kitty(Buffer *out, const Export *job)
{
    IndexedColours indexed;
    const Work work = render(job, TONE_MAX, &indexed);
    if (work != WORK_DONE)
        return work;
    /* A frame replaces the last one, which has the same number, and leaves the cursor alone. */
    char keys[40] = "";
    if (job->frames)
        snprintf(keys, sizeof keys, "i=%u,p=1,C=1,",
                 job->place.image_id ? job->place.image_id : FIXED_IMAGE_ID);
    kitty_encode(out, &job->canvas->image, (Rect){0, 0, job->request.width, job->request.height},
                 &indexed, keys);
    buffer_put(out, job->frames ? "" : "\n");
    return WORK_DONE;
}
