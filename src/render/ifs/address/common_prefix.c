/* Deep in a picture, all that is in view has the same first hundred maps, and would be of one
 * colour. The words of a survey form a tree. Each node is weighed by the visible area below it, and
 * the common word is the deepest that still holds nearly all of that. The map after it tells the
 * parts apart. */
#include "render/ifs/address/common_prefix.h"

#define NEARLY_ALL 0.85
#define HAIR 0.004 /* the width, in spans, that a line counts for */

static double visible_area(const Piece *piece, const Window *window)
{
    const double length = lesser(piece->length, 1e6);
    return piece->frame
               ? HAIR
               : length * (piece->width + HAIR) * placement_visible_fraction(&piece->at, window);
}

/* Passes the weights up a trail, from the pieces that end in it to those that it starts from.
 * Returns the deepest node that is heavy enough, which may be a starting piece, or INT32_MAX. */
static int32_t weigh(const WordTree *tree, double *weights, size_t roots, double enough)
{
    /* Node n has weights[n], so that starting pieces lie below index 0. */
    for (int32_t node = (int32_t)tree->count - 1; node >= -(int32_t)roots; node--) {
        if (weights[node] >= enough)
            return node;
        if (node >= 0)
            weights[tree->nodes[node].parent] += weights[node];
    }
    return INT32_MAX;
}

/* Climbs from the survey's trail through those of the rungs, until one has the node. */
static bool climb(AddressedPieces from, double *areas, size_t count, double enough, Word *common)
{
    for (const ExactPiece *ends = NULL;; from.level--) {
        const Level *above = &from.cache->levels[from.level];
        const size_t roots = above->pieces.count;
        double *weights = calloc(roots + from.tree.count + 1, sizeof(double));
        for (size_t i = 0; weights && i < count; i++)
            weights[(ptrdiff_t)roots +
                    (ends ? ends[count - 1 - i].node : from.pieces.items[i].node)] += areas[i];
        free(areas);
        if (!weights)
            return false;
        const int32_t node = weigh(&from.tree, weights + roots, roots, enough);
        if (node != INT32_MAX || from.level == 0) {
            free(weights);
            return node == INT32_MAX || addressed_pieces_word(&from, node, common);
        }
        areas = weights;
        count = roots;
        ends = above->pieces.items;
        from.tree = above->tree;
    }
}

Work common_prefix_find(Word *common, LevelCache *cache, const View *view, Subdivision subdivision)
{
    AddressedPieces addressed;
    Work work = addressed_pieces_find(&addressed, cache, view, subdivision);
    common->length = 0;
    if (work == WORK_DONE && addressed.pieces.count > 0) {
        double sum = 0, *areas = malloc(addressed.pieces.count * sizeof(double));
        for (size_t i = 0; areas && i < addressed.pieces.count; i++)
            sum += areas[i] = visible_area(&addressed.pieces.items[i], &subdivision.window) + 1e-12;
        if (!areas || !climb(addressed, areas, addressed.pieces.count, NEARLY_ALL * sum, common))
            work = WORK_NO_MEMORY;
    }
    addressed_pieces_free(&addressed);
    return work;
}

bool common_prefix_colour(const Word *common, const Model *model, const LevelCache *cache,
                          int level, size_t index, int16_t *first, size_t *matched)
{
    Word word = {0};
    const bool good = addressed_pieces_word(&(AddressedPieces){model, cache, .level = level},
                                            -1 - (int32_t)index, &word);
    size_t same = 0;
    while (same < word.length && same < common->length &&
           word.letters[same] == common->letters[same])
        same++;
    *first = (int16_t)(same < word.length ? word.letters[same] : -1);
    if (*first < 0)
        *matched = same;
    free(word.letters);
    return good;
}
