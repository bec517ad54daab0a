/* Recognises the files of other fractal programs that frond cannot draw. The user is then told what
 * the file is, which helps more than a complaint about its numbers. */
#ifndef FROND_READ_FOREIGN_H
#define FROND_READ_FOREIGN_H

#include "base/error.h"
#include "formats/read/ifs.h"

/* Returns true if the text is in such a format, and then `error` says which. */
bool foreign_detect(const char *text, Error *error);

/* A Fractint parameter file may carry the maps that it draws, in entries such as
 * `ifs:fern { ... }`. Returns true if the text is such a file. */
bool foreign_carries_maps(const char *text);

/* If the entry of a parameter file holds maps, moves its start past the "ifs:" and returns true. */
bool foreign_strip_ifs_prefix(Entry *entry);

#endif
