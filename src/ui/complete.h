/* This module completes the name of a file in a prompt, as Tab does in a shell. */
#ifndef FROND_COMPLETE_H
#define FROND_COMPLETE_H

#include "ui/line.h"

/* Extends the line by as much as all the matching names share, and adds a slash after a folder
 * that is the only match. `choices`, of `size` bytes, gets text to show the user: the names if
 * several match, a remark if none does, and "" if exactly one does. */
void complete_path(Line *line, char *choices, size_t size);

#endif
