/* A block is a run of lines with three numbers each. Map i has row i of both blocks:
 *
 *     2                      the number of maps
 *     0.9  0.1               their weights
 *
 *     2 3                    the size of the block
 *     0.85  0.04  0          a b e
 *     0.2  -0.26  0
 *
 *     2 3
 *    -0.04  0.85  1.6        c d f
 *     0.23  0.22  1.6
 *
 * Matrices, points and colours have three numbers in a line too, so something besides the two
 * blocks must show what they are. */
#include "formats/read/table/coefficient_blocks.h"

#include "base/util.h"
#include "formats/read/table/expression.h"

enum { ROW_SIZE = 3 };
enum { LINES_BETWEEN = 4 }; /* leaves room for a bracket, a heading, column names and a size */
enum { WEIGHTS_REACH = 6 }; /* lines between the weights and a block, including blank lines */

/* A larger coefficient is taken for a point's coordinate or a colour. */
#define LARGEST_COEFFICIENT 1.5

typedef struct {
    const Token *first, *end; /* the end is the line's break */
    const Token *values;      /* the token after any label */
    int count;                /* of numbers; 0 if words follow them or a map has claimed any */
    double numbers[ROW_SIZE]; /* the first few, even in a line that is claimed */
    Axis axis;                /* that the line's label names */
} NumberRow;

/* A block, with what the lines since the block before say about it. */
typedef struct {
    const Token *first, *end;
    int rows; /* 0 at the end of the text */
    int lines_before;
    Axis heading;
    NumberRow size, map_count, weights; /* each has a count of 0 if there is no such line */
} CoefficientBlock;

/* Reads the next number of a line, passing over any brackets and separators. */
static bool next_number(const Token **at, double *number)
{
    while (token_is(*at, ", ; | & [ ] { } ( )"))
        ++*at;
    return expression_constant(at, IN_LIST, number);
}

/* The x of `new x:` or `cx =`. A label with both x and y names neither. */
static Axis axis_of_label(const Token *first, const Token *end)
{
    Axis named = NO_AXIS;
    for (const Token *at = first; at < end; at++) {
        const Axis axis = at->kind == TOKEN_NAME ? axis_of(at) : NO_AXIS;
        if (axis == NO_AXIS || axis_judge_name(at) != AXIS_NAME_USUAL)
            continue;
        if (named != NO_AXIS && named != axis)
            return NO_AXIS;
        named = axis;
    }
    return named;
}

/* A label runs to the last '=' or ':', and on to the first number. */
static NumberRow read_row(const Token *first)
{
    NumberRow row = {.first = first, .end = first};
    const Token *at = first;
    bool is_claimed = false;
    for (; row.end->kind > TOKEN_BREAK; row.end++) {
        is_claimed |= row.end->claimed;
        if (token_is(row.end, "= :"))
            at = row.end + 1;
    }
    while (at < row.end && at->kind != TOKEN_NUMBER && !token_is(at, "- +") &&
           !expression_is_builtin(at))
        at++;
    row.values = at;
    row.axis = axis_of_label(first, at);
    double number;
    while (next_number(&at, &number)) {
        if (row.count < ROW_SIZE)
            row.numbers[row.count] = number;
        row.count++;
    }
    if (at != row.end || is_claimed)
        row.count = 0;
    return row;
}

static NumberRow next_row(const NumberRow *row)
{
    return read_row(row->end->kind == TOKEN_BREAK ? row->end + 1 : row->end);
}

static void note_line_before(CoefficientBlock *block, const NumberRow *row)
{
    if (row->first == row->end)
        return;
    block->lines_before++;
    if (row->axis != NO_AXIS)
        block->heading = row->axis;
    const bool starts_whole = row->count > 0 && !row->values->mark;
    if (starts_whole && row->count == 1)
        block->map_count = *row;
    else if (starts_whole && row->count == 2 && row->numbers[1] == ROW_SIZE)
        block->size = *row;
    else if (row->count > 1)
        block->weights = *row;
}

/* Finds the next block from the line that starts at `at`. A lone line of three numbers is not a
 * block, as it may hold three weights. A row's label for the other axis begins another block. */
static CoefficientBlock next_block(const Token *at)
{
    CoefficientBlock block = {.heading = NO_AXIS};
    NumberRow row = read_row(at);
    NumberRow next = next_row(&row);
    while (row.first->kind != TOKEN_END && (row.count != ROW_SIZE || next.count != ROW_SIZE)) {
        note_line_before(&block, &row);
        row = next;
        next = next_row(&row);
    }
    block.first = row.first;
    if (row.axis != NO_AXIS)
        block.heading = row.axis;
    while (row.count == ROW_SIZE && (row.axis == NO_AXIS || row.axis == block.heading)) {
        block.rows++;
        row = next_row(&row);
    }
    block.end = row.first;
    return block;
}

/* Whether the first two columns could be a map's matrix. A last row of 0 0 1 in a block of three
 * shows a homogeneous matrix instead. */
static bool holds_coefficients(const CoefficientBlock *block)
{
    bool has_fraction = false;
    NumberRow row = read_row(block->first);
    for (int i = 0; i < block->rows; i++) {
        for (int column = 0; column < 2; column++) {
            if (fabs(row.numbers[column]) > LARGEST_COEFFICIENT)
                return false;
            has_fraction |= row.numbers[column] != floor(row.numbers[column]);
        }
        const bool is_homogeneous = row.numbers[0] == 0 && row.numbers[1] == 0 &&
                                    row.numbers[2] == 1 && i == 2 && block->rows == 3;
        if (is_homogeneous && block->size.count == 0)
            return false;
        row = next_row(&row);
    }
    return has_fraction;
}

/* Whether the line has a weight for each row of the block, and lies near the token. The weights
 * must sum to 1 or 100, unless a line before has announced their number. */
static bool holds_weights(const NumberRow *row, const CoefficientBlock *block, const Token *near)
{
    if (!row->first || row->count != block->rows ||
        abs(row->first->line - near->line) > WEIGHTS_REACH)
        return false;
    double sum = 0;
    double number;
    for (const Token *at = row->values; next_number(&at, &number);)
        sum += number < 0 ? INFINITY : number;
    const bool are_announced = block->map_count.numbers[0] == block->rows;
    return matches_is_whole(sum) || (are_announced && isfinite(sum));
}

static bool size_is_wrong(const CoefficientBlock *block)
{
    return block->size.count > 0 && block->size.numbers[0] != block->rows;
}

/* Sizes or headings show two blocks to be a system. So do weights, or the lack of any other block,
 * unless the blocks could be two 2x3 matrices or are arrays in a program. */
static bool form_system(const CoefficientBlock *first, const CoefficientBlock *second,
                        bool has_weights, bool are_alone)
{
    if (first->rows != second->rows || second->lines_before > LINES_BETWEEN)
        return false;
    if (size_is_wrong(first) || size_is_wrong(second))
        return false;
    if (!holds_coefficients(first) || !holds_coefficients(second))
        return false;
    const bool have_sizes = first->size.count > 0 && second->size.count > 0;
    const bool have_headings = first->heading != NO_AXIS && second->heading != NO_AXIS &&
                               first->heading != second->heading;
    if (have_sizes || have_headings)
        return true;
    const bool are_arrays = read_row(first->first).values->depth > 0;
    return first->rows > 2 && !are_arrays && (has_weights || are_alone);
}

static void claim_row(Search *search, const NumberRow *row)
{
    if (row && row->count > 0)
        matches_claim(search, row->first, row->end);
}

static void claim_block(Search *search, const CoefficientBlock *block)
{
    for (const Token *at = block->first; at < block->end; at++)
        matches_claim(search, at, at + 1);
    claim_row(search, &block->size);
    if (block->map_count.numbers[0] == block->rows)
        claim_row(search, &block->map_count);
}

/* `weights` may be NULL. */
static void add_maps(Search *search, const CoefficientBlock *first, const CoefficientBlock *second,
                     const NumberRow *weights)
{
    const bool y_first = first->heading == AXIS_Y && second->heading == AXIS_X;
    const Token *weight = weights ? weights->values : NULL;
    const int count = weights ? SLOTS : SLOT_P;
    NumberRow upper = read_row(first->first);
    NumberRow lower = read_row(second->first);
    MapMatch match = {.form = AS_MATRICES, .count = count, .order = matches_usual_order(count)};
    for (int i = 0; i < first->rows; i++) {
        const double *x = y_first ? lower.numbers : upper.numbers;
        const double *y = y_first ? upper.numbers : lower.numbers;
        const double coefficients[SLOT_P] = {x[0], x[1], y[0], y[1], x[2], y[2]};
        for (int slot = 0; slot < SLOT_P; slot++)
            match.numbers[slot] = coefficients[slot];
        if (weight)
            next_number(&weight, &match.numbers[SLOT_P]);
        match.first = upper.values;
        match.gap_first = upper.end;
        match.gap_end = lower.first;
        match.end = lower.end;
        match.starts = i == 0;
        upper = next_row(&upper);
        lower = next_row(&lower);
        matches_add(search, &match);
    }
}

void coefficient_blocks_find(Search *search)
{
    CoefficientBlock first = next_block(search->tokens->first);
    CoefficientBlock second = next_block(first.end);
    bool is_at_start = true;
    while (second.rows > 0) {
        const CoefficientBlock third = next_block(second.end);
        const NumberRow *weights = NULL;
        if (holds_weights(&first.weights, &first, first.first))
            weights = &first.weights;
        else if (third.rows == 0 && holds_weights(&third.weights, &first, second.end))
            weights = &third.weights;

        if (form_system(&first, &second, weights != NULL, is_at_start && third.rows == 0)) {
            add_maps(search, &first, &second, weights);
            claim_block(search, &first);
            claim_block(search, &second);
            claim_row(search, weights);
            first = third;
            second = next_block(third.end);
        } else {
            first = second;
            second = third;
        }
        is_at_start = false;
    }
}
