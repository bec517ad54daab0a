/* Finds the entries of an .ifs file and their names, without reading their numbers. The scan goes
 * by braces alone, so one broken entry does not hide the entries after it. */
#include <string.h>
#include <strings.h>

#include "formats/read/ifs.h"
#include "formats/state.h"

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";
static const char MARK_OF_3D[] = "(3D)";

static bool at_end(const char *at)
{
    return *at == '\0' || *at == END_OF_DOS_TEXT;
}

/* Moves the scan to the next brace outside a comment, or to the end of the text. Returns the start
 * of the last line of text that it passed, or NULL if it passed only blanks and comments. Before an
 * opening brace, that line is the entry's name. */
static const char *seek_brace(Scan *scan)
{
    const char *last_text = NULL;
    bool line_is_blank = true; /* so far */
    while (!at_end(scan->at) && *scan->at != '{' && *scan->at != '}') {
        if (*scan->at == ';') {
            scan->at += strcspn(scan->at, "\r\n");
        } else if (text_line_end(scan->at)) {
            scan->at += text_line_end(scan->at);
            scan->line++;
            line_is_blank = true;
        } else if (strncmp(scan->at, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0) {
            scan->at += strlen(BYTE_ORDER_MARK);
        } else {
            if (line_is_blank && *scan->at != ' ' && *scan->at != '\t') {
                last_text = scan->at;
                line_is_blank = false;
            }
            scan->at++;
        }
    }
    return last_text;
}

/* Sets the entry's `end` and `closed`. An entry without a closing brace ends at the name of the
 * next entry, or at the end of the text. */
static void find_end(Entry *entry)
{
    Scan inside = {.at = entry->body, .line = entry->line};
    const char *next_name = seek_brace(&inside);
    entry->closed = *inside.at == '}';
    if (entry->closed)
        entry->end = inside.at + 1;
    else if (*inside.at == '{' && next_name)
        entry->end = next_name;
    else
        entry->end = inside.at;
}

/* Moves the scan forward to `end`, counting the lines that it passes. */
static void advance_to(Scan *scan, const char *end)
{
    while (scan->at < end) {
        const size_t line_end_length = text_line_end(scan->at);
        if (line_end_length > 0) {
            scan->at += line_end_length;
            scan->line++;
        } else {
            scan->at++;
        }
    }
}

bool ifs_next(Scan *scan, Entry *entry)
{
    const char *name = seek_brace(scan);
    while (*scan->at == '}') { /* a stray closing brace is ignored */
        scan->at++;
        name = seek_brace(scan);
    }
    if (at_end(scan->at))
        return false;
    *entry = (Entry){.start = name ? name : scan->at, .body = scan->at + 1, .line = scan->line};
    find_end(entry);
    advance_to(scan, entry->end);
    return true;
}

Heading ifs_heading(const Entry *entry)
{
    Heading head = {.dims = 2};
    size_t name_length = strcspn(entry->start, "{;\r\n");
    for (size_t i = 0; i + strlen(MARK_OF_3D) <= name_length; i++) {
        if (strncasecmp(entry->start + i, MARK_OF_3D, strlen(MARK_OF_3D)) == 0) {
            head.dims = 3;
            name_length = i;
            break;
        }
    }
    text_name(head.name, sizeof head.name, entry->start, name_length);
    if (!head.name[0])
        snprintf(head.name, sizeof head.name, "unnamed");

    /* The note is a comment straight after the opening brace. */
    const char *rest = entry->body + strspn(entry->body, " \t");
    if (*rest == ';' && !state_marker(rest + 1))
        text_clean(head.note, sizeof head.note, rest + 1, strcspn(rest + 1, "\r\n"));
    return head;
}
