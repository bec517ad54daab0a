#include "formats/read/table_header.h"

#include <ctype.h>
#include <string.h>

#include "base/util.h"

int header_column(const char *name, size_t length)
{
    static const char *const NAMES[COLUMNS] = {
        " a ai a11 m11 xx ",
        " b bi a12 m12 xy ",
        " c ci a21 m21 yx ",
        " d di a22 m22 yy ",
        " e ei tx dx b1 ",
        " f fi ty dy b2 ",
        " p pi pr prob probs probability probabilities weight weights chance "};
    char word[KEY_SIZE + 2] = " ";
    size_t used = 1, at = 0;
    for (; at < length && used < KEY_SIZE && (isalnum((unsigned char)name[at]) || name[at] == '_');
         at++)
        if (name[at] != '_')
            word[used++] = (char)tolower((unsigned char)name[at]);
    word[used] = ' ';
    /* A unit may follow, as in "p %", but not a subscript, as in the label of a row. */
    if (used == 1 || (at < length && !strchr(" %:=.,", name[at])))
        return -1;
    for (int column = 0; column < COLUMNS; column++)
        if (strstr(NAMES[column], word))
            return column;
    return -1;
}

int header_key_column(const Field *field)
{
    return header_column(field->key, strlen(field->key));
}

/* Returns how many distinct columns the fields name, and sets `twice` if one is named again. */
static int name_columns(const Record *record, Header *header, bool *twice)
{
    unsigned seen = 0;
    *header = (Header){.fields = record->count};
    *twice = false;
    for (int i = 0; i < record->count; i++) {
        const int column = header_column(record->fields[i].start, record->fields[i].length);
        if (column < 0)
            continue;
        if (seen >> column & 1) {
            *twice = true;
            continue;
        }
        seen |= 1U << column;
        header->place[column] = i;
        header->order[header->named++] = column;
    }
    return header->named - (int)(seen >> COLUMN_P);
}

/* Six or more short names in a row head some other notation, such as r s theta phi e f. */
static bool looks_like_names(const Record *record)
{
    int brief = 0;
    for (int i = 0; i < record->count; i++)
        brief += record->fields[i].kind == FIELD_WORDS && record->fields[i].length <= 2;
    return record->count >= COLUMN_P && record->count <= 10 && brief >= 4;
}

bool header_read(Record *record, char separator, Header *header, Error *error)
{
    const bool commented = record->start == record->end;
    /* A '#' that heads the column of row numbers is a name, not the start of a comment. */
    const char *start = commented && separator == ' ' ? record->comment : record->start;
    bool twice;
    record_split(record, start, record->stop, separator);
    int coefficients = name_columns(record, header, &twice);
    if (coefficients < COLUMN_P) {
        record_split(record, commented ? record->comment : start, record->stop, '\0');
        coefficients = name_columns(record, header, &twice);
        header->fields = 0; /* its fields do not line up with those of the rows */
    }
    if (coefficients == COLUMN_P && !twice)
        return true;
    header->named = 0;
    if (commented || !(looks_like_names(record) || coefficients >= 4) ||
        memchr(start, '=', (size_t)(record->stop - start)))
        return true;
    return error_at(
        error, record->line,
        twice ? "the header names a column twice"
              : "the header does not name all of a b c d e f; rename its columns, or remove it");
}
