#include "figure/photo.h"

#include <stdlib.h>
#include <string.h>

bool photo_create(Photo *photo, int width, int height)
{
    PhotoPixel *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    if (!pixels)
        return false;
    *photo = (Photo){.width = width, .height = height, .pixels = pixels};
    return true;
}

bool photo_copy(Photo *to, const Photo *from)
{
    if (!photo_create(to, from->width, from->height))
        return false;
    memcpy(to->pixels, from->pixels,
           (size_t)from->width * (size_t)from->height * sizeof(PhotoPixel));
    return true;
}

void photo_free(Photo *photo)
{
    free(photo->pixels);
    *photo = (Photo){0};
}
