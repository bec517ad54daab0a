/* The names that tables give their columns. */
#ifndef FROND_READ_TABLE_HEADER_H
#define FROND_READ_TABLE_HEADER_H

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"
#include "formats/read/records.h"

enum { COLUMN_P = 6, COLUMNS = 7 };

typedef struct {
    int named;          /* how many of a-f and p it has; 0 when there is no header */
    int order[COLUMNS]; /* those, from left to right */
    int place[COLUMNS]; /* the field that each stands in */
    int fields;
} Header;

/* Which of a-f and p a name stands for, from 0, or -1. */
int header_column(const char *name, size_t length);

/* The same for the key that a field was given, as in `a = 0.85`. */
int header_key_column(const Field *field);

/* Reads a record without numbers as the header above rows split by `separator`. A line that is no
 * header leaves `named` 0; one that is a header frond cannot follow is an error. */
bool header_read(Record *record, char separator, Header *header, Error *error);

#endif
