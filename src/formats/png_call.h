/* What reading and writing share in calling libpng. It leaves through longjmp, so each function
 * that calls it sets the jump itself and owns nothing. */
#ifndef FROND_PNG_CALL_H
#define FROND_PNG_CALL_H

#include <png.h>

#include "base/buffer.h"
#include "base/error.h"
#include "base/util.h"

/* The keyword of the text chunk that holds the entry. */
#define PNG_ENTRY_KEY "frond"

/* A tEXt chunk cannot hold UTF-8. An entry that is not all ASCII is escaped, and this line, which
 * is a comment in an .ifs file, goes before it. */
#define PNG_ESCAPED_MARK "; bytes beyond ASCII are written as %XX\n"

typedef struct {
    png_structp png;
    png_infop info;
} Png;

/* The error pointer is an Error. */
static inline void png_call_error(png_structp png, png_const_charp message)
{
    Error *error = png_get_error_ptr(png);
    if (!error->no_memory)
        error_set(error, "a damaged PNG: %s", message);
    png_longjmp(png, 1);
}

static inline void png_call_warning(UNUSED png_structp png, UNUSED png_const_charp message)
{
}

/* Its `info` is NULL without memory. */
static inline Png png_call_writer(Error *error)
{
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, png_call_error, png_call_warning);
    return (Png){png, png ? png_create_info_struct(png) : NULL};
}

static inline void png_call_write(png_structp png, png_bytep bytes, size_t size)
{
    buffer_add(png_get_io_ptr(png), bytes, size);
}

static inline void png_call_flush(UNUSED png_structp png)
{
}

/* Pixels repeat exactly, as there are few tones, and filters would only hide that from deflate. */
static inline void png_call_begin(const Png *file, Buffer *out, int width, int height, int type)
{
    png_set_write_fn(file->png, out, png_call_write, png_call_flush);
    png_set_IHDR(file->png, file->info, (png_uint_32)width, (png_uint_32)height, 8, type,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(file->png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
}

#endif
