/* This module renders and encodes the frames of a film, several at once, and delivers them in
 * order. */
#ifndef FROND_RECORDING_H
#define FROND_RECORDING_H

#include "film/film.h"
#include "formats/write/flatness.h"

/* Receives an encoded frame, on the thread that called recording_run. The bytes are valid only
 * during the call. Returning false, with `error` set, ends the recording. */
typedef bool FrameTaker(void *context, int frame, const Buffer *bytes, Error *error);

typedef struct {
    FilmSettings settings; /* recording_run fills in the defaults before it delivers a frame */
    const Format *format;
    const Export *export; /* the still picture that the same options would give */
    bool as_stills; /* make each frame a complete file, even in a format that holds many frames */

    /* These are results, for warning the user. */
    Flatness flatness; /* whether the film has nothing to show; see film_flatness.h */
    bool sketch;       /* whether any frame was only a sketch, and not a true picture */
} Recording;

/* Plans the film, and passes each frame to `take`. The bytes do not depend on the number of
 * threads. Returns false, with `error` set, on failure or if the export's request is cancelled.
 * Some frames may have been delivered by then. */
bool recording_run(Recording *recording, FrameTaker *take, void *context, Error *error);

#endif
