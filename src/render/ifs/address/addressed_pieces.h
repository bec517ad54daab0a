/* A few pieces about a view, with the words that lead to them. A plan has more, but no words. */
#ifndef FROND_ADDRESSED_PIECES_H
#define FROND_ADDRESSED_PIECES_H

#include "render/ifs/deep/levels.h"
#include "render/word.h"

typedef struct {
    const Model *model;
    const LevelCache *cache; /* which must stay as it is while words are spelt */
    int level;
    bool sampled; /* on the way, so the pieces only stand for the true ones */
    WordTree tree;
    Pieces pieces; /* in spans, except for those whose frame is not 0 */
} AddressedPieces;

/* `sweep` gives the model, the window, when a piece is finished, and the watch. Free the survey
 * whatever this returns. */
Work addressed_pieces_find(AddressedPieces *addressed, LevelCache *cache, const View *view,
                           Subdivision subdivision);
void addressed_pieces_free(AddressedPieces *addressed);

/* Sets `word` to the one that ends at that node of the survey's trail. A negative node is a piece
 * of its rung, as in any trail. False when out of memory. */
bool addressed_pieces_word(const AddressedPieces *addressed, int32_t node, Word *word);

#endif
