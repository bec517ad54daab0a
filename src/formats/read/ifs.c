/* Reads the numbers of one entry, and decides how they make rows. */
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/ifs.h"
#include "formats/state.h"
#include "system/kind.h"

enum { MOST_NUMBERS = MAX_MAPS * MAX_ROW, WORD_SIZE = 400 };

/* A line that has numbers. */
typedef struct {
    int number, count;
    const char *comment; /* or NULL */
} NumberLine;

typedef struct {
    double numbers[MOST_NUMBERS];
    NumberLine lines[MOST_NUMBERS];
    int count, line_count;
    StateReader state;
} Body;

static bool is_gap(uint32_t code)
{
    return code == ' ' || code == '\t' || code == ',' || code == '\f' || code == '\v';
}

/* Takes one word and any gap after it. */
static void take_word(const char **at, const char *end, char word[WORD_SIZE])
{
    size_t used = 0;
    while (*at < end && !strchr(";\r\n", **at)) {
        const uint32_t code = text_plain(text_next(at));
        if (is_gap(code))
            break;
        if (code && used + 5 < WORD_SIZE)
            used += text_put(code, word + used);
        else if (code)
            word[used - 1] = '~'; /* too long to be read truly */
    }
    word[used] = '\0';
}

static bool take_number(Body *body, const char *word, int line, Error *error)
{
    if (body->count == MOST_NUMBERS)
        return error_at(error, line, "a system holds at most 1,024 maps");
    if (!number_parse(word, &body->numbers[body->count++]))
        return error_at(error, line, "'%.30s' is not a number; a comment starts with ';'", word);
    if (body->line_count == 0 || body->lines[body->line_count - 1].number != line)
        body->lines[body->line_count++] = (NumberLine){line, 0, NULL};
    body->lines[body->line_count - 1].count++;
    return true;
}

static bool gather(Body *body, const Entry *entry, Document *document, Error *error)
{
    const char *at = entry->body, *end = entry->end - entry->closed;
    for (int line = entry->line; at < end;) {
        char word[WORD_SIZE];
        take_word(&at, end, word);
        if (word[0] && !take_number(body, word, line, error))
            return false;
        if (*at == ';') {
            if (body->line_count > 0 && body->lines[body->line_count - 1].number == line)
                body->lines[body->line_count - 1].comment = at + 1;
            else if (state_marker(at + 1))
                state_read(&body->state, state_marker(at + 1), line, document);
            at += strcspn(at, "\r\n");
        }
        line += text_line_end(at) > 0;
        at += text_line_end(at);
    }
    return true;
}

/* The first line on which a row of `width` numbers would end before the line does, or run out. */
static const NumberLine *misfit(const Body *body, int width)
{
    const NumberLine *start = body->lines;
    int pending = 0;
    for (int i = 0; i < body->line_count; i++) {
        start = pending ? start : &body->lines[i];
        pending += body->lines[i].count;
        if (pending > width && (pending % width != 0 || start != &body->lines[i]))
            return start;
        pending %= width;
    }
    return pending ? start : NULL;
}

static int lines_of(const Body *body, int count)
{
    int lines = 0;
    for (int i = 0; i < body->line_count; i++)
        lines += body->lines[i].count == count;
    return lines;
}

/* Fractint ignores line ends, but a short row beside a long one is a slip, not a wrapping. */
static bool choose_width(const Body *body, int full, int *width, Error *error)
{
    *width = full;
    if (!misfit(body, full))
        return true;
    const int whole = lines_of(body, full), bare = lines_of(body, full - 1);
    if (bare == body->line_count ||
        (whole == 0 && body->count % full != 0 && !misfit(body, full - 1))) {
        *width = full - 1;
        return true;
    }
    if (body->count % full == 0 && whole + bare == 0)
        return true;
    const int usual = bare > whole ? full - 1 : full;
    const NumberLine *line = misfit(body, usual) ? misfit(body, usual) : misfit(body, full);
    return error_at(error, line->number, "this row has %d number%s; %s", line->count,
                    line->count == 1 ? "" : "s",
                    usual < full ? "the others have no weight"
                    : full == 7  ? "a map has 7: a b c d e f p"
                                 : "a 3D map has 13");
}

static bool make_rows(const Body *body, int width, Document *document, Error *error)
{
    const NumberLine *line = body->lines;
    int seen = line->count;
    for (int from = 0; from < body->count; from += width) {
        const char *comment = NULL;
        for (; seen < from + width; seen += (++line)->count)
            comment = seen > from && line->comment ? line->comment : comment;
        comment = seen == from + width && line->comment ? line->comment : comment;
        char label[LABEL_SIZE] = "";
        if (comment)
            text_clean(label, sizeof label, comment, strcspn(comment, "\r\n"));
        if (!document_add_row(document, body->numbers + from, width, label, line->number, error))
            return false;
    }
    document_settle_weights(document, width == system_row_length(document->system.head.dims));
    return true;
}

static bool read_body(Body *body, const Entry *entry, Document *document, Error *error)
{
    const Heading *head = &document->system.head;
    int width;
    if (!gather(body, entry, document, error))
        return false;
    if (!entry->closed)
        return error_at(error, entry->line, "entry '%s' has no closing '}'", head->name);
    if (body->count == 0)
        return error_at(error, entry->line, "entry '%s' has no maps", head->name);
    if (!choose_width(body, system_row_length(head->dims), &width, error) ||
        !make_rows(body, width, document, error))
        return false;
    state_finish(&body->state, document);
    if (!kind_adopt(&document->system))
        error_set(&document->warning,
                  "the rows do not suit the saved kind, so they are drawn as plain maps");
    if (head->dims == 2)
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
