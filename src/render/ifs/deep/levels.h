/* A deep view is reached through a series of levels, and this module builds and caches them. Each
 * level holds, in multiple precision, the pieces that meet a disc around the view. A piece is the
 * image of the attractor under a word, or sequence of maps. Level 0 is the whole attractor, and
 * each later disc is 2^16 times smaller than the one before.
 *
 * The discs are centred on a fixed lattice. So nearby views share levels, and the picture of a view
 * does not depend on which views came before it. */
#ifndef FROND_LEVELS_H
#define FROND_LEVELS_H

#include <stdbool.h>

#include "base/cancel.h"
#include "render/ifs/deep/exact.h"
#include "render/ifs/descent/word_tree.h"

enum { MAX_LEVELS = 100 };

typedef struct {
    ExactView view; /* the centre of the disc; in a cached level, the unit is its radius */
    ExactPieces pieces;
    WordTree tree; /* how the pieces were made, with the previous level's pieces as its roots */
    uint64_t seed;
    bool sampled; /* the pieces were sampled at random, at this level or a shallower one */
    bool gave_up; /* the maps shrink too slowly to get this deep, so there are no pieces */
} Level;

/* Start from {0}. A cache serves one model only. */
typedef struct {
    Level levels[MAX_LEVELS];
    int count;
    /* The levels hold only for this precision and this rotation of the view. */
    mpfr_prec_t precision;
    double yaw, pitch;
} LevelCache;

/* Builds any levels that the view needs and the cache lacks. Sets `index` to the deepest level
 * whose disc is still much larger than the window. For a model that is not proven to contract, that
 * is always level 0.
 *
 * `index` is valid only if the result is WORK_DONE. Whatever the result, the levels that were
 * finished stay in the cache. */
Work level_cache_reach(LevelCache *cache, const Model *model, const View *view,
                       const Window *window, const Cancellation *cancel, int *index);

void level_cache_free(LevelCache *cache);

/* Fills in the pieces and the tree of `level`, whose other fields the caller has set. The pieces
 * are the descendants of `parents` that come within about `radius` of the level's centre, split
 * until they are no wider than `width`. Both lengths are in the unit of the level's view. Unless
 * the result is WORK_DONE, the level is good only for level_free. */
Work level_build(const Model *model, const ExactPieces *parents, double radius, double width,
                 const Cancellation *cancel, Level *level);

void level_free(Level *level);

#endif
