/* Finds the entries of a collection without reading their numbers. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/read/ifs.h"
#include "formats/state.h"

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

static bool at_end(const char *at)
{
    return *at == '\0' || *at == END_OF_DOS_TEXT;
}

/* Moves to the next brace outside a comment. `words` is left at the start of the last line that had
 * any text on the way. */
static void seek_brace(Scan *scan, const char **words)
{
    bool fresh = true;
    while (!at_end(scan->at) && *scan->at != '{' && *scan->at != '}') {
        if (*scan->at == ';') {
            scan->at += strcspn(scan->at, "\r\n");
        } else if (text_line_end(scan->at)) {
            scan->at += text_line_end(scan->at);
            scan->line++;
            fresh = true;
        } else if (strncmp(scan->at, BYTE_ORDER_MARK, 3) == 0) {
            scan->at += 3;
        } else {
            if (fresh && *scan->at != ' ' && *scan->at != '\t') {
                *words = scan->at;
                fresh = false;
            }
            scan->at++;
        }
    }
}

bool ifs_next(Scan *scan, Entry *entry)
{
    const char *name;
    do {
        scan->at += *scan->at == '}';
        name = NULL;
        seek_brace(scan, &name);
    } while (*scan->at == '}');
    if (at_end(scan->at))
        return false;
    *entry = (Entry){.start = name ? name : scan->at, .body = scan->at + 1, .line = scan->line};
    Scan inside = {entry->body, scan->line};
    name = NULL;
    seek_brace(&inside, &name);
    entry->closed = *inside.at == '}';
    entry->end = *inside.at == '{' && name ? name : inside.at + entry->closed;
    for (scan->at = entry->body; scan->at < entry->end;) {
        const size_t line_end = text_line_end(scan->at);
        scan->line += line_end > 0;
        scan->at += line_end ? line_end : 1;
    }
    return true;
}

bool ifs_detect(const char *text)
{
    Scan scan = {text, 1};
    Entry entry;
    if (!ifs_next(&scan, &entry))
        return false;
    const size_t name = strcspn(entry.start, "{;\r\n");
    const char *first = entry.body + strspn(entry.body, " \t\r\n");
    if (name == 0 || memchr(entry.start, '\\', name) || strcspn(entry.start, "=:\"") < name ||
        *first == '{' || *first == '[' || *first == '"')
        return false;
    /* In an array, the text before the first row opens a bracket or ends with a comma. */
    size_t last = name;
    while (last > 1 && isspace((unsigned char)entry.start[last - 1]))
        last--;
    const char *word = first + strspn(first, "abcdefghijklmnopqrstuvwxyz");
    return !strchr("[(,", entry.start[last - 1]) &&
           !(word > first && (*word == ':' || *word == '='));
}

Heading ifs_heading(const Entry *entry)
{
    Heading head = {.dims = 2};
    size_t length = strcspn(entry->start, "{;\r\n");
    for (size_t i = 0; i + 4 <= length; i++)
        if (strncasecmp(entry->start + i, "(3D)", 4) == 0) {
            head.dims = 3;
            length = i;
        }
    text_name(head.name, sizeof head.name, entry->start, length);
    if (!head.name[0])
        snprintf(head.name, sizeof head.name, "unnamed");
    const char *rest = entry->body + strspn(entry->body, " \t");
    if (*rest == ';' && !state_marker(rest + 1))
        text_clean(head.note, sizeof head.note, rest + 1, strcspn(rest + 1, "\r\n"));
    return head;
}
