#include "figure/photo.h"

#include <stdlib.h>

bool photo_create(Photo *photo, int width, int height)
{
    PhotoPixel *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    if (!pixels)
        return false;
    *photo = (Photo){.width = width, .height = height, .pixels = pixels};
    return true;
}

void photo_free(Photo *photo)
{
    free(photo->pixels);
    *photo = (Photo){0};
}
