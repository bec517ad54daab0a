/* This module finds out in advance whether a film will be empty or of one flat colour, so that the
 * user can be warned. It applies the check for still pictures (formats/write/flatness.h) to a frame
 * or two. */
#ifndef FROND_FILM_FLATNESS_H
#define FROND_FILM_FLATNESS_H

#include "film/film.h"
#include "formats/write/flatness.h"

/* Checks the first frame of a morph, a turn or a loop, and the last frame of any other film. If the
 * user placed the view of a morph, its last frame is checked too. `export` is as for film_plan. */
Flatness film_flatness_check(const Film *film, const Format *format, const Export *export);

#endif
