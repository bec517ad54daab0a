#include "formats/read/table/quotes.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/util.h"

/* What a string holds, counted piece by piece. */
typedef struct {
    int numbers, operators, functions, coordinates;
    int depth;      /* of the brackets that are open */
    bool has_prose; /* a word or a sign that no formula has, or a stray closing bracket */
} Contents;

static bool is_word(const char *word, size_t length, const char *wanted)
{
    return length == strlen(wanted) && strncasecmp(word, wanted, length) == 0;
}

static bool is_function(const char *word, size_t length)
{
    static const char *const NAMES[] = {"sqrt", "sin",     "cos",  "tan",  "atan",
                                        "pi",   "radians", "frac", "math", "np"};
    for (int i = 0; i < COUNT(NAMES); i++)
        if (is_word(word, length, NAMES[i]))
            return true;
    return false;
}

/* x, or x with one more letter as in xn and nx, or with a word such as the new of newx. */
static bool is_coordinate(const char *word, size_t length)
{
    static const char *const AFFIXES[] = {"", "n", "p", "new", "next", "old", "prev"};
    for (int i = 0; i < COUNT(AFFIXES); i++) {
        if (strchr("xyXY", word[0]) && is_word(word + 1, length - 1, AFFIXES[i]))
            return true;
        if (strchr("xyXY", word[length - 1]) && is_word(word, length - 1, AFFIXES[i]))
            return true;
    }
    return false;
}

/* The f of f1(x, y), the p of p.x, the n of x_n and the new of x_new may stand in a formula. */
static bool is_auxiliary(const char *word, size_t length)
{
    if (length == 1)
        return strchr("fwtFWTpn", *word);
    return is_word(word, length, "new") || is_word(word, length, "next");
}

/* Counts the word that starts at `at`, and returns its length. */
static size_t count_word(const char *at, Contents *contents)
{
    size_t length = 0;
    while (isalpha((unsigned char)at[length]))
        length++;
    if (is_coordinate(at, length))
        contents->coordinates++;
    else if (is_function(at, length))
        contents->functions++;
    else if (!is_auxiliary(at, length))
        contents->has_prose = true;
    return length;
}

static void count_sign(char sign, Contents *contents)
{
    if (strchr("([{", sign))
        contents->depth++;
    else if (strchr(")]}", sign))
        contents->depth--;
    else if (strchr("+-*/^", sign))
        contents->operators++;
    else if (!strchr(" \t,;.=:>'_", sign))
        contents->has_prose = true;
    contents->has_prose |= contents->depth < 0;
}

Quoted quotes_classify(const char *inside, size_t length)
{
    const bool has_digit = strcspn(inside, "0123456789\"'") < length;
    if (has_digit && strspn(inside, "0123456789+-.,/%eE \t") >= length)
        return QUOTED_NUMBERS;

    Contents contents = {0};
    const char *at = inside;
    while (at < inside + length && !contents.has_prose) {
        if (isalpha((unsigned char)*at)) {
            at += count_word(at, &contents);
        } else if (isdigit((unsigned char)*at)) {
            contents.numbers++;
            at += number_span(at);
        } else {
            count_sign(*at, &contents);
            at++;
        }
    }
    if (contents.has_prose || contents.depth != 0)
        return QUOTED_PROSE;
    if (contents.coordinates > 0 && contents.numbers == 0) /* "-y", but not "p.x" or "x = " */
        return contents.operators > 0 ? QUOTED_FORMULA : QUOTED_PROSE;
    if (contents.coordinates > 0) {
        /* "0.16y" has no operator, but then "800x600" and "2x" have none either. */
        const bool computes =
            contents.operators > 0 || memchr(inside, '.', length) || memchr(inside, '=', length);
        return computes ? QUOTED_FORMULA : QUOTED_PROSE;
    }
    const bool computes = contents.functions > 0 || *inside == '=';
    return computes && contents.numbers > 0 ? QUOTED_ARITHMETIC : QUOTED_PROSE;
}
