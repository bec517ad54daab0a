/* Whether a lottery has changed a picture enough that the user should be told. */
#ifndef FROND_OVERLAP_CHECK_H
#define FROND_OVERLAP_CHECK_H

#include "render/ifs/picture/plan.h"

/* Draws the lots of a finished plan again, and compares thumbnails of the two. Sets plan->sketch if
 * they differ plainly. Costs nothing when the plan is exact. */
Work overlap_check(Plan *plan, const Cancellation *cancel);

#endif
