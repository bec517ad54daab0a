/* Sorts records into titles, a header, rows and remarks. */
#include "formats/read/table_reader.h"

#include <stdlib.h>
#include <string.h>

#include "formats/read/table_rows.h"

enum { LONGEST_PREAMBLE = 10000 };

static bool read_header(TableReader *reader, RecordScan at)
{
    return !at.at || !records_next(&at, &reader->other) ||
           header_read(&reader->other, reader->record.separator, &reader->header, reader->error);
}

/* A whole system as one list. It is taken as rows of seven only if the weights bear that out. */
static bool read_flat(TableReader *reader)
{
    const Record *record = &reader->record;
    int first, end;
    table_reader_find_run(record, &first, &end);
    const int count = (end - first) / COLUMNS;
    if (count < 2 || end - first != count * COLUMNS || record->numbers != end - first ||
        record->overfull)
        return false;
    for (reader->count = 0; reader->count < count; reader->count++) {
        Row *row = &reader->rows[reader->count];
        *row = (Row){.count = COLUMNS, .line = record->line, .ordered = true};
        for (int column = 0; column < COLUMNS; column++)
            row->numbers[column] = record->fields[first++].value;
    }
    reader->count = table_reader_sums_to_whole(reader, COLUMN_P) ? count : 0;
    return reader->count > 0;
}

static bool add_row(TableReader *reader)
{
    const Record *record = &reader->record;
    if (reader->interruption && !reader->rows[0].keyed)
        return error_at(
            reader->error, reader->interruption,
            "this line breaks the table in two; keep one table, or start the line with '#'");
    if (reader->count == MAX_MAPS)
        return error_at(reader->error, record->line, "a system holds at most 1,024 maps");
    if (reader->count == 0 && !read_header(reader, reader->before))
        return false;
    if (reader->count == 0 && read_flat(reader))
        return true;
    return table_reader_read_row(reader, &reader->rows[reader->count++]);
}

/* pandas numbers the columns that have no names. */
static bool counts_columns(const Record *record)
{
    int first, end, seen = 0;
    table_reader_find_run(record, &first, &end);
    for (int i = first; i < end; i++)
        if (record->fields[i].kind == FIELD_NUMBER &&
            record->fields[i].value != record->fields[first].value + seen++)
            return false;
    return seen >= COLUMN_P && record->fields[first].value <= 1;
}

/* Which of a-f and p a record is a list of, as in "p = 0.2, 0.8", or -1. The list is then all that
 * is left in the record. */
static int take_list(Record *record)
{
    int first, end, kept = 0;
    table_reader_find_run(record, &first, &end);
    if (end == first)
        return -1;
    const Field *lead = &record->fields[first],
                *label = first > 0 && !lead->key[0] ? lead - 1 : lead;
    const int column =
        label->key[0] ? header_key_column(label) : header_column(label->start, label->length);
    for (int i = first + 1; i < end; i++)
        if (record->fields[i].key[0])
            return -1;
    for (int i = first; i < end && column >= 0; i++)
        if (record->fields[i].kind == FIELD_NUMBER)
            record->fields[kept++] = record->fields[i];
    record->count = column >= 0 ? kept : record->count;
    return column;
}

static bool take_weights(TableReader *reader)
{
    if (reader->weights.line || reader->record.numbers < 2)
        return false;
    reader->other = reader->record;
    if (take_list(&reader->other) != COLUMN_P)
        return false;
    reader->weights = reader->other;
    return true;
}

/* Mostly numbers, so that a title with a date in it is not taken for a row. */
static bool is_row(const TableReader *reader)
{
    const Record *record = &reader->record;
    int words = 0, first, end;
    for (int i = 0; i < record->count; i++)
        words += record->fields[i].kind == FIELD_WORDS;
    table_reader_find_run(record, &first, &end);
    if (record->numbers == 1 && record->fields[first].key[0]) /* a constant in a program */
        return header_key_column(&record->fields[first]) >= 0 && reader->count > 0;
    if (reader->count == 0 && counts_columns(record))
        return false;
    if (record->numbers >= COLUMN_P - 1 && end - first >= 3)
        return true;
    return record->numbers > words + 1 - (reader->count > 0 && words == 0) &&
           (record->numbers >= 3 || reader->count > 0);
}

static bool names_columns(TableReader *reader)
{
    Header header;
    Error ignored;
    reader->other = reader->record;
    return header_read(&reader->other, ' ', &header, &ignored) && header.named > 0;
}

static bool read_records(TableReader *reader, const char *text, Heading *head)
{
    const Record *record = &reader->record;
    RecordScan scan = {text, 1};
    bool headed = false;
    int preamble = 0;
    for (RecordScan at = scan; records_next(&scan, &reader->record); at = scan) {
        const bool comment = record->start == record->end;
        if (take_weights(reader))
            continue;
        if (is_row(reader)) {
            if (!add_row(reader))
                return false;
        } else if (reader->count > 0) {
            if (!comment && !reader->interruption)
                reader->interruption = record->line;
        } else if (++preamble > LONGEST_PREAMBLE) {
            break;
        } else {
            const bool names = names_columns(reader);
            reader->before = names || !headed ? at : reader->before;
            headed |= names;
            const size_t length = (size_t)(record->end - record->start);
            if (!headed && head && !head->note[0] && record->numbers < 2 &&
                strcspn(record->start, "=:,;\t") >= length)
                text_clean(head->note, sizeof head->note, record->start, length);
        }
    }
    return reader->count > 0 ||
           error_set(reader->error,
                     "no table of maps was found; write a b c d e f p for each map, a line each");
}

/* A table on its side has a line for each of a-f, and perhaps p. */
static bool read_sideways(TableReader *reader, const char *text, bool *found)
{
    const Record *record = &reader->record;
    RecordScan scan = {text, 1};
    int counts[COLUMNS] = {0}, lines[COLUMNS] = {0};
    for (int seen = 0; seen < 64 && records_next(&scan, &reader->record); seen++) {
        const int column = take_list(&reader->record);
        if (column < 0)
            continue;
        if (counts[column] && counts[5])
            return error_at(reader->error, record->line,
                            "this is a second line for that coefficient; keep one table");
        lines[column] = record->line;
        for (counts[column] = 0; counts[column] < record->count; counts[column]++)
            reader->rows[counts[column]].numbers[column] = record->fields[counts[column]].value;
        if (record->overfull)
            return error_at(reader->error, record->line,
                            "too many numbers on one line; put each map on a line of its own");
    }
    *found = counts[0] && counts[1] && counts[2] && counts[3] && counts[4] && counts[5];
    for (int column = 1; column < COLUMNS && *found; column++)
        if (counts[column] && counts[column] != counts[0])
            return error_at(reader->error, lines[column],
                            "this line has %d numbers, but the line for a has %d", counts[column],
                            counts[0]);
    if (*found && !counts[COLUMN_P] && (counts[0] == COLUMN_P || counts[0] == COLUMNS))
        return error_at(
            reader->error, lines[0],
            "a-f could label maps or coefficients here; add a line for p, or remove the labels");
    for (; *found && reader->count < counts[0]; reader->count++) {
        Row *row = &reader->rows[reader->count];
        row->count = counts[COLUMN_P] ? COLUMNS : COLUMN_P;
        row->line = lines[0];
        row->ordered = true;
    }
    return true;
}

bool table_reader_run(const char *text, Document *document, Error *error)
{
    int matrix_line;
    char *prepared = records_prepare(text, &matrix_line);
    TableReader *reader = calloc(1, sizeof *reader);
    Heading *head = &document->system.head;
    const bool is_code =
        strpbrk(text, "]}") || strstr(text, "<-"); /* whose first line is no title */
    bool good = false, sideways = false;
    if (!prepared || !reader) {
        error_no_memory(error);
    } else if (matrix_line) {
        error_at(error, matrix_line,
                 "rows of three could be a b e, c d f or a b c, d e f; write each map as one list, "
                 "a b c d e f p");
    } else {
        reader->error = error;
        good = read_sideways(reader, prepared, &sideways) &&
               (sideways || read_records(reader, prepared, is_code ? NULL : head)) &&
               table_reader_make_maps(reader, document);
    }
    free(reader);
    free(prepared);
    return good;
}
