/* Writes pictures in every form that frond should read, with the libraries' own encoders. */
#ifndef FROND_TEST_ENCODERS_H
#define FROND_TEST_ENCODERS_H

#include <stddef.h>

#include "figure/photo.h"

/* The colours of the pictures that are written with a palette. The last is transparent. */
enum { INK_COUNT = 4 };
extern const PhotoPixel INKS[INK_COUNT];

typedef struct {
    const uint8_t *bytes; /* NULL for none */
    size_t size;
} Exif;

/* A picture in grey takes its values from the red channel. */
typedef struct {
    int colour_type; /* a PNG_COLOR_TYPE_ value */
    int depth;
    bool interlaced;
    bool black_is_clear; /* in a picture without alpha, black is marked as transparent */
    const char *entry;   /* a saved system, which is written after the pixels */
    Exif exif;
} PngForm;

typedef enum { STORED_YCC, STORED_RGB, STORED_GREY, STORED_CMYK, STORED_YCCK } StoredColour;

typedef struct {
    StoredColour colour;
    bool progressive, arithmetic;
    bool subsampled;    /* the colour has half the resolution */
    bool no_adobe_mark; /* the inks are not inverted */
    int restart_rows;
    Exif exif;
} JpegForm;

typedef struct {
    bool interlaced, local_palette;
    bool opaque; /* the last of the INKS is not marked as transparent */
    int margin;  /* the canvas extends this far beyond each side, and its background is INKS[1] */
} GifForm;

void encode_png(const char *path, const Photo *photo, PngForm form);
void encode_jpeg(const char *path, const Photo *photo, JpegForm form);
void encode_gif(const char *path, const Photo *photo, GifForm form);

/* A picture of INKS in seeded random places. Call photo_free. */
Photo speckled_photo(int width, int height, int ink_count);

#endif
