/* Before a one-shot command can use a picture, this module runs the whole search for its maps. The
 * explorer does not come here, because it shows the search as it goes. */
#ifndef FROND_FINDING_H
#define FROND_FINDING_H

#include "cli/load.h"

/* If a picture was loaded, gives the document the maps that match it best, and says on standard
 * error how well they do. Returns EXIT_SUCCESS, or complains and returns the status to exit with.
 * If a signal cancels the search, this does not return. */
int finding_run(const Options *options, Loaded *loaded);

#endif
