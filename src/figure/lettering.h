/* Removes titles and captions, even when they are in the same ink as the shape. A line of text is
 * recognised by its form: it stands apart, and is a row of unlike letters on one baseline. */
#ifndef FROND_LETTERING_H
#define FROND_LETTERING_H

#include "figure/parts.h"
#include "figure/sheet.h"

/* Returns the height of the tallest letters that a label on this sheet could have. */
int lettering_tallest(const Sheet *sheet);

/* `parts` are the parts of the sheet's ink. */
void lettering_erase(Sheet *sheet, const Parts *parts);

#endif
