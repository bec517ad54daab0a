/* The actions that open, save and export. */
#ifndef FROND_FILES_H
#define FROND_FILES_H

#include "ui/ui.h"

void files_open(Ui *ui);
void files_presets(Ui *ui);

/* Offers the entries of the file that the present system came from. */
void files_entries(Ui *ui);

/* Asks for a name if there is none yet, or if `ask` is set. */
void files_save(Ui *ui, int ask);
void files_export(Ui *ui);

/* Opens the file that pasted text names, or else takes over the text itself and opens that. */
void files_paste(Ui *ui, Text *text);

#endif
