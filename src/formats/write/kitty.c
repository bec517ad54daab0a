/* Encodes an image in the kitty graphics protocol. The image becomes a PNG with indexed colours,
 * and the PNG is sent in base 64, in as many chunks as it needs:
 *
 *     ESC _G KEYS,m=1;DATA ESC \     the first chunk; m=1 says that more will follow
 *     ESC _G m=0;DATA ESC \          the last chunk */
#include <errno.h>

#include <zlib.h>

#include "formats/png_call.h"
#include "formats/write/terminal_codes.h"

enum { CHUNK_BYTES = 3072 }; /* in base 64, the protocol's limit of 4,096 characters */

/* `row` is scratch space for one byte to each pixel across. False without memory. */
static bool write_indexed_png(const Png *file, Buffer *out, const Image *image, Rect area,
                              const IndexedColours *indexed, png_byte *row)
{
    png_color colours[MAX_INDEXED_COLOURS];
    for (int i = 0; i < indexed->count; i++)
        colours[i] = (png_color){indexed->rgb[i].r, indexed->rgb[i].g, indexed->rgb[i].b};
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_call_begin(file, out, area.width, area.height, PNG_COLOR_TYPE_PALETTE);
    png_set_PLTE(file->png, file->info, colours, indexed->count);
    if (indexed->is_transparent)
        png_set_tRNS(file->png, file->info, indexed->opacity, indexed->count, NULL);
    /* A fractal has runs of background, but few longer matches to be worth looking for. */
    png_set_compression_strategy(file->png, Z_RLE);
    png_set_check_for_invalid_index(file->png, 0);
    png_write_info(file->png, file->info);
    for (int y = area.y; y < area.y + area.height; y++) {
        const Pixel *pixels = image->pixels + (size_t)y * (size_t)image->width + area.x;
        for (int x = 0; x < area.width; x++)
            row[x] = indexed->index[pixels[x].layer][pixels[x].tone];
        png_write_row(file->png, row);
    }
    png_write_end(file->png, NULL);
    return true;
}

static void write_chunks(Buffer *out, const Buffer *png, const char *keys)
{
    for (size_t at = 0; at < png->size; at += CHUNK_BYTES) {
        const size_t left = png->size - at;
        const bool is_last = left <= CHUNK_BYTES;
        buffer_put(out, "\033_G");
        if (at == 0) /* transmit and show (a=T) a PNG (f=100), and send no reply (q=2) */
            buffer_print(out, "a=T,f=100,q=2,%s", keys);
        buffer_put(out, is_last ? "m=0;" : "m=1;");
        buffer_base64(out, png->bytes + at, is_last ? left : CHUNK_BYTES);
        buffer_put(out, "\033\\");
    }
}

void kitty_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed,
                  const char *keys)
{
    Buffer png = {0};
    Error error = {0};
    Png file = png_call_writer(&error);
    png_byte *row = malloc((size_t)area.width);
    bool good = row && file.info;
    if (good)
        good = write_indexed_png(&file, &png, image, area, indexed, row);
    if (!good || png.failure)
        out->failure = ENOMEM;
    write_chunks(out, &png, keys);
    png_destroy_write_struct(&file.png, &file.info);
    buffer_free(&png);
    free(row);
}
