/* A film played in the terminal, from the cursor down. */
#ifndef FROND_PLAY_H
#define FROND_PLAY_H

#include "film/reel.h"

/* The format is one for terminals, and a frame takes so many of their rows. The last frame stays.
 */
bool play_film(Reel *reel, int rows, Error *error);

#endif
