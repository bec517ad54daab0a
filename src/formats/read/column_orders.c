/* Books and programs list the six numbers of a map in different orders, and a bare table may not
 * say which order it uses. This file reads such a table in each likely order, so that the user can
 * pick the right picture. It writes the readings as the text of an .ifs file, and opens the text as
 * a collection. The function is declared in collection.h. */
#include "formats/read/collection.h"

#include "base/buffer.h"
#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/map_group.h"

typedef struct {
    const char *name;   /* the table's columns from left to right, as the user is shown them */
    int columns[SLOTS]; /* the table's column, from 0, that holds each of a b c d e f p */
    bool is_polar;      /* two scales and two angles stand in place of a b c d */
} ColumnOrder;

static const ColumnOrder ORDERS[] = {
    {.name = "r s theta phi e f", .columns = {0, 1, 2, 3, 4, 5, 6}, .is_polar = true},
    {.name = "a b e c d f", .columns = {0, 1, 3, 4, 2, 5, 6}},
    {.name = "a b c d e f", .columns = {0, 1, 2, 3, 4, 5, 6}},
    {.name = "a c b d e f", .columns = {0, 2, 1, 3, 4, 5, 6}},
    {.name = "a c e b d f", .columns = {0, 3, 1, 4, 2, 5, 6}},
};

/* Whether the column that would hold phi has a number large enough to suggest degrees. */
static bool may_hold_degrees(const System *system)
{
    enum { PHI_COLUMN = 3 };
    for (int i = 0; i < system->count; i++)
        if (fabs(map_get(&system->maps[i], 2, PHI_COLUMN)) > 2 * PI)
            return true;
    return false;
}

static void write_entry(Buffer *out, const Document *document, const ColumnOrder *order)
{
    const System *system = &document->system;
    buffer_print(out, "%s { ; read as %s\n", system->head.name, order->name);
    for (int i = 0; i < system->count; i++) {
        const Map *map = &system->maps[i];
        double row[SLOTS];
        for (int slot = 0; slot < SLOTS; slot++)
            row[slot] = map_get(map, 2, order->columns[slot]);
        if (order->is_polar)
            map_group_from_polar(row, 1); /* the angles are in degrees */
        for (int slot = 0; slot < document->doubted_columns; slot++)
            buffer_print(out, " %s", number_text(row[slot]).text);
        buffer_print(out, " ; %s\n", map->label);
    }
    buffer_put(out, "}\n");
}

bool collection_of_orders(Collection *collection, const Document *document, Error *error)
{
    Buffer out = {0};
    for (int i = 0; i < COUNT(ORDERS); i++)
        if (!ORDERS[i].is_polar || may_hold_degrees(&document->system))
            write_entry(&out, document, &ORDERS[i]);
    Text text = {.size = out.size};
    text.bytes = buffer_take(&out);
    if (!text.bytes)
        return error_no_memory(error);
    return collection_adopt(collection, text, "", error);
}
