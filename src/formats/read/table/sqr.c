#include "formats/read/table/sqr.h"

#include "formats/read/table/expression.h"

/* sqr := or sqr = ..., def sqr, #define sqr, or double sqr(...) */
static bool is_definition(const Token *name)
{
    return token_is(name + 1, "= :=") || expression_is_type(name - 1) ||
           token_is(name - 1, "def define function fn func");
}

/* A text that has sqrt for its roots, or defines sqr itself, means a square in any language. A
 * snippet that shows nothing, such as sqr(3)/2, is taken to mean a root. */
static bool means_square(const Tokens *tokens)
{
    bool has_pascal_assignment = false;
    bool has_pascal_word = false;
    bool has_basic_word = false;
    for (const Token *at = tokens->first; at < tokens->end; at++) {
        if (token_is(at, "sqrt") && token_is(at + 1, "("))
            return true;
        if (token_is(at, "sqr") && is_definition(at))
            return true;
        has_pascal_assignment |= token_is(at, ":=");
        has_pascal_word |= token_is(at, "begin procedure const var") ||
                           (token_is(at, "end") && token_is(at + 1, "; ."));
        has_basic_word |= token_is(at, "dim as gosub pset rnd sub wend print");
    }
    if (has_basic_word) /* Visual Basic has := for named arguments, and has Const too */
        return has_pascal_assignment && has_pascal_word;
    return has_pascal_assignment || has_pascal_word;
}

void sqr_decide(const Tokens *tokens)
{
    Token *first = tokens->first;
    while (first < tokens->end && !token_is(first, "sqr"))
        first++;
    if (first == tokens->end || !means_square(tokens))
        return;
    for (Token *at = first; at < tokens->end; at++)
        at->squares = token_is(at, "sqr");
}

static bool has_constant_argument(const Token *name)
{
    const Token *argument = name + 2;
    double value;
    return token_is(name + 1, "(") && expression_constant(&argument, IN_FORMULA, &value) &&
           argument->kind == TOKEN_CLOSE;
}

const char *sqr_assumption(const Tokens *tokens)
{
    for (const Token *at = tokens->first; at < tokens->end; at++)
        if (token_is(at, "sqr") && has_constant_argument(at))
            return at->squares ? "sqr is taken for a square, as in Pascal"
                               : "SQR is taken for a square root, as in BASIC";
    return NULL;
}
