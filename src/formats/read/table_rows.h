/* What the parts of the table reader share: the rows found so far. */
#ifndef FROND_READ_TABLE_ROWS_H
#define FROND_READ_TABLE_ROWS_H

#include <stdbool.h>
#include <stdint.h>

#include "formats/document.h"
#include "formats/read/records.h"
#include "formats/read/table_header.h"

enum { MOST_IN_ROW = MAX_ROW + 1 };

typedef struct {
    double numbers[MOST_IN_ROW];
    int count, line;
    bool ordered;  /* names have put the numbers in the order a-f, p */
    uint64_t gaps; /* which numbers follow an empty field */
    bool dashed;
    bool keyed;    /* its numbers named themselves */
    Field suspect; /* a word beside the numbers that may be one mistyped */
    char role[ROLE_SIZE];
} Row;

typedef struct {
    Row rows[MAX_MAPS + 1];
    int count;
    Header header;
    Record weights;      /* a list of them, apart from the rows; its line is 0 without one */
    RecordScan before;   /* the last line of words above the rows, if any */
    int interruption;    /* a line of words below a row */
    bool commas, points; /* which marks numbers have had within them */
    Field doubtful;      /* a number such as 1,234 */
    int doubtful_line;
    Record record, other;
    Error *error;
} TableReader;

/* table_row.c: the longest run of numbers in a record, between any label and any description. */
void table_reader_find_run(const Record *record, int *first, int *end);

/* table_row.c: reads the present record. */
bool table_reader_read_row(TableReader *reader, Row *row);

/* table_columns.c: whether a column could be probabilities or percentages. */
bool table_reader_sums_to_whole(const TableReader *reader, int column);

/* table_columns.c: decides what the columns are, and makes the maps. */
bool table_reader_make_maps(const TableReader *reader, Document *document);

#endif
