#include "render/ifs/address/addressed_pieces.h"

enum { SURVEY_CAP = 256 };
enum { UNPROVEN_TRIES = 100000 }; /* words that never shrink would be followed for long */

Work addressed_pieces_find(AddressedPieces *addressed, LevelCache *cache, const View *view,
                           Subdivision subdivision)
{
    *addressed = (AddressedPieces){subdivision.model, cache, .level = 0};
    subdivision.cap = SURVEY_CAP;
    subdivision.max_tries = subdivision.model->proven ? 0 : UNPROVEN_TRIES;
    subdivision.tree = &addressed->tree;
    Work work = level_cache_reach(cache, subdivision.model, view, &subdivision.window,
                                  subdivision.cancel, &addressed->level);
    if (work != WORK_DONE)
        return work;
    ExactView lens;
    exact_view_init(&lens, view, cache->precision);
    work = exact_pieces_round_for_disc(&cache->levels[addressed->level].pieces, subdivision.model,
                                       &lens, &addressed->pieces)
               ? subdivision_run(&subdivision, &addressed->pieces)
               : WORK_NO_MEMORY;
    addressed->sampled =
        subdivision.sampled || subdivision.exhausted || cache->levels[addressed->level].sampled;
    exact_view_free(&lens);
    return work;
}

void addressed_pieces_free(AddressedPieces *addressed)
{
    pieces_free(&addressed->pieces);
    free(addressed->tree.nodes);
}

bool addressed_pieces_word(const AddressedPieces *addressed, int32_t node, Word *word)
{
    const WordTree *tree = &addressed->tree;
    word->length = 0;
    for (int level = addressed->level; level >= 0; level--) {
        for (; node >= 0; node = tree->nodes[node].parent)
            if (!word_add(word, addressed->model->parts[tree->nodes[node].part].map))
                return false;
        tree = &addressed->cache->levels[level].tree;
        node = addressed->cache->levels[level].pieces.items[-1 - node].node;
    }
    for (size_t i = 0; i < word->length / 2; i++) {
        const int first = word->letters[i];
        word->letters[i] = word->letters[word->length - 1 - i];
        word->letters[word->length - 1 - i] = first;
    }
    return true;
}
