/* Turns file names, as a user types or pastes them, into paths that can be opened. */
#ifndef FROND_PATHS_H
#define FROND_PATHS_H

#include <stdbool.h>

#include "formats/file.h"

/* Copies `typed` to `path`, replacing the ~ of a leading ~/ with the home folder. */
void paths_expand(const char *typed, char path[PATH_SIZE]);

/* Decides whether pasted text is a path, and if so writes it to `path`. A path is one line that
 * either starts as only a path does, or has a dot or a slash and names an existing file. The line
 * may be quoted, escaped or a file: URL, as when a file is dropped on a terminal. */
bool paths_from_paste(const char *text, char path[PATH_SIZE]);

#endif
