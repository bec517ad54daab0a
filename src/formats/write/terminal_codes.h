/* Pictures as the control sequences that terminals show them by. Exports and the explorer share
 * these. Each writes at the cursor, and leaves any failure in the buffer. */
#ifndef FROND_WRITE_TERMINAL_CODES_H
#define FROND_WRITE_TERMINAL_CODES_H

#include "base/buffer.h"
#include "base/rect.h"
#include "paint/cells.h"
#include "paint/indexed_colours.h"

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"

enum { SIXEL_BAND = 6 }; /* pixels high */

/* Scrolls if need be, so that `rows` rows and one more lie from the cursor down. Then saves the
 * cursor, which keeps its column. */
void ansi_make_room(Buffer *out, int rows);

/* No cell has these colours, so a pen starts with them. */
#define UNKNOWN_PEN ((Cell){0, UINT32_MAX, UINT32_MAX})

/* Sets only those colours that differ from the pen's. */
void ansi_encode(Buffer *out, Cell cell, Cell *pen, Colors colors);

/* Part of an image. `keys` go into the kitty protocol's first chunk, each with a comma after it. */
void sixel_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed);
void kitty_encode(Buffer *out, const Image *image, Rect area, const IndexedColours *indexed,
                  const char *keys);

/* More steps of tone than this make sixels longer, and no smoother to the eye. */
enum { SIXEL_STEPS = 127 };

#endif
