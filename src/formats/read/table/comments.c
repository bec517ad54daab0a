#include "formats/read/table/comments.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

/* A spreadsheet fills a cell with at least this many hashes when its number does not fit. */
enum { OVERFLOW_HASHES = 4 };

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

/* #DIV/0!, #N/A, #NAME? or ##### in place of a number. */
static bool is_spreadsheet_error(const char *at)
{
    const size_t capitals = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (capitals > 0)
        return is_one_of(at[1 + capitals], "/!?");
    const size_t hashes = strspn(at, "#");
    return hashes >= OVERFLOW_HASHES && is_one_of(at[hashes], ",;\t");
}

/* `# a note`, but not `#define`, nor the vectors `#(1 2)` and `#[1 2]`. */
static bool is_hash_comment(const char *at)
{
    if (is_one_of(at[1], "([") || strncmp(at, "#define", strlen("#define")) == 0)
        return false;
    return !is_spreadsheet_error(at);
}

/* `% a note`, but not R's product `%*%`, nor the remainder in `rand() % 100`. */
static bool is_percent_comment(const char *at, const CommentContext *context)
{
    if (at[1] == '*')
        return false;
    const bool precedes_number = at[1] == ' ' && isdigit((unsigned char)at[2]);
    if (!precedes_number || context->starts_line)
        return true;
    return is_one_of(at[-2], ";,"); /* the statement has ended, as in `x = 1; % 2 maps` */
}

/* `; a note`, but not `;a;b;c`, which is a row whose first field is empty. */
static bool is_semicolon_comment(const char *at)
{
    const char *words = at + strspn(at, ";");
    return words[strcspn(words, ";\n\f")] != ';';
}

/* The length of a marker such as `#` or `--`, which counts only at the start of a word; or 0. */
static size_t word_marker_length(const char *at, const CommentContext *context)
{
    const bool starts_word =
        context->starts_line || context->follows_space || is_one_of(at[-1], ";,");
    if (!starts_word || context->in_markdown_row || isdigit((unsigned char)at[1]))
        return 0;
    switch (*at) {
    case '#':
        return is_hash_comment(at) ? strspn(at, "#") : 0;
    case '%':
        return is_percent_comment(at, context) ? strspn(at, "%") : 0;
    case '-':
        return at[1] == '-' && at[2] == ' ' ? 2 : 0;
    default: /* Fortran's `! a note` and BASIC's `' a note` */
        return at[1] == ' ' ? 1 : 0;
    }
}

/* The length of a marker whose comment runs to the end of the line, or 0. */
static size_t line_marker_length(const char *at, const CommentContext *context)
{
    if (is_one_of(*at, "#%-!'"))
        return word_marker_length(at, context);
    if (at[0] == '/' && at[1] == '/') {
        const bool is_address = !context->starts_line && at[-1] == ':'; /* http:// */
        return is_address ? 0 : strspn(at, "/");
    }
    if (*at == ';')
        return context->starts_line && is_semicolon_comment(at) ? strspn(at, ";") : 0;
    const bool starts_word = context->starts_line || context->follows_space;
    return starts_word && strncasecmp(at, "rem ", strlen("rem ")) == 0 ? strlen("rem") : 0;
}

/* Like strstr, but takes time only for the text before the match, even under the sanitizers. */
static const char *find_closer(const char *at, const char *closer)
{
    for (; *at; at++)
        if (*at == *closer && strncmp(at, closer, strlen(closer)) == 0)
            return at;
    return NULL;
}

/* (* a note *), or the like. An opener that is never closed starts no comment. That failure is
 * remembered, so that the rest of the text is not searched again for each later opener. */
static size_t block_marker_length(const char *at, CommentContext *context, const char **end)
{
    static const struct {
        const char *opener, *closer;
    } BLOCKS[] = {
        {"/*", "*/"}, {"\"\"\"", "\"\"\""}, {"'''", "'''"}, {"<!--", "-->"}, {"(*", "*)"}};
    for (int i = 0; i < COUNT(BLOCKS); i++) {
        const char *opener = BLOCKS[i].opener;
        const unsigned bit = 1U << i;
        if (*at != *opener || (context->unclosed & bit) || strncmp(at, opener, strlen(opener)) != 0)
            continue;
        const char *closer = find_closer(at + strlen(opener), BLOCKS[i].closer);
        if (closer) {
            *end = closer + strlen(BLOCKS[i].closer);
            return strlen(opener);
        }
        context->unclosed |= bit;
    }
    return 0;
}

size_t comment_at(const char *at, CommentContext *context, const char **end)
{
    const size_t block_length = block_marker_length(at, context, end);
    if (block_length > 0)
        return block_length;
    const size_t line_length = line_marker_length(at, context);
    if (line_length > 0)
        *end = at + strcspn(at, "\n\f");
    return line_length;
}
