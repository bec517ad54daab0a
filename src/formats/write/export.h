/* Lists the formats that frond can write, and exports a still picture in any of them. */
#ifndef FROND_WRITE_EXPORT_H
#define FROND_WRITE_EXPORT_H

#include <stdbool.h>

#include "formats/write/writers.h"

/* What kind of output a format is. Sizes count cells for MEDIUM_CELLS, and pixels otherwise. */
typedef enum {
    MEDIUM_CELLS,  /* characters, for a terminal to show */
    MEDIUM_PIXELS, /* control sequences that make a terminal show pixels */
    MEDIUM_TEXT,   /* a text file, such as SVG */
    MEDIUM_BINARY, /* a binary file, which must not be sent to a terminal */
    MEDIUM_FILM,   /* a binary file that can hold many frames */
} Medium;

/* The longest side for MEDIUM_PIXELS and MEDIUM_FILM, which hold a whole picture in memory. */
enum { MAX_PIXELS_SIDE = 4096 };

typedef struct {
    const char *name;
    const char *extension; /* with its dot */
    Medium medium;
    int width, height; /* the default size */
    /* One of the functions in writers.h. It is NULL for .ifs, which needs no picture and is written
     * by save_write. */
    Work (*write)(Buffer *out, const Export *export);
    const char *signature; /* the bytes that such a file starts with, or NULL if they vary */
} Format;

/* Every format, and then one row whose name is NULL. */
extern const Format FORMATS[];

/* The format with this name, in any letter case, or NULL. */
const Format *format_named(const char *name);

/* The format that a path's extension names, or NULL. A format's name also serves as an extension,
 * so "a.six" and "a.sixel" are both sixel. */
const Format *format_of_path(const char *path);

typedef struct {
    char text[120];
} FormatList;

/* The names of all formats, or else their extensions, with spaces between. */
FormatList format_list(bool extensions);

/* Reads a size such as "800x600", and fails if it is malformed or too large for the format. A
 * failure leaves `width` and `height` alone. */
bool format_parse_size(const Format *format, const char *text, int *width, int *height,
                       Error *error);

/* The picture's aspect ratio, width over height, allowing for cells that are not square. */
double export_ratio(const Format *format, const Export *export);

/* Writes a still to `path`, which may be "-". After a failure or a cancellation, any old file at
 * that path is left whole. */
bool export_to(const char *path, const Format *format, const Export *export, Error *error);

#endif
