/* Describes a system in words and numbers, for --info and for the explorer's info screen. */
#ifndef FROND_WRITE_REPORT_H
#define FROND_WRITE_REPORT_H

#include "base/buffer.h"
#include "formats/document.h"
#include "render/scene.h"

/* Writes the system's name, numbers, bounds, dimension and warnings. `scene` is NULL when the
 * system has no picture, and `fault` then says why. */
void report_write(Buffer *out, const Document *document, const Scene *scene, const Error *fault);

/* Writes the command-line options that give this view again, without a line end. */
void report_place(Buffer *out, const Document *document);

#endif
