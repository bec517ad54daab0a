/* Subdivision finds the small pieces that make up a view. A piece is the image of the attractor
 * under a word (a sequence of maps), and splits into one child for each map. A subdivision splits
 * the largest pieces, drops the children that miss the window, and repeats.
 *
 * It works in doubles, which are accurate enough for a zoom of about 2^30. Lengths are in the same
 * unit as the pieces, which is usually the span, the height of the view. */
#ifndef FROND_SUBDIVISION_H
#define FROND_SUBDIVISION_H

#include <stdbool.h>
#include <stddef.h>

#include "base/cancel.h"
#include "base/rng.h"
#include "render/ifs/descent/piece.h"
#include "render/ifs/descent/word_tree.h"
#include "render/word.h"

/* Parts of a strand that are closer than this many spans, across the strand, count as one line. */
#define STRAND_BLUR 0x1p-12

/* The settings of a subdivision, and its results. Work is counted in tries, where a try is one
 * child that has been tested against the window. */
typedef struct {
    const Model *model;
    Window window;

    /* A piece is finished once it is no longer than this, or lies wholly inside the window. */
    double goal_length;
    /* A piece is also finished if it is narrower than strand_width and longer than strand_length.
     * Such a piece is a strand, like a fern's stem, and needs other treatment (see deep/strand.h).
     * A strand_width of 0 means that no piece is a strand. */
    double strand_width, strand_length;
    /* If this is above 0, the pieces are meant to be drawn, and two more kinds count as finished: a
     * piece whose core is mostly in view and, when there are too many pieces, one whose core is
     * shorter than this. The core is the box in which most of a piece's samples fall. */
    double drawable_length;
    /* The pieces are the parts of one strand, and lie along x. The window is then lengthened to
     * suit the pieces, and the subdivision ends early if their density along x becomes even. */
    bool along_strand;

    size_t cap;           /* pieces beyond about this many are cut down by random sampling */
    bool stop_if_sampled; /* give up as soon as random sampling has been needed */
    double max_tries;     /* give up after this many tries; 0 allows a few seconds' worth */

    WordTree *tree; /* NULL, or where to record the pieces' words */
    /* NULL, or the maps at the start of a word that do not decide a piece's colour. */
    const Word *common_prefix;
    /* At most one piece has followed the prefix so far, and so has no colour yet. This is the
     * number of maps in that piece's word. */
    size_t prefix_matched;

    Rng rng;
    const Cancellation *cancel;
    double tries_since_poll; /* since `cancel` was last asked */

    /* The results. */
    double tries;
    /* Random sampling was used. The caller sets this if the pieces are a sample already. */
    bool sampled;
    bool gave_up; /* some pieces were left too large */
    /* If above 0, a subdivision along a strand ended early, because the density is even for this
     * distance on either side of x = 0. */
    double even_length;
} Subdivision;

/* Whether the piece is thin and long enough to be a strand under these settings. */
bool subdivision_is_strand(const Subdivision *subdivision, const Piece *piece);

/* Whether the work has been cancelled. It asks only about once for each millisecond of tries, and
 * returns false in between. */
bool subdivision_cancelled(Subdivision *subdivision);

/* Replaces `pieces` by their finished descendants that meet the window, together with any that were
 * unfinished when it ended. Unless the result is WORK_DONE, the list is incomplete. The caller must
 * free `pieces` whatever the result. */
Work subdivision_run(Subdivision *subdivision, Pieces *pieces);

#endif
