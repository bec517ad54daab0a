/* The kitty graphics protocol: an indexed PNG, in base 64, in chunks. */
#include <errno.h>

#include <zlib.h>

#include "formats/png_call.h"
#include "formats/write/terminal_codes.h"

enum { CHUNK_BYTES = 3072 }; /* which make the protocol's limit of 4,096 characters */

static bool write_indexed(const Png *file, Buffer *out, const Image *image, Rect area,
                          const IndexedColours *indexed, png_byte *row)
{
    png_color colours[MAX_INDEXED_COLOURS];
    for (int i = 0; i < indexed->count; i++)
        colours[i] = (png_color){indexed->rgb[i].r, indexed->rgb[i].g, indexed->rgb[i].b};
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_call_begin(file, out, area.width, area.height, PNG_COLOR_TYPE_PALETTE);
    png_set_PLTE(file->png, file->info, colours, indexed->count);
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

void kitty_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed,
                  const char *keys)
{
    Buffer png = {0};
    Error error = {0};
    Png file = png_call_writer(&error);
    png_byte *row = malloc((size_t)area.width);
    if (!row || !file.info || !write_indexed(&file, &png, image, area, indexed, row) || png.failure)
        out->failure = ENOMEM;
    for (size_t at = 0; at < png.size; at += CHUNK_BYTES) {
        const bool more = png.size - at > CHUNK_BYTES;
        /* Transmit and show a PNG, and send no reply. */
        buffer_print(out, "\033_G%s%sm=%d;", at ? "" : "a=T,f=100,q=2,", at ? "" : keys, more);
        buffer_base64(out, png.bytes + at, more ? CHUNK_BYTES : png.size - at);
        buffer_put(out, "\033\\");
    }
    png_destroy_write_struct(&file.png, &file.info);
    buffer_free(&png);
    free(row);
}
