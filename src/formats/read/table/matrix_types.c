#include "formats/read/table/matrix_types.h"

#include <string.h>

enum { DEFINITION_REACH = 120 }; /* tokens from a type's name to its fields or its constructor */

/* Types that take a, c, b, d, e, f, and whose names belong to one library. */
static const char BY_COLUMNS[] = "matrix3x2 mat3x2 dommatrix settransform cgaffinetransform "
                                 "cgaffinetransformmake qtransform qmatrix affine2 fromvalues";

/* Java's class takes that order too, but programs in any language use the name for their own. */
static const char JAVA_TYPE[] = "affinetransform";

/* `class AffineTransform`, `struct Matrix` or `function Affine2(`. */
static bool is_defined_at(const Token *name)
{
    return token_is(name - 1, "class struct record type function def func fn") &&
           (token_is(name, BY_COLUMNS) || token_is(name, JAVA_TYPE) || token_is(name, "matrix"));
}

/* `java.awt`, `AffineTransform stem =`, `AffineTransform[] maps`, `List<AffineTransform>`, or a
 * suffix as in `new AffineTransform(0.5f`. TypeScript puts its types after a colon. */
static bool shows_java(const Token *at)
{
    if (token_is(at, "java javax"))
        return token_is(at + 1, ".");
    if (!token_is(at, JAVA_TYPE))
        return false;
    if (token_is(at - 1, "<"))
        return token_is(at - 2, "list arraylist vector") && !token_is(at - 3, ":");
    if (token_is(at - 1, "new") && token_is(at + 1, "(")) {
        for (const Token *number = at + 2; number->kind > TOKEN_BREAK; number++) {
            if (number->kind != TOKEN_NUMBER && !token_is(number, ", - /"))
                break;
            if (number->kind == TOKEN_NUMBER && strchr("fFdD", number->text[number->length - 1]))
                return true;
        }
        return false;
    }
    const bool declares_variable = at[1].kind == TOKEN_NAME && token_is(at + 2, "= ; [");
    const bool declares_array = token_is(at + 1, "[") && !token_is(at - 1, ":");
    return declares_variable || declares_array;
}

/* `def __init__(self, m00, m10, m01, m11, tx, ty)`: the first six coefficients that are named after
 * the type's name. */
static Order order_of_definition(const Search *search, const Token *name)
{
    Key keys[SLOT_P];
    int count = 0;
    for (const Token *at = name + 1; at < name + DEFINITION_REACH && count < SLOT_P; at++) {
        if (at->kind == TOKEN_END)
            break;
        const Key key = key_of(at->text, at->kind == TOKEN_NAME ? (size_t)at->length : 0);
        if (key.text[0] && key_is_known(&key, &search->legend) && !key_is_weight(&key))
            keys[count++] = key;
    }
    Order order;
    return names_order(keys, count, &search->legend, &order) ? order : (Order){0};
}

MatrixTypes matrix_types_find(const Search *search)
{
    MatrixTypes types = {.is_java = false};
    for (const Token *at = search->tokens->first; at < search->tokens->end; at++) {
        if (at->kind != TOKEN_NAME)
            continue;
        types.is_java |= shows_java(at);
        if (!types.own_type && is_defined_at(at)) {
            types.own_type = at;
            types.own_order = order_of_definition(search, at);
        }
    }
    return types;
}

void matrix_types_apply(const MatrixTypes *types, const List *list, MapMatch *match)
{
    static const Order COLUMN_ORDER = {.count = SLOT_P, .place = {0, 2, 1, 3, 4, 5, -1}};
    const Token *maker = matches_maker(list);
    if (!maker)
        return;
    const bool is_own = types->own_type && token_same(maker, types->own_type);
    if (is_own && types->own_order.count) {
        match->order = types->own_order;
        return;
    }
    const bool is_new_matrix = /* of .NET or Flash */
        token_is(maker, "matrix") && token_is(maker - 1, "new") && token_is(list->open, "(");
    const bool is_java_name = token_is(maker, JAVA_TYPE);
    if (is_own || (is_java_name && !types->is_java))
        match->unsure_type = maker;
    else if (is_java_name || is_new_matrix || token_is(maker, BY_COLUMNS))
        match->order = COLUMN_ORDER;
}
