/* Makes a film's frames, several at once, and hands them on in order. */
#ifndef FROND_RECORDING_H
#define FROND_RECORDING_H

#include "film/film.h"
#include "formats/write/flatness.h"

/* Takes a frame's bytes, on the thread that began the work. */
typedef bool FrameTaker(void *context, int frame, const Buffer *bytes, Error *error);

typedef struct {
    FilmSettings settings; /* whose defaults are filled in before the first frame */
    const Format *format;
    const Export *job; /* the still that the same request would give */
    bool as_stills;    /* each frame is a complete file, even in a format for films */
    Flatness flatness; /* set for the last frame, and for the first of a morph or a turn */
    bool sketch;       /* set if any frame was only that */
} Recording;

/* The bytes do not depend on the number of threads. */
bool recording_run(Recording *recording, FrameTaker *take, void *context, Error *error);

#endif
