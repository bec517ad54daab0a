/* File names as they are typed at a prompt. */
#ifndef FROND_PATHS_H
#define FROND_PATHS_H

#include <stdbool.h>
#include <stddef.h>

#include "ui/line.h"

/* Copies a path, with a leading ~/ made the home folder. */
void paths_expand(const char *typed, char path[PATH_SIZE]);

/* Whether pasted text is a path: one line that names a file, or that starts as only a path does.
 * It may be quoted, escaped or a file: URL, as terminals give a file that is dropped on them. */
bool paths_from_paste(const char *text, char path[PATH_SIZE]);

/* Extends the line as far as the matching names agree. `choices` gets them if there are several. */
void paths_complete(Line *line, char *choices, size_t size);

#endif
