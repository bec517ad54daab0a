/* Finds out whether an export will be empty or one flat colour, why, and what would help. It draws
 * small trial pictures, so advice that names numbers has been tried before it is given. */
#ifndef FROND_WRITE_FLATNESS_H
#define FROND_WRITE_FLATNESS_H

#include "formats/write/export.h"

typedef struct {
    const char *why;                        /* NULL if the picture has something to show */
    const char *keys;                       /* advice for the explorer */
    char options[2 * COORDINATE_SIZE + 80]; /* advice for the command line */
} Flatness;

/* Call this before writing the export, because the trials too may run out of memory. A trial that
 * cannot be drawn gives no warning. */
Flatness flatness_check(const Format *format, const Export *export);

#endif
