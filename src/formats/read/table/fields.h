/* This module cuts a line of a plain table into fields, and reads the number in each. */
#ifndef FROND_TABLE_FIELDS_H
#define FROND_TABLE_FIELDS_H

#include "formats/read/table/tokens.h"

enum { MOST_FIELDS = 160 }; /* any further fields of a line are not kept */
enum { ANY_GAP = ' ' };     /* in place of a separator: spaces and all separators alike */

typedef struct {
    const Token *first, *end; /* equal if the field is empty */
    double number;            /* NaN unless the field is a number */
} Field;

typedef struct {
    const Token *first, *end; /* the end is the line's break */
    Field fields[MOST_FIELDS];
    int count;
    int numbers, words; /* how many fields are numbers, and how many are other text */
} Fields;

/* Cuts the line that starts at `first`. The separator is a tab, '|', ';', ',', '&' or ANY_GAP. */
void fields_cut(Fields *line, const Token *first, char separator);

/* The first of those five separators that the line has enough of to be a row, or ANY_GAP. */
char fields_separator(const Token *first);

/* Finds the longest run of numbers and empty fields, which lies between any label and any
 * description. Both indices are 0 if the line has no number. */
void fields_find_run(const Fields *line, int *first, int *end);

#endif
