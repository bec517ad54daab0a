/* The text is copied one piece at a time, where a piece is a character, a line end, an entity or a
 * tag of HTML, or a command of LaTeX:
 *
 *     <tr><td>&minus;0.5</td><td>0</td></tr>          ->   |-0.5|0
 *     \begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}    ->   [ 1 , 0 ; 0 , 1 ]
 *     0.5 \cdot x + \frac 13                          ->   0.5 * x + frac{1}{3}
 */
#include "formats/read/table/markup.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/text.h"
#include "base/util.h"
#include "formats/read/table/notebook.h"

enum { LONGEST_TAG = 400 };     /* bytes; bounds the search for '>' after each '<' */
enum { DEEPEST_ARGUMENT = 16 }; /* bounds the recursion for fractions within fractions */
enum { SUBSCRIPT_ZERO = 0x2080, FIRST_SURROGATE = 0xd800, THETA = 0x3b8, PHI = 0x3c6 };

typedef struct {
    const char *at;
    Buffer out;
    bool is_html;
    bool has_own_breaks; /* SOFT_BREAK and ROW_BREAK in the input mean what they do in the output */
    bool in_row;         /* within <tr> */
    int open_matrices;   /* of LaTeX */
    int open_arguments;  /* of LaTeX's fractions and roots */
} Copier;

/* The name of a tag or a command, which has no NUL after it. */
typedef struct {
    const char *text;
    size_t length;
} Word;

static void copy_piece(Copier *copier);

static Word word_at(const char *text)
{
    return (Word){.text = text,
                  .length = strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")};
}

/* Whether the word is in the list, which has a space between its words. Case is ignored. */
static bool is_among(Word word, const char *list)
{
    while (*list) {
        const size_t length = strcspn(list, " ");
        if (length == word.length && strncasecmp(list, word.text, length) == 0)
            return true;
        list += length;
        list += strspn(list, " ");
    }
    return false;
}

static void put_byte(Copier *copier, char byte)
{
    buffer_add(&copier->out, &byte, 1);
}

/* The plain spelling of a typeset sign, such as "1/2" for U+00BD; or NULL if it has none. */
static const char *plain_spelling(uint32_t code)
{
    static const struct {
        uint32_t code;
        const char *text;
    } SIGNS[] = {/* fractions */
                 {0xbc, "1/4"},
                 {0xbd, "1/2"},
                 {0xbe, "3/4"},
                 {0x2153, "1/3"},
                 {0x2154, "2/3"},
                 {0x2155, "1/5"},
                 {0x2156, "2/5"},
                 {0x2157, "3/5"},
                 {0x2158, "4/5"},
                 {0x2159, "1/6"},
                 {0x215a, "5/6"},
                 {0x215b, "1/8"},
                 {0x215c, "3/8"},
                 {0x215d, "5/8"},
                 {0x215e, "7/8"},
                 /* operators and arrows */
                 {0xd7, "*"},
                 {0xb7, "*"},
                 {0x22c5, "*"},
                 {0x2217, "*"},
                 {0x2264, "<="},
                 {0x2265, ">="},
                 {0x2190, "<-"},
                 {0x2192, "->"},
                 {0x21a6, "->"},
                 {0x221a, "sqrt "},
                 /* Greek letters */
                 {0x3c0, "pi"},
                 {THETA, "theta"},
                 {PHI, "phi"},
                 {0x3d5, "phi"},
                 {0x3c8, "psi"},
                 /* the degree sign, the prime and subscripts */
                 {0xb0, ""},
                 {0x2032, "'"},
                 {0x2099, "n"},
                 {0x208a, "_"},
                 {0x1d62, "i"},
                 /* unusual line ends and spaces */
                 {0x85, "\n"},
                 {0x2028, "\n"},
                 {0x2029, "\n"},
                 {'\f', " "},
                 {'\v', " "}};
    if (code >= ' ' && code <= '~')
        return NULL;
    for (int i = 0; i < COUNT(SIGNS); i++)
        if (SIGNS[i].code == code)
            return SIGNS[i].text;
    return NULL;
}

static void put_code(Copier *copier, uint32_t code)
{
    Buffer *out = &copier->out;
    const char *spelling = plain_spelling(code);
    if (spelling) {
        const bool follows_digit =
            out->size > 0 && isdigit((unsigned char)out->bytes[out->size - 1]);
        if (follows_digit && isdigit((unsigned char)spelling[0]))
            buffer_put(out, "~"); /* one and a half must not be read as 11/2 */
        buffer_put(out, spelling);
    } else if (code >= SUBSCRIPT_ZERO && code <= SUBSCRIPT_ZERO + 9) {
        put_byte(copier, (char)(code - SUBSCRIPT_ZERO + '0'));
    } else if (code != 0) {
        char bytes[4];
        buffer_add(out, bytes, text_put(code, bytes));
    }
}

/* &minus; */
static bool copy_named_entity(Copier *copier)
{
    static const struct {
        const char *name;
        uint32_t code;
    } ENTITIES[] = {{"&minus;", '-'}, {"&ndash;", '-'},  {"&nbsp;", ' '},    {"&thinsp;", ' '},
                    {"&lt;", '<'},    {"&gt;", '>'},     {"&amp;", '&'},     {"&quot;", '"'},
                    {"&times;", '*'}, {"&middot;", '*'}, {"&theta;", THETA}, {"&phi;", PHI}};
    for (int i = 0; i < COUNT(ENTITIES); i++) {
        const size_t length = strlen(ENTITIES[i].name);
        if (strncasecmp(copier->at, ENTITIES[i].name, length) == 0) {
            copier->at += length;
            put_code(copier, ENTITIES[i].code);
            return true;
        }
    }
    return false;
}

/* &#8722; or &#x2212; */
static bool copy_numbered_entity(Copier *copier)
{
    if (copier->at[1] != '#')
        return false;
    const bool is_hex = tolower((unsigned char)copier->at[2]) == 'x';
    const char *digits = copier->at + (is_hex ? 3 : 2);
    if (!isxdigit((unsigned char)*digits))
        return false;
    char *end;
    const long code = strtol(digits, &end, is_hex ? 16 : 10);
    if (code < ' ' || code >= FIRST_SURROGATE || *end != ';')
        return false;
    copier->at = end + 1;
    put_code(copier, text_plain((uint32_t)code));
    return true;
}

/* The '>' that closes the tag, or NULL. A script's `i<a && b>c` is no tag, so after a name of one
 * letter there must be nothing, a digit as in <h1>, or an attribute in quotes. */
static const char *find_tag_end(Word name)
{
    const char *end = name.text;
    while (*end && !strchr("<>\r\n", *end) && end < name.text + LONGEST_TAG)
        end++;
    if (*end != '>')
        return NULL;
    const size_t length = (size_t)(end - name.text);
    if (name.length != 1 || length == 1 || isdigit((unsigned char)name.text[1]))
        return end;
    return memchr(name.text, '"', length) ? end : NULL;
}

/* <td>, </tr> or <span class="n">. Only tags of known names are removed, because a page's scripts
 * use '<' and '>' too. */
static bool copy_tag(Copier *copier)
{
    const bool closes = copier->at[1] == '/';
    const Word name = word_at(copier->at + (closes ? 2 : 1));
    const char *end = find_tag_end(name);
    if (!end)
        return false;
    if (is_among(name, "td th")) {
        buffer_put(&copier->out, closes ? "" : "|");
    } else if (is_among(name, "tr table")) {
        copier->in_row = !closes && is_among(name, "tr");
        put_byte(copier, ROW_BREAK);
    } else if (is_among(name, "p br div li h pre caption tbody thead tfoot")) {
        put_byte(copier, copier->in_row ? ' ' : ROW_BREAK);
    } else if (!is_among(
                   name,
                   "a b i u em strong sub sup span font code tt var small center math nobr")) {
        return false;
    }
    copier->at = end + 1;
    return true;
}

/* Passes over {text}, if that comes next. */
static void skip_braces(Copier *copier)
{
    if (*copier->at != '{')
        return;
    copier->at += 1 + strcspn(copier->at + 1, "{}\r\n");
    if (*copier->at == '}')
        copier->at++;
}

/* The {pmatrix} of \begin{pmatrix} or of \end{pmatrix}. */
static void copy_environment(Copier *copier, bool begins)
{
    const Word name = word_at(copier->at + 1);
    skip_braces(copier);
    if (begins && is_among(name, "array tabular"))
        skip_braces(copier); /* the alignment of the columns, such as {c|cc} */
    if (!is_among(name, "matrix bmatrix pmatrix vmatrix smallmatrix array"))
        return;
    if (begins) {
        copier->open_matrices++;
        buffer_put(&copier->out, " [");
    } else if (copier->open_matrices > 0) {
        copier->open_matrices--;
        buffer_put(&copier->out, "]");
    }
}

/* {1 + \sqrt{5}}, as far as its closing brace or the end of the line. */
static void copy_braces(Copier *copier)
{
    int depth = 0;
    do {
        if (*copier->at == '{')
            depth++;
        else if (*copier->at == '}')
            depth--;
        copy_piece(copier);
    } while (depth > 0 && *copier->at != END_OF_DOS_TEXT && !strchr("\r\n\f", *copier->at));
}

/* An argument of \frac or \sqrt. LaTeX lets one character or one command stand without braces, as
 * in \frac 13 and \frac\pi4, and such an argument is given its braces here. */
static void copy_argument(Copier *copier)
{
    const char *start = copier->at + strspn(copier->at, " \t");
    const bool is_bare = isalnum((unsigned char)*start) || *start == '\\';
    if (copier->open_arguments == DEEPEST_ARGUMENT || (!is_bare && *start != '{'))
        return;
    copier->at = start;
    copier->open_arguments++;
    if (is_bare) {
        put_byte(copier, '{');
        copy_piece(copier);
        put_byte(copier, '}');
    } else {
        copy_braces(copier);
    }
    copier->open_arguments--;
}

/* \cdot, \begin{pmatrix} or \\. A command that has no rule here loses only its backslash. */
static void copy_command(Copier *copier)
{
    const Word name = word_at(copier->at + 1);
    const char first = *name.text;
    copier->at = name.text + name.length;
    if (first && strchr("\\,;![]()", first)) /* a row's end, a space or a formula's delimiter */
        copier->at++;

    if (first == '\\') {
        put_byte(copier, copier->open_matrices > 0 ? ';' : ROW_BREAK);
    } else if (is_among(name, "begin end") && *copier->at == '{') {
        copy_environment(copier, is_among(name, "begin"));
    } else if (is_among(name, "cdot times")) {
        buffer_put(&copier->out, "*");
    } else if (is_among(name, "mapsto to rightarrow")) {
        buffer_put(&copier->out, "->");
    } else if (!is_among(name,
                         "left right hline toprule midrule bottomrule quad qquad displaystyle")) {
        if (first != '%') /* 85\% must stay in one piece */
            put_byte(copier, ' ');
        buffer_add(&copier->out, name.text, name.length);
    }

    if (is_among(name, "frac dfrac tfrac sqrt"))
        copy_argument(copier);
    if (is_among(name, "frac dfrac tfrac"))
        copy_argument(copier);
}

/* The bytes of a picture, as in data:image/png;base64,iVBORw0..., could pass for words and numbers.
 */
static bool skip_embedded_data(Copier *copier)
{
    static const char MARK[] = ";base64,";
    if (strncmp(copier->at, MARK, strlen(MARK)) != 0)
        return false;
    copier->at += strlen(MARK);
    while (isalnum((unsigned char)*copier->at) || (*copier->at && strchr("+/=", *copier->at)))
        copier->at++;
    return true;
}

/* A line end within a matrix or within a row of HTML does not end the row. */
static bool copy_line_end(Copier *copier)
{
    const bool row_goes_on = copier->in_row || copier->open_matrices > 0;
    const char first = *copier->at;
    const size_t length = text_line_end(copier->at);
    if (length > 0) {
        put_byte(copier, row_goes_on ? SOFT_BREAK : '\n');
        copier->at += length;
        return true;
    }
    if (!copier->has_own_breaks || (first != SOFT_BREAK && first != ROW_BREAK))
        return false;
    if (first == SOFT_BREAK || !row_goes_on)
        put_byte(copier, first);
    else
        put_byte(copier, ' ');
    copier->at++;
    return true;
}

/* Returns false, having copied nothing, if no markup starts here. */
static bool copy_markup(Copier *copier)
{
    switch (*copier->at) {
    case '\\':
        copy_command(copier);
        return true;
    case '&':
        return copy_named_entity(copier) || copy_numbered_entity(copier);
    case '<':
        return copier->is_html && copy_tag(copier);
    case ';':
        return skip_embedded_data(copier);
    default:
        return copy_line_end(copier);
    }
}

static void copy_piece(Copier *copier)
{
    if (copy_markup(copier))
        return;
    const uint32_t code = text_plain(text_next(&copier->at));
    if (code == '&' && *copier->at == '=') /* LaTeX aligns equations with &= */
        put_byte(copier, ' ');
    else if (code == '&' && copier->open_matrices > 0)
        put_byte(copier, ',');
    else if (code != '$' && code != '`') /* which only enclose formulas and code */
        put_code(copier, code);
}

/* Whether the text has a tag, such as </td>, that a program is unlikely to have by chance. */
static bool is_html(const char *text)
{
    for (const char *at = strchr(text, '<'); at; at = strchr(at + 1, '<')) {
        if (is_among(word_at(at + 1), "td br"))
            return true;
        if (at[1] == '/' && is_among(word_at(at + 2), "td tr p sub pre li span math table"))
            return true;
    }
    return false;
}

static char *copy_text(const char *text, bool has_own_breaks)
{
    Copier copier = {.at = text, .is_html = is_html(text), .has_own_breaks = has_own_breaks};
    while (*copier.at && *copier.at != END_OF_DOS_TEXT)
        copy_piece(&copier);
    buffer_put(&copier.out, "\n");
    return buffer_take(&copier.out);
}

char *markup_remove(const char *text)
{
    if (!notebook_detect(text))
        return copy_text(text, false);
    char *cells = notebook_cells(text);
    char *plain = cells ? copy_text(cells, true) : NULL;
    free(cells);
    return plain;
}
