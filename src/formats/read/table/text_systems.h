/* The systems in a table, a program or a page. This is the front door of its folder:
 *
 *     markup -> tokens -> lists, legend -> find_* -> grouping -> finding, odds -> reading
 */
#ifndef FROND_TABLE_TEXT_SYSTEMS_H
#define FROND_TABLE_TEXT_SYSTEMS_H

#include "formats/document.h"

typedef struct {
    double numbers[MAX_ROW];
    int line;
    char label[LABEL_SIZE];
} TextRow;

typedef struct {
    Heading head; /* its name is empty if the text gives none */
    TextRow *rows;
    int count, width;
    bool doubtful;
    Error said; /* why it cannot be read if there are no rows, and otherwise any inference */
} TextSystem;

/* Start from {0}. */
typedef struct {
    TextSystem *items;
    int count;
} TextSystems;

/* Finds at least one, the likeliest first, if only to say why there is none. `columns` is NULL, or
 * as for --columns. False when out of memory. */
bool text_systems_find(TextSystems *systems, const char *text, const char *columns, Error *error);
void text_systems_free(TextSystems *systems);

/* Into a document that document_init prepared. */
bool text_system_open(const TextSystem *reading, Document *document, Error *error);

bool text_systems_check_columns(const char *columns, Error *error);

/* Whether any line is mostly numbers, four or more of them. Without memory, it says so and is true.
 */
bool text_systems_has_numbers(const char *text, Error *error);

#endif
