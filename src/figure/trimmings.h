/* Removes what is left of a plot once its frame and grid have gone: ticks that point inwards, a
 * legend, a colour bar, and small grey marks around a coloured shape. */
#ifndef FROND_TRIMMINGS_H
#define FROND_TRIMMINGS_H

#include "figure/parts.h"
#include "figure/sheet.h"

/* `parts` are the parts of the sheet's ink, and those that go are marked. Returns false when out
 * of memory. */
bool trimmings_erase(Sheet *sheet, Parts *parts);

#endif
