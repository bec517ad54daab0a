/* This module plays a film in the terminal on standard output, from the cursor's line downward. */
#ifndef FROND_PLAY_H
#define FROND_PLAY_H

#include "film/recording.h"

/* Plays the film once, and leaves its last frame on the screen. The recording's format must be one
 * that terminals show, and `rows` is the number of the terminal's rows that a frame covers. Fails
 * if the film is cancelled, or if a frame cannot be made or written. */
bool play_film(Recording *recording, int rows, Error *error);

#endif
