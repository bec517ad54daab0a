#include "formats/read/table/fields.h"

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/expression.h"

enum { FEWEST_SEPARATORS = 5 }; /* between the six numbers of a map */

/* A tab is no token, but the gap before one. */
static bool is_separator(const Token *token, char separator)
{
    if (separator == ANY_GAP)
        return token_is(token, ", ; | &");
    return token->kind == TOKEN_SIGN && *token->text == separator;
}

/* Whether a field starts at this token although no separator token precedes it. */
static bool starts_field(const Token *token, char separator)
{
    if (separator == ANY_GAP)
        return token->gap || token_is(token - 1, ": =");
    return separator == '\t' && token->gap == '\t';
}

static bool ends_field(const Token *token, char separator)
{
    return token->kind <= TOKEN_BREAK || is_separator(token, separator) ||
           starts_field(token, separator);
}

/* Whether a cell starts here, as opposed to one more word of a cell. */
static bool starts_cell(const Token *at)
{
    return at[-1].kind <= TOKEN_BREAK || at->gap == '\t' || is_separator(at - 1, ANY_GAP);
}

static bool ends_cell(const Token *at)
{
    return at->kind <= TOKEN_BREAK || at->gap == '\t' || is_separator(at, ANY_GAP);
}

/* Whether a constant expression is surely meant as arithmetic. The date 2024-05-12 is not, nor is
 * (0.2), which accountants write for -0.2. An expression with a named constant is a piece of a
 * program. Unless the expression fills a cell, a space may separate two fields. */
static bool is_meant_as_arithmetic(const Token *first, const Token *end)
{
    const bool fills_cell = starts_cell(first) && ends_cell(end);
    bool computes = token_is(first, "=");
    for (const Token *at = first; at < end; at++) {
        const bool is_spaced = at > first && at->gap && at->depth == first->depth;
        const bool leaves_cell = at->kind == TOKEN_BREAK || (at > first && at->gap == '\t');
        if (at->known || leaves_cell || (is_spaced && !fills_cell))
            return false;
        computes |= expression_is_builtin(at) || token_is(at, "* ** / ^");
    }
    return computes;
}

/* 1/sqrt(5), 1/2 + sqrt(3)/6, or a spreadsheet's =2/3. Each read_ function fills in the field's
 * number and its end, or returns false. */
static bool read_arithmetic(Field *field, char separator)
{
    const Token *first = field->first;
    const bool has_equals = token_is(first, "=") && starts_cell(first) && !first[1].gap;
    Parser parser = {.at = has_equals ? first + 1 : first, .setting = IN_LIST, .in_cell = true};
    if (token_is(parser.at, "- +") && parser.at[1].gap && !is_separator(first - 1, ANY_GAP))
        return false; /* a bullet */
    Linear value;
    if (!expression_read(&parser, &value) || !ends_field(parser.at, separator) ||
        !is_meant_as_arithmetic(first, parser.at))
        return false;
    field->number = number_without_negative_zero(value.one);
    field->end = parser.at;
    return true;
}

/* -0.5, 1 / 3, \frac{1}{3}, or Markdown's **0.5**. A sign may stand apart from its number only
 * after a separator, because elsewhere it may be a bullet. */
static bool read_number(Field *field, char separator)
{
    const Token *first = field->first;
    const Token *at = token_is(first, "* **") ? first + 1 : first;
    const bool sign_is_apart = at->kind == TOKEN_SIGN && at[1].gap;
    if (separator == ANY_GAP && sign_is_apart && !is_separator(at - 1, ANY_GAP))
        return false;
    static const char TYPESET[] = "frac dfrac tfrac sqrt";
    const Setting setting =
        token_is(at, TYPESET) || token_is(at + 1, TYPESET) ? IN_LIST : AMONG_WORDS;
    double number;
    if (!expression_constant(&at, setting, &number))
        return false;
    if (token_is(at, "* **") && first->kind == TOKEN_SIGN && at->length == first->length)
        at++;
    if (!ends_field(at, separator))
        return false;
    field->number = number;
    field->end = at;
    return true;
}

static Field read_field(const Token *first, char separator)
{
    Field field = {.first = first, .end = first, .number = NAN};
    if (is_separator(first, separator))
        return field;
    if (read_arithmetic(&field, separator) || read_number(&field, separator))
        return field;
    field.end++;
    while (!ends_field(field.end, separator))
        field.end++;
    return field;
}

/* A wiki's `|| ` is one separator, and not two with an empty field between them. */
static const Token *skip_separator(const Token *at, char separator)
{
    if (is_separator(at, separator))
        at++;
    const bool is_doubled = token_is(at - 1, "|") && token_is(at, "|") && !at->gap;
    return is_doubled && at->text[1] == ' ' ? at + 1 : at;
}

void fields_cut(Fields *line, const Token *first, char separator)
{
    line->first = first;
    line->count = 0;
    line->numbers = 0;
    line->words = 0;
    const Token *at = first;
    while (at->kind > TOKEN_BREAK) {
        const Field field = read_field(at, separator);
        if (!isnan(field.number))
            line->numbers++;
        else if (field.end > field.first)
            line->words++;
        if (line->count < MOST_FIELDS)
            line->fields[line->count++] = field;
        at = skip_separator(field.end, separator);
    }
    line->end = at;
}

char fields_separator(const Token *first)
{
    for (const char *separator = "\t|;,&"; *separator; separator++) {
        int count = 0;
        for (const Token *at = first; at->kind > TOKEN_BREAK; at++)
            if (is_separator(at, *separator) || starts_field(at, *separator))
                count++;
        if (count >= FEWEST_SEPARATORS)
            return *separator;
    }
    return ANY_GAP;
}

void fields_find_run(const Fields *line, int *first, int *end)
{
    *first = 0;
    *end = 0;
    int most = 0;
    int start = 0;   /* of the present run */
    int numbers = 0; /* in the present run */
    for (int i = 0; i < line->count; i++) {
        const Field *field = &line->fields[i];
        if (isnan(field->number)) {
            if (field->end > field->first)
                numbers = 0;
            continue;
        }
        if (numbers == 0)
            start = i;
        numbers++;
        if (numbers > most) {
            most = numbers;
            *first = start;
            *end = i + 1;
        }
    }
}
