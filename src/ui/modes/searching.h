/* In this mode a job searches for maps that match the picture behind the plant. Each better answer
 * replaces the editor's system at once, and the whole search is one step to undo. The user may look
 * around meanwhile. Any other action first stops the search, and keeps the best answer so far. */
#ifndef FROND_MODES_SEARCHING_H
#define FROND_MODES_SEARCHING_H

#include "ui/ui.h"

/* Searches for new maps in place of an empty document that has only just been opened. That document
 * must have a picture with a shape. */
void searching_enter_afresh(Ui *ui);

/* Adjusts the present maps to fit the picture. If there are fewer than two, it searches for new
 * ones. Without a picture or a shape, it only leaves a message. */
void searching_fit(Ui *ui);

#endif
