/* This is the front door of the table reader, which finds the systems in a table, a program or a
 * page. Nothing in the text is run. The work goes through these stages:
 *
 *     markup, tokens              cut the text into numbers, names and signs
 *     lists, chains, legend       find runs of constants, tests, and equations that name columns
 *     find_*                      recognise single maps, each as a MapMatch
 *     grouping                    gathers the matches into MapGroups
 *     row_order, column_choice    put each group's numbers in order
 *     weight_search               finds weights that stand apart from their maps
 *     candidates                  runs the stages above, and ranks the groups
 *     leftovers, resemblance      look for maps and weights that were not read
 *     text_systems                makes a TextSystem of each candidate, with its message
 */
#ifndef FROND_TABLE_TEXT_SYSTEMS_H
#define FROND_TABLE_TEXT_SYSTEMS_H

#include "formats/document.h"

typedef struct {
    double numbers[MAX_ROW]; /* in the order of a System's row */
    char label[LABEL_SIZE];
    Citation citation;
} TextRow;

/* A system that was found, or else the reason why it cannot be read. */
typedef struct {
    Heading head;  /* its name is empty if the text gives none */
    TextRow *rows; /* NULL if the system cannot be read */
    int count;     /* of rows */
    int width;     /* the numbers in a row: 6 without weights, 7 with, and 13 for maps in space */
    OrderDoubt doubt;
    Error said; /* if there are no rows, why not; otherwise any warning */
} TextSystem;

/* Start from {0}. */
typedef struct {
    TextSystem *items;
    int count;
} TextSystems;

/* Finds the text's systems, the likeliest first. There is always at least one, if only to say why
 * nothing was read. `columns` is NULL, or as for --columns. Fails if the text is too long, or when
 * out of memory. Call text_systems_free whatever this returns. */
bool text_systems_find(TextSystems *systems, const char *text, const char *columns, Error *error);
void text_systems_free(TextSystems *systems);

/* Puts a system into a document that document_init has prepared. */
bool text_system_open(const TextSystem *system, Document *document, Error *error);

/* Whether `columns` is a valid value for --columns. */
bool text_systems_check_columns(const char *columns, Error *error);

/* Whether any line is mostly numbers, four or more of them. If the text cannot be searched, this
 * sets `error` and returns true. */
bool text_systems_has_numbers(const char *text, Error *error);

#endif
