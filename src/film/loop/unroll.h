/* This module keeps the colours of a loop steady when it is coloured by map.
 *
 * A deep view is usually coloured by the first map that differs within it, so its colours change
 * whenever a zoom enters a smaller copy. In a loop, each copy should keep one colour from when it
 * appears at the centre until it leaves the picture. So the system is rewritten with a map for each
 * copy that branches off the way to the centre. For the maps A B C and a loop at the word B:
 *
 *     A  C    BA  BC    BBA  BBC    BBBA  BBBC   ...   BBBB
 *
 * These maps have the same attractor. Each is put in a row that has the colour of its last letter,
 * and the rows in between get maps without weight. */
#ifndef FROND_LOOP_UNROLL_H
#define FROND_LOOP_UNROLL_H

#include "film/loop/loop.h"

/* Rewrites `system`, which loop_system made, for a picture with the given span. */
void loop_unroll(const Loop *loop, double span, System *system);

#endif
