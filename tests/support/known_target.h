/* A target for the search that is drawn from a known system, with the true maps in its frame. */
#ifndef FROND_TEST_KNOWN_TARGET_H
#define FROND_TEST_KNOWN_TARGET_H

#include "find/geometry/map_set.h"
#include "find/target/target.h"

typedef struct {
    Target target;
    MapSet maps;
} KnownTarget;

/* `system` is as for system_from. The result lasts until the next call. */
const KnownTarget *known_target(const char *system, int side);

#endif
