/* From the fields of one record to the numbers of one row. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/table_rows.h"

/* Where both marks are in use, 1,234 could be a thousand times what it seems. */
static bool same_mark(TableReader *reader, const Field *field)
{
    const char *mark = field->mark ? memchr(field->start, field->mark, field->length) : NULL;
    reader->commas |= field->mark == ',';
    reader->points |= field->mark == '.';
    if (mark && fabs(field->value) >= 1 && strspn(mark + 1, "0123456789") == 3) {
        reader->doubtful = *field;
        reader->doubtful_line = reader->record.line;
    }
    return !(reader->commas && reader->points && reader->doubtful_line) ||
           error_at(
               reader->error, reader->doubtful_line,
               "'%.*s' is ambiguous, as numbers here hold both ',' and '.'; use one decimal mark",
               (int)reader->doubtful.length, reader->doubtful.start);
}

static bool not_a_number(const TableReader *reader, const Field *field)
{
    if (field->kind == FIELD_EMPTY)
        return error_at(reader->error, reader->record.line,
                        "a field is empty; write 0 where a number is zero");
    return error_at(reader->error, reader->record.line, "'%.*s' is not a number",
                    min_int((int)field->length, 30), field->start);
}

/* The words from field `from` on, or else the comment. */
static void take_role(const Record *record, int from, Row *row)
{
    for (; from < record->count && record->fields[from].kind != FIELD_WORDS; from++)
        continue;
    if (from < record->count) {
        const Field *field = &record->fields[from];
        const char *start = field->start,
                   *end = record->separator == ' ' ? record->end : start + field->length;
        const char *quote = field->key[0] ? memchr(start + 1 + strcspn(start, ":="), '"', 1) : NULL;
        start = quote ? quote + 1 : start;
        while (end > start && strchr(" \t\v,;|\"", end[-1]))
            end--;
        text_clean(row->role, sizeof row->role, start, end > start ? (size_t)(end - start) : 0);
    } else if (record->comment) {
        text_clean(row->role, sizeof row->role, record->comment,
                   (size_t)(record->stop - record->comment));
    }
}

/* Fields that name themselves, as in {"a": 0.85, ...}. False when a-f are not all there. */
static bool read_keyed(const Record *record, Row *row)
{
    unsigned seen = 0;
    for (int i = 0; i < record->count; i++) {
        const Field *field = &record->fields[i];
        const int column = field->kind == FIELD_NUMBER ? header_key_column(field) : -1;
        if (column >= 0 && seen >> column & 1)
            return false;
        if (column >= 0) {
            seen |= 1U << column;
            row->numbers[column] = field->value;
        }
    }
    row->count = COLUMN_P + (int)(seen >> COLUMN_P);
    row->ordered =
        (seen & 0x3f) == 0x3f && record->numbers <= row->count + (int)(seen >> COLUMN_P) * 2;
    return row->ordered;
}

static bool lines_up(const TableReader *reader)
{
    const Record *record = &reader->record;
    int used = record->count;
    while (used > 0 && record->fields[used - 1].kind == FIELD_EMPTY)
        used--;
    return reader->header.named == COLUMNS && record->separator != ' ' &&
           used <= reader->header.fields && record->count >= reader->header.fields;
}

static bool read_by_place(TableReader *reader, Row *row)
{
    for (int column = 0; column < COLUMNS; column++) {
        const Field *field = &reader->record.fields[reader->header.place[column]];
        if (field->kind != FIELD_NUMBER)
            return not_a_number(reader, field);
        if (!same_mark(reader, field))
            return false;
        row->numbers[column] = field->value;
    }
    row->count = COLUMNS;
    row->ordered = true;
    take_role(&reader->record, reader->header.place[reader->header.order[COLUMNS - 1]], row);
    return true;
}

void table_reader_find_run(const Record *record, int *first, int *end)
{
    int most = 0;
    *first = *end = 0;
    for (int i = 0, start = 0, numbers = 0; i < record->count; i++) {
        const Field *field = &record->fields[i];
        if (field->kind == FIELD_WORDS ||
            (numbers >= COLUMN_P && field->key[0] && header_key_column(field) < 0))
            numbers = 0;
        if (field->kind != FIELD_NUMBER)
            continue;
        start = numbers++ ? start : i;
        if (numbers > most) {
            most = numbers;
            *first = start;
            *end = i + 1;
        }
    }
}

static bool is_garbled(const Field *field)
{
    const char *at = field->start + strspn(field->start, "(-+.");
    return field->kind == FIELD_WORDS && isdigit((unsigned char)*at) &&
           !isalpha((unsigned char)field->start[field->length - 1]);
}

/* Named lists within a row are a matrix and a shift, which their lengths tell apart. `starts` has a
 * bit for each number that had a name before it. */
static bool order_lists(const TableReader *reader, unsigned starts, Row *row)
{
    const unsigned inner = starts & 0x3e;
    if (inner == 1U << 2 && row->count >= COLUMN_P) {
        const double shift[2] = {row->numbers[0], row->numbers[1]};
        memmove(row->numbers, row->numbers + 2, 4 * sizeof(double));
        memcpy(row->numbers + 4, shift, sizeof shift);
        return true;
    }
    return inner == 0 || inner == 1U << 1 || inner == 1U << 4 ||
           error_at(reader->error, row->line,
                    "the numbers have names other than a b c d e f p; rename them");
}

static void note_suspect(const Field *field, Row *row)
{
    const char *point = memchr(field->start, '.', field->length);
    if (field->kind == FIELD_WORDS && point && isdigit((unsigned char)point[1]))
        row->suspect = *field;
}

static bool read_run(TableReader *reader, Row *row)
{
    const Record *record = &reader->record;
    int first, end;
    unsigned starts = 0;
    const Field *weight = NULL;
    table_reader_find_run(record, &first, &end);
    for (int i = first; i < end; i++) {
        const Field *field = &record->fields[i];
        if (field->kind == FIELD_EMPTY) {
            row->gaps |= (uint64_t)(record->separator != '\t' || record->numbers < COLUMNS)
                         << row->count;
        } else if (row->count == MOST_IN_ROW) {
            return error_at(
                reader->error, record->line,
                "this line has %d numbers; put each map's a b c d e f p on a line of its own",
                record->numbers);
        } else if (!same_mark(reader, field)) {
            return false;
        } else if (!weight && header_key_column(field) == COLUMN_P) {
            weight = field;
        } else {
            starts |= (unsigned)(field->key[0] != '\0') << row->count;
            row->numbers[row->count++] = field->value;
        }
    }
    if (!order_lists(reader, starts, row))
        return false;
    if (first > 0)
        note_suspect(&record->fields[first - 1], row);
    if (end < record->count)
        note_suspect(&record->fields[end], row);
    if (weight && row->count < MOST_IN_ROW)
        row->numbers[row->count++] = weight->value;
    if (end < record->count && row->count < COLUMNS &&
        (row->count < record->numbers || is_garbled(&record->fields[end])))
        return not_a_number(reader, &record->fields[end]);
    if (first > 0 && row->count < COLUMN_P && row->count < record->numbers)
        return not_a_number(reader, &record->fields[first - 1]);
    row->dashed = first > 0 && record->fields[first - 1].length == 1 &&
                  record->fields[first - 1].start[0] == '-';
    take_role(record, end, row);
    return true;
}

bool table_reader_read_row(TableReader *reader, Row *row)
{
    const Record *record = &reader->record;
    *row = (Row){.line = record->line};
    if (read_keyed(record, row)) {
        row->keyed = true;
        take_role(record, 0, row);
        return true;
    }
    *row = (Row){.line = record->line};
    return lines_up(reader) ? read_by_place(reader, row) : read_run(reader, row);
}
