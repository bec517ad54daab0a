/* Where maps overlap heavily, a view is drawn from a random sample of its pieces (the small images
 * of the attractor that make it up). This module checks whether that sampling has changed the
 * picture so much that the user should be told. */
#ifndef FROND_OVERLAP_CHECK_H
#define FROND_OVERLAP_CHECK_H

#include "render/ifs/picture/plan.h"

/* Rebuilds a finished plan with another random sample. If thumbnails of the two differ plainly, it
 * sets plan->sketch, which means that the picture is only approximate. It does nothing if the plan
 * was not sampled, or is already known to be a sketch. Unless the result is WORK_DONE, the plan
 * keeps its pieces, but its flags are unreliable and it must be built again. */
Work overlap_check(Plan *plan, const Cancellation *cancel);

#endif
