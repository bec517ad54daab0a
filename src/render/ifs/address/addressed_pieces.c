#include "render/ifs/address/addressed_pieces.h"

enum { PIECE_CAP = 256 };

/* An unproven model has words that never shrink, which would otherwise be followed for long. */
enum { UNPROVEN_TRIES = 100000 };

Work addressed_pieces_find(AddressedPieces *addressed, LevelCache *cache, const View *view,
                           Subdivision settings)
{
    const Model *model = settings.model;
    *addressed = (AddressedPieces){.model = model, .cache = cache};
    Work work =
        level_cache_reach(cache, model, view, &settings.window, settings.cancel, &addressed->level);
    if (work != WORK_DONE)
        return work;
    const Level *level = &cache->levels[addressed->level];

    Subdivision subdivision = settings;
    subdivision.cap = PIECE_CAP;
    subdivision.max_tries = model->proven ? 0 : UNPROVEN_TRIES; /* 0 gives the default */
    subdivision.tree = &addressed->tree;

    ExactView exact_view;
    exact_view_init(&exact_view, view, cache->precision);
    if (exact_pieces_round_for_disc(&level->pieces, model, &exact_view, &addressed->pieces))
        work = subdivision_run(&subdivision, &addressed->pieces);
    else
        work = WORK_NO_MEMORY;
    exact_view_free(&exact_view);
    addressed->approximate = subdivision.sampled || subdivision.gave_up || level->sampled;
    return work;
}

void addressed_pieces_free(AddressedPieces *addressed)
{
    pieces_free(&addressed->pieces);
    free(addressed->tree.nodes);
}

static void reverse(const Word *word)
{
    for (size_t i = 0; i < word->length / 2; i++) {
        const size_t opposite = word->length - 1 - i;
        const int letter = word->letters[i];
        word->letters[i] = word->letters[opposite];
        word->letters[opposite] = letter;
    }
}

/* The word is collected backwards. Climbing a tree ends at a root, which is a piece of a level, and
 * the climb goes on from that piece's node in the level's own tree. */
bool addressed_pieces_word(const AddressedPieces *addressed, int32_t node, Word *word)
{
    const WordTree *tree = &addressed->tree;
    word->length = 0;
    for (int index = addressed->level; index >= 0; index--) {
        while (!node_is_root(node)) {
            const WordNode step = tree->nodes[node];
            if (!word_add(word, addressed->model->maps[step.map].row))
                return false;
            node = step.parent;
        }
        const Level *level = &addressed->cache->levels[index];
        tree = &level->tree;
        node = level->pieces.items[root_index(node)].node;
    }
    reverse(word);
    return true;
}
