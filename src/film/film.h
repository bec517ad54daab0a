/* What each frame of a film shows. Any frame can be asked for at any time, from any thread. */
#ifndef FROND_FILM_H
#define FROND_FILM_H

#include "film/morph.h"
#include "formats/write/writers.h"

typedef enum { FILM_DIVE, FILM_MORPH, FILM_GROW, FILM_STAGES, FILM_TURN } FilmKind;

/* In that order, and ended by NULL. */
extern const char *const FILM_KIND_NAMES[];

enum { MAX_FRAMES = 100000, MAX_FPS = 120, MAX_GIF_FPS = 50, KNOTS = 33 };

/* What is asked for. Numbers that are 0 get a default. */
typedef struct {
    FilmKind kind;
    int frames, fps;
    bool has_centre, has_depth; /* a dive chooses what the view was not given */
    bool limit_is_set;          /* otherwise a Julia set's rises to suit the dive */
    const Document *to;         /* of a morph */
    uint64_t seed;
} FilmSettings;

/* Start from {0} and the script. It is large. */
typedef struct {
    FilmSettings settings;
    const Document *document;
    double ratio;
    View start, end;
    RenderRequest request; /* its show, count and limit are the last frame's */
    Range boxes[KNOTS][2]; /* of a morph, at even times */
    Point middle;          /* of a turn, */
    Anchor anchor;         /* or the part that it follows */
    bool anchored;
    Morph morph;
} Film;

/* Ask this first. If not, it says why. */
bool film_suits(const FilmSettings *settings, const System *system, Error *error);

/* `job` is the still that the same options would give, `ratio` times as wide as high. Its document
 * must outlive the film. Free the film whatever this returns. The plan is unfinished if the job's
 * watch stopped it. */
bool film_plan(Film *film, const Export *job, double ratio, Error *error);
void film_free(Film *film);

/* `document` starts as a copy of the film's, and may then be used for frame after frame. The view
 * is complete after the second of these, which takes a scene of the system that the first leaves.
 */
void film_set_system(const Film *film, int frame, Document *document);
void film_set_view(const Film *film, int frame, const Scene *scene, Document *document,
                   RenderRequest *request);

#endif
