#ifndef FROND_COMPLETE_H
#define FROND_COMPLETE_H

#include "ui/line.h"

/* Extends the line as far as the matching files agree. `choices` gets them if there are several. */
void complete_path(Line *line, char *choices, size_t size);

#endif
