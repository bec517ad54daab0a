/* Evens out how a table is spelled, before it is cut into fields. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/read/records.h"
#include "formats/read/table_header.h"

/* In prepared text, '\f' ends a record within a line, and '\v' ends a line within a record.
 * Meanwhile '\1' marks an opening bracket that is not the first on its line, and '\2' a comma
 * that is to end a record. */
enum { DEEPEST = 16, FEWEST_IN_ROW = 6, MOST_IN_ROW = 9, SOLID_ROW = 13 };

static const char *fraction(uint32_t code)
{
    static const char *const LATIN[] = {"1/4", "1/2", "3/4"};
    static const char *const OTHERS[] = {"1/3", "2/3", "1/5", "2/5", "3/5", "4/5",
                                         "1/6", "5/6", "1/8", "3/8", "5/8", "7/8"};
    if (code >= 0xbc && code <= 0xbe)
        return LATIN[code - 0xbc];
    return code >= 0x2153 && code <= 0x215e ? OTHERS[code - 0x2153] : NULL;
}

/* Spaces mean nothing beside the signs of "a = 1 / 3" and "85 %". */
static char *put_plain(const char *start, char *out, uint32_t code, bool *joining)
{
    if (code == ' ' && (*joining || (out > start && out[-1] == ' ')))
        return out;
    char *back = out - (out > start && out[-1] == ' ');
    const bool after_digit = back > start && (isdigit((unsigned char)back[-1]) || back[-1] == '.');
    *joining = code == '=' || code == ':' || (code == '/' && after_digit);
    if (*joining || (code == '%' && after_digit))
        out = back;
    return out + text_put(code, out);
}

/* The [4] of m[4] is no part of a table, nor is the [,4] over a column that R prints. */
static size_t subscript_length(const char *at, bool after_name)
{
    if (*at != '[' || !(after_name || at[1] == ','))
        return 0;
    const size_t inside = strspn(at + 1, after_name ? "0123456789" : ",0123456789");
    return at[inside + 1] == ']' ? inside + 2 : 0;
}

/* LaTeX's commands, with the arguments of \begin and \end, and its dollar signs. */
static size_t latex_length(const char *at)
{
    const size_t name = *at == '\\' ? strspn(at + 1, "abcdefghijklmnopqrstuvwxyz") : 0;
    size_t length = name ? name + 1 : *at == '$';
    if (name && (strncmp(at, "\\begin{", 7) == 0 || strncmp(at, "\\end{", 5) == 0))
        while (at[length] == '{' && at[length + strcspn(at + length, "}\\\r\n")] == '}')
            length += strcspn(at + length, "}") + 1;
    return strncmp(at, "\\frac", 5) == 0 ? 0 : length;
}

static void spell_plainly(const char *at, char *start)
{
    char *out = start;
    bool joining = false;
    while (*at && *at != END_OF_DOS_TEXT) {
        if (text_line_end(at)) {
            at += text_line_end(at);
            out = put_plain(start, out, '\n', &joining);
            continue;
        }
        const size_t markup =
            latex_length(at) + subscript_length(at, out > start && isalpha((unsigned char)out[-1]));
        if (markup > 0) {
            at += markup;
            continue;
        }
        const uint32_t code = text_plain(text_next(&at));
        if (fraction(code)) {
            if (out > start && isdigit((unsigned char)out[-1]))
                *out++ = '~'; /* a mixed number must not read as another fraction */
            out = stpcpy(out, fraction(code));
            joining = false;
        } else if (code == 0x2028 || code == 0x2029 || code == 0x85) {
            *out++ = '\n';
        } else if (code) {
            out = put_plain(start, out, code == '\f' || code == '\v' ? ' ' : code, &joining);
        }
    }
    *out = '\0';
}

typedef struct {
    char *open;
    int numbers;
    bool nested, triples; /* it holds groups; one of them has three numbers */
} Group;

typedef struct {
    Group stack[DEEPEST];
    int depth, line;
    const char *text;
    bool crowded; /* this line has had a bracket */
    int matrix_line;
} Nest;

/* Starts a record at a bracket, or before the name that it is given. */
static void break_before(const Nest *nest, char *open)
{
    char *at = open;
    if (at > nest->text && (at[-1] == ':' || at[-1] == '='))
        for (at--; at > nest->text && (isalnum((unsigned char)at[-1]) || strchr("_\"' ", at[-1]));)
            at--;
    if (at < open && at > nest->text && at[-1] == ',')
        at[-1] = '\2';
    else
        *open = '\f';
}

static void make_record(Nest *nest, char *open, const char *close, bool after_others)
{
    for (char *at = open; at < close; at++)
        if (strchr("\n\f\2", *at))
            *at = (char)(*at == '\n' ? '\v' : *at == '\f' ? ' ' : ',');
    if (after_others)
        break_before(nest, open);
    if (nest->stack[nest->depth].triples && !nest->matrix_line)
        nest->matrix_line = nest->line;
}

static void open_group(Nest *nest, char *at)
{
    if (nest->depth < DEEPEST)
        nest->stack[nest->depth] = (Group){.open = at};
    nest->depth++;
    *at = nest->crowded ? '\1' : ' ';
    nest->crowded = true;
}

static void close_group(Nest *nest, char *at)
{
    const bool round = *at == ')';
    *at = ' ';
    nest->crowded = true;
    if (nest->depth == 0 || --nest->depth >= DEEPEST)
        return;
    const Group *group = &nest->stack[nest->depth];
    const bool after_others = *group->open == '\1';
    *group->open = ' ';
    if (round && group->numbers == 1 && group->open + 1 + number_span(group->open + 1) == at) {
        *group->open = '('; /* an accountant's minus, or a label: either way not this number */
        *at = ')';
    }
    if ((group->numbers >= FEWEST_IN_ROW && group->numbers <= MOST_IN_ROW) ||
        (group->numbers == SOLID_ROW && !group->nested))
        make_record(nest, group->open, at, after_others);
    else if (after_others && !group->nested && group->numbers > 1)
        break_before(nest, group->open);
    if (nest->depth > 0) {
        Group *parent = &nest->stack[nest->depth - 1];
        parent->numbers += group->numbers;
        parent->nested = true;
        parent->triples |= group->triples || group->numbers == 3;
    }
}

/* The length of what the nesting must pass over whole: a comment, a string or a word. */
static size_t opaque_length(char *at, bool in_brackets)
{
    if (strncmp(at, "/*", 2) == 0) {
        const char *close = strstr(at + 2, "*/");
        const size_t length = close ? (size_t)(close + 2 - at) : strlen(at);
        for (size_t i = 0; i < length; i++)
            at[i] = at[i] == '\n' ? '\n' : ' ';
        return 0;
    }
    if (strncmp(at, "//", 2) == 0 || (*at == '#' && in_brackets))
        return strcspn(at, "\n");
    if (*at == '"' && in_brackets && at[1 + strcspn(at + 1, "\"\n")] == '"' && !number_span(at + 1))
        return strcspn(at + 1, "\"\n") + 2;
    size_t length = 0;
    if (isalpha((unsigned char)*at) || *at == '_')
        while (isalnum((unsigned char)at[length]) || at[length] == '_')
            length++;
    return length;
}

static int unnest(char *text)
{
    Nest nest = {.line = 1, .text = text};
    for (char *at = text; *at;) {
        size_t length = opaque_length(at, nest.depth > 0);
        if (length == 0 && (length = number_span(at)) > 0) {
            length += at[length] == '/' ? number_span(at + length + 1) +
                                              (at[length + 1] != '/' && at[length + 1] != '*')
                                        : 0;
            if (nest.depth > 0 && nest.depth <= DEEPEST)
                nest.stack[nest.depth - 1].numbers++;
        } else if (length == 0 && strchr("[{(", *at)) {
            open_group(&nest, at);
        } else if (length == 0 && strchr("]})", *at)) {
            close_group(&nest, at);
        } else if (length == 0 && *at == '\n') {
            nest.line++;
            nest.crowded = false;
        }
        at += length ? length : 1;
    }
    for (char *at = strpbrk(text, "\1\2"); at; at = strpbrk(at, "\1\2"))
        *at = *at == '\1' ? ' ' : '\f';
    return nest.matrix_line;
}

/* Which of a-f and p a line of the form "a: 0.5" gives, as a bit; -1 for another name's line, and 0
 * for any other. */
static int block_key(const char *line)
{
    const char *key = line + strspn(line, " \t-\"");
    const size_t length = strspn(key, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    const char *sign = key + length + (key[length] == '"');
    if (length == 0 || (*sign != ':' && *sign != '='))
        return 0;
    const int column = header_column(key, length);
    const char *rest = sign + 1 + strspn(sign + 1, "0123456789+-./%eE");
    if (column < 0)
        return isalpha((unsigned char)sign[1]) || sign[1] == '"' ? -1 : 0;
    return rest > sign + 1 && strchr("\n#", rest[strspn(rest, " \t,;")]) ? 1 << column : 0;
}

/* YAML and TOML give each coefficient a line. A map's lines become one record. */
static void join_blocks(char *text)
{
    int seen = 0;
    bool open = false;
    for (char *line = text, *end; *line; line = end + (*end != '\0')) {
        end = line + strcspn(line, "\n");
        const int key = block_key(line), bit = key > 0 ? key : 0;
        if (open && key && !(seen & bit) && line[strspn(line, " \t")] != '-')
            line[-1] = '\v';
        else
            seen = 0;
        seen |= bit;
        open = key != 0;
        char *comment = bit ? memchr(line, '#', (size_t)(end - line)) : NULL;
        if (comment)
            memset(comment, ' ', (size_t)(end - comment));
    }
}

char *records_prepare(const char *text, int *matrix_line)
{
    char *prepared = malloc(4 * strlen(text) + 1);
    *matrix_line = 0;
    if (prepared) {
        spell_plainly(text, prepared);
        *matrix_line = unnest(prepared);
        join_blocks(prepared);
    }
    return prepared;
}
