/* This module makes the text of the help screen from the table of actions. */
#ifndef FROND_HELP_H
#define FROND_HELP_H

#include <stddef.h>

#include "ui/action.h"

/* Writes the names of an action's keys with spaces between them, as in "z + =". The four arrow
 * keys, which must be the action's first bindings, are written as the one word "Arrows". */
void help_keys(const Action *action, char *text, size_t size);

/* Returns the help as text for a page, in as many columns as fit in `width`. `rows` is the number
 * of lines that the screen shows at once. If `arranging`, only the keys that work then are listed.
 * The caller frees the text. Returns NULL when out of memory. */
char *help_text(const Action *actions, bool arranging, int width, int rows);

#endif
