/* A map's numbers together in brackets: a row of an array, the arguments of a call, or a 2x3 or 3x3
 * matrix. */

#include "base/util.h"
#include "formats/read/table/matches.h"

enum { FEWEST = 4, LONGEST_ROW = 10, SOLID_ROW = 13 };

/* What takes a, c, b, d, e, f. */
static const char BY_COLUMNS[] =
    "matrix3x2 mat3x2 dommatrix settransform affinetransform cgaffinetransform "
    "cgaffinetransformmake qtransform qmatrix affine2 fromvalues";

static Order order_of(const Search *search, const List *list, const Value *v, int count)
{
    static const Order BY_ROWS = {.place = {0, 1, 3, 4, 2, 5, -1}};
    const Token *maker = matches_maker(list);
    Order order = {0};
    if (count >= 9 && count <= 10 && v[6].number == 0 && v[7].number == 0 && v[8].number == 1)
        order = BY_ROWS;
    else if (count >= 9 && count <= 10 && v[2].number == 0 && v[5].number == 0 && v[8].number == 1)
        order = (Order){.place = {0, 3, 1, 4, 6, 7, -1}};
    else if (count == 6 && list->count == 6 && list->rows == 2 && v[3].starts_row)
        return (Order){count, {0, 1, 3, 4, 2, 5, -1}, false};
    else if (count == 6 && maker && !search->legend.order.count &&
             (token_is(maker, BY_COLUMNS) ||
              (token_is(maker, "matrix") && token_is(maker - 1, "new") &&
               token_is(list->open, "("))))
        order = (Order){.place = {0, 2, 1, 3, 4, 5, -1}};
    else
        return order;
    order.count = count;
    order.place[SLOT_P] = count == 10 ? 9 : -1;
    return order;
}

static void add_row(Search *search, const List *list, int from, int count)
{
    const Value *values = search->lists.values + list->start + from;
    const Token *maker = matches_maker(list);
    MapMatch match = matches_of_values(IN_BRACKETS, values, count);
    match.order = order_of(search, list, values, count);
    if (count == list->count) {
        match.first = list->first;
        match.end = list->end;
        match.kin = !maker                     ? 0
                    : token_is(maker - 1, ".") ? token_digest(maker - 2, token_stem_digest(maker))
                                               : token_stem_digest(maker);
    } else {
        match.starts = from == 0;
        match.name = list->name;
        match.kin = (uint64_t)list->start + 1;
    }
    matches_add(search, &match);
}

/* Whether every seventh number could be a weight, or a running sum of them. */
static bool has_weights(const Value *values, int count)
{
    double sum = 0;
    for (int i = SLOT_P; i < count; i += SLOTS)
        sum += values[i].number < 0 ? INFINITY : values[i].number;
    return count % SLOTS == 0 &&
           (matches_is_whole(sum) || (isfinite(sum) && values[count - 1].number == 1));
}

/* A list that could be coefficients is claimed, so that no part of it is taken for a map. */
static void pass_over(Search *search, const List *list)
{
    const Value *values = search->lists.values + list->start;
    int negative = 0, small = 0;
    for (int i = 0; i < list->count; i++) {
        negative += values[i].number < 0;
        small += fabs(values[i].number) < 1;
    }
    if (negative == 0 || 2 * small < list->count)
        return;
    matches_claim(search, list->first, list->end);
    if (!search->near_miss.text[0])
        error_at(&search->near_miss, list->first->line,
                 "this list has %d numbers, which cannot be cut into maps of 6 or 7", list->count);
}

/* A whole table in one list is cut at its line ends, unless its weights say otherwise. */
static void add_table(Search *search, const List *list)
{
    const Value *values = search->lists.values + list->start;
    const bool lined =
        list->rows > 1 && list->count >= 5 * list->rows && list->count <= SOLID_ROW * list->rows;
    const int width = has_weights(values, list->count) ? SLOTS
                      : lined                          ? 0
                      : list->count % SLOT_P == 0      ? SLOT_P
                                                       : -1;
    if (width < 0)
        pass_over(search, list);
    for (int from = 0, to = 1; from < list->count && width >= 0; to++)
        if (to == list->count || (width ? to - from == width : values[to].starts_row)) {
            add_row(search, list, from, to - from);
            from = to;
        }
}

void find_rows(Search *search)
{
    for (const List *list = search->lists.items; list < search->lists.items + search->lists.count;
         list++) {
        if (!list->open && !list->first->claimed && list->count > 2 * SLOTS &&
            has_weights(search->lists.values + list->start, list->count))
            add_table(search, list);
        if (!list->open || list->first->claimed || list->count < FEWEST ||
            (list->first->kind != TOKEN_OPEN && (list->count < SLOT_P || *list->open->text == '{')))
            continue;
        if (list->count <= LONGEST_ROW || (list->count == SOLID_ROW && list->rows != 2))
            add_row(search, list, 0, list->count);
        else
            add_table(search, list);
    }
}
