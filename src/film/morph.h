/* A Morph changes one system smoothly into another. It can give the system at any point on the way.
 */
#ifndef FROND_MORPH_H
#define FROND_MORPH_H

#include "film/pairing.h"
#include "system/system.h"
#include "system/view.h"

typedef struct {
    System ends[2];          /* the first and last systems, without their maps of weight 0 */
    Point middle;            /* of the first system's picture */
    int count;               /* of the maps in each system on the way */
    Pose poses[MAX_MAPS][2]; /* each of those maps, at the start and at the end */
} Morph;

/* Plans a morph between two systems, which must be of the same kind and must both have a picture.
 * boxes[0] is the extent of the picture of `from`, and boxes[1] that of `to`; a kind without maps
 * needs neither. If `overlaid` is true, `to` is moved and scaled so that its picture lies over that
 * of `from`. */
void morph_plan(Morph *morph, const System *from, const System *to, const Range *const boxes[2],
                bool overlaid);

/* Sets `system` to the system at `t`, which runs from 0 at the start to 1 at the end. Where the
 * mixed maps would diverge, they are shrunk so that the system has a picture. */
void morph_at(const Morph *morph, double t, System *system);

#endif
