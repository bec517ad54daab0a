/* This module writes the shell command, or just the options, that would give the explorer's
 * present picture again. */
#ifndef FROND_COMMAND_H
#define FROND_COMMAND_H

#include "ui/ui.h"

/* Appends a whole command, on one line. The command names a file or a preset if one holds the
 * present numbers and colours. Otherwise the command carries the numbers itself. A lack of memory
 * is recorded in `out->failure`. */
void command_write(Buffer *out, const Ui *ui);

/* Appends only the options, and leaves out those that have their default value. */
void command_write_options(Buffer *out, const Ui *ui);

#endif
