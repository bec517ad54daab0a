/* Each kind of film has a file in this folder, which provides the functions of a FilmOps. film.c
 * calls them, and does the work that is common to all kinds. */
#ifndef FROND_FILM_KINDS_H
#define FROND_FILM_KINDS_H

#include "film/plan.h"

typedef struct {
    /* Completes a plan whose common fields are set. `export` is as for film_plan. */
    bool (*plan)(Film *film, const Export *export, Error *error);

    /* Returns the length of a planned film for which the user gave none. */
    int (*default_frames)(const Film *film);

    /* Sets the system for a frame. This is NULL if the system does not change. */
    void (*set_system)(const Film *film, int frame, System *system);

    /* Sets the view for a frame, and the count if that varies. `request` starts as a copy of the
     * film's request, and `scene` is of the frame's system. */
    void (*set_frame)(const Film *film, int frame, const Scene *scene, RenderRequest *request);
} FilmOps;

extern const FilmOps DIVE_FILM, MORPH_FILM, GROW_FILM, STAGES_FILM, TURN_FILM, LOOP_FILM;

#endif
