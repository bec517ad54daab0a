/* A film played in the terminal, from the cursor down. */
#ifndef FROND_PLAY_H
#define FROND_PLAY_H

#include "film/recording.h"

/* The format is one for terminals, and a frame takes so many of their rows. The last frame stays.
 */
bool play_film(Recording *recording, int rows, Error *error);

#endif
