/* File names as they are typed or pasted. */
#ifndef FROND_PATHS_H
#define FROND_PATHS_H

#include "formats/file.h"
#include <stdbool.h>

/* Copies a path, with a leading ~/ made the home folder. */
void paths_expand(const char *typed, char path[PATH_SIZE]);

/* Whether pasted text is a path: one line that names a file, or that starts as only a path does.
 * It may be quoted, escaped or a file: URL, as terminals give a file that is dropped on them. */
bool paths_from_paste(const char *text, char path[PATH_SIZE]);

#endif
