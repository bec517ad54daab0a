#include "formats/read/records.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"

enum { ROW_NUMBERS = 6, ANY_GAP = 0 };

static const char BLANKS[] = " \t\v", WRAPPING[] = " \t\v\"'`*$\\";

static void trim(const char **start, const char **end, const char *set)
{
    while (*start < *end && strchr(set, **start))
        ++*start;
    while (*end > *start && strchr(set, (*end)[-1]))
        --*end;
}

static bool read_number(Field *field, const char *start, const char *end)
{
    char text[FIELD_SIZE];
    size_t used = 0;
    for (const char *at = start; at < end && used + 1 < sizeof text; at++) {
        const bool suffix =
            strchr("fFL", *at) && (at + 1 == end || at[1] == '/') && field->mark == '.';
        if (*at == '.' || *at == ',')
            field->mark = *at;
        if (!suffix && !(*at == ' ' && at == start + 1 && *start == '-'))
            text[used++] = (char)(*at == ',' ? '.' : *at);
    }
    text[used] = '\0';
    return used + 1 < sizeof text && number_parse(text, &field->value);
}

static void read_key(Field *field, const char *start, const char *sign)
{
    trim(&start, &sign, WRAPPING);
    const char *word = sign;
    while (word > start && (isalnum((unsigned char)word[-1]) || word[-1] == '_'))
        word--;
    const size_t length = sign - word < KEY_SIZE ? (size_t)(sign - word) : KEY_SIZE - 1;
    memcpy(field->key, word, length);
}

static void add_field(Record *record, const char *start, const char *end)
{
    if (record->count == MAX_FIELDS) {
        record->overfull = true;
        return;
    }
    trim(&start, &end, WRAPPING);
    Field *field = &record->fields[record->count++];
    *field = (Field){.kind = start == end ? FIELD_EMPTY : FIELD_WORDS,
                     .start = start,
                     .length = (size_t)(end - start)};
    const char *value = end;
    while (value > start && value[-1] != '=' && value[-1] != ':')
        value--;
    if (value > start)
        read_key(field, start, value - 1);
    trim(&value, &end, WRAPPING);
    while (end > value && (end[-1] == ',' || end[-1] == ';'))
        end--;
    trim(&value, &end, WRAPPING);
    if (read_number(field, value, end)) {
        field->kind = FIELD_NUMBER;
        record->numbers++;
    } else if (value == end && !field->key[0]) {
        field->kind = FIELD_EMPTY;
    }
}

static void split_at(Record *record, const char *start, const char *end, char separator)
{
    bool quoted = false;
    for (const char *at = start; at < end; at++) {
        quoted ^= *at == '"';
        if (*at == separator && !quoted) {
            add_field(record, start, at);
            start = at + 1;
        }
    }
    add_field(record, start, end);
}

static void split_words(Record *record, const char *at, const char *end, const char *gaps)
{
    while (at < end && !record->overfull) {
        const char *start = at;
        while (at < end && (!strchr(gaps, *at) ||
                            (*at != '\t' && *at != '\v' && at > start && strchr("=:", at[-1]))))
            at++;
        if (at > start)
            add_field(record, start, at);
        at += at < end;
    }
}

void record_split(Record *record, const char *start, const char *end, char separator)
{
    record->count = record->numbers = 0;
    record->overfull = false;
    record->separator = (char)(separator == ANY_GAP ? ' ' : separator);
    if (separator == ' ' || separator == ANY_GAP)
        split_words(record, start, end, separator == ' ' ? " \t\v;|&" : " \t\v;|&,");
    else
        split_at(record, start, end, separator);
}

static bool has_stray_comma(const Record *record)
{
    for (int i = 0; i < record->count; i++)
        if (record->fields[i].kind == FIELD_WORDS &&
            memchr(record->fields[i].start, ',', record->fields[i].length))
            return true;
    return false;
}

/* A comma separates only where the record makes no sense with it as a decimal mark. */
static void split_best(Record *record)
{
    const char *start = record->start, *end = record->end;
    for (const char *separator = "\t|; "; *separator; separator++) {
        if (*separator != ' ' && !memchr(start, *separator, (size_t)(end - start)))
            continue;
        record_split(record, start, end, *separator);
        if (record->numbers >= ROW_NUMBERS && *separator != ' ')
            return;
    }
    const int by_words = record->numbers;
    if (!memchr(start, ',', (size_t)(end - start)))
        return;
    bool decimal_commas = false;
    for (int i = 0; i < record->count; i++)
        decimal_commas |= record->fields[i].kind == FIELD_NUMBER && record->fields[i].mark == ',';
    if (decimal_commas && (by_words >= ROW_NUMBERS || !has_stray_comma(record)))
        return;
    record_split(record, start, end, ',');
    if (record->numbers < ROW_NUMBERS || record->numbers < by_words)
        record_split(record, start, end, ANY_GAP);
}

/* As #DIV/0!, #N/A and #NAME? are. */
static bool is_spreadsheet_error(const char *at)
{
    const size_t name = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const size_t hashes = strspn(at, "#");
    return (name > 0 && at[name + 1] && strchr("/!?", at[name + 1])) ||
           (hashes > 3 && at[hashes] && strchr(",;\t", at[hashes]));
}

/* A '#' or '%' starts a comment where it starts a word; so does ';' at the start of a record,
 * unless it is a separator there. */
static const char *find_comment(const char *start, const char *stop)
{
    bool barred = false; /* in a Markdown row, nothing is a comment */
    for (const char *at = start; at < stop; at++) {
        barred |= *at == '|';
        const bool fresh = at == start || strchr(BLANKS, at[-1]);
        if (at[0] == '/' && at[1] == '/' && (at == start || at[-1] != ':'))
            return at;
        if (fresh && (*at == '#' || *at == '%') && !isdigit((unsigned char)at[1]) &&
            !is_spreadsheet_error(at) && !barred)
            return at;
        if (at == start && *at == ';' && !memchr(at + 1, ';', (size_t)(stop - at - 1)))
            return at;
    }
    return NULL;
}

bool records_next(RecordScan *scan, Record *record)
{
    while (*scan->at) {
        const char *start = scan->at, *stop = start + strcspn(start, "\n\f");
        const char *first = start + strspn(start, " \v");
        record->line = scan->line;
        for (const char *at = start; at <= stop; at++) {
            scan->line += *at == '\n' || *at == '\v';
            record->line += *at == '\v' && at < first;
        }
        scan->at = stop + (*stop != '\0');
        if (start + strspn(start, " \t\v,;|:-=+_\"") >= stop)
            continue;
        const char *comment = find_comment(first, stop);
        record->start = first;
        record->end = comment ? comment : stop;
        record->comment = comment ? comment + strspn(comment, "/#%;") : NULL;
        record->stop = stop;
        split_best(record);
        return true;
    }
    return false;
}
