/* Declares the writers, one for each format in the table in export.c.
 *
 * A writer renders the picture that an Export describes, and adds the format's bytes to `out`. The
 * caller must check `out->failure` as well as the result, and after either kind of failure the
 * bytes are incomplete. A film calls a writer once for each frame, on several threads at once, so a
 * writer may keep no state between calls. */
#ifndef FROND_WRITE_WRITERS_H
#define FROND_WRITE_WRITERS_H

#include "base/buffer.h"
#include "formats/document.h"
#include "paint/canvas.h"
#include "paint/cells.h"

/* Where a picture is printed on a terminal. Every field is 0 for a file or a pipe. */
typedef struct {
    int column;         /* of the cursor, from 0 */
    int window_rows;    /* the terminal's height; 0 if it is not known */
    int window_columns; /* the terminal's width, if window_rows is known */
    bool in_tmux;
    unsigned image_id; /* the kitty protocol's number for a film's frames; 0 for a fixed one */
} TerminalPlace;

/* One picture to be written: a still, or a frame of a film. */
typedef struct {
    const Document *document; /* gives the palette, and the name and entry that some formats hold */
    Scene *scene;
    /* The size is in the format's cells or pixels. 0 points asks for the format's default. */
    RenderRequest request;
    Style style; /* what the terminal can show */
    TerminalPlace place;
    Canvas *canvas; /* for the writer to work in; export_to provides one */
    int frame;      /* this frame's index in the film, from 0 */
    int frames;     /* the film's length; 0 for a still, as are `frame` and `fps` */
    int fps;        /* frames a second */
} Export;

Work write_ansi(Buffer *out, const Export *export);
Work write_text(Buffer *out, const Export *export);
Work write_png(Buffer *out, const Export *export);
Work write_pfm(Buffer *out, const Export *export);
Work write_svg(Buffer *out, const Export *export);
Work write_csv(Buffer *out, const Export *export);
Work write_sixel(Buffer *out, const Export *export);
Work write_kitty(Buffer *out, const Export *export);

/* These two write one frame's part of a film file. The first frame's part includes the file's
 * header, and the last frame's part includes any trailer, so the parts need only be joined in
 * order. */
Work write_gif(Buffer *out, const Export *export);
Work write_y4m(Buffer *out, const Export *export);

#endif
