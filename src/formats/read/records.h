/* The first half of the table reader: cuts any text into records of fields. A record is a line, or
 * a bracketed row of an array however it is spread over lines. */
#ifndef FROND_READ_RECORDS_H
#define FROND_READ_RECORDS_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_FIELDS = 160, FIELD_SIZE = 48, KEY_SIZE = 16 };

typedef enum { FIELD_EMPTY, FIELD_WORDS, FIELD_NUMBER } FieldKind;

typedef struct {
    FieldKind kind;
    const char *start; /* as written */
    size_t length;
    char key[KEY_SIZE]; /* the name in `a = 0.85` or `"a": 0.85` */
    double value;
    char mark; /* the decimal mark that the number used, or 0 */
} Field;

typedef struct {
    const char *start, *end; /* the text before any comment */
    const char *comment;     /* after its marker, up to `stop`; NULL without one */
    const char *stop;
    int line;
    char separator; /* ' ' when fields are words, whatever lies between them */
    bool overfull;
    int count, numbers;
    Field fields[MAX_FIELDS];
} Record;

typedef struct {
    const char *at;
    int line;
} RecordScan;

/* The text with plain signs, spaces and line ends, and one row of an array to a record. The caller
 * frees it; NULL without memory. `matrix_line` is set to where a row nests as a 2x3 matrix, or 0.
 */
char *records_prepare(const char *text, int *matrix_line);

/* Finds the next record that is not blank, and splits it in the way that best yields numbers. */
bool records_next(RecordScan *scan, Record *record);

/* Splits the text from start to end anew. */
void record_split(Record *record, const char *start, const char *end, char separator);

#endif
