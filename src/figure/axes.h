/* Finds the frame of a plot, or its left and bottom axes. The titles, the numbers and the colour
 * bar all lie outside these, so cropping to them removes everything at once. */
#ifndef FROND_AXES_H
#define FROND_AXES_H

#include "figure/sheet.h"

/* Crops the sheet to the inside of its axes, if it has any. */
void axes_crop(Sheet *sheet);

#endif
