/* This mode exports a picture or a film, and shows a progress bar until the file is written. */
#ifndef FROND_MODES_EXPORTING_H
#define FROND_MODES_EXPORTING_H

#include "formats/write/export.h"
#include "ui/ui.h"

/* Writes the present view to `path`, at a size in the format's own units. Returns when the export
 * has ended or been cancelled with Esc, and leaves a message that says how it went. */
void exporting_run(Ui *ui, const char *path, const Format *format, int width, int height);

#endif
