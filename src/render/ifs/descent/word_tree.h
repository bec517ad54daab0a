/* A word tree records how pieces came about while they were being split. A piece is the image of
 * the attractor under a word, or sequence of maps. The tree's roots are the pieces that the
 * splitting started from, and each node appends one map to the word of its parent.
 *
 * Nodes are numbered from 0, and a parent always has a lower number than its children. Roots are
 * not stored, and have the numbers -1, -2 and so on:
 *
 *     root -1 --A--> node 0 --A--> node 2      the first root's word, followed by A A
 *                           --B--> node 3      the first root's word, followed by A B
 *     root -2 --B--> node 1                    the second root's word, followed by B
 */
#ifndef FROND_WORD_TREE_H
#define FROND_WORD_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/util.h"

typedef struct {
    int32_t parent;
    int32_t map; /* the index, among the model's maps, of the map that this node appends */
} WordNode;

/* Start from {0}, and free `nodes`. */
typedef struct {
    WordNode *nodes;
    size_t count, capacity;
} WordTree;

static inline bool node_is_root(int32_t node)
{
    return node < 0;
}

/* The node that stands for the starting piece with this index. */
static inline int32_t root_node(size_t index)
{
    return -1 - (int32_t)index;
}

/* The index of the starting piece that a root stands for. */
static inline size_t root_index(int32_t node)
{
    return (size_t)(-1 - node);
}

/* Adds a child to `*node`, and sets `*node` to that child. Returns false, and changes nothing, when
 * out of memory. */
static inline bool word_tree_extend(WordTree *tree, int32_t *node, int map)
{
    WordNode *nodes = grow(tree->nodes, &tree->capacity, tree->count + 1, sizeof(WordNode));
    if (!nodes)
        return false;
    tree->nodes = nodes;
    nodes[tree->count] = (WordNode){.parent = *node, .map = map};
    *node = (int32_t)tree->count;
    tree->count++;
    return true;
}

#endif
