/* Assignments that follow each other make a block. Within a block, each variable stands for what
 * was last put in it, in terms of the old x and y:
 *
 *     x = 0.5 * x + 1       x stands for 0.5 x + 1
 *     y = 0.4 * x           y stands for 0.2 x + 0.4
 *
 * So a y that is computed from the new x comes out as the program would have it. A block is a map
 * once it has set both coordinates. */
#ifndef FROND_TABLE_BLOCK_H
#define FROND_TABLE_BLOCK_H

#include "formats/read/table/expression.h"
#include "formats/read/table/matches.h"

enum { MOST_BINDINGS = 12 }; /* a map needs far fewer variables; any more replace the last one */

typedef struct {
    Path variable;
    Linear value;
    Axis axis;
} Binding;

/* The last value that the block has computed for one purpose. */
typedef struct {
    Linear value;
    bool is_set;
} Outcome;

/* What the next map is compared with, to decide whether both belong to one system. */
typedef struct {
    const Token *end; /* NULL before the first map */
    uint64_t kin;
    bool in_branch; /* of an if or a switch */
} PreviousMap;

/* How one pass through the text reads formulas. */
typedef struct {
    int index_of_x;   /* 0 or 1, as p[1] is y in some languages and x in others */
    bool lenient;     /* formulas also count in strings, and in cells between commas */
    bool counts_only; /* maps are scored, but not added to the search */
} FormulaPass;

/* Start from `search` and `pass`. */
typedef struct {
    Search *search;
    FormulaPass pass;
    Path parameters[2]; /* of the last function that had two, as they may stand for x and y */

    Binding bindings[MOST_BINDINGS];
    int binding_count;
    Outcome outcomes[2];      /* the new x and the new y */
    Outcome unnamed;          /* of a variable such as `t`, which is x if nothing else is */
    const Token *first, *end; /* of the assignments that have set an outcome */
    uint64_t kin;             /* a digest of the names that they set */
    bool skewed;              /* one coordinate was computed from the other's new value */

    PreviousMap previous;
    bool restarts; /* the next map begins another system */
    int score;     /* grows with each map that is found */
} Block;

/* A formula that has been read, or tried. */
typedef struct {
    Linear value;
    const Token *end;      /* after the formula, or at what could not be read */
    bool uses_new_value;   /* of a coordinate that the block has already set */
    const Token *impostor; /* a variable that looks like x or y but is neither; or NULL */
} Formula;

/* Which coordinate a variable is, by its name, its index or its place among the parameters. */
Axis block_axis(const Block *block, const Path *path);

/* Reads a whole formula, which a tab ends if `in_cell`. Returns false unless it is affine. */
bool block_read(const Block *block, const Token *start, bool in_cell, Formula *formula);

/* Gives the present value of a variable. Returns false if it has none. */
bool block_value_of(const Block *block, const Path *variable, Linear *value);

/* For a formula that could not be read: if it looks like part of a map, tells the search which
 * variable was in the way. */
void block_note_near_miss(const Block *block, const Token *start, const Formula *formula);

/* Whether a formula may end just before this token. */
bool formula_ends(const Token *at);

/* Records an assignment, which ends just before `end`. */
void block_bind(Block *block, const Path *target, Linear value, const Token *end);

/* Adds the block's map, if it is one, and begins the next block. */
void block_end(Block *block);

/* Adds a map whose new x and y were written in one piece, unless its numbers are unlike a map's.
 * Maps that are written alike should have the same `kin`. */
void block_add_map(Block *block, Linear x, Linear y, const Token *first, const Token *end,
                   uint64_t kin);

#endif
