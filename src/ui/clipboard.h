/* This module copies text to the user's clipboard with the escape sequence OSC 52. The terminal
 * does the copying, so it works over SSH, but the terminal may ignore the request. */
#ifndef FROND_CLIPBOARD_H
#define FROND_CLIPBOARD_H

#include "term/device.h"
#include "ui/ui.h"

/* Copies a shell command that shows this picture again, and leaves a message for the user. */
void clipboard_copy_place(Ui *ui, Device *device);

#endif
