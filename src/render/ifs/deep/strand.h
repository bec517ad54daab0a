/* A strand is a piece (an image of the attractor) that is far longer than the view and no wider
 * than it, such as a fern's stem. When a strand is split, its parts pile up along one line and
 * hardly any miss the view. So this module follows each strand alone, as a problem in one
 * dimension. Where the pile becomes even, it is replaced by flat pieces, which are plain line
 * segments, and the splitting ends however deep the view is.
 *
 * Both functions take their settings from `parent`, the subdivision of the whole view, and note in
 * it whether they sampled or gave up. They append the finished pieces to `out`, measured in spans
 * (heights of the view) from the view's centre. Unless the result is WORK_DONE, `out` may have
 * gained only some of them. */
#ifndef FROND_STRAND_H
#define FROND_STRAND_H

#include "render/ifs/deep/exact.h"
#include "render/ifs/descent/subdivision.h"

/* Follows a strand that is short enough for doubles, which is up to about 2^30 spans. */
Work strand_follow(Subdivision *parent, const Piece *strand, Pieces *out);

/* Follows a strand of any length down to `view`. */
Work strand_follow_exact(Subdivision *parent, const ExactPiece *strand, const ExactView *view,
                         Pieces *out);

#endif
