/* A plain table, with a map on each line. Every line of numbers that touches it must fit, so that a
 * slip is named and not passed over. */
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/table/fields.h"
#include "formats/read/table/header.h"

typedef struct {
    Search *search;
    Fields line;
    Header header;
    size_t first; /* the table's first find */
    bool in_table, dashed;
    const Token *title, *doubtful; /* the second is a number such as 1,234 */
    bool commas, points;
} Table;

static void set_flaw(MapMatch *match, const Token *blamed, const char *text)
{
    snprintf(match->flaw, sizeof match->flaw, "%s", text);
    match->blamed = blamed;
    match->flawed_column = -1;
}

/* Where both marks are in use, 1,234 could be a thousand times what it seems. */
static void check_marks(Table *table, MapMatch *match)
{
    for (const Token *at = match->first; at < match->end; at++) {
        const char *mark = at->mark ? memchr(at->text, at->mark, (size_t)at->length) : NULL;
        table->commas |= at->mark == ',';
        table->points |= at->mark == '.';
        if (mark && at->value >= 1 && strspn(mark + 1, "0123456789") == 3)
            table->doubtful = at;
    }
    char text[sizeof match->flaw];
    if (!table->commas || !table->points || !table->doubtful)
        return;
    snprintf(text, sizeof text,
             "'%.*s' is ambiguous, as numbers here hold both ',' and '.'; use one decimal mark",
             min_int(table->doubtful->length, 20), table->doubtful->text);
    set_flaw(match, table->doubtful, text);
}

/* The words from that field on, or with a separator only the first field that has any. */
static void take_role(const Fields *line, int from, bool separated, MapMatch *match)
{
    while (from < line->count && (!isnan(line->fields[from].number) ||
                                  line->fields[from].end == line->fields[from].first))
        from++;
    if (from == line->count)
        return;
    const Token *first = line->fields[from].first,
                *last = (separated ? line->fields[from].end : line->end) - 1;
    while (last > first && token_is(last, ", ; |"))
        last--;
    match->label = first->text;
    match->label_length = (int)(last->text + last->length - first->text);
}

static bool read_by_place(Table *table, MapMatch *match)
{
    const Order *cells = &table->header.cells;
    Fields *line = &table->line;
    if (!cells->count || table->search->columns_given)
        return false;
    fields_cut(line, line->first, table->header.separator);
    int used = line->count, last = 0;
    while (used > 0 && line->fields[used - 1].end == line->fields[used - 1].first)
        used--;
    for (int slot = 0; slot < SLOTS; slot++)
        last = max_int(last, cells->place[slot]);
    if (used > cells->count || line->count + token_is(line->end - 1, ", ;") <= last ||
        (table->header.separator == '\t' && line->count != cells->count)) {
        fields_cut(line, line->first, ANY_GAP);
        return false;
    }
    for (int slot = 0; slot < SLOTS; slot++) {
        const Field field = cells->place[slot] < line->count ? line->fields[cells->place[slot]]
                                                             : (Field){line->end, line->end, NAN};
        if (isnan(match->numbers[slot] = field.number))
            matches_blame(match, field.first, field.end, slot);
    }
    match->count = SLOTS;
    match->order = matches_usual_order(SLOTS);
    match->order.polar = cells->polar;
    take_role(line, min_int(last, line->count), true, match);
    return true;
}

/* A word beside a short run that has a number in it, or numbers beyond it, is one mistyped. */
static void blame_neighbours(const Fields *line, int first, int end, int usual, MapMatch *match)
{
    for (int side = 0; side < 2 && match->count < usual; side++) {
        const int at = side ? first - 1 : end;
        if (at < 0 || at >= line->count)
            continue;
        bool suspect = match->count < line->numbers && match->count < SLOT_P + !side;
        for (const Token *token = line->fields[at].first; token < line->fields[at].end; token++)
            suspect |=
                (token->mark && !token_is(token - 1, "= :")) || token_is(token, "/ null nan na");
        if (suspect && !token_is(line->fields[at].end - 1, "= :"))
            matches_blame(match, line->fields[at].first, line->fields[at].end,
                          side ? first - 1 : end - first);
    }
}

static void read_run(Table *table, MapMatch *match)
{
    const Fields *line = &table->line;
    int first, end;
    fields_find_run(line, &first, &end);
    for (const Field *field = line->fields + first; field < line->fields + end; field++) {
        if (!isnan(field->number))
            match->numbers[min_int(match->count++, MOST_COLUMNS - 1)] = field->number;
        else if (line->numbers < SLOTS)
            matches_blame(match, field->first, field->end, match->count);
    }
    blame_neighbours(line, first, end, SLOTS, match);
    const bool dashed = first > 0 && token_is(line->fields[first - 1].first, "-") &&
                        line->fields[first - 1].end == line->fields[first].first;
    if (table->in_table && dashed != table->dashed)
        set_flaw(match, dashed ? line->first : table->search->matches[table->first].first,
                 "a '-' stands apart from its number; join them");
    table->dashed = dashed;
    match->order = table->header.order;
    take_role(line, end, fields_separator(line->first) != ANY_GAP && token_is(line->end - 1, "|"),
              match);
}

/* pandas numbers the columns that have no names. */
static bool counts_columns(const Fields *line, int first, int end)
{
    for (int i = first; i < end; i++)
        if (line->fields[i].number != line->fields[first].number + i - first)
            return false;
    return end - first >= SLOT_P && line->fields[first].number <= 1;
}

/* Mostly numbers, so that a title with a date in it is not taken for a row. */
static bool is_row(const Table *table)
{
    const Fields *line = &table->line;
    int first, end;
    fields_find_run(line, &first, &end);
    for (const Token *at = line->first; at < line->end; at++)
        if (at->claimed ||
            (at < line->fields[first].first && token_is(at, "total totals sum summe")))
            return false;
    const Key label = key_of(line->first->text, (size_t)line->first->length);
    if (line->numbers == 0 ||
        (key_is_weight(&label) && first <= 2 && line->first->kind == TOKEN_NAME &&
         !strpbrk(label.text, "0123456789")) ||
        (!table->in_table && counts_columns(line, first, end)))
        return false;
    if (line->numbers >= SLOT_P - 1 && end - first >= 3)
        return true;
    return line->numbers > line->words + 1 - (table->in_table && line->words == 0) &&
           (line->numbers >= 3 || table->in_table);
}

static bool is_rule(const Fields *line)
{
    for (const Token *at = line->first; at < line->end; at++)
        if (!token_is(at, ", ; | : - = == + _ &"))
            return false;
    return true;
}

static void add_row(Table *table)
{
    Search *search = table->search;
    MapMatch match = {IN_LINES, table->line.first, table->line.end, .starts = !table->in_table};
    if (!table->in_table) {
        const Header header = header_above(search, match.first);
        table->header = header.order.count || header.fault || search->count == table->first
                            ? header
                            : table->header;
        table->first = search->count;
        match.name = table->title;
    }
    if (!read_by_place(table, &match))
        read_run(table, &match);
    check_marks(table, &match);
    if (table->header.fault && !search->columns_given)
        set_flaw(&match, table->header.first, table->header.fault);
    matches_add(search, &match);
    table->in_table = search->count > table->first;
}

void find_lines(Search *search)
{
    Table table = {search, .first = search->count};
    for (const Token *at = search->tokens->first; at < search->tokens->end;
         at = table.line.end + 1) {
        fields_cut(&table.line, at, ANY_GAP);
        if (is_row(&table)) {
            add_row(&table);
        } else if (!is_rule(&table.line)) {
            const bool brief = table.line.words < SLOT_P && !token_is(table.line.end - 1, ".");
            table.title = brief ? at : table.in_table ? NULL : table.title;
            table.in_table = false;
        }
    }
}
