/* The terminal's clipboard, by OSC 52. */
#ifndef FROND_CLIPBOARD_H
#define FROND_CLIPBOARD_H

#include "term/device.h"
#include "ui/ui.h"

/* Copies a shell command that shows this picture again. */
void clipboard_copy_place(Ui *ui, Device *device);

#endif
