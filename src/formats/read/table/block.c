#include "formats/read/table/block.h"

#include "base/number.h"
#include "base/util.h"

/* A coefficient beyond this is taken for the way to the screen, and not for a map. */
#define LARGEST_SCALE 1.5

enum { SKEWED_DIGITS = 12 };   /* few enough to hide the rounding errors of a substitution */
enum { LONGEST_QUOTE = 30 };   /* bytes of a name that a message repeats */
enum { STATEMENT_REACH = 40 }; /* tokens; bounds the work at one near miss */

/* A map whose x was only guessed is weaker evidence that a pass has read the indices rightly. */
enum { GUESSED_MAP_SCORE = 1, MAP_SCORE = 2 };

/* The context in which one formula's variables are looked up. */
typedef struct {
    const Block *block;
    Formula *formula;
    bool simultaneous;   /* x and y mean the old point, even if the block has set them */
    Path coordinates[2]; /* the variables that have stood for the old x and y so far */
} Scope;

Axis block_axis(const Block *block, const Path *path)
{
    if (path->axis != NO_AXIS)
        return path->axis;
    if (path_same(path, &block->parameters[AXIS_Y]))
        return AXIS_Y;
    if (path_same(path, &block->parameters[AXIS_X]) || path->index == block->pass.index_of_x)
        return AXIS_X;
    return path->index == block->pass.index_of_x + 1 ? AXIS_Y : NO_AXIS;
}

static Linear coordinate(Axis axis)
{
    return axis == AXIS_X ? (Linear){.x = 1} : (Linear){.y = 1};
}

/* Whether the value is just the old x or the old y. */
static bool is_copy(Linear value)
{
    return value.one == 0 && value.x * value.y == 0 && value.x + value.y == 1;
}

/* Returns binding_count if the variable has no binding. */
static int find_binding(const Block *block, const Path *variable)
{
    int index = 0;
    while (index < block->binding_count && !path_same(&block->bindings[index].variable, variable))
        index++;
    return index;
}

bool block_value_of(const Block *block, const Path *variable, Linear *value)
{
    const int index = find_binding(block, variable);
    const Axis axis = block_axis(block, variable);
    if (index < block->binding_count)
        *value = block->bindings[index].value;
    else if (axis != NO_AXIS)
        *value = coordinate(axis);
    else
        return false;
    return true;
}

/* In `0.5 * x + tx` and `p.x + step.x`, only one of the variables can be the point's x. The one
 * with the longer name, or else the later one, is taken for the impostor. */
static bool accept_coordinate(Scope *scope, const Path *path, Axis axis)
{
    Path *earlier = &scope->coordinates[axis];
    if (path->false_axis) {
        scope->formula->impostor = path->first;
    } else if (earlier->first && !path_same(earlier, path)) {
        const bool earlier_is_longer = earlier->first->length > path->first->length;
        scope->formula->impostor = earlier_is_longer ? earlier->first : path->first;
    } else {
        *earlier = *path;
        return true;
    }
    return false;
}

static bool look_up(void *context, const Path *path, Linear *value)
{
    Scope *scope = context;
    const Block *block = scope->block;
    if (path->first->quoted && !block->pass.lenient)
        return false;
    const int index = find_binding(block, path);
    if (index < block->binding_count) {
        const Binding *binding = &block->bindings[index];
        if (binding->axis == NO_AXIS || !scope->simultaneous) {
            scope->formula->uses_new_value |= binding->axis != NO_AXIS && !is_copy(binding->value);
            *value = binding->value;
            return true;
        }
    }
    const Axis axis = block_axis(block, path);
    if (axis == NO_AXIS || !accept_coordinate(scope, path, axis))
        return false;
    *value = coordinate(axis);
    return true;
}

bool formula_ends(const Token *at)
{
    if (at->kind <= TOKEN_BREAK || at->kind == TOKEN_CLOSE || token_is(at, ", ; : . | & )"))
        return true;
    if (at->gap == '\t' && token_is(at, "=")) /* the next cell of a spreadsheet */
        return true;
    return at->gap && (at->kind != TOKEN_SIGN || token_is(at, "-"));
}

/* Mathematics is known by a product that has no sign, as in 0.85x. There both equations of a map
 * mean the old x and y, so the formula is read again with that meaning. */
bool block_read(const Block *block, const Token *start, bool in_cell, Formula *formula)
{
    Scope scope = {.block = block, .formula = formula};
    const Parser fresh = {.at = start,
                          .setting = IN_FORMULA,
                          .lookup = look_up,
                          .context = &scope,
                          .in_cell = in_cell};
    Parser parser = fresh;
    *formula = (Formula){0};
    bool good = expression_read(&parser, &formula->value);
    if (parser.implicit) {
        scope = (Scope){.block = block, .formula = formula, .simultaneous = true};
        parser = fresh;
        *formula = (Formula){0};
        good = expression_read(&parser, &formula->value);
    }
    formula->end = parser.at;
    return good && formula_ends(formula->end);
}

/* 0.85 * x */
static bool is_shrinking_term(const Block *block, const Token *at)
{
    Path path;
    if (!at->mark || at->value >= 1 || !token_is(at + 1, "*") || !path_read(at + 2, &path))
        return false;
    return block_axis(block, &path) != NO_AXIS;
}

/* An impostor may come before the term that shows a map, as in `widthx / 8 + 0.85 * x`. So the
 * search for that term then goes on to the end of the statement. */
void block_note_near_miss(const Block *block, const Token *start, const Formula *formula)
{
    const Token *culprit = formula->impostor ? formula->impostor : formula->end;
    if (culprit->kind != TOKEN_NAME)
        return;
    const Token *end = formula->end;
    while (formula->impostor && end < start + STATEMENT_REACH && end->kind > TOKEN_BREAK &&
           !token_is(end, "; ,"))
        end++;
    const Token *term = start;
    while (term < end && !is_shrinking_term(block, term))
        term++;
    if (term < end && !block->search->near_miss.text[0])
        error_at(&block->search->near_miss, culprit->line,
                 "this formula depends on '%.*s', which is not x, y or a constant",
                 min_int(culprit->length, LONGEST_QUOTE), culprit->text);
}

/* Programs are full of formulas such as (x + 1, y) and (60 * x, 40 * y), which are not maps. */
static bool is_like_a_map(const double matrix[4])
{
    bool has_fraction = false;
    for (int i = 0; i < 4; i++) {
        if (fabs(matrix[i]) > LARGEST_SCALE)
            return false;
        has_fraction |= matrix[i] != floor(matrix[i]);
    }
    return has_fraction;
}

/* Maps belong to one system if they are branches of one choice, or are written alike. */
void block_add_map(Block *block, Linear x, Linear y, const Token *first, const Token *end,
                   uint64_t kin)
{
    MapMatch match = {.form = AS_FORMULAS,
                      .first = first,
                      .end = end,
                      .numbers = {x.x, x.y, y.x, y.y, x.one, y.one},
                      .count = SLOT_P,
                      .order = matches_usual_order(SLOT_P),
                      .skewed = block->skewed};
    for (int i = 0; i < SLOT_P; i++) {
        if (block->skewed)
            match.numbers[i] = number_round(match.numbers[i], SKEWED_DIGITS);
        match.numbers[i] += 0.0; /* which turns -0 into 0 */
    }
    if (!is_like_a_map(match.numbers))
        return;

    const bool in_branch = matches_branch(first, block->previous.end) != NULL;
    const bool continues = kin == block->previous.kin || (in_branch && block->previous.in_branch);
    match.starts = block->restarts || !continues;
    block->restarts = false;
    block->previous = (PreviousMap){.end = end, .kin = kin, .in_branch = in_branch};

    const bool x_is_guessed = block->unnamed.is_set && !block->outcomes[AXIS_X].is_set;
    block->score += x_is_guessed ? GUESSED_MAP_SCORE : MAP_SCORE;
    if (!block->pass.counts_only)
        matches_add(block->search, &match);
}

/* A copy such as `t = x` stays good for the blocks that follow, as it may precede a whole chain of
 * branches. */
static void keep_only_copies(Block *block)
{
    int kept = 0;
    for (int i = 0; i < block->binding_count; i++)
        if (block->bindings[i].axis == NO_AXIS && is_copy(block->bindings[i].value))
            block->bindings[kept++] = block->bindings[i];
    block->binding_count = kept;
}

void block_end(Block *block)
{
    const Outcome *x = block->outcomes[AXIS_X].is_set ? &block->outcomes[AXIS_X] : &block->unnamed;
    const Outcome *y = &block->outcomes[AXIS_Y];
    if (x->is_set && y->is_set)
        block_add_map(block, x->value, y->value, block->first, block->end, block->kin);
    keep_only_copies(block);
    block->outcomes[AXIS_X].is_set = false;
    block->outcomes[AXIS_Y].is_set = false;
    block->unnamed.is_set = false;
    block->skewed = false;
    block->first = NULL;
    block->kin = 0;
}

/* A constant in a variable with no axis, such as `colour = 3`, has nothing to do with the map. But
 * `t = 0` may be the x of a fern's stem. */
static bool is_irrelevant(const Path *target, Axis axis, Linear value)
{
    if (axis != NO_AXIS || !linear_is_constant(value))
        return false;
    return value.one != 0 || target->end != target->first + 1;
}

void block_bind(Block *block, const Path *target, Linear value, const Token *end)
{
    const Axis axis = block_axis(block, target);
    if (is_irrelevant(target, axis, value))
        return;
    const int index = min_int(find_binding(block, target), MOST_BINDINGS - 1);
    block->bindings[index] = (Binding){.variable = *target, .value = value, .axis = axis};
    block->binding_count = max_int(block->binding_count, index + 1);
    if (is_copy(value))
        return;

    Outcome *outcome = axis == NO_AXIS ? &block->unnamed : &block->outcomes[axis];
    if (!outcome->is_set && axis != NO_AXIS) /* a sum, so that x and y may be set in either order */
        block->kin += token_stem_digest(target->last_name);
    *outcome = (Outcome){.value = value, .is_set = true};
    if (!block->first)
        block->first = target->first;
    block->end = end;
}
