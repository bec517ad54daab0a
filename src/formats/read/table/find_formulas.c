/* Finds maps that are written out, in any of three ways:
 *
 *     x = 0.85 * x + 0.04 * y; y = ...      assignments.c
 *     (0.85x + 0.04y, ...)                  pairs.c
 *     | 0.85x + 0.04y | ... |               formula_cells.c
 *
 * This file walks through the text, tries each way at each token, and ends a block of assignments
 * wherever the flow of the program could change. */
#include <ctype.h>

#include "formats/read/table/assignments.h"
#include "formats/read/table/formula_cells.h"
#include "formats/read/table/pairs.h"

#define FUNCTION_WORDS "def function fn func sub"

enum { PARAMETER_PAIR_SIZE = 4 }; /* the tokens from the '(' of (u, v) to its ')' */
enum { SYSTEM_SCORE = 3 };        /* a lower score means one map at most, which is no system */

typedef struct {
    Block block;
    Axis first_column; /* of the present table of formulas */
    bool serials[10];  /* the digits that have ended the names of functions, as in f1 and f2 */
} Walk;

/* The 1 of `void f1(` or `def f1(`, or -1 if no such function is defined here. */
static int serial_of(const Token *name)
{
    if (name->kind != TOKEN_NAME || name->length < 2 || !token_is(name + 1, "("))
        return -1;
    if (name[-1].kind != TOKEN_NAME || token_is(name - 1, "return new then else call"))
        return -1;
    const unsigned char *last = (const unsigned char *)name->text + name->length - 1;
    return isdigit(*last) && !isdigit(last[-1]) ? *last - '0' : -1;
}

/* A function g1 after f1 and f2 begins another system, as does g0 after f0 and f1. */
static void note_serial(Walk *walk, const Token *name)
{
    const int serial = serial_of(name);
    if (serial < 0)
        return;
    if (serial <= 1 && walk->serials[serial] && walk->serials[serial + 1]) {
        block_end(&walk->block);
        walk->block.restarts = true;
        for (size_t i = 0; i < sizeof walk->serials; i++)
            walk->serials[i] = false;
    }
    walk->serials[serial] = true;
}

/* After `def leaf(u, v)`, u stands for x and v for y. */
static void note_parameters(Block *block, const Token *open)
{
    if (open->mate != PARAMETER_PAIR_SIZE || !token_is(open, "(") ||
        !token_is(open - 2, FUNCTION_WORDS))
        return;
    Path first, second;
    if (path_read(open + 1, &first) && path_read(open + 3, &second)) {
        block->parameters[AXIS_X] = first;
        block->parameters[AXIS_Y] = second;
    }
}

/* A loop's word counts only where a statement starts, and a return only after the block that it
 * hands back. */
static bool ends_block(const Block *block, const Token *at)
{
    if (token_is(at, "return"))
        return block->outcomes[AXIS_Y].is_set;
    if (token_is(at, "for while do"))
        return at[-1].kind != TOKEN_NAME;
    return token_is(at, BRANCH_WORDS " " FUNCTION_WORDS " break end } next goto");
}

/* Returns the token after whatever could be read here, or NULL. */
static const Token *read_at(Walk *walk, const Token *at)
{
    const Token *end = assignment_read(&walk->block, at);
    if (!end)
        end = pair_read_map(&walk->block, at);
    if (!end)
        end = formula_cells_read(&walk->block, at, walk->first_column);
    return end;
}

/* Returns the token at which to go on. */
static const Token *step(Walk *walk, const Token *at)
{
    if (at[-1].kind <= TOKEN_BREAK)
        formula_cells_follow_header(at, &walk->first_column);
    if (at->quoted && !walk->block.pass.lenient)
        return at + 1;
    note_serial(walk, at);
    note_parameters(&walk->block, at);
    const Token *end = at->claimed ? NULL : read_at(walk, at);
    if (end)
        return end;
    if (ends_block(&walk->block, at))
        block_end(&walk->block);
    return at + 1;
}

/* Returns the score of the maps that the pass finds. */
static int run_pass(Search *search, FormulaPass pass)
{
    Walk walk = {.block = {.search = search, .pass = pass}, .first_column = AXIS_X};
    const Token *at = search->tokens->first;
    while (at < search->tokens->end)
        at = step(&walk, at);
    block_end(&walk.block);
    return walk.block.score;
}

/* Whether the earlier recognisers have found at least two rows that are long enough for maps. */
static bool has_rows(const Search *search)
{
    int rows = 0;
    for (size_t i = 0; i < search->count; i++)
        if (search->matches[i].count >= SLOT_P)
            rows++;
    return rows >= 2;
}

/* Trial passes decide how to read. A program that has its maps in code may also print them as
 * strings, so the lenient pass is only for a text in which no system has been found. */
void find_formulas(Search *search)
{
    const int from_one = run_pass(search, (FormulaPass){.index_of_x = 1, .counts_only = true});
    const int from_zero = run_pass(search, (FormulaPass){.index_of_x = 0, .counts_only = true});
    const int best = from_one > from_zero ? from_one : from_zero;
    FormulaPass pass = {.index_of_x = from_one > from_zero ? 1 : 0};
    if (best < SYSTEM_SCORE && !has_rows(search))
        pass.lenient = run_pass(search, (FormulaPass){.index_of_x = pass.index_of_x,
                                                      .lenient = true,
                                                      .counts_only = true}) > best;
    if (best > 0 || pass.lenient)
        run_pass(search, pass);
}
