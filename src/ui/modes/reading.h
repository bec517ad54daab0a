/* This mode waits while a job reads a picture. It then puts the picture behind the plant, and
 * starts a search for maps unless the picture is only to be traced. */
#ifndef FROND_MODES_READING_H
#define FROND_MODES_READING_H

#include "ui/picture_order.h"
#include "ui/ui.h"

/* Opens a picture in place of the present system, as a step that can be undone. A picture that
 * cannot be read, or has no shape, only leaves a message. */
void reading_enter(Ui *ui, const char *path);

/* Opens the picture that the explorer was started with. If that fails, it sets Ui.failure. */
void reading_enter_at_start(Ui *ui, const PictureOrder *order);

#endif
