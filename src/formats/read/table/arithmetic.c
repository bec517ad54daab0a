#include "formats/read/table/arithmetic.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/expression.h"

enum { LONGEST_TEXT = 400 }; /* bytes */
enum { LONGEST_QUOTE = 30 }; /* bytes of the text that a message repeats */

static const char DEGREE_SIGN[] = "\xc2\xb0";

/* Says why reading stopped at that token. Returns false. */
static bool explain_stop(const Token *at, Error *error)
{
    const int length = min_int(at->length, LONGEST_QUOTE);
    const bool follows_value =
        at[-1].kind == TOKEN_NUMBER || at[-1].kind == TOKEN_CLOSE || token_is(at - 1, "pi");
    if (at->kind <= TOKEN_BREAK || at->kind == TOKEN_CLOSE)
        return error_set(error, "a number is missing; type one such as 0.85, 1/3 or sqrt(3)/4");
    if (at->kind == TOKEN_NAME && !expression_is_builtin(at))
        return error_set(error, "'%.*s' is not a number; use numbers, pi, sqrt, sin, cos or tan",
                         length, at->text);
    if (at->kind == TOKEN_STRING)
        return error_set(error, "'%.*s' is not a finite number", length, at->text);
    if (follows_value && at->kind != TOKEN_SIGN)
        return error_set(error, "a sign such as + or * is missing before '%.*s'", length, at->text);
    return error_set(error, "'%.*s' is out of place; use + - * / ^ between numbers", length,
                     at->text);
}

/* Refuses what the parser would take for something else, or would explain badly. */
static bool check_tokens(const Lexed *lexed, Error *error)
{
    if (lexed->remarks.first < lexed->remarks.end)
        return error_set(error, "this is not a number; use + - * / ^ between numbers");
    for (const Token *at = lexed->code.first; at < lexed->code.end; at++) {
        if (at->kind == TOKEN_SIGN && token_is(at, "( ) [ ] { }"))
            return error_set(error, "the bracket '%c' has no partner", *at->text);
        if (token_is(at, "sqr"))
            return error_set(error, "sqr could be a root or a square; write sqrt(3) or 3^2");
    }
    return true;
}

static bool evaluate_tokens(const Tokens *tokens, double *value, Error *error)
{
    Parser parser = {.at = tokens->first, .setting = IN_FORMULA};
    if (token_is(parser.at, "=")) /* as in a spreadsheet */
        parser.at++;
    Linear result;
    const bool good = expression_read(&parser, &result);
    if (good && token_past_breaks(parser.at, 1) == tokens->end) {
        *value = number_without_negative_zero(result.one);
        return true;
    }
    if (parser.undefined)
        return error_set(error, "this has no finite value, as 1/0 and sqrt(-1) have none");
    if (parser.exhausted)
        return error_set(error, "this is too long to work out; use fewer numbers and brackets");
    return explain_stop(good ? token_past_breaks(parser.at, 1) : parser.at, error);
}

bool arithmetic_evaluate(const char *text, double *value, Error *error)
{
    const size_t length = strlen(text);
    if (length > LONGEST_TEXT)
        return error_set(error, "a number may have at most %d characters", LONGEST_TEXT);
    if (strstr(text, DEGREE_SIGN))
        return error_set(error, "leave out the degree sign; for a sine, write sin(radians(30))");

    char plain[LONGEST_TEXT + 1];
    memcpy(plain, text, length + 1);
    for (size_t i = 0; i < length; i++)
        if (plain[i] == ',' && isdigit((unsigned char)plain[i + 1]))
            plain[i] = '.';
    if (number_parse(plain, value))
        return true;

    Lexed lexed;
    const bool good = tokens_make(&lexed, plain, error) && check_tokens(&lexed, error) &&
                      evaluate_tokens(&lexed.code, value, error);
    tokens_free(&lexed);
    return good;
}
