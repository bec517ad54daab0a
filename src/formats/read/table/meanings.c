/* Works out what each name means, from all that the text does with it:
 *
 *     angle = pi / 4                angle is a constant, as nothing else ever sets it
 *     fernx = 0.5 * fernx + jumpx   fernx is a coordinate, and nothing shows that jumpx is one
 *
 * Scopes are ignored, so two variables of the same name count as one that is set twice. */
#include <string.h>

#include "formats/read/table/expression.h"
#include "formats/read/table/sqr.h"
#include "formats/read/table/symbols.h"

/* A name as short as x0 or yn is the point's starting value even if it is set only once. */
enum { LONGEST_POINT_NAME = 2 };

enum { LONGEST_TWIN = 64 };    /* bytes; a longer name is not searched for with x and y swapped */
enum { STATEMENT_REACH = 24 }; /* tokens; bounds the work at one assignment */

static SymbolEntry *entry_of(const Symbols *symbols, const Token *name)
{
    return symbols_find(symbols, name->text, (size_t)name->length);
}

/* The token after a name and its type, such as the '=' of `r: f64 = 0.5`. */
static const Token *after_declaration(const Token *name)
{
    return token_is(name + 1, ":") && expression_is_type(name + 2) ? name + 3 : name + 1;
}

/* Where the value starts in `r = 0.5` or `#define R 0.5`; or NULL if the name is not being set. */
static const Token *assigned_value(const Token *name)
{
    if (token_is(name - 1, "define"))
        return name + 1;
    const Token *sign = after_declaration(name);
    return token_is(sign, "= := <-") ? sign + 1 : NULL;
}

/* n += 1, n++ or for n in ... */
static bool is_changed(const Token *name)
{
    const Token *sign = after_declaration(name);
    return token_is(sign, "+= -= *= /= in") || (token_is(sign, "+") && token_is(sign + 1, "+"));
}

/* `savedx = x` or `fernx = 0.5 * fernx` */
static bool is_computed_from_point(const Token *name, const Token *value)
{
    for (const Token *at = value; at < value + STATEMENT_REACH; at++) {
        if (at->kind <= TOKEN_BREAK || token_is(at, ";"))
            break;
        if (at->kind != TOKEN_NAME || axis_of(at) == NO_AXIS)
            continue;
        if (token_same(at, name) || axis_judge_name(at) == AXIS_NAME_USUAL)
            return true;
    }
    return false;
}

/* Enters each name that is set or that suggests an axis. Returns false without memory. */
static bool collect_names(Symbols *symbols, const Tokens *tokens)
{
    for (const Token *at = tokens->first; at < tokens->end; at++) {
        if (at->kind != TOKEN_NAME)
            continue;
        const Token *value = assigned_value(at);
        const bool has_axis = axis_of(at) != NO_AXIS;
        if (!value && !has_axis && !is_changed(at))
            continue;
        SymbolEntry *entry = symbols_add(symbols, at->text, (size_t)at->length);
        if (!entry)
            return false;
        entry->varies |= is_changed(at) || (has_axis && at->length <= LONGEST_POINT_NAME);
        if (value) {
            entry->assignments++;
            entry->holds_point |= has_axis && is_computed_from_point(at, value);
        }
    }
    return true;
}

/* Whether the text has a ferny to go with a fernx, or the reverse. */
static bool has_twin(const Symbols *symbols, const Token *name)
{
    if (name->length > LONGEST_TWIN)
        return false;
    char twin[LONGEST_TWIN];
    memcpy(twin, name->text, (size_t)name->length);
    char *letter = twin + (axis_letter(name) - name->text);
    if (axis_of(name) == AXIS_X)
        ++*letter;
    else
        --*letter;
    return symbols_find(symbols, twin, (size_t)name->length) != NULL;
}

/* A name with an unusual spelling is a coordinate only if the text computes it from the point, or
 * else has its twin. A twin is not enough for a measure, as offsetx and offsety show. */
static bool has_false_axis(const Symbols *symbols, const SymbolEntry *entry, const Token *name)
{
    if (axis_of(name) == NO_AXIS || entry->holds_point)
        return false;
    const AxisName spelling = axis_judge_name(name);
    if (spelling != AXIS_NAME_UNUSUAL)
        return spelling == AXIS_NAME_MEASURE;
    return !has_twin(symbols, name);
}

/* `r = sqrt(2) / 2`, where the constant is the whole statement. In `a, b = 1, 2`, b is not 1. */
static void define(SymbolEntry *entry, const Token *name, const Token *value)
{
    const bool is_in_tuple = token_is(name - 1, ",") && name[-2].kind == TOKEN_NAME;
    if (entry->assignments != 1 || entry->varies || is_in_tuple)
        return;
    if (expression_constant(&value, IN_FORMULA, &entry->value))
        entry->has_value = value->kind == TOKEN_BREAK || token_is(value, "; ,");
}

/* Goes through the text in order, so a constant is known only after its definition, and may be
 * defined by earlier ones. */
static void mark_names(const Symbols *symbols, const Tokens *tokens)
{
    for (Token *at = tokens->first; at < tokens->end; at++) {
        SymbolEntry *entry = at->kind == TOKEN_NAME ? entry_of(symbols, at) : NULL;
        if (!entry)
            continue;
        at->false_axis = has_false_axis(symbols, entry, at);
        const Token *value = assigned_value(at);
        if (value) {
            define(entry, at, value);
        } else if (entry->has_value && !token_is(after_declaration(at), ":")) { /* not a key */
            at->known = true;
            at->value = entry->value;
        }
    }
}

bool expression_find_constants(const Tokens *tokens)
{
    Symbols symbols = {0};
    sqr_decide(tokens);
    const bool good = collect_names(&symbols, tokens);
    if (good)
        mark_names(&symbols, tokens);
    symbols_free(&symbols);
    return good;
}
