/* A PictureStream gives the bytes of a file to a library that decodes pictures, and holds the file
 * to frond's limits. A pipe cannot be rewound, so the stream keeps the first bytes, by which the
 * format is recognised, and gives them out again. */
#ifndef FROND_PICTURE_STREAM_H
#define FROND_PICTURE_STREAM_H

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum {
    PICTURE_HEAD_SIZE = 12,       /* the longest signature */
    PICTURE_MAX_SIDE = 65535,     /* in pixels; JPEG and GIF allow no more */
    PICTURE_MAX_MEGAPIXELS = 270, /* just above the largest picture that frond itself exports */
    PICTURE_MAX_MEBIBYTES = 512,  /* room for 50 megapixels of 16 bits, without compression */
};

typedef struct {
    FILE *file;
    uint8_t head[PICTURE_HEAD_SIZE];
    size_t head_size;
    size_t taken;   /* how many bytes have been given out */
    bool ran_short; /* a read gave fewer bytes than were asked for */
    int failure;    /* the errno of a read that failed, or 0 */
} PictureStream;

/* Reads the head. The stream does not own the file, and needs no closing. */
bool picture_stream_open(PictureStream *stream, FILE *file, Error *error);

/* Returns the number of bytes read, which is less than `size` only if there are no more to give. */
size_t picture_stream_read(PictureStream *stream, uint8_t *bytes, size_t size);

/* Says why the stream ran short. `format` is a name such as "PNG". Returns false. */
bool picture_stream_explain(const PictureStream *stream, const char *format, Error *error);

/* Fails if the file, or a picture of this size, is beyond the limits. Call this as soon as the size
 * is known, before any pixels are decoded. */
bool picture_stream_check_size(const PictureStream *stream, int width, int height, Error *error);

#endif
