#include "formats/read/table/header.h"

#include <string.h>

#include "formats/read/table/fields.h"

enum { LINES_ABOVE = 6 };    /* leaves room for a rule, units and a caption under the header */
enum { BLAMED_LINES = 2 };   /* a faulty header that is further up may be about something else */
enum { LONGEST_LINE = 200 }; /* tokens; bounds the work at one row */
enum { MOST_NUMBERS = 2 };   /* a line with more numbers is a row */

/* A line that does not name all of a to f was still meant as a header if it has FEWEST_HINTS of
 * those letters. So was a short line with a word for each column, if as many words are short. */
enum { FEWEST_HINTS = 4, LONGEST_SHORT_NAME = 2, MOST_WORDS = 10, MOST_HEADER_TOKENS = 23 };

/* The names in one line. */
typedef struct {
    Key known[MOST_COLUMNS];
    int known_count;
    int letters;     /* how many of the known names are forms of a to f */
    int short_names; /* known or not */
    bool has_repeat;
} LineNames;

/* The p of `p (%)`, `**p**` or `\textbf{p}`. The key is empty if the field starts with a number. */
static Key key_in(const Field *field)
{
    const Token *name = field->first;
    while (name + 1 < field->end && name->kind != TOKEN_NAME && name->kind != TOKEN_NUMBER)
        name++;
    if (name + 2 < field->end && token_is(name, "textbf mathbf text"))
        name += 2;
    const bool has_name = name < field->end && name->kind != TOKEN_NUMBER;
    return key_of(name->text, has_name ? (size_t)name->length : 0);
}

/* x = a*x + b*y + e. But `# columns = a b c d e f` and `a, b, c, d, e, f =` are headers. */
static bool is_equation(const Fields *line, bool commented)
{
    for (const Token *at = line->first; at < line->end; at++) {
        if (token_is(at, "+ *"))
            return true;
        if (token_is(at, "=") && !commented && at[1].kind > TOKEN_BREAK)
            return true;
    }
    return false;
}

/* In `w a b c d e f`, the first letter heads the maps' labels, though w could mean a weight. */
static bool may_head_labels(const Key *key)
{
    return strlen(key->text) == 1 && strchr("wxyhk", key->text[0]);
}

static LineNames collect_names(const Fields *line, const Legend *legend)
{
    LineNames names = {0};
    for (int i = 0; i < line->count && names.known_count < MOST_COLUMNS; i++) {
        const Key key = key_in(&line->fields[i]);
        if (key.text[0] && strlen(key.text) <= LONGEST_SHORT_NAME)
            names.short_names++;
        if (!key_is_known(&key, legend) || (names.known_count == 0 && may_head_labels(&key)))
            continue;
        for (int other = 0; other < names.known_count; other++)
            names.has_repeat |= strcmp(names.known[other].text, key.text) == 0;
        if (key.brief && key.brief != 'p')
            names.letters++;
        names.known[names.known_count++] = key;
    }
    return names;
}

/* a b c d e g p */
static bool is_meant_as_header(const Fields *line, const LineNames *names)
{
    if (names->letters >= FEWEST_HINTS)
        return true;
    const bool has_word_per_column = line->words >= SLOT_P && line->words <= MOST_WORDS;
    return has_word_per_column && names->short_names >= FEWEST_HINTS &&
           line->end - line->first <= MOST_HEADER_TOKENS;
}

/* `part,p,a,b,c,d,e,f` says which cell holds each number, even where a label looks like a number.
 * The header must have a separator and name the weight. Otherwise the count is 0. */
static Order order_of_cells(const Header *header, const Legend *legend)
{
    const Order none = {0};
    if (header->separator == ANY_GAP)
        return none;
    Fields line;
    fields_cut(&line, header->first, header->separator);
    if (line.count > MOST_COLUMNS)
        return none;
    Key keys[MOST_COLUMNS];
    for (int i = 0; i < line.count; i++)
        keys[i] = key_in(&line.fields[i]);
    Order cells;
    if (!names_order(keys, line.count, legend, &cells) || cells.place[SLOT_P] < 0)
        return none;
    const bool w_heads_labels =
        strcmp(keys[cells.place[SLOT_P]].text, "w") == 0 && header->order.place[SLOT_P] < 0;
    return w_heads_labels ? none : cells;
}

/* Returns the header that the line is, which may be faulty or have a count of 0. */
static Header read_line(const Search *search, const Token *first, bool commented)
{
    Header header = {.first = first};
    Fields line;
    fields_cut(&line, first, ANY_GAP);
    if (line.numbers > MOST_NUMBERS || is_equation(&line, commented))
        return header;
    const LineNames names = collect_names(&line, &search->legend);
    if (!names.has_repeat &&
        names_order(names.known, names.known_count, &search->legend, &header.order)) {
        header.separator = fields_separator(first);
        if (!commented)
            header.cells = order_of_cells(&header, &search->legend);
    } else if (!commented && is_meant_as_header(&line, &names)) {
        header.fault = names.has_repeat ? "the header names a column twice"
                                        : "the header does not name all of a b c d e f; rename its "
                                          "columns, or give --columns";
    }
    return header;
}

/* The first token of the line that `token` is in. In a very long line, it stops short. */
static const Token *line_start(const Token *token)
{
    const Token *first = token;
    while (token - first < LONGEST_LINE && first[-1].kind > TOKEN_BREAK)
        first--;
    return first;
}

/* The start of the nearest line above that is not blank. Returns NULL if there is none, or if that
 * line is too long or ends with part of a map. */
static const Token *line_above(const Token *start)
{
    if (start[-1].kind != TOKEN_BREAK)
        return NULL;
    const Token *last = token_past_breaks(start - 1, -1);
    if (last->kind <= TOKEN_BREAK || last->claimed)
        return NULL;
    const Token *first = line_start(last);
    return first[-1].kind > TOKEN_BREAK ? NULL : first;
}

/* Returns the nearest header above `start`, or else the nearest faulty one. */
static Header search_upwards(const Search *search, const Token *start, int row_line, bool commented)
{
    Header faulty = {0};
    for (int lines = 0; lines < LINES_ABOVE; lines++) {
        start = line_above(start);
        if (!start || (commented && start->line < row_line - LINES_ABOVE))
            break;
        const Header header = read_line(search, start, commented);
        if (header.order.count > 0)
            return header;
        if (header.fault && !faulty.fault && lines < BLAMED_LINES)
            faulty = header;
    }
    return faulty;
}

Header header_above(const Search *search, const Token *row)
{
    const Header in_code = search_upwards(search, line_start(row), row->line, false);
    if (in_code.order.count > 0)
        return in_code;
    const Token *next_remark = tokens_from_line(search->remarks, row->line);
    const Header in_comment = search_upwards(search, next_remark, row->line, true);
    return in_comment.order.count > 0 ? in_comment : in_code;
}
