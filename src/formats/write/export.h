/* Every way out of frond, in one table. */
#ifndef FROND_WRITE_EXPORT_H
#define FROND_WRITE_EXPORT_H

#include <stdbool.h>

#include "formats/write/writers.h"

typedef enum {
    MEDIUM_CELLS,  /* for a terminal. Its size counts cells, and that of the others pixels */
    MEDIUM_PIXELS, /* for a terminal */
    MEDIUM_TEXT,
    MEDIUM_BINARY, /* not for a terminal's eyes */
    MEDIUM_FILM,   /* the same, and it holds many frames */
} Medium;

enum {
    MAX_PIXELS_SIDE = 4096
}; /* for a terminal or a film, where the whole picture is held at once */

typedef struct {
    const char *name, *extension;
    Medium medium;
    int width, height; /* by default */
    /* NULL for .ifs, which needs no picture and is saved rather than written. A failure of the
     * buffer is left for the caller to find. */
    Work (*write)(Buffer *out, const Export *job);
    const char *signature; /* the bytes that such a file starts with, or NULL if they vary */
} Format;

/* Ended by one without a name. */
extern const Format FORMATS[];

/* Both return NULL when there is no such format. */
const Format *format_named(const char *name);
const Format *format_of_path(const char *path);

/* Their names, or their extensions, with spaces between. */
typedef struct {
    char text[120];
} FormatList;
FormatList format_list(bool extensions);

/* Reads "WxH" within the format's limits. */
bool format_parse_size(const Format *format, const char *text, int *width, int *height,
                       Error *error);

/* The picture's width over its height. */
double export_ratio(const Format *format, const Export *job);

/* Leaves any old file whole unless it succeeds. */
bool export_to(const char *path, const Format *format, const Export *job, Error *error);

#endif
