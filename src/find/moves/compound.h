/* A compound leaf, such as a rowan's, has a few large leaflets on a stalk. It is best recognised
 * when each leaflet is one copy of the whole leaf, with its stalk towards the main stalk. A free
 * search does not choose that, because it would rather fill the gaps inside the leaflets. */
#ifndef FROND_COMPOUND_H
#define FROND_COMPOUND_H

#include "find/geometry/map_set.h"
#include "find/target/target.h"

/* Returns a map for each lobe of the shape, and one for the stalk. The set is empty unless the
 * shape has several lobes. */
MapSet compound_maps(const Target *target);

#endif
