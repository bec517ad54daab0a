/* A subdivision splits pieces (images of the attractor) in doubles, and records in a tree which
 * maps it applied. This module repeats those steps in multiple precision for the pieces that
 * survived, so that rounding errors do not build up from one subdivision to the next. */
#ifndef FROND_REBUILD_H
#define FROND_REBUILD_H

#include <stdbool.h>

#include "render/ifs/deep/exact.h"
#include "render/ifs/descent/word_tree.h"

/* Sets `out` to an exact version of each of `pieces`, which a subdivision made from `roots` and
 * recorded in `tree`. The tree is pruned to the nodes that lead to those pieces, and the nodes in
 * `out` refer to the pruned tree. The caller frees `out`. Returns false when out of memory, and
 * then leaves `out` unchanged, although the tree may have been pruned. */
bool rebuild_exactly(const ExactPieces *roots, const Model *model, const Pieces *pieces,
                     WordTree *tree, ExactPieces *out);

#endif
