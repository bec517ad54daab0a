/* This module writes the editor's document to an .ifs file whose path is already known. If that
 * would change something in the file that the user may not expect, it asks first, so the writing
 * may happen after the call has returned. The outcome is reported in the editor's message. */
#ifndef FROND_SAVING_H
#define FROND_SAVING_H

#include "ui/ui.h"

/* Saves the document, and makes `path` its own file. The system is renamed to `new_name`, unless
 * that is empty. */
void saving_save(Ui *ui, const char *path, const char *new_name);

/* Writes a copy, and leaves the document with the file that it had. If `path` is the document's
 * own file, this is an ordinary save. */
void saving_export_copy(Ui *ui, const char *path);

#endif
