/* The one-shot commands print or write something and then end, without starting the explorer. Each
 * reports its own errors on standard error, and returns an exit status. Each is defined in a file
 * that is named after it. Those that take a Loaded first find the maps for any picture in it. */
#ifndef FROND_COMMANDS_H
#define FROND_COMMANDS_H

#include "cli/load.h"
#include "cli/options.h"

/* --list: prints a line for each preset, or for each entry of the file that the options name. It
 * succeeds if at least one entry could be read. */
int command_list(const Options *options);

/* --info: prints a report on the loaded system. */
int command_info(const Options *options, Loaded *loaded);

/* Writes the loaded system as a picture, a film or an .ifs entry, to --output or to standard
 * output. It completes the view of loaded->document on the way. */
int command_render(const Options *options, Loaded *loaded);

/* Sends `text` to standard output, and frees it. Any failure that the buffer holds is reported. */
int command_print(Buffer *text);

#endif
