/* The status line, above the bar of keys. */
#ifndef FROND_DRAW_STATUS_H
#define FROND_DRAW_STATUS_H

#include "ui/ui.h"

/* Its start: the name, the zoom and what is on show. Returns the rest of the line. */
Rect draw_state(const Frame *frame, const Ui *ui);

/* Both lines as they usually are: the state, any message or progress, and these hints. */
void draw_status(const Frame *frame, const Ui *ui, const char *const *hints);

#endif
