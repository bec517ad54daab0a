/* The gallery fills the screen with random variations of the present system. The user takes one,
 * and the gallery then breeds variations of the system that was taken. */
#ifndef FROND_MODES_GALLERY_H
#define FROND_MODES_GALLERY_H

#include "ui/ui.h"

/* Refuses, with a message, if neither the system nor its first variation has a picture. */
void gallery_enter(Ui *ui);

#endif
