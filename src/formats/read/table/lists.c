/* One pass over the tokens finds the lists. A run starts at any constant, and goes on for as long
 * as separators and constants follow. When a bracket closes, short lists inside it may be joined
 * into a matrix. */
#include "formats/read/table/lists.h"

#include "base/util.h"
#include "formats/read/table/expression.h"

enum { DEEPEST = 64 }; /* tokens.c pairs no brackets that are deeper */

/* These limits, in tokens, also keep the time linear in the size of the text. */
enum {
    NAME_REACH = 16,      /* back from a list to its name, past types and calls */
    LONGEST_ELEMENT = 12, /* an element of a list that is not a constant */
    LONGEST_ARGUMENTS =
        4,               /* from the opening to the closing bracket of a call in such an element */
    LONGEST_INDEX = 5,   /* from the opening to the closing bracket of [i, 2] */
    ROW_GAP = 6,         /* between two rows of a matrix, as in `], new double[] {` */
    FIRST_ROW_REACH = 8, /* from a matrix's bracket to its first row */
    STATEMENT_GAP = 4,   /* from the end of one assignment to the start of the next */
};

enum {
    LARGEST_MATRIX = 3,       /* rows or columns */
    MOST_LISTS_IN_MATRIX = 5, /* its rows, and single numbers beside them such as a weight */
};

const Value *lists_values(const Lists *lists, const List *list)
{
    return lists->values + list->start;
}

Key lists_key(const List *list)
{
    return list->name ? key_of(list->name->text, (size_t)list->name->length) : key_of("", 0);
}

/* Names */

/* The token before `at`. If `at` closes a bracket, the token before the whole bracket. */
static const Token *step_back(const Token *at)
{
    return at->kind == TOKEN_CLOSE ? at + at->mate - 1 : at - 1;
}

/* What stands between the name and the bracket in `vec![`, `Map::new(` and `double[4] {`. */
static bool decorates_callee(const Token *at)
{
    const bool is_size =
        at->kind == TOKEN_CLOSE && *at->text == ']' && -at->mate < LONGEST_ARGUMENTS;
    return is_size || token_is(at, "! :: new < >");
}

const Token *lists_callee(const Token *open)
{
    const Token *at = open - 1;
    while (at > open - NAME_REACH && decorates_callee(at))
        at = step_back(at);
    if (at->kind != TOKEN_NAME || token_is(at, "return in") || token_is(at - 1, "define"))
        return NULL;
    return at;
}

/* The p of the lines `p 0.5 0.5`, `p, 0.5, 0.5`, `| p | 0.5 |` and `#define p 0.5`; or NULL. */
static const Token *line_label_before(const Token *start)
{
    const Token *at = start - 1;
    if (at->kind == TOKEN_NAME && start->kind != TOKEN_OPEN)
        return at[-1].kind <= TOKEN_BREAK || token_is(at - 1, "| define") ? at : NULL;
    if (token_is(at, ", ; |") && at[-1].kind == TOKEN_NAME && at->depth == 0)
        return at[-2].kind <= TOKEN_BREAK || token_is(at - 2, "|") ? at - 1 : NULL;
    return NULL;
}

/* The = of `p = 0.5` and of `p = np.array([`; or NULL. Only a bracket may be wrapped in calls. */
static const Token *assignment_before(const Token *start)
{
    const Token *at = token_past_breaks(start - 1, -1);
    while (!token_is(at, "= : := <- => ->")) {
        const bool ends_wrapping = at->kind <= TOKEN_NUMBER || token_is(at, ", ; { [ + *");
        if (start->kind != TOKEN_OPEN || at < start - NAME_REACH || ends_wrapping)
            return NULL;
        at = step_back(at);
    }
    return at;
}

/* The p of `p =`, `p[4] =` and `let p: [f64; 4] =`. */
static const Token *assigned_name(const Token *sign)
{
    const Token *name = sign - 1;
    while (name > sign - NAME_REACH && name->kind == TOKEN_CLOSE)
        name = step_back(name);
    if (*sign->text != '=')
        return name;
    for (const Token *at = name; at > sign - NAME_REACH; at = step_back(at)) {
        if (at->kind <= TOKEN_BREAK || token_is(at, ", ; ( { ="))
            break;
        if (token_is(at, ":") && token_is(at - 2, "let const var val static mut"))
            name = at - 1;
    }
    return name;
}

const Token *lists_name_before(const Token *start)
{
    const Token *label = line_label_before(start);
    if (label)
        return label;
    const Token *sign = assignment_before(start);
    if (!sign)
        return NULL;
    const Token *name = assigned_name(sign);
    return name->kind == TOKEN_NAME || name->kind == TOKEN_STRING ? name : NULL;
}

/* Runs of constants */

static bool add_value(Lists *lists, List *list, Value value)
{
    Value *values =
        grow(lists->values, &lists->value_capacity, lists->value_count + 1, sizeof(Value));
    if (!values)
        return false;
    lists->values = values;
    values[lists->value_count++] = value;
    list->count++;
    if (value.starts_row)
        list->rows++;
    return true;
}

/* Reads a constant that stands by itself, unlike the 2 of `2x` or `2 * x`. A word such as `null`
 * is read as NaN. `at` moves only on success. */
static bool read_value(const Token **at, double *number)
{
    const Token *end = *at;
    if (token_is(end, "null none nil nan na n/a undefined inf infinity")) {
        *number = NAN;
        *at = end + 1;
        return true;
    }
    const bool is_code = end->depth > 0 || token_is(end - 1, "= := <- :");
    if (!expression_constant(&end, is_code ? IN_LIST : AMONG_WORDS, number))
        return false;
    const bool is_factor = !end->gap && (end->kind == TOKEN_NAME || token_is(end, "( ["));
    if (is_factor || token_is(end, "* = :="))
        return false;
    *at = end;
    return true;
}

/* The `k * s` of `[0.5, k * s, 0]`, which is not a constant but has one on each side. Returns the
 * comma after the element, or NULL if there is no such element at `first`. */
static const Token *end_of_flawed_element(const Token *first)
{
    const Token *end = first;
    while (end < first + LONGEST_ELEMENT && !token_is(end, ",")) {
        if (end->kind <= TOKEN_BREAK || end->kind == TOKEN_CLOSE || token_is(end, "= : ;"))
            return NULL;
        if (end->kind == TOKEN_OPEN && (end == first || end->mate > LONGEST_ARGUMENTS))
            return NULL;
        end += end->mate + 1;
    }
    if (!token_is(end, ",") || !token_is(first - 1, ","))
        return NULL;
    const Token *next = end + 1;
    double ignored;
    return read_value(&next, &ignored) ? end : NULL;
}

/* Whether the run begins straight after its opening bracket. */
static bool leads_bracket(const List *list)
{
    return list->open && token_past_breaks(list->first - 1, -1) == list->open;
}

/* A run that begins in the middle of a bracket may be in a block of statements, so only commas
 * carry it on. A run outside brackets ends with its line. */
static bool is_separator(const List *list, const Token *at)
{
    if (at->kind == TOKEN_BREAK)
        return list->open && (leads_bracket(list) || token_is(at - 1, ","));
    return token_is(at, !list->open || leads_bracket(list) ? ", ; | & .." : ",");
}

/* Passes the separators at `at`. The value that is returned has no number yet. */
static Value next_place(const List *list, const Token *at)
{
    bool starts_row = false;
    for (; is_separator(list, at); at++)
        starts_row |= at->kind == TOKEN_BREAK || (list->open && *at->text == ';');
    return (Value){.token = at, .starts_row = starts_row};
}

/* Reads the number of a value after the first. Returns the value's end, or NULL if the run ends. */
static const Token *read_element(const List *list, Value *value)
{
    const Token *end = value->token;
    if (read_value(&end, &value->number))
        return end;
    value->number = NAN;
    return list->open ? end_of_flawed_element(value->token) : NULL;
}

/* Reads the rest of a run. Its first value is `number`, which ends at `*at`. Moves `at` past the
 * last value. Returns false when out of memory. */
static bool read_run(Lists *lists, List *list, const Token **at, double number)
{
    Value value = {.number = number, .token = list->first, .starts_row = true};
    const Token *end = *at;
    while (end) {
        if (!add_value(lists, list, value))
            return false;
        *at = end;
        value = next_place(list, end);
        end = read_element(list, &value);
    }
    list->end = *at;
    const bool fills_bracket = leads_bracket(list) && value.token == list->open + list->open->mate;
    if (!fills_bracket)
        return true;
    list->first = list->open;
    list->end = value.token + 1;

    /* In a shader, vec2(0.5) means vec2(0.5, 0.5). */
    if (list->count == 1 && token_is(list->open - 1, "vec2 float2"))
        return add_value(lists, list, (Value){.number = number, .token = list->open + 1});
    return true;
}

/* Matrices */

/* Whether `list` could be the row after `previous`, which may be NULL, in the matrix at `open`. */
static bool is_matrix_row(const List *list, const List *previous, const Token *open)
{
    if (list->first->kind != TOKEN_OPEN || list->first->depth != open->depth + 1)
        return false;
    const bool is_named_pair = list->name && list->count < LARGEST_MATRIX; /* as in shift: [0, 1] */
    if (list->rows > 1 || list->count > LARGEST_MATRIX || is_named_pair)
        return false;
    if (!previous)
        return list->first <= open + FIRST_ROW_REACH;
    return list == previous + 1 && list->count == previous->count &&
           list->first <= previous->end + ROW_GAP;
}

/* `[[0.5, 0], [0, 0.5]]` and `([0.5, 0], [0, 0.5], 0.85)`. Two or three short lists of one length,
 * with at most single numbers beside them in the bracket that has just closed, become one list. */
static void join_rows(Lists *lists, const Token *open)
{
    List *const end = lists->items + lists->count;
    List *inside = end; /* the first list within the bracket */
    while (inside > lists->items && inside[-1].first > open) {
        inside--;
        if (end - inside > MOST_LISTS_IN_MATRIX)
            return;
    }
    List *last = NULL;
    int rows = 0;
    for (List *list = inside; list < end; list++) {
        if (list->open == open && list->count == 1)
            continue;
        if (!is_matrix_row(list, last, open))
            return;
        last = list;
        rows++;
    }
    if (rows < 2 || rows > LARGEST_MATRIX)
        return;

    List *matrix = last + 1 - rows;
    const bool fills_bracket = end - inside == rows;
    *matrix = (List){.first = fills_bracket ? open : matrix->first,
                     .end = fills_bracket ? open + open->mate + 1 : last->end,
                     .open = open,
                     .name = fills_bracket ? lists_name_before(open) : NULL,
                     .start = matrix->start,
                     .count = matrix->count * rows,
                     .rows = rows};
    for (List *list = last + 1; list < end; list++)
        list[1 - rows] = *list;
    lists->count -= (size_t)rows - 1;
}

/* The pass over the text */

/* The [4] of `m[4]`, the [i, 2] of `m[i, 2]`, and the (4) of `m(4) = 1`. */
static bool is_index(const Token *at)
{
    const bool is_assigned_to = at->kind == TOKEN_OPEN && token_is(at + at->mate + 1, "= := <-");
    if (!token_is(at, "[") && !is_assigned_to)
        return false;
    const bool follows_index = at[-1].kind == TOKEN_CLOSE && -at[-1].mate < LONGEST_INDEX;
    const bool follows_variable = !at->gap && (at[-1].kind == TOKEN_NAME || follows_index);
    const bool has_decimals = at[1].mark || at[3].mark;
    return follows_variable && at->mate <= LONGEST_INDEX && !has_decimals;
}

/* The (3) of `c = row(3)`, which picks an element, and so does not give c the value 3. */
static bool picks_element(const List *list)
{
    const Token *open = list->first;
    if (list->count != 1 || !token_is(open, "(") || open->mate != 2 || open->gap)
        return false;
    const bool is_counting_number = !open[1].mark && open[1].value >= 1;
    return is_counting_number && open[-1].kind == TOKEN_NAME &&
           !token_is(open - 1, "decimal bigdecimal fraction rational some number valueof");
}

/* `a(2) = 0.85` after `a(1) = 0`, which fill one list an element at a time. */
static bool is_next_element(const List *last, const List *list)
{
    if (list->count != 1 || last->rows != 1 || last->first->kind == TOKEN_OPEN)
        return false;
    if (!list->name || !last->name || list->name >= last->end + STATEMENT_GAP)
        return false;
    const bool both_indexed = list->name[1].kind == TOKEN_OPEN && last->name[1].kind == TOKEN_OPEN;
    return both_indexed && token_same(list->name, last->name);
}

static bool append(Lists *lists, const List *list)
{
    List *items = grow(lists->items, &lists->capacity, lists->count + 1, sizeof(List));
    if (!items)
        return false;
    lists->items = items;
    items[lists->count++] = *list;
    return true;
}

/* Whether the list is named by the b of `a = b = 0`. */
static bool has_further_name(const List *list)
{
    const Token *name = list->name;
    return list->count == 1 && name && token_is(name - 1, "=") && token_is(name + 1, "=") &&
           name[-2].kind == TOKEN_NAME;
}

/* Names the list and adds it, once for each name that it has. */
static bool add_list(Lists *lists, List list)
{
    list.name = picks_element(&list) ? NULL : lists_name_before(list.first);
    List *last = lists->count > 0 ? &lists->items[lists->count - 1] : NULL;
    if (last && is_next_element(last, &list)) {
        last->count++;
        last->end = list.end;
        return true;
    }
    while (has_further_name(&list)) {
        if (!append(lists, &list))
            return false;
        list.name -= 2;
    }
    return append(lists, &list);
}

/* No run starts at the bracket of `f(2)`, or at the 2 of `x*2` or `pair.2`. */
static bool may_start_run(const Token *at)
{
    const bool is_call = token_is(at, "(") && at[-1].kind == TOKEN_NAME;
    return at->gap || !(is_call || token_is(at - 1, ". * /"));
}

bool lists_find(Lists *lists, const Tokens *tokens)
{
    const Token *opens[DEEPEST + 1] = {NULL}; /* the bracket that is open at each depth */
    const Token *at = tokens->first;
    while (at < tokens->end) {
        List list = {.first = at, .open = opens[at->depth], .start = lists->value_count};
        double number;
        if (is_index(at)) {
            at += at->mate + 1;
        } else if (may_start_run(at) && read_value(&at, &number)) {
            if (!read_run(lists, &list, &at, number) || !add_list(lists, list))
                return false;
        } else {
            if (at->kind == TOKEN_OPEN)
                opens[at->depth + 1] = at;
            if (at->kind == TOKEN_CLOSE)
                join_rows(lists, at + at->mate);
            at++;
        }
    }
    return true;
}

enum { LONGEST_SHED = 3 }; /* the end of one formula, a constant formula, and a weight */

void lists_shed_claimed(Lists *lists)
{
    for (List *list = lists->items; list < lists->items + lists->count; list++) {
        if (list->count < 2 || list->open)
            continue;
        const Value *values = lists_values(lists, list);
        int unclaimed = 0;
        int kept = 0;
        for (int i = 0; i < list->count; i++) {
            if (!values[i].token->claimed) {
                unclaimed++;
                kept = i;
            }
        }
        if (unclaimed != 1 || list->count > LONGEST_SHED)
            continue;
        list->start += (size_t)kept;
        list->first = lists->values[list->start].token;
        list->end = list->first + 1;
        list->count = 1;
    }
}

void lists_free(Lists *lists)
{
    free(lists->items);
    free(lists->values);
}
