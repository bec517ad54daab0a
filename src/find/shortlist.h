/* The shortlist is the few candidates that are offered to the user. No one measure says which set
 * of maps a person will like, so they are chosen to differ: the best match, a frond, and simpler
 * sets. */
#ifndef FROND_SHORTLIST_H
#define FROND_SHORTLIST_H

#include "find/task.h"

enum { SHORTLIST_SIZE = 6 };

typedef struct {
    const Candidate *candidates[SHORTLIST_SIZE]; /* the best first; they point into the knowledge */
    int count;
} Shortlist;

Shortlist shortlist_make(const Target *target, const Knowledge *knowledge);

#endif
