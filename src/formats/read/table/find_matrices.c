/* Recognises maps that are written as a 2x2 matrix and a vector. The vector, which is the map's
 * shift, may stand beside its matrix, or with the other vectors after all the matrices:
 *
 *     A1 = [0.5 0; 0 0.5]; t1 = [0; 0]          linear = [[[0.5, 0], [0, 0.5]], ...]
 *     A2 = [0.5 0; 0 0.5]; t2 = [1; 0]          shifts = [[0, 0], [1, 0]]
 *
 * Matrices that are written alike and stand close together make a family. Each way of pairing them
 * with vectors is tried on the whole family, because one text keeps to one way. */
#include <ctype.h>

#include "base/util.h"
#include "formats/read/table/matches.h"

/* These limits, in tokens, also keep the time linear in the size of the text. */
enum {
    VECTOR_REACH = 40,    /* from a matrix to a vector beside it */
    FAMILY_GAP = 400,     /* from a matrix to the next one, or to vectors that stand apart */
    STATEMENT_REACH = 16, /* from a list to another part of the same statement */
    GAP_SLACK = 8,        /* by which the last vector may be further off than the others were */
};

enum { MOST_NAMED_MATRICES = 40 }; /* a larger family is not searched by name, to save time */
enum { MOST_WITHOUT_SHIFT = 2 };   /* a text may leave out the shifts that are zero, but few are */
enum { MATRIX_SIZE = 4 };

#define LARGEST_ENTRY 1.5 /* a map shrinks on the whole, though one entry may exceed 1 */
#define SUM_TOLERANCE 1e-9

typedef enum { BEFORE = -1, SAME_BRACKET = 0, AFTER = 1 } Side;

typedef struct {
    const List *matrix;
    const List *vector; /* the list that holds the shift, or NULL if the map has no shift */
    const Value *shift; /* the shift's two values within that list */
} Member;

typedef struct {
    Search *search;
    Member members[MAX_MAPS];
    int count;
    bool vectors_apart; /* the vectors come after all the matrices */
} Family;

/* Matrices */

/* `[0.01, 0.85, 0.07, 0.07]`, the weights of four maps. */
static bool could_be_weights(const Value values[MATRIX_SIZE])
{
    double sum = 0;
    double product = 1;
    for (int i = 0; i < MATRIX_SIZE; i++) {
        sum += fabs(values[i].number);
        product *= values[i].number;
    }
    const bool turns = values[1].number * values[2].number <= 0;
    return fabs(sum - 1) < SUM_TOLERANCE && product > 0 && !turns;
}

/* `[[0.85, 0.04], [-0.04, 0.85]]` or `mat2(0.85, -0.04, 0.04, 0.85)`. Rectangles, colours and
 * weights have four numbers too, and are told apart by their values or their names. */
static bool is_matrix(const Search *search, const List *list)
{
    if (list->count != MATRIX_SIZE || !list->open || list->rows > 2 || list->first->claimed)
        return false;
    const Value *values = lists_values(&search->lists, list);
    bool all_whole = true;
    for (int i = 0; i < MATRIX_SIZE; i++) {
        if (fabs(values[i].number) > LARGEST_ENTRY)
            return false;
        all_whole &= values[i].number == floor(values[i].number);
    }
    const Token *maker = matches_maker(list);
    if (all_whole || (maker && token_is(maker, "vec4 rgba color glcolor4f glclearcolor")))
        return false;
    const Key key = lists_key(list);
    return list->rows == 2 || !(key_is_weight(&key) || could_be_weights(values));
}

/* GLSL's `mat2(a, c, b, d)`, and R's `matrix(c(a, c, b, d), 2)` without `byrow = TRUE`. */
static bool is_by_columns(const List *list)
{
    for (const Token *at = list->end; at < list->end + STATEMENT_REACH && at->kind > TOKEN_BREAK;
         at++)
        if (token_is(at, "byrow order") && !token_is(at + 2, "false f"))
            return false;
    const Token *maker = matches_maker(list);
    if (!maker)
        return false;
    const Token *callee = lists_callee(list->open);
    const bool is_r = token_is(maker, "matrix array") && callee && token_is(callee, "c");
    return is_r || token_is(maker, "mat2 fromvalues reshape from_cols_array from_cols");
}

/* The 3 in a list's name, such as M3, t3 or b[3]; or -1. */
static int serial_of(const List *list)
{
    const Token *name = list->name;
    if (!name)
        return -1;
    if (name[1].kind == TOKEN_OPEN) {
        const Token *index = name + name[1].mate;
        return index->kind == TOKEN_NUMBER ? (int)lesser(index->value, MAX_MAPS) : -1;
    }
    const char last = name->text[name->length - 1];
    return isdigit((unsigned char)last) ? last - '0' : -1;
}

/* Vectors beside their matrices */

/* `[0, 1.6]`, or the bare `0, 1.6, 0.85` of a call whose last argument is a weight. The `2, 2` of
 * `matrix(c(...), 2, 2)` is the matrix's size. */
static bool is_vector_for(const Search *search, const List *list, const List *matrix)
{
    if (!list->open)
        return false;
    if (serial_of(matrix) >= 0 && serial_of(list) >= 0 && serial_of(list) != serial_of(matrix))
        return false;
    const bool is_bare = list->first->kind != TOKEN_OPEN;
    const bool is_size =
        is_bare && lists_values(&search->lists, list)->number == 2 && !list->first->mark;
    return (list->count == 2 && !is_size) || (list->count == 3 && is_bare);
}

/* Whether the bracket around the matrix holds the other list too. */
static bool shares_bracket(const List *matrix, const List *other)
{
    const List *earlier = matrix < other ? matrix : other;
    const List *later = matrix < other ? other : matrix;
    for (const Token *at = earlier->end; at < later->first; at++)
        if (at->depth < matrix->first->depth)
            return false;
    return true;
}

/* The nearest vector BEFORE or AFTER the matrix, with no other matrix between them; or NULL. */
static const List *nearest_vector(const Search *search, const List *matrix, Side side)
{
    const Lists *lists = &search->lists;
    for (ptrdiff_t i = matrix - lists->items + side; i >= 0 && i < (ptrdiff_t)lists->count;
         i += side) {
        const List *list = &lists->items[i];
        const bool is_far =
            list->first > matrix->end + VECTOR_REACH || list->end < matrix->first - VECTOR_REACH;
        if (is_far || is_matrix(search, list))
            return NULL;
        if (is_vector_for(search, list, matrix))
            return list;
    }
    return NULL;
}

static const List *vector_beside(const Search *search, const List *matrix, Side side)
{
    if (side != SAME_BRACKET)
        return nearest_vector(search, matrix, side);
    const List *after = nearest_vector(search, matrix, AFTER);
    if (after && shares_bracket(matrix, after))
        return after;
    const List *before = nearest_vector(search, matrix, BEFORE);
    return before && shares_bracket(matrix, before) ? before : NULL;
}

/* Gives each matrix the vector on that side of it. Returns how many got one. */
static int pair_beside(Family *family, Side side)
{
    int paired = 0;
    ptrdiff_t widest_gap = 0;
    family->vectors_apart = false;
    for (int i = 0; i < family->count; i++) {
        Member *member = &family->members[i];
        const List *matrix = member->matrix;
        const List *vector = vector_beside(family->search, matrix, side);
        *member = (Member){.matrix = matrix};
        if (!vector)
            continue;
        if (side != SAME_BRACKET) {
            const ptrdiff_t gap =
                side == AFTER ? vector->first - matrix->end : matrix->first - vector->end;
            const bool is_last = i == family->count - 1;
            if (is_last && paired > 0 && gap > widest_gap + GAP_SLACK)
                continue; /* the vector belongs to the code that follows the maps */
            widest_gap = gap > widest_gap ? gap : widest_gap;
        }
        member->vector = vector;
        member->shift = lists_values(&family->search->lists, vector);
        paired++;
    }
    return paired;
}

/* Vectors after all the matrices */

/* The member whose matrix is named just before the vector, as in `A * p + [0, 1.6]`; or -1. */
static int member_used_with(const Family *family, const List *vector)
{
    if (family->count > MOST_NAMED_MATRICES)
        return -1;
    const Token *limit = vector->first - STATEMENT_REACH;
    for (const Token *at = vector->first - 1; at > limit && at->kind > TOKEN_BREAK; at--)
        for (int i = 0; i < family->count && at->kind == TOKEN_NAME; i++) {
            const Token *name = family->members[i].matrix->name;
            const Token *other_name = family->members[i == 0 ? 1 : 0].matrix->name;
            const bool has_own_name = name && name[1].kind != TOKEN_OPEN && name != other_name;
            if (has_own_name && token_same(name, at))
                return i;
        }
    return -1;
}

/* The member that a vector belongs to by its use, or by its name, as t2 belongs to A2. The result
 * is negative or too large if there is none. */
static int member_named_by(const Family *family, const List *vector)
{
    const int user = member_used_with(family, vector);
    if (user >= 0)
        return user;
    if (serial_of(family->members[family->count - 1].matrix) < 0 || serial_of(vector) < 0)
        return -1;
    return serial_of(vector) - serial_of(family->members[0].matrix);
}

/* Gives the list's pairs of values to the members from `index` on, until it meets a member that
 * has a shift already. Returns how many it gave. */
static int hand_out_shifts(Family *family, const List *list, int index)
{
    const Value *values = lists_values(&family->search->lists, list);
    int given = 0;
    while (index >= 0 && index + given < family->count && given < list->count / 2) {
        Member *member = &family->members[index + given];
        if (member->vector)
            break;
        member->vector = list;
        member->shift = values + (ptrdiff_t)2 * given;
        given++;
    }
    return given;
}

/* Pairs the vectors that follow the last matrix, by their names or else in order. By name, some
 * matrices may go without. */
static bool pair_apart(Family *family, bool by_name)
{
    const Lists *lists = &family->search->lists;
    const List *last = family->members[family->count - 1].matrix;
    family->vectors_apart = true;
    for (int i = 0; i < family->count; i++)
        family->members[i] = (Member){.matrix = family->members[i].matrix};

    int paired = 0;
    for (const List *list = last + 1; list < lists->items + lists->count; list++) {
        if (paired == family->count || list->first >= last->end + FAMILY_GAP)
            break;
        const bool holds_all =
            paired == 0 && list->count == 2 * family->count && list->rows == family->count;
        if (list->open && (list->count == 2 || holds_all))
            paired +=
                hand_out_shifts(family, list, by_name ? member_named_by(family, list) : paired);
    }
    return paired == family->count || (by_name && paired > 0);
}

/* Families */

/* Tries each way of pairing, from the surest. Returns false if none suits the family. */
static bool pair(Family *family)
{
    const int count = family->count;
    const bool has_own_brackets =
        !shares_bracket(family->members[0].matrix, family->members[1].matrix);
    if (has_own_brackets && pair_beside(family, SAME_BRACKET) == count)
        return true;
    const int followed = pair_beside(family, AFTER);
    if (followed < count && pair_beside(family, BEFORE) == count)
        return true;

    /* If the vectors stand apart, at most the last matrix has one after it. */
    if (followed <= 1 && (pair_apart(family, true) || pair_apart(family, false)))
        return true;
    const int fewest = count == 2 ? 1 : max_int(count - MOST_WITHOUT_SHIFT, 2);
    return pair_beside(family, AFTER) >= fewest;
}

static void add_member(const Family *family, const Member *member)
{
    Search *search = family->search;
    const List *matrix = member->matrix;
    const List *vector = member->vector;
    const Value *entries = lists_values(&search->lists, matrix);
    const Value zero = {.number = 0, .token = matrix->first};
    Value values[SLOTS] = {entries[0], entries[1], entries[2], entries[3], zero, zero};
    if (is_by_columns(matrix)) {
        values[1] = entries[2];
        values[2] = entries[1];
    }
    const int count = vector && vector->count == 3 ? SLOTS : SLOT_P;
    for (int slot = MATRIX_SIZE; vector && slot < count; slot++)
        values[slot] = member->shift[slot - MATRIX_SIZE];

    MapMatch match = matches_of_values(AS_MATRICES, values, count);
    match.first = matrix->first;
    match.end = matrix->end;
    if (vector && family->vectors_apart)
        matches_claim(search, vector->first, vector->end);
    else if (vector && vector < matrix)
        match.first = vector->first;
    else if (vector)
        match.end = vector->end;
    match.order = matches_usual_order(count);
    match.starts = member == family->members;
    matches_add(search, &match);
}

static void add_family(Family *family)
{
    if (family->count < 2)
        return;
    const List *first = family->members[0].matrix;
    if (pair(family)) {
        for (int i = 0; i < family->count; i++)
            add_member(family, &family->members[i]);
    } else if (first->rows == 2 && !family->search->near_miss.text[0]) {
        error_at(&family->search->near_miss, first->first->line,
                 "here are %d matrices, but no vector of two numbers was found to shift each one",
                 family->count);
    }
}

/* Whether a matrix is written like the family's last one, and near it. A1 after A3 starts afresh.
 */
static bool joins_family(const Family *family, const List *matrix)
{
    const List *last = family->members[family->count - 1].matrix;
    const bool both_fields = matrix->name && last->name && matrix->first->depth > 0;
    const bool same_shape = matrix->rows == last->rows || both_fields;
    const bool same_brackets =
        (matrix->first->kind == TOKEN_OPEN) == (last->first->kind == TOKEN_OPEN);
    const bool restarts = serial_of(matrix) >= 0 && serial_of(matrix) < serial_of(last);
    return same_shape && same_brackets && !restarts && matrix->first <= last->end + FAMILY_GAP;
}

void find_matrices(Search *search)
{
    Family family = {.search = search};
    for (size_t i = 0; i < search->lists.count; i++) {
        const List *list = &search->lists.items[i];
        if (!is_matrix(search, list))
            continue;
        if (family.count == MAX_MAPS || (family.count > 0 && !joins_family(&family, list))) {
            add_family(&family);
            family.count = 0;
        }
        family.members[family.count++] = (Member){.matrix = list};
    }
    add_family(&family);
}
