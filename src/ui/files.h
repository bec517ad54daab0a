/* These actions open a system: from a file, from the presets, or from pasted text. Each ends in the
 * picker, where the user chooses an entry, unless the file is a picture to search for maps. Saving
 * starts in save_prompt.h, and exporting in export_prompt.h. */
#ifndef FROND_FILES_H
#define FROND_FILES_H

#include "ui/ui.h"

/* Asks for the name of a file, and offers that file's entries. */
void files_open(Ui *ui);

/* Offers the presets. */
void files_presets(Ui *ui);

/* Offers the entries of the file that the present system came from. */
void files_entries(Ui *ui);

/* If the pasted text is a path, opens that file. Otherwise reads systems from the text itself,
 * takes ownership of its bytes, and leaves `*text` empty. */
void files_paste(Ui *ui, Text *text);

#endif
