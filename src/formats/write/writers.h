/* The writers that the table of formats lists. */
#ifndef FROND_WRITE_WRITERS_H
#define FROND_WRITE_WRITERS_H

#include "base/buffer.h"
#include "formats/document.h"
#include "paint/canvas.h"
#include "paint/cells.h"

/* Where a picture is printed on a terminal. All 0 for a file or a pipe. */
typedef struct {
    int column;        /* of the cursor, from 0 */
    int window_rows;   /* 0 if not known */
    unsigned image_id; /* that a film's frames have in the kitty protocol */
} Place;

typedef struct {
    const Document *document; /* its view is the one drawn */
    Scene *scene;
    RenderRequest
        request; /* its size is in the format's units, and 0 points means the format's default */
    Style style;
    Place place;
    Canvas *canvas;         /* to work in. export_to provides one */
    int frame, frames, fps; /* its place in a film; all 0 for a still */
} Export;

Work write_ansi(Buffer *out, const Export *job);
Work write_text(Buffer *out, const Export *job);
Work write_png(Buffer *out, const Export *job);
Work write_pfm(Buffer *out, const Export *job);
Work write_svg(Buffer *out, const Export *job);
Work write_csv(Buffer *out, const Export *job);
Work write_sixel(Buffer *out, const Export *job);
Work write_kitty(Buffer *out, const Export *job);

/* These write one frame's part of a film: the first has the header, and the last any trailer. */
Work write_gif(Buffer *out, const Export *job);
Work write_y4m(Buffer *out, const Export *job);

#endif
