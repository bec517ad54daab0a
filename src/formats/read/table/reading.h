/* The systems in a table, a program or a page. This is the front door of its folder:
 *
 *     markup -> tokens -> lists, legend -> find_* -> grouping -> finding, odds -> reading
 */
#ifndef FROND_TABLE_READING_H
#define FROND_TABLE_READING_H

#include "formats/document.h"

typedef struct {
    double numbers[MAX_ROW];
    int line;
    char label[LABEL_SIZE];
} ReadRow;

typedef struct {
    Heading head; /* its name is empty if the text gives none */
    ReadRow *rows;
    int count, width;
    bool doubtful;
    Error said; /* why it cannot be read if there are no rows, and otherwise any inference */
} ReadSystem;

/* Start from {0}. */
typedef struct {
    ReadSystem *items;
    int count;
} Readings;

/* Finds at least one, the likeliest first, if only to say why there is none. `columns` is NULL, or
 * as for --columns. False when out of memory. */
bool readings_find(Readings *readings, const char *text, const char *columns, Error *error);
void readings_free(Readings *readings);

/* Into a document that document_init prepared. */
bool reading_open(const ReadSystem *reading, Document *document, Error *error);

bool readings_check_columns(const char *columns, Error *error);

/* Whether any line is mostly numbers, four or more of them. Without memory, it says so and is true.
 */
bool readings_has_numbers(const char *text, Error *error);

#endif
