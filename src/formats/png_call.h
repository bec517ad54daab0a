/* What reading and writing share in calling libpng. It leaves through longjmp, so each function
 * that calls it sets the jump itself and owns nothing. */
#ifndef FROND_PNG_CALL_H
#define FROND_PNG_CALL_H

#include <png.h>

#include "base/error.h"
#include "base/util.h"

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

#endif
