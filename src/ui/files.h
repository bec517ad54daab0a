/* The actions that open, save and export. */
#ifndef FROND_FILES_H
#define FROND_FILES_H

#include "editor/editor.h"

void files_open(Explorer *x, int unused);
void files_presets(Explorer *x, int unused);

/* Offers the entries of the file that the present system came from. */
void files_entries(Explorer *x, int unused);

/* Asks for a name if there is none yet, or if `ask` is set. */
void files_save(Explorer *x, int ask);
void files_export(Explorer *x, int unused);

/* Opens the file that pasted text names, or else the text itself, and takes it over. */
void files_paste(Explorer *x, Text text);

#endif
