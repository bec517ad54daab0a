/* Recognises the format of a picture by the first bytes of its file. Formats that frond cannot read
 * are recognised too, so that the user can be told what the file is. */
#ifndef FROND_PICTURE_SIGNATURE_H
#define FROND_PICTURE_SIGNATURE_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

typedef enum { PICTURE_PNG, PICTURE_JPEG, PICTURE_GIF, PICTURE_OTHER } PictureFormat;

typedef struct {
    const char *pattern; /* the first bytes, in which '*' stands for any byte */
    size_t size;         /* of the pattern, which may hold NULs */
    PictureFormat format;
    const char *description; /* such as "a WebP picture" */
} Signature;

/* Returns NULL if a file that starts with `head` is no picture that frond knows of. */
const Signature *signature_find(const uint8_t *head, size_t size);

/* Whether the text is an XML document whose outermost element is <svg>. */
bool signature_is_svg(const char *text);

/* Says that frond cannot read a file of this description, and what to do about it. Returns false.
 */
bool signature_refuse(const char *description, Error *error);

#endif
