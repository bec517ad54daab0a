/* Finds the shape in a picture: a fractal without the axes around it, or a leaf without the table
 * that it lies on. */
#ifndef FROND_EXTRACT_H
#define FROND_EXTRACT_H

#include <stdbool.h>

#include "base/error.h"
#include "figure/figure.h"
#include "figure/photo.h"

/* Makes `figure`, with the photo's width and height. Fails, with the reason, if the picture holds
 * no shape or memory runs out. */
bool figure_extract(Figure *figure, const Photo *photo, Error *error);

#endif
