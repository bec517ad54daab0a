#include "formats/read/table/numerals.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"

enum { GROUP_DIGITS = 3 };

/* Before a line's first number, a word with a bracket is taken for a label such as `f(x,y)` if it
 * is no longer than this. A longer one is taken for code. */
enum { LONGEST_LABEL = 8 };

static const char DIGITS[] = "0123456789";

size_t numerals_grouped_length(const char *at, char group_mark)
{
    const size_t lead = strspn(at, DIGITS);
    if (lead == 0 || lead > GROUP_DIGITS || *at == '0' || at[lead] != group_mark)
        return 0;
    size_t length = lead;
    while (at[length] == group_mark && strspn(at + length + 1, DIGITS) == GROUP_DIGITS)
        length += 1 + GROUP_DIGITS;
    const char decimal_mark = group_mark == '.' ? ',' : '.';
    if (at[length] != decimal_mark || !isdigit((unsigned char)at[length + 1]))
        return 0;
    return length + 1 + strspn(at + length + 1, DIGITS);
}

/* If the word starts as -0,5 or 1.300,5 does, returns a length that includes the comma. Otherwise
 * returns 0. */
static size_t length_with_comma(const char *word)
{
    const size_t sign = *word == '-' || *word == '+' ? 1 : 0;
    const size_t grouped = numerals_grouped_length(word + sign, '.');
    if (grouped > 0 && !strchr(".,", word[sign + grouped]))
        return sign + grouped;
    const size_t whole = sign + strspn(word + sign, DIGITS);
    if (whole == sign || word[whole] != ',' || !isdigit((unsigned char)word[whole + 1]))
        return 0;
    const char *rest = word + whole + 1 + strspn(word + whole + 1, DIGITS);
    const bool has_point_too = rest[0] == '.' && isdigit((unsigned char)rest[1]); /* 1,0.4 */
    return has_point_too ? 0 : whole + 1;
}

/* Whether a comma at or after word[from] separates two numbers, as in `0.5,-1`. */
static bool has_separating_comma(const char *word, size_t from, size_t length)
{
    for (size_t i = from > 0 ? from : 1; i + 1 < length; i++)
        if (word[i] == ',' && strchr("0123456789.", word[i - 1]) &&
            strchr("0123456789.-", word[i + 1]))
            return true;
    return false;
}

/* `add_map(1,0`, but not `1/sqrt(5)`. */
static bool looks_like_code(const char *word, size_t length)
{
    const size_t root = strlen("sqrt");
    if (length <= LONGEST_LABEL)
        return false;
    for (size_t i = 0; i + 1 < length; i++) {
        const bool follows_root = i >= root && strncasecmp(word + i - root, "sqrt", root) == 0;
        if (strchr("([{", word[i]) && !follows_root)
            return true;
    }
    return false;
}

/* Several numbers must stand apart in the line, and no comma between digits may be anything but a
 * decimal mark. */
bool numerals_have_decimal_commas(const char *line)
{
    int numbers = 0;
    bool saw_comma = false;
    const char *word = line;
    while (!strchr("\n\f", *word)) {
        const size_t length = strcspn(word, " \t\v;|&=:\n\f");
        const size_t with_comma = length_with_comma(word);
        if (has_separating_comma(word, with_comma, length))
            return false;
        if (numbers == 0 && looks_like_code(word, length))
            return false;
        if (number_span(word) > 0)
            numbers++;
        saw_comma |= with_comma > 0;
        word += length;
        if (!strchr("\n\f", *word))
            word++;
    }
    return saw_comma && numbers > 1;
}
