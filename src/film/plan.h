/* A Film is the plan from which any frame can be worked out. film.h makes and uses plans. This
 * header holds the data, and the helpers that the several kinds of film in film/kinds share. */
#ifndef FROND_FILM_PLAN_H
#define FROND_FILM_PLAN_H

#include "film/loop/loop.h"
#include "film/morph.h"
#include "formats/write/writers.h"

typedef enum {
    FILM_DIVE,   /* zooms in from the whole shape */
    FILM_MORPH,  /* changes one system into another */
    FILM_GROW,   /* adds the points of the chaos game, more and more quickly */
    FILM_STAGES, /* applies the maps to a box, round after round */
    FILM_TURN,   /* turns a 3D system once round */
    FILM_LOOP    /* zooms in until the picture repeats */
} FilmKind;

/* What the user asks for. */
typedef struct {
    FilmKind kind;
    int frames, fps;            /* 0 for a default, which film_plan fills in */
    bool bounce;                /* the frames are followed by the same frames in reverse */
    bool has_centre, has_depth; /* whether the user chose where a dive ends, and at what span */
    bool limit_is_set;          /* if not, a Julia set's iteration limit is chosen to suit a dive */
    const Document *to;         /* where a morph ends */
    uint64_t seed;
} FilmSettings;

/* A morph measures the size of its shape at this many evenly spaced points of its way. */
enum { MORPH_KEYFRAMES = 33 };

/* Start from {.settings = ...}. A Film is large, so keep it off the stack. */
typedef struct {
    FilmSettings settings;
    const Document *document;
    double ratio;          /* a frame's aspect ratio: width over height */
    View start;            /* the view that just shows the whole shape */
    View end;              /* the document's view, unless the kind of film chooses another */
    RenderRequest request; /* the show, count and iteration limit are the last frame's */

    /* Only for a morph. */
    Morph morph;
    Range boxes[MORPH_KEYFRAMES][2]; /* the shape's extent at each keyframe, across and up */

    /* Only for a turn. */
    Point middle;  /* of the shape, in space */
    Anchor anchor; /* the part of the shape that a deep view follows */
    bool anchored; /* whether `anchor` is used in place of `middle` */

    /* Only for a loop. */
    Loop loop;
} Film;

/* A dive or a morph gathers speed during this share of its time, and slows down during as much. */
#define FILM_EASING_SHARE 0.12

/* Returns the time of a frame, from 0 for the first to 1 for the last. A lone frame is the last. */
double film_time(const Film *film, int frame);

/* Returns how far a dive or a morph has come at a frame, from 0 to 1. Unlike film_time, this starts
 * and stops gently. */
double film_progress(const Film *film, int frame);

/* Returns the number of frames that last for `seconds`. */
int film_frames_in(const Film *film, double seconds);

/* Finds the extent, across and up, of what the film draws of a scene, when turned as `view` is. */
void film_bounds(const Film *film, const Scene *scene, const View *view, Range box[2]);

/* Makes film->start just hold what the film draws of the scene. */
void film_fit_start(Film *film, const Scene *scene);

#endif
