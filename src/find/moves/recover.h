/* This module takes one step towards a better collage: it tears some copies out, hunts for copies
 * to cover the gap, and puts together the best collage that it can. */
#ifndef FROND_RECOVER_H
#define FROND_RECOVER_H

#include "find/collage/collage.h"

/* Changes `collage`, for better or worse, to one of at most `most` copies. `fresh` receives the
 * best copies that the hunt found, whether they were used or not. */
void collage_recover(Fitter *fitter, const Stock *stock, int most, Collage *collage,
                     Collage *fresh);

#endif
