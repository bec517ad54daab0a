/* The writers that the table of formats lists. */
#ifndef FROND_WRITE_WRITERS_H
#define FROND_WRITE_WRITERS_H

#include "formats/write/export.h"

Work write_ansi(Buffer *out, const Export *job);
Work write_text(Buffer *out, const Export *job);
Work write_pfm(Buffer *out, const Export *job);
Work write_svg(Buffer *out, const Export *job);
Work write_csv(Buffer *out, const Export *job);

#endif
