/* Recognises a map whose numbers stand together in brackets: a row of an array, the arguments of a
 * call, or a 2x3 or 3x3 matrix.
 *
 *     [0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.85]        Affine(0.85, 0.04, -0.04, 0.85, 0, 1.6)
 *
 * A longer list may be a whole table, which is cut into rows.
 *
 * A 2D map has SLOT_P (6) coefficients, a to f, or SLOTS (7) numbers with its weight. A 3D map with
 * its weight has MAX_ROW (13). */
#include "base/util.h"
#include "formats/read/table/matches.h"
#include "formats/read/table/matrix_types.h"

/* Counts of numbers. */
enum {
    SHORTEST_ROW = 4,  /* too few for a map, but worth reporting if it stands among maps */
    SHORTEST_LINE = 5, /* a table whose lines are shorter on average is not cut at line ends */
    SQUARE = 9,        /* a 3x3 matrix */
    LONGEST_ROW = 10,  /* a 3x3 matrix and a weight */
};

/* `[a b e; c d f]`, `[a b e; c d f; 0 0 1]` or `[a c 0; b d 0; e f 1]`. A weight may follow the
 * nine numbers. The order's count is 0 if the row has none of these shapes. */
static Order order_of_shape(const List *list, const Value *values, int count)
{
    /* `place` says where a, b, c, d, e, f and the weight stand in the row. -1 means no weight. */
    const int weight_place = count == LONGEST_ROW ? SQUARE : -1;
    const Order by_rows = {.count = count, .place = {0, 1, 3, 4, 2, 5, weight_place}};
    const Order transposed = {.count = count, .place = {0, 3, 1, 4, 6, 7, weight_place}};
    if (count == SLOT_P && list->count == SLOT_P && list->rows == 2 && values[3].starts_row)
        return by_rows;
    if ((count != SQUARE && count != LONGEST_ROW) || values[8].number != 1)
        return (Order){0};
    if (values[6].number == 0 && values[7].number == 0)
        return by_rows;
    if (values[2].number == 0 && values[5].number == 0)
        return transposed;
    return (Order){0};
}

/* A digest of the call that makes a row, or 0 if there is none. Rows with the same digest are
 * "kin", and may belong to one system. The object counts too, so `fern.add(` and `tree.add(`
 * differ. */
static uint64_t kin_of(const List *list)
{
    const Token *maker = matches_maker(list);
    if (!maker)
        return 0;
    const uint64_t digest = token_stem_digest(maker);
    return token_is(maker - 1, ".") ? token_digest(maker - 2, digest) : digest;
}

/* Adds the map of `count` values that starts at the list's value `from`. */
static void add_row(Search *search, const MatrixTypes *types, const List *list, int from, int count)
{
    const Value *values = lists_values(&search->lists, list) + from;
    MapMatch match = matches_of_values(IN_BRACKETS, values, count);
    match.order = order_of_shape(list, values, count);
    if (count == SLOT_P && !match.order.count && !search->legend.order.count)
        matrix_types_apply(types, list, &match);
    if (count == list->count) {
        match.first = list->first;
        match.end = list->end;
        match.kin = kin_of(list);
    } else {
        /* The list is a whole table, so its first row starts a system. The list's position makes
         * its rows kin to each other, and adding 1 avoids the 0 of a row without a call. */
        match.starts = from == 0;
        match.name = list->name;
        match.kin = (uint64_t)list->start + 1;
    }
    matches_add(search, &match);
}

/* Whether every seventh number could be a weight, or a running sum of weights. */
static bool has_weights(const Search *search, const List *list)
{
    const Value *values = lists_values(&search->lists, list);
    if (list->count % SLOTS != 0)
        return false;
    double sum = 0;
    for (int i = SLOT_P; i < list->count; i += SLOTS) {
        if (!(values[i].number >= 0))
            return false;
        sum += values[i].number;
    }
    return matches_is_whole(sum) || values[list->count - 1].number == 1;
}

/* A list that cannot be cut into maps may still look like coefficients: mostly small, and some
 * negative. Such a list is claimed, so that none of its lines is taken for a map. */
static void pass_over(Search *search, List *list)
{
    const Value *values = lists_values(&search->lists, list);
    bool has_negative = false;
    int small = 0;
    for (int i = 0; i < list->count; i++) {
        has_negative |= values[i].number < 0;
        if (fabs(values[i].number) < 1)
            small++;
    }
    if (!has_negative || 2 * small < list->count)
        return;
    matches_claim(search, list->first, list->end);
    list->passed_over = true;
    if (!search->near_miss.text[0])
        error_at(&search->near_miss, list->first->line,
                 "this list has %d numbers, which cannot be cut into maps of 6 or 7", list->count);
}

static void cut_evenly(Search *search, const MatrixTypes *types, const List *list, int width)
{
    for (int from = 0; from < list->count; from += width)
        add_row(search, types, list, from, width);
}

static void cut_at_line_ends(Search *search, const MatrixTypes *types, const List *list)
{
    const Value *values = lists_values(&search->lists, list);
    int from = 0;
    for (int to = 1; to <= list->count; to++)
        if (to == list->count || values[to].starts_row) {
            add_row(search, types, list, from, to - from);
            from = to;
        }
}

/* `{0, 0, 0, 0.16, 0, 0, 0.01, 0.85, 0.04, ...}`, a whole table in one list. Weights in every
 * seventh place are better evidence than line ends, which may fall anywhere. */
static void add_table(Search *search, const MatrixTypes *types, List *list)
{
    const bool has_row_per_line = list->rows > 1 && list->count >= SHORTEST_LINE * list->rows &&
                                  list->count <= MAX_ROW * list->rows;
    if (has_weights(search, list))
        cut_evenly(search, types, list, SLOTS);
    else if (has_row_per_line)
        cut_at_line_ends(search, types, list);
    else if (list->count % SLOT_P == 0)
        cut_evenly(search, types, list, SLOT_P);
    else
        pass_over(search, list);
}

/* A row fills its brackets, or is at least six of a call's arguments, as in `affine(p, 0.85, ...)`.
 * Numbers that are loose among braces are in a block of statements. */
static bool stands_as_row(const List *list)
{
    if (list->first->kind == TOKEN_OPEN)
        return list->count >= SHORTEST_ROW;
    return list->count >= SLOT_P && *list->open->text != '{';
}

void find_rows(Search *search)
{
    const MatrixTypes types = matrix_types_find(search);
    for (size_t i = 0; i < search->lists.count; i++) {
        List *list = &search->lists.items[i];
        if (list->first->claimed)
            continue;
        if (!list->open) { /* a whole table on one line, as in a string or a DATA statement */
            if (list->count > 2 * SLOTS && has_weights(search, list))
                cut_evenly(search, &types, list, SLOTS);
            continue;
        }
        if (!stands_as_row(list))
            continue;
        /* Thirteen numbers are one 3D map, unless they are on two lines, as two 2D maps of 6 and 7
         * numbers would be. */
        const bool is_3d_map = list->count == MAX_ROW && list->rows != 2;
        if (list->count <= LONGEST_ROW || is_3d_map)
            add_row(search, &types, list, 0, list->count);
        else
            add_table(search, &types, list);
    }
}
