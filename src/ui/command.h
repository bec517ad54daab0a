/* The shell command, or just the options, that give the explorer's picture again. */
#ifndef FROND_COMMAND_H
#define FROND_COMMAND_H

#include "ui/ui.h"

/* Writes a whole command, on one line. It names a preset or a file if that holds the present
 * numbers and colours. Otherwise the command carries them itself. */
void command_write(Buffer *out, const Ui *ui);

/* Writes the options alone, leaving out those that have their default. */
void command_write_options(Buffer *out, const Ui *ui);

#endif
