/* Multiplies out in MPFR the words that survived a subdivision.
 *
 * Most nodes of the word tree lead only to pieces that were later dropped, so the tree is pruned
 * first. It is then replayed from the roots, which computes a prefix only once however many words
 * share it:
 *
 *     root --A--> 0 --A--> 2  dropped                root --A--> 0 --B--> 1  kept
 *                   --B--> 3  kept        becomes
 *          --B--> 1  dropped
 *
 * Copying MPFR numbers is costly. So each node counts its uses, and its last child takes over its
 * numbers. The nodes at which pieces end have no children, and hand their numbers to the result. */
#include "render/ifs/deep/rebuild.h"

#include "base/util.h"

/* Adds to uses[n] one for each piece that ends at node n, and one for each child of n that leads to
 * a piece. */
static void count_uses(const WordTree *tree, const Pieces *pieces, int32_t *uses)
{
    for (size_t i = 0; i < pieces->count; i++) {
        int32_t node = pieces->items[i].node;
        while (!node_is_root(node)) {
            uses[node]++;
            if (uses[node] > 1)
                break; /* an earlier piece has counted the rest of the way to the root */
            node = tree->nodes[node].parent;
        }
    }
}

static int32_t renumbered(const int32_t *new_numbers, int32_t node)
{
    return node_is_root(node) ? node : new_numbers[node];
}

/* Removes the nodes that have no uses, from both the tree and `uses`. Sets new_numbers[n] to the
 * number that node n has afterwards. */
static void prune(WordTree *tree, int32_t *uses, int32_t *new_numbers)
{
    int32_t kept = 0;
    for (size_t i = 0; i < tree->count; i++) {
        if (uses[i] == 0)
            continue;
        WordNode node = tree->nodes[i];
        node.parent = renumbered(new_numbers, node.parent);
        tree->nodes[kept] = node;
        uses[kept] = uses[i];
        new_numbers[i] = kept;
        kept++;
    }
    tree->count = (size_t)kept;
}

/* Returns the tree's spare memory, since the tree may be cached for a long time. */
static void shrink_to_fit(WordTree *tree)
{
    WordNode *nodes = realloc(tree->nodes, (tree->count + 1) * sizeof(WordNode));
    if (nodes) {
        tree->nodes = nodes;
        tree->capacity = tree->count + 1;
    }
}

/* Computes words[n] for each node n. Afterwards only the nodes without children own their
 * numbers. */
static void replay(const ExactPieces *roots, const Model *model, const WordTree *tree,
                   int32_t *uses, ExactPiece *words)
{
    for (size_t i = 0; i < tree->count; i++) {
        const WordNode node = tree->nodes[i];
        if (node_is_root(node.parent)) {
            exact_copy(&words[i], &roots->items[root_index(node.parent)]);
        } else {
            uses[node.parent]--;
            if (uses[node.parent] > 0)
                exact_copy(&words[i], &words[node.parent]);
            else
                words[i] = words[node.parent];
        }
        exact_append(&words[i], &model->maps[node.map].world);
    }
}

/* Makes the exact version of `piece`, whose word ends at `node` of the pruned tree. */
static ExactPiece take_word(const ExactPieces *roots, const ExactPiece *words, int32_t node,
                            const Piece *piece)
{
    ExactPiece exact;
    if (node_is_root(node))
        exact_copy(&exact, &roots->items[root_index(node)]);
    else
        exact = words[node];
    exact.log_mass = piece_log_mass(piece);
    exact.node = node;
    exact.colour_row = piece->colour_row;
    exact.sampled = piece->sampled;
    return exact;
}

bool rebuild_exactly(const ExactPieces *roots, const Model *model, const Pieces *pieces,
                     WordTree *tree, ExactPieces *out)
{
    /* Each array has a spare item, so that calloc is never asked for nothing. */
    int32_t *uses = calloc(tree->count + 1, sizeof(int32_t));
    int32_t *new_numbers = calloc(tree->count + 1, sizeof(int32_t));
    ExactPiece *items = calloc(pieces->count + 1, sizeof(ExactPiece));
    ExactPiece *words = NULL;
    if (uses && new_numbers && items) {
        count_uses(tree, pieces, uses);
        prune(tree, uses, new_numbers);
        words = calloc(tree->count + 1, sizeof(ExactPiece));
    }

    const bool ok = words != NULL;
    if (ok) {
        replay(roots, model, tree, uses, words);
        for (size_t i = 0; i < pieces->count; i++) {
            const Piece *piece = &pieces->items[i];
            items[i] = take_word(roots, words, renumbered(new_numbers, piece->node), piece);
        }
        *out = (ExactPieces){.items = items, .count = pieces->count, .capacity = pieces->count + 1};
        shrink_to_fit(tree);
    } else {
        free(items);
    }
    free(words);
    free(new_numbers);
    free(uses);
    return ok;
}
