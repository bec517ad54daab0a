/* The PNG reader, the PNG writer and the kitty encoder share these helpers for calling libpng.
 *
 * libpng reports an error by longjmp. So each function that makes a call that can fail first calls
 * setjmp itself, and such a function owns no memory that the jump would leak. */
#ifndef FROND_PNG_CALL_H
#define FROND_PNG_CALL_H

#include <png.h>

#include "base/buffer.h"
#include "base/error.h"
#include "base/util.h"

/* The keyword of the text chunk in which a picture carries its .ifs entry. */
#define PNG_ENTRY_KEY "frond"

/* A tEXt chunk cannot hold UTF-8. So an entry that is not all ASCII is escaped, and this line is
 * put before the entry to say so. The line is a valid comment in an .ifs file. */
#define PNG_ESCAPED_MARK "; bytes beyond ASCII are written as %XX\n"

/* The two structures that libpng needs for one file. */
typedef struct {
    png_structp png;
    png_infop info;
} Png;

/* libpng's error handler. It fills in the Error that was given to libpng, unless that Error already
 * says that memory ran out. */
static inline void png_call_error(png_structp png, png_const_charp message)
{
    Error *error = png_get_error_ptr(png);
    if (!error->no_memory)
        error_set(error, "a damaged PNG: %s", message);
    png_longjmp(png, 1);
}

/* libpng's own handler would print warnings, so this one ignores them. */
static inline void png_call_warning(UNUSED png_structp png, UNUSED png_const_charp message)
{
}

/* Starts libpng for writing. The result's `info` is NULL without memory. Either way, the caller
 * ends with png_destroy_write_struct. */
static inline Png png_call_writer(Error *error)
{
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, png_call_error, png_call_warning);
    return (Png){.png = png, .info = png ? png_create_info_struct(png) : NULL};
}

/* libpng calls this with its output, which goes to the Buffer of png_call_begin. */
static inline void png_call_write(png_structp png, png_bytep bytes, size_t size)
{
    buffer_add(png_get_io_ptr(png), bytes, size);
}

static inline void png_call_flush(UNUSED png_structp png)
{
}

/* Describes the image and directs its bytes to `out`. `colour_type` is a PNG_COLOR_TYPE_ value.
 *
 * Row filters are turned off. An image has few tones, so its pixels repeat exactly, and a filter
 * would only hide the repeats from the compressor. */
static inline void png_call_begin(const Png *file, Buffer *out, int width, int height,
                                  int colour_type)
{
    enum { BIT_DEPTH = 8 };
    png_set_write_fn(file->png, out, png_call_write, png_call_flush);
    png_set_IHDR(file->png, file->info, (png_uint_32)width, (png_uint_32)height, BIT_DEPTH,
                 colour_type, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(file->png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
}

#endif
