/* The descent, in doubles: split the largest pieces, drop those that miss the window, repeat.
 * Doubles carry it through a factor of about 2^30. */
#ifndef FROND_SUBDIVISION_H
#define FROND_SUBDIVISION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/cancel.h"
#include "base/rng.h"
#include "render/ifs/descent/piece.h"
#include "render/word.h"

/* Across a slice, pieces closer than this many spans are as good as one. */
#define HAIR_WIDTH 0x1p-12

/* The words of a sweep, as a tree. A negative node -1 - n stands for the nth starting piece. */
typedef struct {
    int32_t parent;
    int32_t part;
} WordNode;

typedef struct {
    WordNode *nodes;
    size_t count, capacity;
} WordTree;

typedef struct {
    const Model *model;
    Window window;
    double goal;                        /* a piece is finished once its length is at most this, */
    double strand_width, strand_length; /* or it is narrower and longer than these */
    double enough; /* if above 0, the pieces are for drawing, and those with a core this short are
                      left as they are, rather than drawing lots */
    bool slice;    /* pieces lie along x, and the window is as long as they are */
    size_t cap;    /* pieces beyond this many draw lots */
    double max_tries;   /* the tries after which it gives up; 0 for a few seconds' worth */
    bool exact;         /* it gives up rather than draw lots */
    WordTree *tree;     /* NULL, or where to record the words */
    const Word *common; /* NULL, or maps that do not count as a piece's first */
    size_t matched;     /* how many of them the one piece without a first map has */
    Rng rng;
    const Cancellation *cancel;
    double unpolled; /* tries since the watch was last asked */

    /* What happened. */
    double tried; /* children looked at */
    bool sampled;
    bool exhausted; /* some pieces were left too large */
    double smooth;  /* if above 0, a slice ended early: it is even along x below this length */
} Subdivision;

/* Asks the watch, if enough work has been done since the last time. */
bool subdivision_cancelled(Subdivision *subdivision);

/* Replaces `pieces` by their finished descendants. */
Work subdivision_run(Subdivision *subdivision, Pieces *pieces);

#endif
