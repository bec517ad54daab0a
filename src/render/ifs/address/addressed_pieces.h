/* This module finds a few pieces around a view, together with their addresses. A piece is the image
 * of the attractor under a word (a sequence of maps), and that word is its address.
 *
 * Anchoring, steering and colouring all need addresses. A plan (picture/plan.h) has many more
 * pieces, for drawing, but does not keep their words. */
#ifndef FROND_ADDRESSED_PIECES_H
#define FROND_ADDRESSED_PIECES_H

#include "render/ifs/deep/levels.h"
#include "render/ifs/descent/subdivision.h"
#include "render/word.h"

/* The start of each address is recorded in the cached levels, and its end in `tree`. */
typedef struct {
    const Model *model;
    const LevelCache *cache; /* borrowed; it must not change while addresses are being read */
    int level;               /* the index of the level whose pieces are the roots of `tree` */
    WordTree tree;
    /* In spans (heights of the view) from the view's centre, unless a piece has its own frame. */
    Pieces pieces;
    /* The search sampled at random or gave up, so the pieces only stand for the true ones. */
    bool approximate;
} AddressedPieces;

/* Finds the pieces that meet a view. `settings` gives the model, the window, the sizes at which a
 * piece is finished, and the cancellation. The pieces can be used only after WORK_DONE, but call
 * addressed_pieces_free whatever the result. */
Work addressed_pieces_find(AddressedPieces *addressed, LevelCache *cache, const View *view,
                           Subdivision settings);

void addressed_pieces_free(AddressedPieces *addressed);

/* Sets `word` to the whole address that ends at `node` of the tree, such as a piece's own node. The
 * node may be a root, which is a piece of the level. Returns false when out of memory, and the
 * word's letters are then meaningless, but must still be freed. */
bool addressed_pieces_word(const AddressedPieces *addressed, int32_t node, Word *word);

#endif
