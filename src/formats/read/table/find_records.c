/* Numbers that name themselves, as in {a: 0.85, b: 0.04, ...}. Where each name has a list, the
 * table is on its side. */
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/table/matches.h"

enum { FAR_APART = 60, ROLE_REACH = 8 }; /* tokens */

typedef struct {
    const List *lists[MOST_COLUMNS];
    Key keys[MOST_COLUMNS];
    int count;
} Record;

static void take_role(MapMatch *match)
{
    for (const Token *at = match->first; at < match->end + ROLE_REACH && at->kind != TOKEN_END &&
                                         !(at >= match->end && at->kind == TOKEN_CLOSE);
         at++)
        if (token_is(at, "name label part role") && token_is(at + 1, ": =") &&
            at->depth == match->first->depth && (at < match->end || at->depth > 0)) {
            match->label = at[2].text;
            match->label_length =
                at[2].kind == TOKEN_NAME || at[2].kind == TOKEN_STRING ? at[2].length : 0;
        }
}

/* Three of a to f, or one straight after a map, are enough to be a map with something missing. */
static void add_incomplete(Search *search, const Record *record)
{
    char missing[] = "abcdef";
    int letters = 0, count = SLOT_P;
    for (int i = 0; i < record->count; i++) {
        char *letter = record->keys[i].brief && record->lists[i]->count == 1
                           ? strchr(missing, record->keys[i].brief)
                           : NULL;
        letters += letter != NULL;
        count = key_is_weight(&record->keys[i]) ? SLOTS : count;
        if (letter)
            *letter = ' ';
    }
    const bool follows = letters > 0 && search->count > 0 &&
                         record->lists[0]->name <= search->matches[search->count - 1].end + 1;
    if ((letters < 3 && !follows) || letters == 6)
        return;
    MapMatch match = {BY_NAMES,
                      record->lists[0]->first,
                      record->lists[record->count - 1]->end,
                      .count = count,
                      .order = matches_usual_order(count),
                      .flawed_column = -1};
    match.blamed = match.first;
    snprintf(match.flaw, sizeof match.flaw, "no number is given for %c",
             missing[strspn(missing, " ")]);
    matches_add(search, &match);
}

/* Any program may have a scale and an angle, or variables a to d, so those are let be. */
static void note_lone_matrix(Search *search, Record record)
{
    Order order;
    if (record.count < 4 || record.count + 2 > MOST_COLUMNS || search->near_miss.text[0])
        return;
    record.keys[record.count++] = key_of("tx", 2);
    record.keys[record.count++] = key_of("ty", 2);
    if (names_order(record.keys, record.count, &search->legend, &order) && !order.polar &&
        strlen(record.keys[order.place[0]].text) > 1)
        error_at(&search->near_miss, record.lists[0]->first->line,
                 "this names a map's matrix, but not its shift; call that e and f, or tx and ty");
}

static void add_maps(Search *search, const Record *record)
{
    Order order;
    if (!names_order(record->keys, record->count, &search->legend, &order)) {
        add_incomplete(search, record);
        note_lone_matrix(search, *record);
        return;
    }
    const List *lead = record->lists[order.place[0]],
               *weights = order.place[SLOT_P] < 0 ? NULL : record->lists[order.place[SLOT_P]];
    const int slots = weights && (weights->count == lead->count || lead->count > 1) &&
                              weights->count >= lead->count
                          ? SLOTS
                          : SLOT_P;
    for (int map = 0; map < lead->count && map <= MAX_MAPS; map++) {
        Value values[SLOTS];
        const List *odd = NULL, *first = lead, *last = lead;
        for (int slot = 0; slot < slots; slot++) {
            const List *list = record->lists[order.place[slot]];
            odd = list->count != lead->count ? list : odd;
            first = list < first ? list : first;
            last = list > last ? list : last;
            values[slot] =
                search->lists.values[list->start + (size_t)min_int(map, list->count - 1)];
        }
        MapMatch match = matches_of_values(BY_NAMES, values, slots);
        match.first = first->name;
        match.end = last->end;
        match.order = matches_usual_order(slots);
        match.order.polar = order.polar;
        match.kin = lead->count > 1 ? (uint64_t)lead->start + 1 : 0;
        if (odd || (!weights && !lead->open && (lead->count == SLOT_P || lead->count == SLOTS))) {
            snprintf(match.flaw, sizeof match.flaw,
                     odd ? "this list has %d numbers, but that for a has %d"
                         : "a-f could label maps or coefficients here; add a line for p, or remove "
                           "the labels",
                     odd ? odd->count : 0, lead->count);
            match.blamed = (odd ? odd : lead)->first;
            match.flawed_column = -1;
        }
        take_role(&match);
        if (lead->count > 1 || match.flaw[0] ||
            fabs(match.numbers[0]) + fabs(match.numbers[1]) + fabs(match.numbers[2]) +
                    fabs(match.numbers[3]) >
                0 ||
            lead->open)
            matches_add(search, &match);
    }
}

/* The place of the key that this one repeats, or -1. b1 and b2 are the shift of a matrix a11 to
 * a22. */
static int repeated(const Record *record, const Key *key)
{
    bool indexed = false;
    for (int i = 0; i < record->count; i++)
        indexed |= strcmp(record->keys[i].text, "a11") == 0;
    for (int i = 0; i < record->count; i++)
        if (strcmp(record->keys[i].text, key->text) == 0 ||
            (key->brief && key->brief == record->keys[i].brief && !indexed))
            return i;
    return -1;
}

void find_records(Search *search)
{
    Record record = {.count = 0};
    for (const List *list = search->lists.items; list < search->lists.items + search->lists.count;
         list++) {
        const Key key =
            list->name ? key_of(list->name->text, (size_t)list->name->length) : (Key){"", 0};
        if (!list->name || !key_is_known(&key, &search->legend))
            continue;
        const List *last = record.count ? record.lists[record.count - 1] : list;
        const int twin = repeated(&record, &key), depth = list->name->depth;
        const int twin_depth = twin < 0 ? depth : record.lists[twin]->name->depth;
        bool apart = list->name > last->end + FAR_APART;
        for (const Token *at = last->end; at < list->name && !apart && record.count > 0; at++)
            apart = at->depth <
                    min_int(depth, record.lists[0]->name->depth) -
                        (depth > 1 &&
                         !names_order(record.keys, record.count, &search->legend, &(Order){0}) &&
                         record.count == 4);
        if (!apart && twin_depth < depth) /* the b of a colour within the record */
            continue;
        if (!apart && twin_depth > depth) { /* the same, where the colour came first */
            for (int i = twin; i + 1 < record.count; i++) {
                record.lists[i] = record.lists[i + 1];
                record.keys[i] = record.keys[i + 1];
            }
            record.count--;
        } else if (apart || twin >= 0 || record.count == MOST_COLUMNS) {
            add_maps(search, &record);
            record.count = 0;
        }
        record.lists[record.count] = list;
        record.keys[record.count++] = key;
    }
    add_maps(search, &record);
}
