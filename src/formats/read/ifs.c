/* Reads the numbers of one .ifs entry, and decides how they make rows, one row for each map.
 *
 * Fractint ignores line ends, and takes every 7 numbers as a map (13 in 3D). So a row may be
 * wrapped over several lines, and a line may hold several rows. But one missing number would then
 * shift all later numbers into the wrong columns. To catch that mistake, and to accept rows without
 * weights, this file first gathers the numbers with the lines that they are on. It then chooses the
 * width of row that suits those lines. */
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/ifs.h"
#include "formats/state.h"
#include "system/kind.h"

enum { MOST_NUMBERS = MAX_MAPS * MAX_ROW };
enum { WORD_SIZE = 400 };    /* a longer word is refused as a number */
enum { CHARACTER_ROOM = 5 }; /* for the longest character in UTF-8, and a NUL */

/* A line that has numbers on it. */
typedef struct {
    int line_number;     /* in the file, from 1 */
    int count;           /* of numbers on the line */
    const char *comment; /* the text after the line's ';', or NULL */
} NumberLine;

/* What lies between an entry's braces. */
typedef struct {
    double numbers[MOST_NUMBERS];
    int count; /* of numbers */
    NumberLine lines[MOST_NUMBERS];
    int line_count;
    StateReader state;
} Body;

static bool is_separator(uint32_t code)
{
    return code == ' ' || code == '\t' || code == ',' || code == '\f' || code == '\v';
}

/* Copies the word at `*at`, which may be empty, with typeset characters made plain. Moves `*at`
 * past the word and one separator, but never past a ';' or a line end. */
static void take_word(const char **at, const char *end, char word[WORD_SIZE])
{
    size_t used = 0;
    while (*at < end && !strchr(";\r\n", **at)) {
        const uint32_t code = text_plain(text_next(at));
        if (is_separator(code))
            break;
        if (code == 0) /* an invisible mark */
            continue;
        if (used + CHARACTER_ROOM < WORD_SIZE)
            used += text_put(code, word + used);
        else
            word[used - 1] = '~'; /* so that the cut word cannot pass as a different number */
    }
    word[used] = '\0';
}

/* The record of the line that is being read, or NULL if that line has had no number yet. */
static NumberLine *current_line(Body *body, int line_number)
{
    if (body->line_count == 0)
        return NULL;
    NumberLine *last = &body->lines[body->line_count - 1];
    return last->line_number == line_number ? last : NULL;
}

static bool add_number(Body *body, const char *word, int line_number, Error *error)
{
    if (body->count == MOST_NUMBERS)
        return error_at(error, line_number, "a system holds at most 1,024 maps");
    if (!number_parse(word, &body->numbers[body->count]))
        return error_at(error, line_number, "'%.30s' is not a number; a comment starts with ';'",
                        word);
    body->count++;
    NumberLine *line = current_line(body, line_number);
    if (line)
        line->count++;
    else
        body->lines[body->line_count++] = (NumberLine){.line_number = line_number, .count = 1};
    return true;
}

/* A comment after numbers may become a label. A comment alone on its line may be a setting. */
static void add_comment(Body *body, const char *comment, int line_number, Document *document)
{
    NumberLine *line = current_line(body, line_number);
    const char *setting = state_marker(comment);
    if (line)
        line->comment = comment;
    else if (setting)
        state_read(&body->state, setting, line_number, document);
}

/* Fills in `body` from the entry's text. Settings go to the document. */
static bool gather(Body *body, const Entry *entry, Document *document, Error *error)
{
    const char *at = entry->body;
    const char *end = ifs_body_end(entry);
    int line_number = entry->line;
    while (at < end) {
        char word[WORD_SIZE];
        take_word(&at, end, word);
        if (word[0] && !add_number(body, word, line_number, error))
            return false;
        if (*at == ';') {
            add_comment(body, at + 1, line_number, document);
            at += strcspn(at, "\r\n");
        }
        if (text_line_end(at)) {
            at += text_line_end(at);
            line_number++;
        }
    }
    return true;
}

/* Checks whether rows of `width` numbers suit the lines. They do if every line holds either whole
 * rows or a part of one row, and the last row is complete. With a width of 7, for example, lines of
 * 4, 3 and 14 numbers suit, but lines of 6 and 8 do not. Returns NULL if the rows suit, and
 * otherwise the line on which the trouble starts. */
static const NumberLine *find_misfit(const Body *body, int width)
{
    const NumberLine *row_start = NULL;
    int pending = 0; /* the numbers so far in an unfinished row */
    for (int i = 0; i < body->line_count; i++) {
        const NumberLine *line = &body->lines[i];
        if (pending == 0)
            row_start = line;
        const bool holds_whole_rows = pending == 0 && line->count % width == 0;
        const bool stays_in_row = pending + line->count <= width;
        if (!holds_whole_rows && !stays_in_row)
            return row_start;
        pending = (pending + line->count) % width;
    }
    return pending > 0 ? row_start : NULL;
}

/* How many lines have exactly `count` numbers. */
static int count_lines_with(const Body *body, int count)
{
    int lines = 0;
    for (int i = 0; i < body->line_count; i++)
        if (body->lines[i].count == count)
            lines++;
    return lines;
}

/* Whether the rows were written without weights. `full` is the width of a row with its weight. */
static bool lacks_weights(const Body *body, int full)
{
    if (count_lines_with(body, full - 1) == body->line_count)
        return true;
    const bool may_have_weights = count_lines_with(body, full) > 0 || body->count % full == 0;
    return !may_have_weights && !find_misfit(body, full - 1);
}

/* Whether the numbers make full rows, and the lines are broken without regard to the rows. If any
 * line looks like one row, then a short line beside a long one is a mistake and not a wrapping. */
static bool is_freely_wrapped(const Body *body, int full)
{
    const int row_like_lines = count_lines_with(body, full) + count_lines_with(body, full - 1);
    return body->count % full == 0 && row_like_lines == 0;
}

/* Blames the first line that differs from the more usual width, with weights or without. Rows of
 * the `full` width must have a misfit. Returns false. */
static bool report_misfit(const Body *body, int full, Error *error)
{
    const NumberLine *line = find_misfit(body, full);
    const char *advice =
        full == system_row_length(2) ? "a map has 7: a b c d e f p" : "a 3D map has 13";
    if (count_lines_with(body, full - 1) > count_lines_with(body, full)) {
        advice = "the other rows have 6, without a weight";
        const NumberLine *odd_line = find_misfit(body, full - 1);
        if (odd_line)
            line = odd_line;
    }
    return error_at(error, line->line_number, "this row has %d number%s; %s", line->count,
                    line->count == 1 ? "" : "s", advice);
}

/* Sets `width` to `full`, or to one less if the rows have no weights. Fails if neither suits. */
static bool choose_width(const Body *body, int full, int *width, Error *error)
{
    *width = full;
    if (!find_misfit(body, full))
        return true;
    if (lacks_weights(body, full)) {
        *width = full - 1;
        return true;
    }
    return is_freely_wrapped(body, full) || report_misfit(body, full, error);
}

/* Adds a map for every `width` numbers. A map's label is the last comment that follows one of the
 * map's own numbers. */
static bool make_rows(const Body *body, int width, Document *document, Error *error)
{
    const NumberLine *line = body->lines;
    int line_end = line->count; /* like row_start and row_end, an index into the numbers */
    for (int row_start = 0; row_start < body->count; row_start += width) {
        const int row_end = row_start + width;
        const char *comment = NULL;
        while (line_end < row_end) {
            if (line_end > row_start && line->comment)
                comment = line->comment;
            line++;
            line_end += line->count;
        }
        if (line_end == row_end && line->comment)
            comment = line->comment;

        char label[LABEL_SIZE] = "";
        if (comment)
            text_clean(label, sizeof label, comment, strcspn(comment, "\r\n"));
        if (!document_add_row(document, body->numbers + row_start, width, label, line->line_number,
                              error))
            return false;
    }
    return true;
}

static bool read_body(Body *body, const Entry *entry, Document *document, Error *error)
{
    const Heading *head = &document->system.head;
    if (!gather(body, entry, document, error))
        return false;
    if (!entry->closed)
        return error_at(error, entry->line, "entry '%s' has no closing '}'", head->name);
    if (body->count == 0)
        return error_at(error, entry->line, "entry '%s' has no maps", head->name);

    const int full = system_row_length(head->dims);
    int width;
    if (!choose_width(body, full, &width, error) || !make_rows(body, width, document, error))
        return false;
    document_settle_weights(document, width == full);
    state_finish(&body->state, document);
    if (!kind_adopt(&document->system))
        error_set(&document->warning,
                  "the rows do not suit the 'kind' setting, so they are drawn as ordinary maps");
    if (head->dims == 2) /* a flat system is never turned, whatever its settings say */
        document_default_turn(document);
    return true;
}

bool ifs_read(const Entry *entry, Document *document, Error *error)
{
    Body *body = calloc(1, sizeof *body);
    if (!body)
        return error_no_memory(error);
    document->system.head = ifs_heading(entry);
    document_default_turn(document);
    const bool good = read_body(body, entry, document, error);
    free(body);
    return good;
}
