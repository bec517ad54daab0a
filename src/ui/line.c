#include "ui/line.h"

#include <string.h>

#include "term/keys.h"

void line_set(Line *line, const char *text, bool suggested)
{
    snprintf(line->text, sizeof line->text, "%s", text);
    line->cursor = strlen(line->text);
    line->suggested = suggested;
}

/* Inserts a character at the cursor. A typographic minus becomes '-', so that numbers copied from
 * a document can be read. */
static void insert(Line *line, uint32_t code)
{
    if (line->suggested)
        line_set(line, "", false);
    char bytes[4];
    const size_t size = text_put(code == MINUS_SIGN ? '-' : code, bytes);
    const size_t length = strlen(line->text);
    if (length + size >= sizeof line->text)
        return;
    char *at = line->text + line->cursor;
    memmove(at + size, at, strlen(at) + 1);
    memcpy(at, bytes, size);
    line->cursor += size;
}

void line_insert(Line *line, const char *text)
{
    while (*text && !text_line_end(text)) {
        const uint32_t code = text_next(&text);
        if (text_is_printable(code))
            insert(line, code);
    }
}

/* The offset of the character before the cursor, or 0 at the start of the line. */
static size_t previous_character(const Line *line)
{
    if (line->cursor == 0)
        return 0;
    size_t at = line->cursor - 1;
    while (at > 0 && line_is_continuation_byte(line->text[at]))
        at--;
    return at;
}

/* The offset just past the character at the cursor, or the cursor itself at the end of the line. */
static size_t next_character(const Line *line)
{
    const char *at = line->text + line->cursor;
    if (*at)
        text_next(&at);
    return (size_t)(at - line->text);
}

/* The offset at which the word before the cursor starts. Spaces and slashes separate words. */
static size_t previous_word(const Line *line)
{
    size_t at = previous_character(line);
    while (at > 0 && !strchr(" /", line->text[at - 1]))
        at--;
    return at;
}

/* Removes the bytes from `from` up to but not including `to`, and leaves the cursor in the gap. */
static void erase(Line *line, size_t from, size_t to)
{
    memmove(line->text + from, line->text + to, strlen(line->text + to) + 1);
    line->cursor = from;
}

bool line_key(Line *line, int key)
{
    if (key_is_text(key))
        insert(line, (uint32_t)key);
    else if (key == K_LEFT || key == CONTROL('B'))
        line->cursor = previous_character(line);
    else if (key == K_RIGHT || key == CONTROL('F'))
        line->cursor = next_character(line);
    else if (key == K_HOME || key == CONTROL('A'))
        line->cursor = 0;
    else if (key == K_END || key == CONTROL('E'))
        line->cursor = strlen(line->text);
    else if (key == K_BACKSPACE)
        erase(line, previous_character(line), line->cursor);
    else if (key == K_DELETE || key == CONTROL('D'))
        erase(line, line->cursor, next_character(line));
    else if (key == CONTROL('W'))
        erase(line, previous_word(line), line->cursor);
    else if (key == CONTROL('U'))
        erase(line, 0, line->cursor);
    else if (key == CONTROL('K'))
        erase(line, line->cursor, strlen(line->text));
    else
        return false;
    line->suggested = false;
    return true;
}
