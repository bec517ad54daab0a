/* Recognises records, in which each number has a name:
 *
 *     {a: 0.85, b: 0.04, c: -0.04, d: 0.85, e: 0, f: 1.6}
 *
 * If each name has a whole list, as in `a = [0, 0.85, 0.2]`, the record is a table on its side, and
 * holds several maps. Named lists are gathered into a record until a name comes a second time, the
 * bracket around them closes, or the next list is far away. */
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/table/matches.h"

enum {
    FIELD_GAP = 60,  /* the most tokens between two fields of a record */
    LABEL_REACH = 8, /* tokens after the last number, in which the map's label may start */
};

enum { MATRIX_SIZE = 4 };
enum { FEWEST_LETTERS = 3 }; /* of a to f; any program may have variables called a and b */

typedef struct {
    const List *lists[MOST_COLUMNS];
    Key keys[MOST_COLUMNS];
    int count;
} Record;

/* `name: "stem"`, among the record's numbers or just after them. */
static void take_label(MapMatch *match)
{
    for (const Token *at = match->first; at < match->end + LABEL_REACH; at++) {
        const bool is_after = at >= match->end;
        if (at->kind == TOKEN_END || (is_after && at->kind == TOKEN_CLOSE))
            return;
        const bool is_in_record = at->depth == match->first->depth && (!is_after || at->depth > 0);
        if (!is_in_record || !token_is(at, "name label part role") || !token_is(at + 1, ": ="))
            continue;
        const Token *label = at + 2;
        match->label = label->text;
        match->label_length =
            label->kind == TOKEN_NAME || label->kind == TOKEN_STRING ? label->length : 0;
    }
}

static bool follows_a_map(const Search *search, const Record *record)
{
    return search->count > 0 &&
           record->lists[0]->name <= search->matches[search->count - 1].end + 1;
}

/* `{a: k, b: 0, c: 0, d: 0.5}`. A record with several of the letters a to f, or with any of them
 * straight after a map, is a map with a number missing. */
static void add_incomplete(Search *search, const Record *record)
{
    char missing[] = "abcdef"; /* a letter becomes a space once it is found */
    int letters = 0;
    int count = SLOT_P;
    for (int i = 0; i < record->count; i++) {
        const Key *key = &record->keys[i];
        if (key_is_weight(key))
            count = SLOTS;
        char *letter = key->brief ? strchr(missing, key->brief) : NULL;
        if (letter && record->lists[i]->count == 1) {
            *letter = ' ';
            letters++;
        }
    }
    if (letters == 0 || letters == SLOT_P)
        return;
    if (letters < FEWEST_LETTERS && !follows_a_map(search, record))
        return;
    MapMatch match = {.form = BY_NAMES,
                      .first = record->lists[0]->first,
                      .end = record->lists[record->count - 1]->end,
                      .count = count,
                      .order = matches_usual_order(count),
                      .blamed = record->lists[0]->first,
                      .flawed_column = -1};
    snprintf(match.flaw, sizeof match.flaw, "no number is given for %c",
             missing[strspn(missing, " ")]);
    matches_add(search, &match);
}

/* `{m11: 0.5, m12: 0, m21: 0, m22: 0.5, east: 1, north: 0}`, which would be a map if its shift had
 * known names. Any program may have a scale and an angle, or variables a to d, so those names do
 * not count. */
static void note_matrix_without_shift(Search *search, Record record)
{
    if (record.count < MATRIX_SIZE || record.count + 2 > MOST_COLUMNS || search->near_miss.text[0])
        return;
    record.keys[record.count++] = key_of("tx", 2);
    record.keys[record.count++] = key_of("ty", 2);
    Order order;
    if (!names_order(record.keys, record.count, &search->legend, &order) || order.polar)
        return;
    if (strlen(record.keys[order.place[0]].text) > 1)
        error_at(&search->near_miss, record.lists[0]->first->line,
                 "this names a map's matrix, but not its shift; call that e and f, or tx and ty");
}

/* A record's lists, sorted into the order a to f and p. */
typedef struct {
    const List *lists[SLOTS];
    int count;        /* SLOTS if there are weights that suit the other lists, or else SLOT_P */
    bool has_p_field; /* whether or not the weights suit */
    bool polar;
} Columns;

static Columns sort_columns(const Record *record, const Order *order)
{
    Columns columns = {
        .count = SLOT_P, .has_p_field = order->place[SLOT_P] >= 0, .polar = order->polar};
    for (int slot = 0; slot < SLOT_P; slot++)
        columns.lists[slot] = record->lists[order->place[slot]];
    if (!columns.has_p_field)
        return columns;

    /* Too many weights for a table on its side are kept, so that the slip is reported. */
    const List *weights = record->lists[order->place[SLOT_P]];
    const int maps = columns.lists[0]->count;
    if (weights->count == maps || (maps > 1 && weights->count > maps))
        columns.lists[columns.count++] = weights;
    return columns;
}

/* Gives the match a flaw if the lists differ in length, or if six plain lines that are labelled a
 * to f could as well be six maps. */
static void check_lengths(const Columns *columns, MapMatch *match)
{
    const List *lead = columns->lists[0];
    const List *odd = NULL;
    for (int slot = 1; slot < columns->count; slot++)
        if (columns->lists[slot]->count != lead->count)
            odd = columns->lists[slot];
    const bool could_be_rows =
        !columns->has_p_field && !lead->open && (lead->count == SLOT_P || lead->count == SLOTS);
    if (odd)
        snprintf(match->flaw, sizeof match->flaw,
                 "this list has %d numbers, but the list for a has %d", odd->count, lead->count);
    else if (could_be_rows)
        snprintf(
            match->flaw, sizeof match->flaw,
            "a-f could label maps or coefficients here; add a line for p, or remove the labels");
    else
        return;
    match->blamed = odd ? odd->first : lead->first;
    match->flawed_column = -1;
}

/* The map that takes the value at `index` from each list. */
static MapMatch match_at(const Search *search, const Columns *columns, int index)
{
    const List *lead = columns->lists[0];
    const List *first = lead;
    const List *last = lead;
    Value values[SLOTS];
    for (int slot = 0; slot < columns->count; slot++) {
        const List *list = columns->lists[slot];
        first = list < first ? list : first;
        last = list > last ? list : last;
        values[slot] = lists_values(&search->lists, list)[min_int(index, list->count - 1)];
    }
    MapMatch match = matches_of_values(BY_NAMES, values, columns->count);
    match.first = first->name;
    match.end = last->end;
    match.order = matches_usual_order(columns->count);
    match.order.polar = columns->polar;
    match.kin = lead->count > 1 ? (uint64_t)lead->start + 1 : 0;
    check_lengths(columns, &match);
    take_label(&match);
    return match;
}

/* `a = b = c = d = e = f = 0` outside any bracket, which only prepares some variables. */
static bool only_clears_variables(const List *lead, const MapMatch *match)
{
    for (int i = 0; i < MATRIX_SIZE; i++)
        if (match->numbers[i] != 0)
            return false;
    return lead->count == 1 && !lead->open && !match->flaw[0];
}

static void add_maps(Search *search, const Record *record)
{
    Order order;
    if (!names_order(record->keys, record->count, &search->legend, &order)) {
        add_incomplete(search, record);
        note_matrix_without_shift(search, *record);
        return;
    }
    const Columns columns = sort_columns(record, &order);
    const List *lead = columns.lists[0];
    const int count = min_int(lead->count, MAX_MAPS + 1); /* one too many is enough to refuse */
    for (int i = 0; i < count; i++) {
        const MapMatch match = match_at(search, &columns, i);
        if (!only_clears_variables(lead, &match))
            matches_add(search, &match);
    }
}

/* The place of the record's key that `key` repeats, or -1. a2 repeats a1, but beside a matrix a11
 * to a22, the names b1 and b2 are the two halves of the shift. */
static int place_of_repeated_key(const Record *record, const Key *key)
{
    bool has_indexed_matrix = false;
    for (int i = 0; i < record->count; i++)
        has_indexed_matrix |= strcmp(record->keys[i].text, "a11") == 0;
    for (int i = 0; i < record->count; i++) {
        const bool same_letter = key->brief && key->brief == record->keys[i].brief;
        if (strcmp(record->keys[i].text, key->text) == 0 || (same_letter && !has_indexed_matrix))
            return i;
    }
    return -1;
}

/* Whether the list is too far from the record to belong to it, or the record's bracket has closed.
 * In `{matrix: {a, b, c, d}, shift: {e, f}}`, the bracket of the first four fields may close. */
static bool is_outside(const Search *search, const Record *record, const List *list)
{
    const List *last = record->lists[record->count - 1];
    if (list->name > last->end + FIELD_GAP)
        return true;
    int least_depth = min_int(list->name->depth, record->lists[0]->name->depth);
    Order ignored;
    if (list->name->depth > 1 && record->count == MATRIX_SIZE &&
        !names_order(record->keys, record->count, &search->legend, &ignored))
        least_depth--;
    for (const Token *at = last->end; at < list->name; at++)
        if (at->depth < least_depth)
            return true;
    return false;
}

static void remove_field(Record *record, int place)
{
    for (int i = place; i + 1 < record->count; i++) {
        record->lists[i] = record->lists[i + 1];
        record->keys[i] = record->keys[i + 1];
    }
    record->count--;
}

static void finish_record(Search *search, Record *record)
{
    add_maps(search, record);
    record->count = 0;
}

/* Adds a list to the record, or starts the next record with it. Of the two fields called b in
 * `{b: 0.04, colour: {r: 0, g: 1, b: 0}}`, the deeper one is ignored. */
static void add_field(Search *search, Record *record, const List *list, const Key *key)
{
    if (record->count > 0 && is_outside(search, record, list))
        finish_record(search, record);
    const int repeated = place_of_repeated_key(record, key);
    if (repeated >= 0) {
        const int earlier_depth = record->lists[repeated]->name->depth;
        if (earlier_depth < list->name->depth)
            return;
        if (earlier_depth > list->name->depth)
            remove_field(record, repeated);
        else
            finish_record(search, record);
    }
    if (record->count == MOST_COLUMNS)
        finish_record(search, record);
    record->lists[record->count] = list;
    record->keys[record->count] = *key;
    record->count++;
}

void find_records(Search *search)
{
    Record record = {.count = 0};
    for (size_t i = 0; i < search->lists.count; i++) {
        const List *list = &search->lists.items[i];
        const Key key = lists_key(list);
        if (list->name && key_is_known(&key, &search->legend))
            add_field(search, &record, list, &key);
    }
    finish_record(search, &record);
}
