/* Encodes an image as DEC's sixel graphics.
 *
 * A sixel image is sent in bands, each six pixels high. A band is drawn once for each colour in it.
 * Each such pass has one character for each column, and the character's six bits say which of the
 * column's pixels take the colour: '?' sets none, '@' the top pixel, and '~' all six. For example:
 *
 *     #0!8~      with colour 0, fill 8 columns ('!' gives a count of repeats)
 *     $#5??@@    return to the left; with colour 5, skip 2 columns and set the top pixels of 2 more
 *     -          go down to the next band
 *
 * Scanning a band once for each colour would be slow. So one scan builds the passes of all colours
 * at once, and the time depends on the number of pixels and not on the number of colours. */
#include <errno.h>

#include "base/util.h"
#include "formats/write/terminal_codes.h"

enum { SHORTEST_REPEAT = 4 }; /* "!3~" is no shorter than "~~~" */

/* One colour's pass over a band, as it is being built. The latest run of equal columns is held
 * back, because the run may still grow. */
typedef struct {
    char *end;      /* of the characters that have been written */
    int run_start;  /* the first column of the run that is held back */
    int run_length; /* 0 if the colour has not yet appeared in the band */
    unsigned bits;  /* the pixels that each column of the run sets */
} Pass;

/* The number of decimal digits in a run's length, which is less than 100,000. */
static inline int count_digits(int length)
{
    if (length < 10)
        return 1;
    if (length < 100)
        return 2;
    if (length < 1000)
        return 3;
    return length < 10000 ? 4 : 5;
}

/* Writes `length` columns that each set `bits`, and returns the new end. For speed, a short run
 * always stores three characters, so there must be room for three. */
static inline char *put_run(char *out, unsigned bits, int length)
{
    const char character = (char)('?' + bits);
    if (length < SHORTEST_REPEAT) {
        out[0] = character;
        out[1] = character;
        out[2] = character;
        return out + length;
    }
    const int digits = count_digits(length);
    out[0] = '!';
    for (int i = digits; i > 0; i--) {
        out[i] = (char)('0' + length % 10);
        length /= 10;
    }
    out[digits + 1] = character;
    return out + digits + 2;
}

/* Columns must be added from left to right. The pass leaves any skipped columns unset. */
static inline void add_column(Pass *pass, int x, unsigned bits)
{
    const int skipped = x - pass->run_start - pass->run_length;
    if (skipped == 0 && bits == pass->bits) {
        pass->run_length++;
        return;
    }
    char *end = put_run(pass->end, pass->bits, pass->run_length);
    end = put_run(end, 0, skipped);
    *pass = (Pass){.end = end, .run_start = x, .run_length = 1, .bits = bits};
}

/* Adds each pixel of the band to the pass of its colour, except the background, colour 0. */
static void fill_passes(Pass *passes, const Image *image, Rect band, const IndexedColours *indexed)
{
    const Pixel *top = image->pixels + (size_t)band.y * (size_t)image->width + band.x;
    uint8_t bits[MAX_INDEXED_COLOURS] = {0}; /* each colour's pixels in the current column */
    for (int x = 0; x < band.width; x++) {
        uint8_t colours[SIXEL_BAND] = {0};
        for (int row = 0; row < band.height; row++) {
            const Pixel pixel = top[row * image->width + x];
            colours[row] = indexed->index[pixel.layer][pixel.tone];
            bits[colours[row]] |= (uint8_t)(1 << row);
        }
        for (int row = 0; row < band.height; row++) {
            const uint8_t colour = colours[row];
            if (colour != 0 && bits[colour] != 0)
                add_column(&passes[colour], x, bits[colour]);
            bits[colour] = 0; /* so the column is added once, and the next column starts clean */
        }
    }
}

/* The bytes that one pass needs: at most one for each column, and put_run's spare room. */
static size_t pass_room(int width)
{
    return (size_t)width + SHORTEST_REPEAT;
}

/* `scratch` has pass_room bytes for each colour. */
static void write_band(Buffer *out, const Image *image, Rect band, const IndexedColours *indexed,
                       char *scratch)
{
    const size_t room = pass_room(band.width);
    Pass passes[MAX_INDEXED_COLOURS];
    for (int i = 0; i < MAX_INDEXED_COLOURS; i++) {
        char *start = scratch + (size_t)min_int(i, indexed->count) * room; /* no room if unused */
        passes[i] = (Pass){.end = start};
    }

    /* The background fills the band first, as terminals differ in what they do with unset pixels.
     * If the last band is short, its missing rows stay clear. */
    passes[0].run_length = band.width;
    passes[0].bits = (1U << band.height) - 1;
    fill_passes(passes, image, band, indexed);

    for (int i = 0; i < indexed->count; i++) {
        const Pass *pass = &passes[i];
        if (pass->run_length == 0)
            continue;
        const char *start = scratch + (size_t)i * room;
        const char *end = put_run(pass->end, pass->bits, pass->run_length);
        buffer_print(out, "%s#%d", i > 0 ? "$" : "", i);
        buffer_add(out, start, (size_t)(end - start));
    }
}

/* Sixel gives red, green and blue from 0 to 100. This rounds to the nearest. */
static int as_percent(uint8_t level)
{
    return (level * 100 + UINT8_MAX / 2) / UINT8_MAX;
}

void sixel_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed)
{
    char *scratch = malloc((size_t)indexed->count * pass_room(area.width));
    if (!scratch) {
        out->failure = ENOMEM;
        return;
    }
    /* Start an image of this size, with square pixels that stay clear unless they are set. */
    buffer_print(out, "\033P9;1q\"1;1;%d;%d", area.width, area.height);
    for (int i = 0; i < indexed->count; i++) {
        const Rgb rgb = indexed->rgb[i];
        buffer_print(out, "#%d;2;%d;%d;%d", i, as_percent(rgb.r), as_percent(rgb.g),
                     as_percent(rgb.b));
    }
    for (int y = 0; y < area.height; y += SIXEL_BAND) {
        if (y > 0)
            buffer_put(out, "-");
        const Rect band = {area.x, area.y + y, area.width, min_int(SIXEL_BAND, area.height - y)};
        write_band(out, image, band, indexed, scratch);
    }
    buffer_put(out, "\033\\");
    free(scratch);
}
