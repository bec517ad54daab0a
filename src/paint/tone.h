/* This module turns a grid of sub-pixels into an image of tones. It works like a camera: first it
 * measures an exposure, and then it applies the exposure.
 *
 * Each sub-pixel goes through the tone curve, which for mass is logarithmic, before the sub-pixels
 * are averaged into a pixel. So gaps between leaflets darken a pixel even when they are too small
 * to see. Mass is judged only against the rest of the picture, so brightness does not depend on the
 * sample budget. */
#ifndef FROND_TONE_H
#define FROND_TONE_H

#include "paint/curve.h"
#include "paint/image.h"

/* How many sub-pixels are pooled into one pixel, across and down. At most 4 may be pooled across.
 */
typedef struct {
    int x, y;
} Pool;

/* A pixel's tone is TONE_MAX times the mean level of its sub-pixels, divided by `white`. */
typedef struct {
    Curve curve;  /* gives the level of each sub-pixel */
    float white;  /* the mean level at which a pixel reaches TONE_MAX */
    double scale; /* for mass, a typical value in the grid; otherwise 1 */
    double mean;  /* for mass, the mean of all the sub-pixels, lit or not; otherwise 0 */
} Exposure;

/* Receives the next strip of a picture, which is valid only during the call. It returns false to
 * stop the work. */
typedef bool ImageTaker(void *context, const Image *strip);

/* Measures the exposure for a picture. `grid` is the whole picture, or a fair sample of its rows.
 */
void tone_measure(const Grid *grid, Pool pool, Exposure *exposure);

/* Moves `exposure` towards `earlier` by `share`, from 0 to 1. The two may have been measured on
 * values of quite different scales. */
void tone_blend(Exposure *exposure, const Exposure *earlier, double share);

/* Sizes and fills the image from the grid, and removes grain. Returns false when out of memory. The
 * image is then either unchanged, or filled but still grainy. */
bool tone_apply(const Grid *grid, Pool pool, const Exposure *exposure, Image *image);

#endif
