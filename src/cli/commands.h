/* The one-shot commands. Each returns an exit status. */
#ifndef FROND_COMMANDS_H
#define FROND_COMMANDS_H

#include "cli/load.h"
#include "cli/options.h"

int command_list(const Options *options);
int command_info(const Options *options, const Loaded *loaded);
int command_render(const Options *options, Loaded *loaded);

/* Sends the text to standard output, and frees it. */
int command_print(Buffer *text);

#endif
