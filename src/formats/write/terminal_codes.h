/* Encodes pictures as the control sequences that make a terminal show them. Exports and the
 * explorer share these functions. Each one draws at the cursor, and records any failure in the
 * buffer. */
#ifndef FROND_WRITE_TERMINAL_CODES_H
#define FROND_WRITE_TERMINAL_CODES_H

#include "base/buffer.h"
#include "base/rect.h"
#include "paint/cells.h"
#include "paint/indexed_colours.h"

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"

/* A sixel image is made of bands, each this many pixels high. */
enum { SIXEL_BAND = 6 };

/* More steps of tone than this make a sixel image longer, and no smoother to the eye. */
enum { SIXEL_STEPS = 127 };

/* Scrolls if need be, so that the cursor's row has `rows` more rows below it on the screen. Then
 * saves the cursor's position, which keeps its column. */
void ansi_make_room(Buffer *out, int rows);

/* A pen is a Cell that records the colours that the terminal is set to. Start a pen with this
 * value. No cell has its colours, so the first cell sets its own. */
#define UNKNOWN_PEN ((Cell){.fg = UINT32_MAX, .bg = UINT32_MAX})

/* Writes one cell. Only colours that differ from the pen's are set, and the pen is then updated. */
void ansi_encode(Buffer *out, Cell cell, Cell *pen, Colors colors);

/* Writes `area` of the image, which is in pixels, as one sixel image. */
void sixel_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed);

/* Writes `area` of the image in the kitty graphics protocol. `keys` holds any further options of
 * the protocol, each followed by a comma, as in "i=7,C=1,". */
void kitty_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed,
                  const char *keys);

#endif
