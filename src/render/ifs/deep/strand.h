/* Strands: pieces far longer than the view and no wider than it, such as stems. Their parts pile
 * up along one line, so each is followed alone, as a problem in one dimension. Where the pile
 * becomes even, it is replaced by flat pieces and the descent ends, however deep the view. */
#ifndef FROND_STRAND_H
#define FROND_STRAND_H

#include "render/ifs/deep/exact.h"
#include "render/ifs/descent/subdivision.h"

/* Both take the view's sweep as a pattern, note in it what happened, and append finished pieces to
 * `out`. The first is for a strand within the reach of doubles. */
Work strand_follow(Subdivision *view, const Piece *strand, Pieces *out);
Work strand_follow_exact(Subdivision *view, const ExactPiece *strand, const ExactView *lens,
                         Pieces *out);

#endif
