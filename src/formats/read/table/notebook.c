/* Only the strings under the key "source" are wanted:
 *
 *     {"cell_type": "code",
 *      "outputs": [{"data": {"image/png": "iVBORw0..."}}],
 *      "source": [
 *       "x = 0.5 * x\n",               ->   x = 0.5 * x
 *       "y = 0.5 * y"]}                ->   y = 0.5 * y
 *
 * The JSON is not checked, so a notebook that was cut short is read as far as it goes. */
#include "formats/read/table/notebook.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "formats/read/table/breaks.h"

enum { ESCAPE_DIGITS = 4 }; /* as in \u2212 */
enum { FIRST_SURROGATE = 0xd800, LAST_SURROGATE = 0xdfff };

typedef struct {
    const char *at;
    Buffer out;
    bool owes_break; /* a line of a cell has ended, and no break has been written for it yet */
} Extractor;

static const char BLANKS[] = " \t\r\n";

bool notebook_detect(const char *text)
{
    const char *first = text + strspn(text, "\xef\xbb\xbf \t\r\n"); /* after any byte-order mark */
    return *first == '{' && strstr(first, "\"cell_type\"");
}

/* Passes one character outside a string, or a line end. */
static void pass_character(Extractor *extractor)
{
    const size_t line_end = text_line_end(extractor->at);
    if (line_end == 0) {
        extractor->at++;
        return;
    }
    extractor->at += line_end;
    const char mark = extractor->owes_break ? '\n' : SOFT_BREAK;
    buffer_add(&extractor->out, &mark, 1);
    extractor->owes_break = false;
}

static bool ends_string(char c)
{
    return c == '"' || c == '\0' || c == '\r' || c == '\n';
}

/* Returns the place just after the string that opens at `quote`. */
static const char *skip_string(const char *quote)
{
    const char *at = quote + 1;
    while (!ends_string(*at)) {
        const bool escapes_next = at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
        at += escapes_next ? 2 : 1;
    }
    return *at == '"' ? at + 1 : at;
}

/* Reads the digits of \u2212. Half of a surrogate pair is never part of a map, and becomes '?'. */
static uint32_t read_code(const char **at)
{
    char digits[ESCAPE_DIGITS + 1] = "";
    for (int i = 0; i < ESCAPE_DIGITS && isxdigit((unsigned char)**at); i++) {
        digits[i] = **at;
        ++*at;
    }
    const uint32_t code = (uint32_t)strtoul(digits, NULL, 16);
    const bool is_surrogate = code >= FIRST_SURROGATE && code <= LAST_SURROGATE;
    return code < ' ' || is_surrogate ? '?' : code;
}

/* Reads one character of a string, which may be an escape. Returns 0 for one that is dropped. */
static uint32_t read_character(const char **at)
{
    const char *start = *at;
    if (start[0] != '\\' || !start[1] || !strchr("\"\\/ntrbfu", start[1]))
        return text_next(at);
    *at += 2;
    switch (start[1]) {
    case 'n':
        return '\n';
    case 't':
        return '\t';
    case 'u':
        return read_code(at);
    case 'r':
    case 'b':
    case 'f':
        return 0;
    default:
        return (uint32_t)start[1];
    }
}

static void copy_string(Extractor *extractor)
{
    extractor->at++;
    while (!ends_string(*extractor->at)) {
        const uint32_t code = read_character(&extractor->at);
        if (code == 0)
            continue;
        char bytes[4];
        if (extractor->owes_break)
            buffer_add(&extractor->out, bytes, text_put(ROW_BREAK, bytes));
        extractor->owes_break = code == '\n';
        if (code != '\n')
            buffer_add(&extractor->out, bytes, text_put(code, bytes));
    }
    if (*extractor->at == '"')
        extractor->at++;
}

/* Passes the value after a key, with all that is nested in it, and copies its strings if `wanted`.
 */
static void pass_value(Extractor *extractor, bool wanted)
{
    int depth = 0;
    while (*extractor->at) {
        const char c = *extractor->at;
        if (depth == 0 && strchr(",]}", c))
            return;
        if (c == '[' || c == '{')
            depth++;
        else if (c == ']' || c == '}')
            depth--;

        if (c != '"')
            pass_character(extractor);
        else if (wanted)
            copy_string(extractor);
        else
            extractor->at = skip_string(extractor->at);
    }
}

/* Whether the string at `quote` is `key`, which is given with its quotes, and has a value. */
static bool is_key(const char *quote, const char *key)
{
    if (strncmp(quote, key, strlen(key)) != 0)
        return false;
    const char *after = quote + strlen(key);
    return after[strspn(after, BLANKS)] == ':';
}

char *notebook_cells(const char *text)
{
    Extractor extractor = {.at = text};
    while (*extractor.at) {
        const char *start = extractor.at;
        if (*start != '"') {
            pass_character(&extractor);
            continue;
        }
        extractor.at = skip_string(start);
        /* Before version 4 of the format, a cell's code was its "input". */
        if (is_key(start, "\"source\"") || is_key(start, "\"input\"")) {
            pass_value(&extractor, true);
            extractor.owes_break = true;
        } else if (is_key(start, "\"outputs\"") || is_key(start, "\"metadata\"")) {
            pass_value(&extractor, false);
        }
    }
    buffer_put(&extractor.out, "\n");
    return buffer_take(&extractor.out);
}
