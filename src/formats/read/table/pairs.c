#include "formats/read/table/pairs.h"

/* Brackets hold all sorts of things, so only a formula that was stopped by an impostor is worth a
 * note. */
static bool read_member(const Block *block, const Token **at, Linear *value)
{
    Formula formula;
    if (!block_read(block, *at, false, &formula)) {
        if (formula.impostor)
            block_note_near_miss(block, *at, &formula);
        return false;
    }
    *value = formula.value;
    *at = formula.end;
    return true;
}

/* 0.5 * x, 0.5 * y   where the two are not part of a longer list */
static const Token *read_bare_pair(const Block *block, const Token *at, Linear pair[2])
{
    if (token_is(at - 1, "( [ { ,") || !read_member(block, &at, &pair[0]) || !token_is(at, ","))
        return NULL;
    at = token_past_breaks(at + 1, 1);
    if (!read_member(block, &at, &pair[1]) || token_is(at, ","))
        return NULL;
    return at;
}

/* (0.5 * x, 0.5 * y), [0.5 * x; 0.5 * y], or Lisp's (list (* 0.5 x) (* 0.5 y)). A third member may
 * be a z of 0, or the 1 of homogeneous coordinates. */
static const Token *read_bracketed_pair(const Block *block, const Token *open, Linear pair[2])
{
    if (open->kind != TOKEN_OPEN)
        return NULL;
    const Token *at = open + 1;
    if (at->kind == TOKEN_NAME && token_is(at, "list values cons vector"))
        at++;
    at = token_past_breaks(at, 1);
    for (int i = 0; i < 2; i++) {
        if (!read_member(block, &at, &pair[i]))
            return NULL;
        if (token_is(at, ", ;"))
            at++;
        at = token_past_breaks(at, 1);
    }
    if (at->kind == TOKEN_NUMBER && (at->value == 0 || at->value == 1))
        at++;
    return at == open + open->mate ? at + 1 : NULL;
}

const Token *pair_read(const Block *block, const Token *start, Linear pair[2])
{
    const Token *end = read_bare_pair(block, start, pair);
    return end ? end : read_bracketed_pair(block, start, pair);
}

const Token *pair_read_map(Block *block, const Token *start)
{
    if (start->kind != TOKEN_OPEN && !token_is(start - 1, "return -> => = then else"))
        return NULL;
    Linear pair[2];
    const Token *end = pair_read(block, start, pair);
    if (end && block->outcomes[AXIS_X].is_set && block->outcomes[AXIS_Y].is_set) {
        /* The block is a map already. Without it, a mere `return (x, y)` is no second map. */
        block_end(block);
        end = pair_read(block, start, pair);
    }
    if (!end)
        return NULL;
    const Token *callee = start->kind == TOKEN_OPEN && !start->gap ? lists_callee(start) : NULL;
    block->skewed = false;
    block_add_map(block, pair[0], pair[1], start, end, callee ? token_stem_digest(callee) : 0);
    return end;
}
