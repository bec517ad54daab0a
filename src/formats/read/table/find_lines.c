/* Finds plain tables, which have a map on each line:
 *
 *     My fern                                   a title
 *     part   a     b     c     d    e  f    p   a header
 *     stem   0     0     0     0.16 0  0    1%
 *     leaf   0.85  0.04 -0.04  0.85 0  1.6  85%
 *
 * Every line of numbers that touches a table is taken as one of its rows, whether it fits or not.
 * A slip is thus named, and not passed over. */
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/table/coefficient_blocks.h"
#include "formats/read/table/fields.h"
#include "formats/read/table/header.h"

enum { LONGEST_QUOTE = 20 };    /* bytes of a number that a message repeats */
enum { GROUP_DIGITS = 3 };      /* as in 1,234 */
enum { SHORTEST_RUN = 3 };      /* fewer numbers side by side are too common in prose */
enum { MOST_LABEL_FIELDS = 2 }; /* before the numbers in `p = 0.5 0.3 0.2` */

typedef struct {
    Search *search;
    Fields line; /* the line that is being read */
    Header header;
    size_t first;       /* the index of the present table's first match */
    bool in_table;      /* the line before was a row, but for rules and blank lines */
    bool has_bullets;   /* the row before had a '-' apart from its first number */
    const Token *title; /* the last short line of words, or NULL */

    bool saw_comma, saw_point; /* as decimal marks, in any row so far */
    const Token *doubtful;     /* the last number such as 1,234, or NULL */
} Table;

static bool is_empty(const Field *field)
{
    return field->first == field->end;
}

static void set_flaw(MapMatch *match, const Token *blamed, const char *text)
{
    snprintf(match->flaw, sizeof match->flaw, "%s", text);
    match->blamed = blamed;
    match->flawed_column = -1;
}

/* 1,234 or 1.234, but not 0.234 or 1.300,125 */
static bool may_group_thousands(const Token *number)
{
    if (!number->mark || number->value < 1)
        return false;
    const char *mark = number->text + strspn(number->text, "0123456789");
    return *mark == number->mark && strspn(mark + 1, "0123456789") == GROUP_DIGITS;
}

/* Where both marks are in use, 1,234 could be a thousand times what it seems. */
static void check_marks(Table *table, MapMatch *match)
{
    for (const Token *at = match->first; at < match->end; at++) {
        table->saw_comma |= at->mark == ',';
        table->saw_point |= at->mark == '.';
        if (may_group_thousands(at))
            table->doubtful = at;
    }
    if (!table->saw_comma || !table->saw_point || !table->doubtful)
        return;
    char text[sizeof match->flaw];
    snprintf(text, sizeof text,
             "'%.*s' is ambiguous, as numbers here hold both ',' and '.'; use one decimal mark",
             min_int(table->doubtful->length, LONGEST_QUOTE), table->doubtful->text);
    set_flaw(match, table->doubtful, text);
}

/* The label starts at the first word in or after field `from`. It runs to the end of the line, or
 * with `one_field` to the end of that word's field. */
static void take_label(const Fields *line, int from, bool one_field, MapMatch *match)
{
    const Field *field = line->fields + from;
    const Field *end = line->fields + line->count;
    while (field < end && (!isnan(field->number) || is_empty(field)))
        field++;
    if (field == end)
        return;
    const Token *last = (one_field ? field->end : line->end) - 1;
    while (last > field->first && token_is(last, ", ; |"))
        last--;
    match->label = field->first->text;
    match->label_length = (int)(last->text + last->length - field->first->text);
}

static int last_named_cell(const Order *cells)
{
    int last = 0;
    for (int slot = 0; slot < SLOTS; slot++)
        last = max_int(last, cells->place[slot]);
    return last;
}

/* Whether a line, cut by the header's separator, has the cells that the header names and no more.
 * Tabs are also used just to align columns, so with tabs the counts must be equal. */
static bool suits_header(const Fields *line, const Header *header)
{
    int used = line->count;
    while (used > 0 && is_empty(&line->fields[used - 1]))
        used--;
    const int present = token_is(line->end - 1, ", ;") ? line->count + 1 : line->count;
    if (used > header->cells.count || present <= last_named_cell(&header->cells))
        return false;
    return header->separator != '\t' || line->count == header->cells.count;
}

/* `0.5,"big, left",0.5,0,...` under the header `p,part,a,b,...`. Each number is taken from the cell
 * under its name. Returns false, leaving the line as it was, if that cannot be done. */
static bool read_by_place(Table *table, MapMatch *match)
{
    const Order *cells = &table->header.cells;
    Fields *line = &table->line;
    if (cells->count == 0 || table->search->columns_given)
        return false;
    fields_cut(line, line->first, table->header.separator);
    if (!suits_header(line, &table->header)) {
        fields_cut(line, line->first, ANY_GAP);
        return false;
    }
    const Field missing = {.first = line->end, .end = line->end, .number = NAN};
    for (int slot = 0; slot < SLOTS; slot++) {
        const int place = cells->place[slot];
        const Field *field = place < line->count ? &line->fields[place] : &missing;
        match->numbers[slot] = field->number;
        if (isnan(field->number))
            matches_blame(match, field->first, field->end, slot);
    }
    match->count = SLOTS;
    match->order = matches_usual_order(SLOTS);
    match->order.polar = cells->polar;
    take_label(line, min_int(last_named_cell(cells), line->count), true, match);
    return true;
}

/* O.5, 1/O or null, but not the label `p=0.5`. */
static bool is_like_a_number(const Field *field)
{
    for (const Token *at = field->first; at < field->end; at++)
        if ((at->mark && !token_is(at - 1, "= :")) || token_is(at, "/ null nan na"))
            return true;
    return false;
}

/* `]}` or `[`: brackets with no number or name in them, which belong to a program's syntax. */
static bool is_bare_bracket(const Field *field)
{
    bool has_bracket = false;
    for (const Token *at = field->first; at < field->end; at++) {
        if (at->kind == TOKEN_NUMBER || at->kind == TOKEN_NAME)
            return false;
        has_bracket |= token_is(at, "( ) [ ] { }");
    }
    return has_bracket;
}

/* A word beside a run that is too short is a mistyped number if it looks like one. So is any word
 * that cuts the run off from more numbers, if the run has fewer than `enough`. A bare bracket
 * there is no slip, but shows that the line is code. */
static void blame_neighbour(const Fields *line, int index, int column, int enough, MapMatch *match)
{
    if (match->count >= SLOTS || index < 0 || index >= line->count)
        return;
    const Field *field = &line->fields[index];
    const bool cuts_run = match->count < line->numbers && match->count < enough;
    if (!(cuts_run || is_like_a_number(field)) || token_is(field->end - 1, "= :"))
        return;
    if (!is_bare_bracket(field))
        matches_blame(match, field->first, field->end, column);
    else if (!match->flaw[0])
        set_flaw(match, field->first,
                 "these numbers are in a kind of list or record that frond does not read; write "
                 "a b c d e f p for each map, a line each");
}

/* `- 0.5 0 0 ...` has a bullet if every row starts so, and otherwise a stray minus sign. */
static void check_bullet(Table *table, int first, MapMatch *match)
{
    const Fields *line = &table->line;
    const bool has_bullet = first > 0 && token_is(line->fields[first - 1].first, "-") &&
                            line->fields[first - 1].end == line->fields[first].first;
    if (table->in_table && has_bullet != table->has_bullets) {
        const Token *blamed = has_bullet ? line->first : table->search->matches[table->first].first;
        set_flaw(match, blamed, "a '-' stands apart from its number; join them");
    }
    table->has_bullets = has_bullet;
}

/* `leaf 0.85 0.04 -0.04 0.85 0 1.6 0.85 the main part`. The map is the longest run of numbers. */
static void read_run(Table *table, MapMatch *match)
{
    const Fields *line = &table->line;
    int first, end;
    fields_find_run(line, &first, &end);
    for (const Field *field = line->fields + first; field < line->fields + end; field++) {
        if (!isnan(field->number)) {
            match->numbers[min_int(match->count, MOST_COLUMNS - 1)] = field->number;
            match->count++;
        } else if (line->numbers < SLOTS) { /* in a full row, an empty field is only padding */
            matches_blame(match, field->first, field->end, match->count);
        }
    }
    /* A number before a word and six coefficients may be the row's own, as in `1 stem 0 0 ...`. */
    blame_neighbour(line, end, end - first, SLOTS, match);
    blame_neighbour(line, first - 1, first - 1, SLOT_P, match);
    check_bullet(table, first, match);
    match->order = table->header.order;
    const bool has_bars = token_is(line->end - 1, "|") && fields_separator(line->first) != ANY_GAP;
    take_label(line, end, has_bars, match);
}

/* `0 1 2 3 4 5 6`, which is how pandas heads columns that have no names. */
static bool numbers_the_columns(const Fields *line, int first, int end)
{
    for (int i = first; i < end; i++)
        if (line->fields[i].number != line->fields[first].number + i - first)
            return false;
    return end - first >= SLOT_P && line->fields[first].number <= 1;
}

/* `Total 0.2 -0.15 ...` */
static bool is_total(const Fields *line, int first)
{
    for (const Token *at = line->first; at < line->fields[first].first; at++)
        if (token_is(at, "total totals sum summe"))
            return true;
    return false;
}

/* `p 0.5 0.3 0.2`. A row's label may be p1, though. */
static bool is_list_of_weights(const Fields *line, int first)
{
    if (line->first->kind != TOKEN_NAME || first > MOST_LABEL_FIELDS)
        return false;
    const Key label = key_of(line->first->text, (size_t)line->first->length);
    return key_is_weight(&label) && !strpbrk(label.text, "0123456789");
}

static bool is_claimed(const Fields *line)
{
    for (const Token *at = line->first; at < line->end; at++)
        if (at->claimed)
            return true;
    return false;
}

/* A row has nearly a map's worth of numbers, or else is mostly numbers. So a title with a date in
 * it is not a row, but a stray number just under a table is one. */
static bool is_row(const Table *table)
{
    const Fields *line = &table->line;
    int first, end;
    fields_find_run(line, &first, &end);
    if (line->numbers == 0 || is_claimed(line))
        return false;
    if (is_total(line, first) || is_list_of_weights(line, first))
        return false;
    if (!table->in_table && numbers_the_columns(line, first, end))
        return false;
    if (line->numbers >= SLOT_P - 1 && end - first >= SHORTEST_RUN)
        return true;
    const bool is_mostly_numbers = line->numbers > line->words + 1;
    if (table->in_table)
        return is_mostly_numbers || line->words == 0;
    return is_mostly_numbers && line->numbers >= SHORTEST_RUN;
}

/* `|---|:--:|`, `;;;;` or a blank line, none of which ends a table. */
static bool is_rule(const Fields *line)
{
    for (const Token *at = line->first; at < line->end; at++)
        if (!token_is(at, ", ; | : - = == + _ &"))
            return false;
    return true;
}

/* A table without a header of its own keeps the header of the table before. */
static void begin_table(Table *table, MapMatch *match)
{
    const Search *search = table->search;
    const Header header = header_above(search, match->first);
    if (header.order.count > 0 || header.fault || search->count == table->first)
        table->header = header;
    table->first = search->count;
    match->starts = true;
    match->name = table->title;
}

static void add_row(Table *table)
{
    Search *search = table->search;
    MapMatch match = {.form = IN_LINES, .first = table->line.first, .end = table->line.end};
    if (!table->in_table)
        begin_table(table, &match);
    if (!read_by_place(table, &match))
        read_run(table, &match);
    check_marks(table, &match);
    if (table->header.fault && !search->columns_given)
        set_flaw(&match, table->header.first, table->header.fault);
    matches_add(search, &match);
    table->in_table = search->count > table->first;
}

/* A line of words ends the table. It may be the next table's title, unless it is a sentence or has
 * as many words as a header. */
static void pass_words(Table *table)
{
    const Fields *line = &table->line;
    if (line->words < SLOT_P && !token_is(line->end - 1, "."))
        table->title = line->first;
    else if (table->in_table)
        table->title = NULL;
    table->in_table = false;
}

void find_lines(Search *search)
{
    coefficient_blocks_find(search); /* first, or each block would be a table of short rows */
    Table table = {.search = search, .first = search->count};
    const Token *at = search->tokens->first;
    while (at < search->tokens->end) {
        fields_cut(&table.line, at, ANY_GAP);
        if (is_row(&table))
            add_row(&table);
        else if (!is_rule(&table.line))
            pass_words(&table);
        at = table.line.end + 1;
    }
}
