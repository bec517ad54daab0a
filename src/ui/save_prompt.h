/* This module is behind the keys for "save" and "save as". It settles the name of the file and the
 * name of the entry, asking the user where needed, and leaves the writing to saving.h. */
#ifndef FROND_SAVE_PROMPT_H
#define FROND_SAVE_PROMPT_H

#include "ui/ui.h"

/* Saves the document to its own file. Asks for a file name first if the document has no file yet,
 * or if `always_ask` is not 0. */
void save_prompt_save(Ui *ui, int always_ask);

#endif
