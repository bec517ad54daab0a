/* Finds the solid subject of a photograph or a scan, such as a leaf, without its shadow. */
#ifndef FROND_SUBJECT_H
#define FROND_SUBJECT_H

#include "figure/figure.h"
#include "figure/ground.h"

/* Replaces the figure's ink with 255 on the subject, and 0 elsewhere. Returns false when out of
 * memory. */
bool subject_find(Figure *figure, const Photo *photo, const Ground *ground);

#endif
