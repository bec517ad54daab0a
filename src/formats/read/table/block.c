#include "formats/read/table/block.h"

#include "base/digest.h"
#include "base/number.h"
#include "base/util.h"

/* A stretch beyond this is taken for the way to the screen, not for a map. */
#define LARGEST_SCALE 1.5

int block_axis(const Block *block, const Path *path)
{
    const int index = path->index - block->base;
    if (path->axis < 0 &&
        (path->digest == block->parameters[0] || path->digest == block->parameters[1]))
        return path->digest == block->parameters[1];
    return path->axis >= 0                                  ? path->axis
           : path->index >= 0 && (index == 0 || index == 1) ? index
                                                            : -1;
}

static bool is_plain(Linear value)
{
    return value.one == 0 && value.x * value.y == 0 && value.x + value.y == 1;
}

bool block_look_up(void *context, const Path *path, Linear *value)
{
    Block *block = context;
    for (const Binding *binding = block->bindings; binding < block->bindings + block->count;
         binding++)
        if (binding->digest == path->digest && !(block->simultaneous && binding->axis >= 0)) {
            block->used_new |= binding->axis >= 0 && !is_plain(binding->value);
            *value = binding->value;
            return true;
        }
    const int axis = block_axis(block, path);
    *value = (Linear){axis == 0, axis == 1, 0};
    return axis >= 0;
}

/* Maps belong together if they are branches of one choice, or are written alike. */
void block_add_map(Block *block, Linear x, Linear y, const Token *first, const Token *end,
                   uint64_t kin)
{
    MapMatch match = {AS_FORMULAS,
                      first,
                      end,
                      {x.x, x.y, y.x, y.y, x.one, y.one},
                      SLOT_P,
                      matches_usual_order(SLOT_P),
                      .skewed = block->skewed};
    bool whole = true;
    for (int i = 0; i < SLOT_P; i++) {
        match.numbers[i] =
            (block->skewed ? number_round(match.numbers[i], 12) : match.numbers[i]) + 0.0;
        whole &= i >= 4 || match.numbers[i] == floor(match.numbers[i]);
        if (i < 4 && fabs(match.numbers[i]) > LARGEST_SCALE)
            return;
    }
    const bool branched = matches_branch(first, block->last_end) != NULL;
    if (whole)
        return;
    match.starts =
        block->restarts || !(kin == block->last_kin || (branched && block->last_branched));
    block->restarts = false;
    block->last_end = end;
    block->last_kin = kin;
    block->last_branched = branched;
    block->found += 1 + !(block->set[2] && !block->set[0]);
    if (!block->counts_only)
        matches_add(block->search, &match);
}

/* A copy of x or y under another name stays good for the blocks that follow. */
void block_end(Block *block)
{
    if (block->set[1] && (block->set[0] || block->set[2]))
        block_add_map(block, block->results[block->set[0] ? 0 : 2], block->results[1], block->first,
                      block->end, block->kin);
    int kept = 0;
    for (int i = 0; i < block->count; i++)
        if (block->bindings[i].axis < 0 && is_plain(block->bindings[i].value))
            block->bindings[kept++] = block->bindings[i];
    block->count = kept;
    block->set[0] = block->set[1] = block->set[2] = block->skewed = false;
    block->first = NULL;
    block->kin = DIGEST_START;
}

void block_bind(Block *block, const Path *target, Linear value, const Token *end)
{
    const int axis = block_axis(block, target), result = axis >= 0 ? axis : 2;
    if (axis < 0 && linear_is_constant(value) &&
        (value.one != 0 || target->end != target->first + 1))
        return;
    int at = 0;
    while (at < block->count && block->bindings[at].digest != target->digest)
        at++;
    block->count += at == block->count && at < BINDINGS;
    block->bindings[min_int(at, BINDINGS - 1)] = (Binding){target->digest, value, axis};
    if (is_plain(value))
        return;
    if (!block->set[result] && axis >= 0)
        block->kin += token_stem_digest(target->last_name);
    block->results[result] = value;
    block->set[result] = true;
    block->first = block->first ? block->first : target->first;
    block->end = end;
}

bool formula_ends(const Token *at)
{
    return at->kind <= TOKEN_BREAK || at->kind == TOKEN_CLOSE || token_is(at, ", ; : . | & )") ||
           (at->gap && (at->kind != TOKEN_SIGN || token_is(at, "-")));
}

/* In mathematics, where products have no sign, both lines mean the old x and y. */
bool block_read(Block *block, const Token **at, Linear *value)
{
    const Parser fresh = {*at, IN_FORMULA, block_look_up, block, .in_cell = block->in_cell};
    Parser parser = fresh;
    bool good = expression_read(&parser, value);
    if (parser.implicit) {
        parser = fresh;
        block->simultaneous = true;
        good = expression_read(&parser, value);
        block->simultaneous = block->used_new = false;
    }
    *at = parser.at;
    return good && formula_ends(*at);
}
