/* Books and programs list the six numbers of a map in different orders, and a bare table may not
 * say which order it uses. This file reads such a table in each likely order, so that the user can
 * pick the right picture. It works from the numbers as they were written, which the document's
 * citations keep. The function is declared in collection.h. */
#include "formats/read/collection.h"

#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/table/map_group.h"
#include "formats/read/table/polar.h"

typedef struct {
    const char *name;    /* the table's columns from left to right, as the user is shown them */
    int columns[SLOT_P]; /* the table's column, from 0, that holds each of a b c d e f */
    bool is_polar;       /* two scales and two angles stand in place of a b c d */
    ColumnDoubt leads;   /* the doubt for which this order is the likeliest, and is listed first */
} ColumnOrder;

static const ColumnOrder ORDERS[] = {
    {.name = "r s theta phi e f",
     .columns = {0, 1, 2, 3, 4, 5},
     .is_polar = true,
     .leads = DOUBT_ANGLES},
    {.name = "a b c d e f", .columns = {0, 1, 2, 3, 4, 5}, .leads = DOUBT_BY_COLUMNS},
    {.name = "a c b d e f", .columns = {0, 2, 1, 3, 4, 5}},
    {.name = "a b e c d f", .columns = {0, 1, 3, 4, 2, 5}, .leads = DOUBT_SHIFTS_IN_ROWS},
    {.name = "a c e b d f", .columns = {0, 3, 1, 4, 2, 5}},
};

static PolarAngles angles_of(const Citations *citations)
{
    PolarAngles angles = {0};
    for (int i = 0; i < citations->count; i++)
        polar_note_angles(&angles, citations->items[i].written);
    return angles;
}

/* Appends the document's table, read in that order. Returns false when out of memory. */
static bool add_reading(TextSystems *systems, const Document *document, const ColumnOrder *order)
{
    const Citations *citations = &document->citations;
    TextSystem system = {.head = document->system.head,
                         .rows = calloc((size_t)citations->count, sizeof(TextRow)),
                         .count = citations->count,
                         .width = document->doubt.weighted ? SLOTS : SLOT_P,
                         .said = document->doubt.unread};
    if (!system.rows)
        return false;
    snprintf(system.head.note, sizeof system.head.note, "read as %s", order->name);
    if (!document->doubt.weighted)
        map_group_say(&system.said, "the weights were taken from the maps' areas");

    const bool in_radians = polar_in_radians(angles_of(citations));
    for (int i = 0; i < system.count; i++) {
        const Map *map = &document->system.maps[i];
        TextRow *row = &system.rows[i];
        row->citation = citations->items[i];
        for (int slot = 0; slot < SLOT_P; slot++)
            row->numbers[slot] = row->citation.written[order->columns[slot]];
        if (order->is_polar)
            polar_to_matrix(row->numbers, in_radians);
        row->numbers[SLOT_P] = map->p;
        memcpy(row->label, map->label, sizeof row->label);
    }
    systems->items[systems->count++] = system;
    return true;
}

/* Lists the likeliest order first. Scales and angles are otherwise offered only if some number is
 * large enough to suggest degrees. */
static bool add_readings(TextSystems *systems, const Document *document)
{
    const ColumnDoubt doubt = document->doubt.kind;
    for (int i = 0; i < COUNT(ORDERS); i++)
        if (ORDERS[i].leads == doubt && !add_reading(systems, document, &ORDERS[i]))
            return false;
    const bool may_hold_degrees = angles_of(&document->citations).any_large;
    for (int i = 0; i < COUNT(ORDERS); i++) {
        if (ORDERS[i].leads == doubt || (ORDERS[i].is_polar && !may_hold_degrees))
            continue;
        if (!add_reading(systems, document, &ORDERS[i]))
            return false;
    }
    return true;
}

bool collection_of_orders(Collection *collection, const Document *document, Error *error)
{
    *collection = (Collection){.form = FORM_TABLE};
    TextSystems *systems = &collection->systems;
    systems->items = calloc(COUNT(ORDERS), sizeof(TextSystem));
    if (!systems->items || !add_readings(systems, document)) {
        collection_free(collection);
        return error_no_memory(error);
    }
    collection->count = systems->count;
    return true;
}
