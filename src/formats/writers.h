/* The writers that the table of formats lists. */
#ifndef FROND_WRITERS_H
#define FROND_WRITERS_H

#include "formats/export.h"

Work write_ansi(FILE *out, const Export *job);
Work write_text(FILE *out, const Export *job);
Work write_pfm(FILE *out, const Export *job);
Work write_svg(FILE *out, const Export *job);
Work write_csv(FILE *out, const Export *job);

#endif
