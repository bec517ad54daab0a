/* This module decides what each frame of a film shows: its system, its view and its render request.
 * It draws nothing; recording.h does that. Once a film is planned, its frames can be asked for in
 * any order, and from any thread. */
#ifndef FROND_FILM_H
#define FROND_FILM_H

#include "film/plan.h"

/* The names that users type, indexed by FilmKind and ended by NULL. */
extern const char *const FILM_KIND_NAMES[];

/* MAX_FRAMES limits film_length, so it counts the way back of a film that bounces. */
enum { MAX_FRAMES = 100000, MAX_FPS = 120, MAX_GIF_FPS = 50 };

/* Checks that this kind of film can be made of the system, and if not, says why. Call it before
 * film_plan. */
bool film_suits(const FilmSettings *settings, const System *system, Error *error);

/* Plans the film that film->settings asks for. `export` is the still picture that the same options
 * would give, and `ratio` is its width over its height. The export's document must outlive the
 * film.
 *
 * After a failure the film is good only for film_free, which must be called whatever the result. If
 * the export's request is cancelled, the plan is unfinished and must not be used, even though the
 * result may be true. */
bool film_plan(Film *film, const Export *export, double ratio, Error *error);

void film_free(Film *film);

/* Returns how many frames are played. A film that bounces plays all its frames, and then all but
 * the last and the first in reverse: 0 1 2 3 2 1. */
int film_length(const FilmSettings *settings);

/* Returns the frame that is played at a position from 0 to film_length - 1. */
int film_frame_at(const FilmSettings *settings, int position);

/* Returns whether the frames may have other systems than the one that the film was made from. */
bool film_changes_system(const FilmSettings *settings);

/* Gives `document` the system of a frame. The document must start as a copy of the film's own, and
 * may then be used for frame after frame. */
void film_set_system(const Film *film, int frame, Document *document);

/* Gives `document` the view of a frame, and fills in `request` to render the frame. Call
 * film_set_system first, since `scene` must be a scene of the frame's system. */
void film_set_view(const Film *film, int frame, const Scene *scene, Document *document,
                   RenderRequest *request);

#endif
