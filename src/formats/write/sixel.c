/* DEC's sixel graphics. A band of six rows is drawn once for each colour in it, a character to a
 * column, whose six bits say which pixels take that colour. Here all the colours' lines of a band
 * are built at once, so that the work goes by the pixels and not by the colours. */
#include <errno.h>

#include "base/util.h"
#include "formats/write/terminal_codes.h"

enum { SHORTEST_REPEAT = 4 };

/* One colour's characters for a band. They are never more than the band is wide. */
typedef struct {
    char *end;
    int x, run; /* a run of `bits` starts at x, and is not yet written */
    unsigned bits;
} Track;

static inline char *put_run(char *out, unsigned bits, int run)
{
    const char character = (char)('?' + bits);
    if (run < SHORTEST_REPEAT) {
        out[0] = out[1] = out[2] = character;
        return out + run;
    }
    const int digits = 1 + (run > 9) + (run > 99) + (run > 999) + (run > 9999);
    *out = '!';
    for (int i = digits; i > 0; i--, run /= 10)
        out[i] = (char)('0' + run % 10);
    out[digits + 1] = character;
    return out + digits + 2;
}

static inline void add_column(Track *track, int x, unsigned bits)
{
    const int gap = x - track->x - track->run;
    if (gap == 0 && bits == track->bits)
        track->run++;
    else
        *track = (Track){put_run(put_run(track->end, track->bits, track->run), 0, gap), x, 1, bits};
}

static void fill_tracks(Track *tracks, const Image *image, Rect band, const IndexedColours *indexed)
{
    const Pixel *top = image->pixels + (size_t)band.y * (size_t)image->width + band.x;
    uint8_t bits[MAX_INDEXED_COLOURS] = {0};
    for (int x = 0; x < band.width; x++) {
        uint8_t colours[SIXEL_BAND] = {0};
        for (int row = 0; row < band.height; row++) {
            const Pixel pixel = top[row * image->width + x];
            colours[row] = indexed->index[pixel.layer][pixel.tone];
            bits[colours[row]] |= (uint8_t)(1 << row);
        }
        for (int row = 0; row < band.height; row++) {
            if (colours[row] && bits[colours[row]])
                add_column(&tracks[colours[row]], x, bits[colours[row]]);
            bits[colours[row]] = 0;
        }
    }
}

/* The background is painted first, as terminals differ in what they do with unset pixels. The rows
 * that the last band lacks stay clear. */
void sixel_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed)
{
    const size_t room = (size_t)area.width + SHORTEST_REPEAT;
    char *text = malloc((size_t)indexed->count * room);
    if (!text) {
        out->failure = ENOMEM;
        return;
    }
    buffer_print(out, "\033P9;1q\"1;1;%d;%d", area.width, area.height);
    for (int i = 0; i < indexed->count; i++) {
        const Rgb rgb = indexed->rgb[i];
        buffer_print(out, "#%d;2;%d;%d;%d", i, (rgb.r * 100 + 127) / 255, (rgb.g * 100 + 127) / 255,
                     (rgb.b * 100 + 127) / 255);
    }
    for (int y = 0; y < area.height; y += SIXEL_BAND) {
        const Rect band = {area.x, area.y + y, area.width, min_int(SIXEL_BAND, area.height - y)};
        Track tracks[MAX_INDEXED_COLOURS];
        for (int i = 0; i < MAX_INDEXED_COLOURS; i++)
            tracks[i] = (Track){.end = text + (size_t)min_int(i, indexed->count) * room};
        tracks[0] = (Track){text, 0, area.width, (1U << band.height) - 1};
        fill_tracks(tracks, image, band, indexed);
        for (int i = 0; i < indexed->count; i++) {
            const char *start = text + (size_t)i * room;
            if (tracks[i].run == 0)
                continue;
            buffer_print(out, "%s#%d", i ? "$" : y ? "-" : "", i);
            buffer_add(out, start,
                       (size_t)(put_run(tracks[i].end, tracks[i].bits, tracks[i].run) - start));
        }
    }
    buffer_put(out, "\033\\");
    free(text);
}
