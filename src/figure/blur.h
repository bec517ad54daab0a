/* Blurs a photograph, to average away the grain of a table and the noise of a camera. */
#ifndef FROND_BLUR_H
#define FROND_BLUR_H

#include "figure/photo.h"

/* Makes `blurred`, in which each pixel is the mean of the square that reaches `radius` pixels from
 * it. The radius is at most 7. Returns false when out of memory. */
bool blur_photo(Photo *blurred, const Photo *photo, int radius);

#endif
