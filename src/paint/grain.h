/* A picture is made from a finite number of random samples, so even a smooth region comes out
 * grainy. This module evens out that grain without blurring real detail. */
#ifndef FROND_GRAIN_H
#define FROND_GRAIN_H

#include "paint/image.h"

/* Smooths the image's tones in place. For each pixel, `variances` holds the variance that chance
 * alone would give its tone, as estimated from its sub-pixels. Returns false, with the image
 * unchanged, when out of memory. */
bool grain_remove(const Image *image, const float *variances);

#endif
