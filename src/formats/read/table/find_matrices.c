/* A 2x2 matrix for each map, and a vector that follows it, precedes it, or stands in a list of its
 * own. */
#include <ctype.h>

#include "base/util.h"
#include "formats/read/table/matches.h"

enum { NEAR = 40, FAR_APART = 400, BY_ROW_REACH = 16 }; /* tokens */

typedef struct {
    Search *search;
    const List *matrices[MAX_MAPS];
    const Value *shifts[MAX_MAPS]; /* NULL for none */
    const List *vectors[MAX_MAPS]; /* where a shift is a list beside its matrix */
    int count;
} Family;

static const Value *values_of(const Search *search, const List *list)
{
    return search->lists.values + list->start;
}

/* Colours and rectangles have four numbers too, but seldom shrink and turn. */
static bool is_matrix(const Search *search, const List *list)
{
    if (list->count != 4 || !list->open || list->rows > 2 || list->first->claimed)
        return false;
    const Value *v = values_of(search, list);
    const Token *maker = matches_maker(list);
    bool whole = true, small = true;
    for (int i = 0; i < 4; i++) {
        whole &= v[i].number == floor(v[i].number);
        small &= !(fabs(v[i].number) > 1.5);
    }
    const Key key =
        list->name ? key_of(list->name->text, (size_t)list->name->length) : (Key){"", 0};
    const bool chances =
        fabs(fabs(v[0].number) + fabs(v[1].number) + fabs(v[2].number) + fabs(v[3].number) - 1) <
            1e-9 &&
        v[0].number * v[1].number * v[2].number * v[3].number > 0 && v[1].number * v[2].number > 0;
    return small && !whole && (list->rows == 2 || !(key_is_weight(&key) || chances)) &&
           !(maker && token_is(maker, "vec4 rgba color glcolor4f glclearcolor"));
}

/* Types that are filled a column at a time. */
static bool is_by_columns(const List *list)
{
    const Token *maker = matches_maker(list), *callee = lists_callee(list->open);
    for (const Token *at = list->end; at < list->end + BY_ROW_REACH && at->kind > TOKEN_BREAK; at++)
        if (token_is(at, "byrow order") && !token_is(at + 2, "false f"))
            return false;
    return maker && (token_is(maker, "mat2 fromvalues reshape from_cols_array from_cols") ||
                     (token_is(maker, "matrix array") && callee && token_is(callee, "c")));
}

/* The 3 of M3, t3 and b[3], or -1. */
static int number_of(const List *list)
{
    const Token *name = list->name;
    if (name && name[1].kind == TOKEN_OPEN)
        return name[name[1].mate].kind == TOKEN_NUMBER
                   ? (int)lesser(name[name[1].mate].value, MAX_MAPS)
                   : -1;
    return name && isdigit((unsigned char)name->text[name->length - 1])
               ? name->text[name->length - 1] - '0'
               : -1;
}

/* The nearest vector on one side, before any other matrix. */
static const List *vector_beside(const Search *search, const List *matrix, int step, bool enclosed)
{
    const List *items = search->lists.items;
    for (ptrdiff_t i = matrix - items + step; i >= 0 && i < (ptrdiff_t)search->lists.count;
         i += step) {
        const List *list = &items[i];
        if (is_matrix(search, list) || list->first > matrix->end + NEAR ||
            list->end < matrix->first - NEAR)
            break;
        for (const Token *at = step > 0 ? matrix->end : list->end;
             enclosed && at < (step > 0 ? list : matrix)->first; at++)
            if (at->depth < matrix->first->depth)
                return NULL;
        const bool shape = list->count == 2 && values_of(search, list)->number == 2 &&
                           !list->first->mark &&
                           list->first->kind != TOKEN_OPEN; /* of the matrix itself */
        if ((list->count == 2 || (list->count == 3 && list->first->kind != TOKEN_OPEN)) &&
            list->open && !shape &&
            (number_of(matrix) < 0 || number_of(list) < 0 || number_of(list) == number_of(matrix)))
            return list;
    }
    return NULL;
}

/* Returns how many of the matrices got a shift. A step of 0 looks both ways within each one's
 * bracket. */
static int pair_beside(Family *family, int step)
{
    int paired = 0;
    ptrdiff_t widest = 0;
    for (int i = 0; i < family->count; i++) {
        const List *matrix = family->matrices[i],
                   *vector = vector_beside(family->search, matrix, step ? step : 1, !step);
        vector = vector || step ? vector : vector_beside(family->search, matrix, -1, true);
        const ptrdiff_t gap = !vector || !step ? 0
                              : step > 0       ? vector->first - matrix->end
                                               : matrix->first - vector->end;
        if (vector && i == family->count - 1 && paired > 0 &&
            gap > widest + 8) /* it belongs to what follows */
            vector = NULL;
        widest = gap > widest ? gap : widest;
        family->vectors[i] = vector;
        family->shifts[i] = vector ? values_of(family->search, vector) : NULL;
        paired += vector != NULL;
    }
    return paired;
}

/* The matrix whose name stands just before the vector, as in A * p + [0, 1]; or -1. */
static int user_of(const Family *family, const List *vector)
{
    for (const Token *at = vector->first - 1;
         at > vector->first - BY_ROW_REACH && at->kind > TOKEN_BREAK; at--)
        for (int i = 0; i < family->count && at->kind == TOKEN_NAME && family->count <= NEAR; i++) {
            const Token *name = family->matrices[i]->name;
            if (name && name[1].kind != TOKEN_OPEN && name != family->matrices[!i]->name &&
                token_digest(name, 0) == token_digest(at, 0))
                return i;
        }
    return -1;
}

/* All the shifts after all the matrices: by the names that they have or are used with, or else in
 * order. */
static bool pair_apart(Family *family, bool by_name)
{
    const Search *search = family->search;
    const List *last = family->matrices[family->count - 1];
    const bool numbered = number_of(last) >= 0;

    int found = 0;
    for (int i = 0; i < family->count; i++)
        family->shifts[i] = NULL, family->vectors[i] = NULL;
    for (const List *list = last + 1; list < search->lists.items + search->lists.count &&
                                      found < family->count && list->first < last->end + FAR_APART;
         list++) {
        if (!list->open || (list->count != 2 && !(found == 0 && list->count == 2 * family->count &&
                                                  list->rows == family->count)))
            continue;
        const int user = user_of(family, list);
        const int named = user >= 0 || !numbered || number_of(list) < 0
                              ? user
                              : number_of(list) - number_of(family->matrices[0]);
        const int at = by_name ? named : found;
        for (int i = 0;
             i < list->count / 2 && at >= 0 && at + i < family->count && !family->shifts[at + i];
             i++, found++)
            family->shifts[at + i] = values_of(search, list) + (ptrdiff_t)2 * i;
    }
    return found == family->count || (by_name && found > 0);
}

static bool pair(Family *family)
{
    const List *first = family->matrices[0];
    bool apart = false; /* each is in a bracket of its own */
    for (const Token *at = first->end; at < family->matrices[1]->first; at++)
        apart |= at->depth < first->first->depth;
    if (apart && pair_beside(family, 0) == family->count)
        return true;
    const int after = pair_beside(family, 1);
    if (after < family->count && pair_beside(family, -1) == family->count)
        return true;
    if (after <= 1 && (pair_apart(family, true) || pair_apart(family, false)))
        return true;
    return pair_beside(family, 1) >= max_int(family->count - 2, 1 + (family->count > 2));
}

static void add_family(Family *family)
{
    if (family->count < 2)
        return;
    if (!pair(family)) {
        if (family->matrices[0]->rows == 2 && !family->search->near_miss.text[0])
            error_at(&family->search->near_miss, family->matrices[0]->first->line,
                     "here are %d matrices, but no vector of two numbers was found for each to be "
                     "shifted by",
                     family->count);
        return;
    }
    for (int i = 0; i < family->count; i++) {
        const List *matrix = family->matrices[i], *vector = family->vectors[i];
        const Value *m = values_of(family->search, matrix), zero = {0, matrix->first, false},
                    *t = family->shifts[i];
        const bool flip = is_by_columns(matrix);
        const int count = vector && vector->count == 3 ? SLOTS : SLOT_P;
        const Value values[SLOTS] = {m[0],
                                     m[flip ? 2 : 1],
                                     m[flip ? 1 : 2],
                                     m[3],
                                     t ? t[0] : zero,
                                     t ? t[1] : zero,
                                     count == SLOTS ? t[2] : zero};
        MapMatch match = matches_of_values(AS_MATRICES, values, count);
        match.first = vector && vector < matrix ? vector->first : matrix->first;
        match.end = vector && vector > matrix ? vector->end : matrix->end;
        match.order = matches_usual_order(count);
        match.starts = i == 0;
        matches_add(family->search, &match);
    }
}

void find_matrices(Search *search)
{
    Family family = {search, .count = 0};
    for (const List *list = search->lists.items; list < search->lists.items + search->lists.count;
         list++) {
        if (!is_matrix(search, list))
            continue;
        const List *last = family.count ? family.matrices[family.count - 1] : list;
        const bool alike =
            (list->rows == last->rows || (list->name && last->name && list->first->depth > 0)) &&
            (list->first->kind == TOKEN_OPEN) == (last->first->kind == TOKEN_OPEN);
        if (!alike || list->first > last->end + FAR_APART || family.count == MAX_MAPS ||
            (number_of(list) >= 0 && number_of(list) < number_of(last))) {
            add_family(&family);
            family.count = 0;
        }
        family.matrices[family.count++] = list;
    }
    add_family(&family);
}
