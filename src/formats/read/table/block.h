/* Assignments that follow each other make a block. Within it each variable stands for what was last
 * put in it, in terms of the old x and y, so a y that is computed from the new x comes out as the
 * program would have it. A block is a map once it has set both. */
#ifndef FROND_TABLE_BLOCK_H
#define FROND_TABLE_BLOCK_H

#include "formats/read/table/expression.h"
#include "formats/read/table/matches.h"

enum { BINDINGS = 12 };

typedef struct {
    uint64_t digest;
    Linear value;
    int axis;
} Binding;

typedef struct {
    Search *search;
    int base;               /* the index of x */
    uint64_t parameters[2]; /* the last two names in brackets, which may stand for x and y */
    Binding bindings[BINDINGS];
    int count;
    Linear results[3]; /* the third is of a variable whose name has no axis */
    bool set[3], used_new, skewed, simultaneous, in_cell;
    const Token *first, *end;
    uint64_t kin;

    const Token *last_end; /* of the map before */
    uint64_t last_kin;
    bool last_branched;
    int serials;   /* a bit for the last digit of each function's name */
    bool restarts; /* they have begun again since the map before */
    bool counts_only;
    int found; /* two for each map, or one if its x was only guessed */
} Block;

/* 0 if the variable is an x, 1 if a y, or -1. */
int block_axis(const Block *block, const Path *path);

/* A Lookup, whose context is the block. */
bool block_look_up(void *context, const Path *path, Linear *value);

/* Reads a whole formula, and moves `at` past it or to what could not be read. */
bool block_read(Block *block, const Token **at, Linear *value);
bool formula_ends(const Token *at);

void block_bind(Block *block, const Path *target, Linear value, const Token *end);

/* Adds the block's map, if it is one, and begins the next. */
void block_end(Block *block);

/* Adds a map that was written in one piece, unless it is unlike one. */
void block_add_map(Block *block, Linear x, Linear y, const Token *first, const Token *end,
                   uint64_t kin);

#endif
