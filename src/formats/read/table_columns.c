/* Looks at all the rows together, to tell what each column is. */
#include <math.h>

#include "formats/read/table_rows.h"

bool table_reader_sums_to_whole(const TableReader *reader, int column)
{
    double sum = 0;
    for (int i = 0; i < reader->count; i++) {
        if (reader->rows[i].numbers[column] < 0)
            return false;
        sum += reader->rows[i].numbers[column];
    }
    return fabs(sum - 1) < 0.015 || fabs(sum - 100) < 1.5;
}

/* Blames the row that differs from most. */
static bool rows_agree(const TableReader *reader)
{
    const Row *usual = reader->rows;
    if (reader->count > 2 && usual[1].count == usual[2].count && usual[1].gaps == usual[2].gaps &&
        usual[1].dashed == usual[2].dashed)
        usual++;
    for (const Row *row = reader->rows; row < reader->rows + reader->count; row++) {
        if (row->gaps != usual->gaps || (row->gaps && row->count < COLUMNS))
            return error_at(reader->error, (row->gaps ? row : usual)->line,
                            "a field is empty; write 0 where a number is zero");
        if (row->count != usual->count) {
            const Row *odd = row->count == COLUMNS ? usual : row, *other = odd == row ? usual : row;
            if (odd->suspect.start)
                return error_at(reader->error, odd->line, "'%.*s' is not a number",
                                (int)odd->suspect.length, odd->suspect.start);
            return error_at(reader->error, odd->line,
                            "this row has %d number%s, but line %d has %d", odd->count,
                            odd->count == 1 ? "" : "s", other->line, other->count);
        }
        if (row->dashed != usual->dashed)
            return error_at(reader->error, (row->dashed ? row : usual)->line,
                            "a '-' stands apart from its number; join them");
    }
    return true;
}

static bool starts_with_count(const TableReader *reader)
{
    const double first = reader->rows[0].numbers[0];
    for (int i = 0; i < reader->count; i++)
        if (reader->rows[i].numbers[0] != first + i)
            return false;
    return first == 0 || first == 1;
}

/* Decides whether the first column counts the rows, and checks that the rest are the columns. */
static bool find_columns(const TableReader *reader, int *skip)
{
    const int count = reader->rows[0].count, line = reader->rows[0].line,
              named = reader->header.named;
    const bool counted = starts_with_count(reader);
    if (named)
        *skip = counted && count > named &&
                (count > named + 1 || named == COLUMNS || reader->count > 1);
    else
        *skip = counted && (count == COLUMNS + 1 || count == MAX_ROW + 1 ||
                            (count == COLUMNS && reader->count > 2));
    const int left = count - *skip;
    if (named && left != named &&
        !(left == COLUMNS && table_reader_sums_to_whole(reader, count - 1)))
        return error_at(reader->error, line, "this row has %d numbers, but the header names %d",
                        count, named);
    if (named)
        return true;
    if (left != COLUMN_P && left != COLUMNS && left != MAX_ROW)
        return error_at(reader->error, line, "this row has %d numbers; a map has 7: a b c d e f p",
                        count);
    if (left == COLUMNS && !*skip && counted && reader->count == 2 &&
        !table_reader_sums_to_whole(reader, count - 1))
        return error_at(
            reader->error, line,
            "the first column could be a or a row number; add a header such as 'a b c d e f p'");
    bool negative = false;
    for (int i = 0; i < reader->count; i++)
        negative |= reader->rows[i].numbers[count - 1] < 0;
    bool alike = true;
    for (int i = 0; i < reader->count; i++)
        alike &= reader->rows[i].numbers[*skip] == reader->rows[0].numbers[*skip];
    if (left == COLUMNS && table_reader_sums_to_whole(reader, *skip) &&
        !table_reader_sums_to_whole(reader, count - 1) && (negative || !alike))
        return error_at(reader->error, line,
                        "the first column sums to 1 and the last does not, so either could be p; "
                        "add a header such as 'p a b c d e f'");
    return true;
}

/* Programs often hold running sums of the weights, which end at 1. */
static void warn_of_sums(Document *document)
{
    const System *system = &document->system;
    bool rising = system->count > 2 && system->maps[system->count - 1].p == 1;
    for (int i = 1; i < system->count; i++)
        rising &= system->maps[i].p > system->maps[i - 1].p;
    if (rising)
        error_set(&document->warning,
                  "the weights rise to 1 as running sums do, but were read as plain weights");
}

bool table_reader_make_maps(const TableReader *reader, Document *document)
{
    int skip = 0;
    if (!rows_agree(reader) || (!reader->rows[0].ordered && !find_columns(reader, &skip)))
        return false;
    const int count = reader->rows[0].count - skip;
    const Record *list = &reader->weights;
    if (list->line && (count != COLUMN_P || list->count != reader->count))
        return error_at(reader->error, list->line,
                        "these %d weights do not suit %d rows of %d numbers", list->count,
                        reader->count, count);
    document->system.head.dims = count == MAX_ROW ? 3 : 2;
    document_default_turn(document);
    for (const Row *row = reader->rows; row < reader->rows + reader->count; row++) {
        double numbers[MOST_IN_ROW] = {0};
        for (int i = 0; i < count; i++)
            numbers[!row->ordered && i < reader->header.named ? reader->header.order[i] : i] =
                row->numbers[i + skip];
        if (list->line)
            numbers[COLUMN_P] = list->fields[row - reader->rows].value;
        if (!document_add_row(document, numbers, count + (list->line > 0), row->role, row->line,
                              reader->error))
            return false;
    }
    warn_of_sums(document);
    document_settle_weights(document, count != COLUMN_P || list->line);
    return true;
}
