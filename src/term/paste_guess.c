#include "term/paste_guess.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "formats/file.h"
#include "formats/paths.h"
#include "term/keys.h"

/* What a burst must have to count as text. Held keys give few different bytes, and commands seldom
 * have separators between them. A burst with a line end needs one more separator. */
enum { FEWEST_BYTES = 16, FEWEST_DIFFERENT_BYTES = 5, FEWEST_SEPARATORS = 2 };

/* Whether bytes[at] separates words or numbers. Tab is also a command, so it counts only after a
 * digit, as in a row from a spreadsheet. */
static bool is_separator(const char *bytes, size_t at)
{
    if (bytes[at] == '\t')
        return at > 0 && isdigit((unsigned char)bytes[at - 1]);
    return bytes[at] == ' ' || bytes[at] == ',' || bytes[at] == ';';
}

bool paste_looks_like_text(const char *bytes, size_t size)
{
    const char *escape = memchr(bytes, K_ESCAPE, size);
    const size_t length = escape ? (size_t)(escape - bytes) : size;
    bool seen[UCHAR_MAX + 1] = {false};
    int different_bytes = 0;
    int separators = 0;
    bool has_line_end = false;
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        const bool is_control_key = byte < ' ' && !strchr("\t\r\n", byte);
        if (is_control_key)
            return false;
        if (is_separator(bytes, i))
            separators++;
        if (byte == '\r' || byte == '\n')
            has_line_end = true;
        if (!seen[byte])
            different_bytes++;
        seen[byte] = true;
    }
    const int separators_needed = has_line_end ? FEWEST_SEPARATORS + 1 : FEWEST_SEPARATORS;
    return length >= FEWEST_BYTES && different_bytes >= FEWEST_DIFFERENT_BYTES &&
           separators >= separators_needed;
}

bool paste_looks_like_path(const char *bytes, size_t size)
{
    char line[PATH_SIZE];
    snprintf(line, sizeof line, "%.*s", (int)size, bytes);
    line[strcspn(line, "\r\n\033")] = '\0';
    if (strlen(line) <= 1) /* a single character, such as / or ~, is a key */
        return false;
    char path[PATH_SIZE];
    return paths_from_paste(line, path);
}

bool paste_is_one_line(const char *text)
{
    const char *line_end = text + strcspn(text, "\r\n");
    return strlen(line_end) <= 1;
}
