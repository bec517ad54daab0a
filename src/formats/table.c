#include "formats/table.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "core/util.h"
#include "formats/records.h"
#include "formats/table_header.h"

enum { MOST_IN_ROW = MAX_ROW + 1, LONGEST_PREAMBLE = 10000 };

typedef struct {
    double numbers[MOST_IN_ROW];
    int count, line;
    bool ordered;  /* names have put the numbers in the order a-f, p */
    uint64_t gaps; /* which numbers follow an empty field */
    bool dashed;
    char role[ROLE_SIZE];
} Row;

typedef struct {
    Row rows[MAX_MAPS + 1];
    int count;
    Header header;
    RecordScan before;   /* the last line of words above the rows, if any */
    int interruption;    /* a line of words below a row */
    bool commas, points; /* which marks numbers have had within them */
    Field doubtful;      /* a number such as 1,234 */
    int doubtful_line;
    Record record, other;
    Error *error;
} Table;

/* Where both marks are in use, 1,234 could be a thousand times what it seems. */
static bool same_mark(Table *table, const Field *field)
{
    const char *mark = field->mark ? memchr(field->start, field->mark, field->length) : NULL;
    table->commas |= field->mark == ',';
    table->points |= field->mark == '.';
    if (mark && fabs(field->value) >= 1 && strspn(mark + 1, "0123456789") == 3) {
        table->doubtful = *field;
        table->doubtful_line = table->record.line;
    }
    return !(table->commas && table->points && table->doubtful_line) ||
           error_at(
               table->error, table->doubtful_line,
               "'%.*s' is ambiguous, as numbers here hold both ',' and '.'; use one decimal mark",
               (int)table->doubtful.length, table->doubtful.start);
}

static bool not_a_number(const Table *table, const Field *field)
{
    if (field->kind == FIELD_EMPTY)
        return error_at(table->error, table->record.line,
                        "a field is empty; write 0 where a number is zero");
    return error_at(table->error, table->record.line, "'%.*s' is not a number",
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
        const int column =
            field->kind == FIELD_NUMBER ? header_column(field->key, strlen(field->key)) : -1;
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

static bool lines_up(const Table *table)
{
    const Record *record = &table->record;
    int used = record->count;
    while (used > 0 && record->fields[used - 1].kind == FIELD_EMPTY)
        used--;
    return table->header.named == COLUMNS && record->separator != ' ' &&
           used <= table->header.fields && record->count >= table->header.fields;
}

static bool read_by_place(Table *table, Row *row)
{
    for (int column = 0; column < COLUMNS; column++) {
        const Field *field = &table->record.fields[table->header.place[column]];
        if (field->kind != FIELD_NUMBER)
            return not_a_number(table, field);
        if (!same_mark(table, field))
            return false;
        row->numbers[column] = field->value;
    }
    row->count = COLUMNS;
    row->ordered = true;
    take_role(&table->record, table->header.place[table->header.order[COLUMNS - 1]], row);
    return true;
}

/* The longest run of numbers, between any label and any description. */
static void find_run(const Record *record, int *first, int *end)
{
    int most = 0;
    *first = *end = 0;
    for (int i = 0, start = 0, numbers = 0; i < record->count; i++) {
        const char *key = record->fields[i].key;
        if (record->fields[i].kind == FIELD_WORDS ||
            (numbers >= COLUMN_P && key[0] && header_column(key, strlen(key)) < 0))
            numbers = 0;
        if (record->fields[i].kind != FIELD_NUMBER)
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

static bool read_run(Table *table, Row *row)
{
    const Record *record = &table->record;
    int first, end, keyed = 0;
    const Field *weight = NULL;
    find_run(record, &first, &end);
    for (int i = first; i < end; i++) {
        const Field *field = &record->fields[i];
        if (field->kind == FIELD_EMPTY) {
            row->gaps |= (uint64_t)(record->separator != '\t' || record->numbers < COLUMNS)
                         << row->count;
        } else if (row->count == MOST_IN_ROW) {
            return error_at(
                table->error, record->line,
                "this line has %d numbers; put each map's a b c d e f p on a line of its own",
                record->numbers);
        } else if (!same_mark(table, field)) {
            return false;
        } else if (!weight && header_column(field->key, strlen(field->key)) == COLUMN_P) {
            weight = field;
        } else {
            keyed += field->key[0] != '\0';
            row->numbers[row->count++] = field->value;
        }
    }
    if (keyed > 3)
        return error_at(table->error, record->line,
                        "the numbers have names other than a b c d e f p; rename them");
    if (weight && row->count < MOST_IN_ROW)
        row->numbers[row->count++] = weight->value;
    if (end < record->count && row->count < COLUMNS &&
        (row->count < record->numbers || is_garbled(&record->fields[end])))
        return not_a_number(table, &record->fields[end]);
    if (first > 0 && row->count < COLUMN_P && row->count < record->numbers)
        return not_a_number(table, &record->fields[first - 1]);
    row->dashed = first > 0 && record->fields[first - 1].length == 1 &&
                  record->fields[first - 1].start[0] == '-';
    take_role(record, end, row);
    return true;
}

static bool read_header(Table *table, RecordScan at)
{
    return !at.at || !records_next(&at, &table->other) ||
           header_read(&table->other, table->record.separator, &table->header, table->error);
}

static bool sums_to_whole(const Table *table, int column)
{
    double sum = 0;
    for (int i = 0; i < table->count; i++) {
        if (table->rows[i].numbers[column] < 0)
            return false;
        sum += table->rows[i].numbers[column];
    }
    return fabs(sum - 1) < 0.015 || fabs(sum - 100) < 1.5;
}

/* A whole system as one list. It is taken as rows of seven only if the weights bear that out. */
static bool read_flat(Table *table)
{
    const Record *record = &table->record;
    int first, end;
    find_run(record, &first, &end);
    const int count = (end - first) / COLUMNS;
    if (count < 2 || end - first != count * COLUMNS || record->numbers != end - first ||
        record->overfull)
        return false;
    for (table->count = 0; table->count < count; table->count++) {
        Row *row = &table->rows[table->count];
        *row = (Row){.count = COLUMNS, .line = record->line, .ordered = true};
        for (int column = 0; column < COLUMNS; column++)
            row->numbers[column] = record->fields[first++].value;
    }
    table->count = sums_to_whole(table, COLUMN_P) ? count : 0;
    return table->count > 0;
}

static bool read_row(Table *table)
{
    const Record *record = &table->record;
    if (table->interruption)
        return error_at(
            table->error, table->interruption,
            "this line breaks the table in two; keep one table, or start the line with '#'");
    if (table->count == MAX_MAPS)
        return error_at(table->error, record->line, "a system holds at most 1,024 maps");
    if (table->count == 0 && !read_header(table, table->before))
        return false;
    if (table->count == 0 && read_flat(table))
        return true;
    Row *row = &table->rows[table->count++];
    *row = (Row){.line = record->line};
    if (read_keyed(record, row)) {
        take_role(record, 0, row);
        return true;
    }
    *row = (Row){.line = record->line};
    return lines_up(table) ? read_by_place(table, row) : read_run(table, row);
}

/* Mostly numbers, so that a title with a date in it is not taken for a row. */
static bool is_row(const Table *table)
{
    const Record *record = &table->record;
    int words = 0, first, end;
    for (int i = 0; i < record->count; i++)
        words += record->fields[i].kind == FIELD_WORDS;
    find_run(record, &first, &end);
    if (record->numbers >= COLUMN_P - 1 && end - first >= 3)
        return true;
    return record->numbers > words + 1 - (table->count > 0 && words == 0) &&
           (record->numbers >= 3 || table->count > 0);
}

static bool names_columns(Table *table)
{
    Header header;
    Error ignored;
    table->other = table->record;
    return header_read(&table->other, ' ', &header, &ignored) && header.named > 0;
}

static bool read_records(Table *table, const char *text, Heading *head)
{
    const Record *record = &table->record;
    RecordScan scan = {text, 1};
    bool headed = false;
    int preamble = 0;
    for (RecordScan at = scan; records_next(&scan, &table->record); at = scan) {
        const bool comment = record->start == record->end;
        if (is_row(table)) {
            if (!read_row(table))
                return false;
        } else if (table->count > 0) {
            if (!comment && !table->interruption)
                table->interruption = record->line;
        } else if (++preamble > LONGEST_PREAMBLE) {
            break;
        } else if (names_columns(table) || !headed) {
            headed = names_columns(table);
            table->before = at;
            const size_t length = (size_t)(record->end - record->start);
            if (!headed && !head->note[0] && record->numbers < 2 &&
                strcspn(record->start, "=:,;\t") >= length)
                text_clean(head->note, sizeof head->note, record->start, length);
        }
    }
    return table->count > 0 ||
           error_set(table->error,
                     "no table of maps was found; write a b c d e f p for each map, a line each");
}

/* A table on its side has a line for each of a-f, and perhaps p. */
static bool read_sideways(Table *table, const char *text, bool *found)
{
    const Record *record = &table->record;
    RecordScan scan = {text, 1};
    int counts[COLUMNS] = {0}, lines[COLUMNS] = {0}, first, end;
    for (int seen = 0; seen < 64 && records_next(&scan, &table->record); seen++) {
        find_run(record, &first, &end);
        const Field *lead = &record->fields[first], *label = first > 0 ? lead - 1 : lead;
        int column = -1;
        if (end > first)
            column = lead->key[0]    ? header_column(lead->key, strlen(lead->key))
                     : label->key[0] ? header_column(label->key, strlen(label->key))
                                     : header_column(label->start, label->length);
        if (column < 0 || counts[column] || (end > first + 1 && lead[1].key[0]))
            continue;
        lines[column] = record->line;
        for (int i = first; i < end; i++)
            if (record->fields[i].kind == FIELD_NUMBER)
                table->rows[counts[column]++].numbers[column] = record->fields[i].value;
        if (record->overfull)
            return error_at(table->error, record->line,
                            "too many numbers on one line; put each map on a line of its own");
    }
    *found = counts[0] && counts[1] && counts[2] && counts[3] && counts[4] && counts[5];
    for (int column = 1; column < COLUMNS && *found; column++)
        if (counts[column] && counts[column] != counts[0])
            return error_at(table->error, lines[column],
                            "this line has %d numbers, but the line for a has %d", counts[column],
                            counts[0]);
    if (*found && !counts[COLUMN_P] && (counts[0] == COLUMN_P || counts[0] == COLUMNS))
        return error_at(
            table->error, lines[0],
            "a-f could label maps or coefficients here; add a line for p, or remove the labels");
    for (; *found && table->count < counts[0]; table->count++) {
        Row *row = &table->rows[table->count];
        row->count = counts[COLUMN_P] ? COLUMNS : COLUMN_P;
        row->line = lines[0];
        row->ordered = true;
    }
    return true;
}

/* Blames the row that differs from most. */
static bool rows_agree(const Table *table)
{
    const Row *usual = table->rows;
    if (table->count > 2 && usual[1].count == usual[2].count && usual[1].gaps == usual[2].gaps &&
        usual[1].dashed == usual[2].dashed)
        usual++;
    for (const Row *row = table->rows; row < table->rows + table->count; row++) {
        if (row->gaps != usual->gaps || (row->gaps && row->count < COLUMNS))
            return error_at(table->error, (row->gaps ? row : usual)->line,
                            "a field is empty; write 0 where a number is zero");
        if (row->count != usual->count) {
            const Row *odd = row->count == COLUMNS ? usual : row, *other = odd == row ? usual : row;
            return error_at(table->error, odd->line, "this row has %d numbers, but line %d has %d",
                            odd->count, other->line, other->count);
        }
        if (row->dashed != usual->dashed)
            return error_at(table->error, (row->dashed ? row : usual)->line,
                            "a '-' stands apart from its number; join them");
    }
    return true;
}

static bool starts_with_count(const Table *table)
{
    const double first = table->rows[0].numbers[0];
    for (int i = 0; i < table->count; i++)
        if (table->rows[i].numbers[0] != first + i)
            return false;
    return first == 0 || first == 1;
}

/* Decides whether the first column counts the rows, and checks that the rest are the columns. */
static bool find_columns(const Table *table, int *skip)
{
    const int count = table->rows[0].count, line = table->rows[0].line, named = table->header.named;
    const bool counted = starts_with_count(table);
    if (named)
        *skip =
            counted && count > named && (count > named + 1 || named == COLUMNS || table->count > 1);
    else
        *skip = counted && (count == COLUMNS + 1 || count == MAX_ROW + 1 ||
                            (count == COLUMNS && table->count > 2));
    const int left = count - *skip;
    if (named && left != named && !(left == COLUMNS && sums_to_whole(table, count - 1)))
        return error_at(table->error, line, "this row has %d numbers, but the header names %d",
                        count, named);
    if (named)
        return true;
    if (left != COLUMN_P && left != COLUMNS && left != MAX_ROW)
        return error_at(table->error, line, "this row has %d numbers; a map has 7: a b c d e f p",
                        count);
    if (left == COLUMNS && !*skip && counted && table->count == 2 &&
        !sums_to_whole(table, count - 1))
        return error_at(
            table->error, line,
            "the first column could be a or a row number; add a header such as 'a b c d e f p'");
    bool negative = false;
    for (int i = 0; i < table->count; i++)
        negative |= table->rows[i].numbers[count - 1] < 0;
    bool alike = true;
    for (int i = 0; i < table->count; i++)
        alike &= table->rows[i].numbers[*skip] == table->rows[0].numbers[*skip];
    if (left == COLUMNS && sums_to_whole(table, *skip) && !sums_to_whole(table, count - 1) &&
        (negative || !alike))
        return error_at(table->error, line,
                        "the first column sums to 1 and the last does not, so either could be p; "
                        "add a header such as 'p a b c d e f'");
    return true;
}

static bool make_maps(const Table *table, Document *document)
{
    int skip = 0;
    if (!rows_agree(table) || (!table->rows[0].ordered && !find_columns(table, &skip)))
        return false;
    const int count = table->rows[0].count - skip;
    document->system.head.dims = count == MAX_ROW ? 3 : 2;
    document_default_turn(document);
    for (const Row *row = table->rows; row < table->rows + table->count; row++) {
        double numbers[MOST_IN_ROW] = {0};
        for (int i = 0; i < count; i++)
            numbers[!row->ordered && i < table->header.named ? table->header.order[i] : i] =
                row->numbers[i + skip];
        if (!document_add_row(document, numbers, count, row->role, row->line, table->error))
            return false;
    }
    document_settle_weights(document, count != COLUMN_P);
    return true;
}

bool table_read(const char *text, Document *document, Error *error)
{
    int matrix_line;
    char *prepared = records_prepare(text, &matrix_line);
    Table *table = calloc(1, sizeof *table);
    Heading *head = &document->system.head;
    bool good = false, sideways = false;
    if (!prepared || !table) {
        error_no_memory(error);
    } else if (matrix_line) {
        error_at(error, matrix_line,
                 "rows of three could be a b e, c d f or a b c, d e f; write each map as one list, "
                 "a b c d e f p");
    } else {
        table->error = error;
        good = read_sideways(table, prepared, &sideways) &&
               (sideways || read_records(table, prepared, head)) && make_maps(table, document);
    }
    free(table);
    free(prepared);
    return good;
}
