/* Finds the prefix that nearly all the words in a view share.
 *
 * A prefix of every word would be too strict, because one stem that crosses the view would cut it
 * short. So each piece is weighed by its visible area. The words form a tree, in which the area of
 * a node is that of all the pieces below it, and the prefix ends at the deepest node that still has
 * NEARLY_ALL of the area:
 *
 *     100% --B--> 100% --A--> 95% --A--> 55%        the prefix is B A
 *                      \          --C--> 40%
 *                       -C-->  5%
 *
 * The tree is stored as a chain of WordTrees, called sections here: one for the view, and one for
 * each level of exact pieces that was cached on the way down (deep/levels.h). The roots of each
 * section are leaves of the section above. The sections are searched from the deepest upwards, and
 * the areas at the roots of one are passed on to the next. */
#include "render/ifs/address/common_prefix.h"

#define NEARLY_ALL 0.85

#define LINE_WIDTH 0.004   /* in spans; added to each width, so that a line has an area */
#define LONGEST_LENGTH 1e6 /* in spans; a longer piece counts as this long */
#define LEAST_AREA 1e-12   /* added to each area, so that the total is never 0 */

enum { NO_NODE = INT32_MAX };

/* The visible area below each node of one word tree, including its roots. */
typedef struct {
    double *memory;
    double *of_node; /* indexed by node, so the roots have negative indices */
    size_t roots;
} Areas;

/* Makes areas of 0 for the tree of `section`. Returns false when out of memory. */
static bool areas_init(Areas *areas, const AddressedPieces *section)
{
    areas->roots = section->cache->levels[section->level].pieces.count;
    areas->memory = calloc(areas->roots + section->tree.count + 1, sizeof(double));
    if (!areas->memory)
        return false;
    areas->of_node = areas->memory + areas->roots;
    return true;
}

static double visible_area(const Piece *piece, const Window *window)
{
    /* A piece with its own frame is so long that it counts as a line across the view. */
    if (piece->frame != SHARED_FRAME)
        return LINE_WIDTH;
    const double area = lesser(piece->length, LONGEST_LENGTH) * (piece->width + LINE_WIDTH);
    return area * placement_visible_fraction(&piece->at, window);
}

/* Adds each node's area to its parent's, from the leaves up, until it meets a node or root that has
 * `enough` area. Returns that node, or NO_NODE. */
static int32_t deepest_node_with(const WordTree *tree, const Areas *areas, double enough)
{
    const int32_t last_root = -(int32_t)areas->roots;
    /* Children have higher numbers than their parents, so counting down meets them first. */
    for (int32_t node = (int32_t)tree->count - 1; node >= last_root; node--) {
        if (areas->of_node[node] >= enough)
            return node;
        if (!node_is_root(node))
            areas->of_node[tree->nodes[node].parent] += areas->of_node[node];
    }
    return NO_NODE;
}

/* Moves `section` and `areas` up to the next tree. The roots of the old tree are the pieces of a
 * level, and so are leaves of that level's own tree. Returns false when out of memory. */
static bool move_up(AddressedPieces *section, Areas *areas)
{
    const Level *level = &section->cache->levels[section->level];
    section->tree = level->tree;
    section->level--;
    Areas upper;
    if (!areas_init(&upper, section))
        return false;
    for (size_t i = 0; i < level->pieces.count; i++)
        upper.of_node[level->pieces.items[i].node] += areas->of_node[root_node(i)];
    free(areas->memory);
    *areas = upper;
    return true;
}

/* Sets `prefix`, or leaves it alone if no node has enough area. Returns false when out of
 * memory. */
static bool find_prefix(const AddressedPieces *addressed, const Window *window, Word *prefix)
{
    Areas areas;
    if (!areas_init(&areas, addressed))
        return false;
    double total = 0;
    for (size_t i = 0; i < addressed->pieces.count; i++) {
        const Piece *piece = &addressed->pieces.items[i];
        const double area = visible_area(piece, window) + LEAST_AREA;
        areas.of_node[piece->node] += area;
        total += area;
    }

    AddressedPieces section = *addressed; /* borrows each tree in turn */
    bool ok = true;
    while (ok) {
        const int32_t node = deepest_node_with(&section.tree, &areas, NEARLY_ALL * total);
        if (node != NO_NODE) {
            ok = addressed_pieces_word(&section, node, prefix);
            break;
        }
        if (section.level == 0)
            break;
        ok = move_up(&section, &areas);
    }
    free(areas.memory);
    return ok;
}

Work common_prefix_find(Word *prefix, LevelCache *cache, const View *view, Subdivision settings)
{
    AddressedPieces addressed;
    Work work = addressed_pieces_find(&addressed, cache, view, settings);
    prefix->length = 0;
    const bool has_pieces = work == WORK_DONE && addressed.pieces.count > 0;
    if (has_pieces && !find_prefix(&addressed, &settings.window, prefix))
        work = WORK_NO_MEMORY;
    addressed_pieces_free(&addressed);
    return work;
}

/* The number of maps at the start of two words that are the same. */
static size_t matching_length(const Word *a, const Word *b)
{
    const size_t shorter = a->length < b->length ? a->length : b->length;
    size_t length = 0;
    while (length < shorter && a->letters[length] == b->letters[length])
        length++;
    return length;
}

bool common_prefix_colour(const Word *prefix, const Model *model, const LevelCache *cache,
                          int level, size_t index, int16_t *colour_row, size_t *matched)
{
    /* The level's pieces are the roots of an empty tree. */
    const AddressedPieces roots = {.model = model, .cache = cache, .level = level};
    Word word = {0};
    const bool ok = addressed_pieces_word(&roots, root_node(index), &word);
    const size_t same = matching_length(&word, prefix);
    if (same < word.length) {
        *colour_row = (int16_t)word.letters[same];
    } else {
        *colour_row = NO_COLOUR_ROW;
        *matched = same;
    }
    free(word.letters);
    return ok;
}
