/* While a picture is being exported. */
#ifndef FROND_MODES_EXPORTING_H
#define FROND_MODES_EXPORTING_H

#include "formats/write/export.h"
#include "ui/ui.h"

/* Writes the present view at that size, with a progress bar, and says how it went. */
void exporting_run(Ui *ui, const char *path, const Format *format, int width, int height);

#endif
