/* An equation is three terms joined by plus signs: a coefficient times x, a coefficient times y,
 * and a shift. Two equations close together make a legend. The order of a row then follows from
 * the coefficients' indices, from a declaration that lists their names, or from the alphabet. */
#include "formats/read/table/legend.h"

#include <string.h>

#include "base/util.h"
#include "formats/read/table/expression.h"

enum { COEFFICIENTS = 6, TERMS = 3 };

enum {
    EQUATION_GAP = 40,        /* the most tokens between the equations for x and for y */
    LONGEST_DECLARATION = 40, /* tokens, enough for six names with their types */
    LONGEST_BARE_FACTOR = 3,  /* letters; a longer word after a space is prose, not a factor */
};

/* A coefficient as it is written, such as `a`, `map.xx` or `m[4]`. */
typedef struct {
    Key key;
    int index; /* or -1 */
} Symbol;

typedef struct {
    Path factors[2];
    int count;
} Term;

typedef struct {
    const Token *first, *end;
    Symbol by_axis[2]; /* the coefficients of x and of y */
    Symbol shift;
} Equation;

/* `a * x`, `(a * x)`, `a x`, `ax` or `e`. Moves `at` past the term. */
static bool read_term(const Token **at, Term *term)
{
    const bool wrapped = token_is(*at, "(");
    const Token *next = wrapped ? *at + 1 : *at;
    term->count = 0;
    while (term->count < 2 && path_read(next, &term->factors[term->count])) {
        next = term->factors[term->count].end;
        term->count++;
        if (term->count == 1 && token_is(next, "* .*"))
            next++;
        else if (next->kind == TOKEN_NAME && next->length > LONGEST_BARE_FACTOR)
            break;
    }
    *at = wrapped && token_is(next, ")") ? next + 1 : next;
    return term->count > 0;
}

static Symbol symbol_of(const Path *path)
{
    const Token *name = path->last_name;
    const Token *last = path->end - 1;
    if (last->kind == TOKEN_CLOSE && last[-1].kind == TOKEN_NAME &&
        strchr("\"'", last[-1].text[-1]))
        name = last - 1; /* the a of m["a"] */
    return (Symbol){.key = key_of(name->text, (size_t)name->length), .index = path->index};
}

/* `ax` or `by`, written as one word. Returns the axis, or -1. */
static int split_word(const Token *word, Symbol *coefficient)
{
    *coefficient = (Symbol){.key = key_of(word->text, 1), .index = -1};
    return word->length >= 2 && strchr("xy", word->text[1]) ? word->text[1] - 'x' : -1;
}

/* In `m[0] * p[0] + ... + m[4]`, the coefficient is the factor that starts like the shift. Failing
 * that, the variable is the factor that is named after an axis, or else the second. */
static bool is_coefficient_first(const Term *term, const Path *shift)
{
    const Path *first = &term->factors[0];
    const Path *second = &term->factors[1];
    const bool first_is_held = token_same(first->first, shift->first);
    const bool second_is_held = token_same(second->first, shift->first);
    if (first_is_held != second_is_held)
        return first_is_held;
    return second->axis >= 0 || first->axis < 0;
}

/* Finds a product's coefficient, and returns the axis that it multiplies, or -1. A variable such as
 * p[0] has an index in place of an axis, and is taken to be on `usual_axis`. */
static int split_term(const Term *term, const Path *shift, int usual_axis, Symbol *coefficient)
{
    if (term->count == 1)
        return split_word(term->factors[0].first, coefficient);
    const int place = is_coefficient_first(term, shift) ? 0 : 1;
    const Path *variable = &term->factors[1 - place];
    *coefficient = symbol_of(&term->factors[place]);
    if (variable->axis >= 0)
        return variable->axis;
    return variable->index >= 0 ? usual_axis : -1;
}

/* `a * x + b * y + e`, or with the shift first, `e + a * x + b * y`. */
static bool read_equation(const Token *first, Equation *equation)
{
    Term terms[TERMS];
    const Token *at = first;
    for (int i = 0; i < TERMS; i++) {
        if (i > 0 && !token_is(at, "+"))
            return false;
        if (i > 0)
            at = token_past_breaks(at + 1, 1);
        if (!read_term(&at, &terms[i]))
            return false;
    }
    const bool shift_is_last = terms[TERMS - 1].count == 1;
    const Term *shift = shift_is_last ? &terms[TERMS - 1] : &terms[0];
    const Term *products = shift_is_last ? &terms[0] : &terms[1];
    if (shift->count != 1)
        return false;

    Symbol coefficients[2];
    const int axis = split_term(&products[0], shift->factors, 0, &coefficients[0]);
    const int other_axis = split_term(&products[1], shift->factors, 1, &coefficients[1]);
    if (axis < 0 || other_axis != 1 - axis)
        return false;
    *equation = (Equation){.first = first, .end = at, .shift = symbol_of(shift->factors)};
    equation->by_axis[axis] = coefficients[0];
    equation->by_axis[other_axis] = coefficients[1];
    return true;
}

/* Makes the order in which the coefficient with the least position comes first. If two positions
 * are equal, it leaves no order and returns false. */
static bool order_by(const int positions[COEFFICIENTS], Order *order)
{
    *order = (Order){.count = COEFFICIENTS, .place[SLOT_P] = -1};
    for (int slot = 0; slot < COEFFICIENTS; slot++)
        for (int other = 0; other < COEFFICIENTS; other++) {
            if (positions[other] < positions[slot])
                order->place[slot]++;
            else if (other != slot && positions[other] == positions[slot])
                order->count = 0;
        }
    return order->count > 0;
}

/* `def affine(a, b, e, c, d, f)` or `struct { double a, b, e, c, d, f; }`. Where the legend's names
 * are listed with no arithmetic among them, that is their order in a row. */
static bool order_by_declaration(const Tokens *tokens, Legend *legend)
{
    int last_seen[COEFFICIENTS] = {0};
    int since = 0; /* only names after this position count */
    for (const Token *token = tokens->first; token < tokens->end; token++) {
        const int here = (int)(token - tokens->items);
        since = token_is(token, "* +") ? here : max_int(since, here - LONGEST_DECLARATION);
        const Key key = key_of(token->text, token->kind == TOKEN_NAME ? (size_t)token->length : 0);
        int listed = 0;
        for (int slot = 0; slot < COEFFICIENTS; slot++) {
            if (strcmp(key.text, legend->keys[slot].text) == 0)
                last_seen[slot] = here;
            if (last_seen[slot] > since)
                listed++;
        }
        if (listed == COEFFICIENTS)
            return order_by(last_seen, &legend->order);
    }
    return false;
}

/* `m[0] * x + m[2] * y + m[4]`. */
static bool order_by_indices(const Symbol symbols[COEFFICIENTS], Order *order)
{
    int indices[COEFFICIENTS];
    for (int slot = 0; slot < COEFFICIENTS; slot++) {
        indices[slot] = symbols[slot].index;
        if (indices[slot] < 0)
            return false;
    }
    return order_by(indices, order);
}

/* `a x + b y + c`. Returns false if two coefficients have the same name. */
static bool order_by_alphabet(const Symbol symbols[COEFFICIENTS], Order *order)
{
    int earlier_names[COEFFICIENTS] = {0};
    for (int slot = 0; slot < COEFFICIENTS; slot++)
        for (int other = 0; other < COEFFICIENTS; other++)
            if (strcmp(symbols[other].key.text, symbols[slot].key.text) < 0)
                earlier_names[slot]++;
    return order_by(earlier_names, order);
}

/* Fills in the legend's keys and order. Returns false unless the six coefficients all differ. */
static bool name_coefficients(const Lexed *lexed, const Equation *x, const Equation *y,
                              Legend *legend)
{
    const Symbol symbols[COEFFICIENTS] = {x->by_axis[0], x->by_axis[1], y->by_axis[0],
                                          y->by_axis[1], x->shift,      y->shift};
    if (order_by_indices(symbols, &legend->order))
        return true;
    if (!order_by_alphabet(symbols, &legend->order))
        return false;
    bool all_letters = true;
    for (int slot = 0; slot < COEFFICIENTS; slot++) {
        legend->keys[slot] = symbols[slot].key;
        all_letters &= strlen(symbols[slot].key.text) == 1;
    }
    const bool declared =
        order_by_declaration(&lexed->code, legend) || order_by_declaration(&lexed->remarks, legend);
    if (!declared && !all_letters) /* the alphabet says nothing of the order of longer names */
        legend->order.count = 0;
    return true;
}

/* `x = a*x + b*y + e; y = c*x + d*y + f`, where the second line multiplies by the new x. */
static bool uses_new_value(const Equation *x, const Equation *y)
{
    if (!token_is(x->first - 1, "= := <-") || !token_is(y->first - 1, "= := <-"))
        return false;
    const Token *target = x->first - 2;
    if (target->kind != TOKEN_NAME || token_is(target - 1, ". ->"))
        return false;
    for (const Token *at = y->first; at < y->end; at++) {
        const bool is_plain = !token_is(at - 1, ". ->") && at[1].kind != TOKEN_OPEN;
        const bool is_factor = token_is(at - 1, "*") || token_is(at + 1, "*");
        if (is_plain && is_factor && token_same(at, target))
            return true;
    }
    return false;
}

static bool may_start_equation(const Token *at)
{
    return at[-1].kind == TOKEN_BREAK || token_is(at - 1, "= := <- ( [ { , : return => ->");
}

static Legend find_among(const Lexed *lexed, const Tokens *tokens)
{
    Equation last = {.first = NULL};
    const Token *at = tokens->first;
    while (at < tokens->end) {
        Equation next;
        if (!may_start_equation(at) || !read_equation(at, &next)) {
            at++;
            continue;
        }
        if (last.first && next.first < last.end + EQUATION_GAP) {
            Legend legend = {.line = last.first->line};
            if (tokens == &lexed->code && uses_new_value(&last, &next))
                legend.skewed = next.first->line;
            if (name_coefficients(lexed, &last, &next, &legend))
                return legend;
        }
        last = next;
        at = next.end;
    }
    return (Legend){0};
}

Legend legend_find(const Lexed *lexed)
{
    const Legend legend = find_among(lexed, &lexed->code);
    return legend.line ? legend : find_among(lexed, &lexed->remarks);
}
