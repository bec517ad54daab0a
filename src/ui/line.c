#include "ui/line.h"

#include <string.h>

#include "term/keys.h"

void line_set(Line *line, const char *text, bool suggested)
{
    snprintf(line->text, sizeof line->text, "%s", text);
    line->cursor = strlen(line->text);
    line->suggested = suggested;
}

static void insert(Line *line, uint32_t code)
{
    char bytes[4];
    if (line->suggested)
        line_set(line, "", false);
    const size_t size = text_put(code, bytes), length = strlen(line->text);
    if (length + size >= sizeof line->text)
        return;
    memmove(line->text + line->cursor + size, line->text + line->cursor, length + 1 - line->cursor);
    memcpy(line->text + line->cursor, bytes, size);
    line->cursor += size;
}

void line_insert(Line *line, const char *text)
{
    while (*text && !text_line_end(text)) {
        const uint32_t code = text_next(&text);
        if (text_is_printable(code))
            insert(line, code == MINUS_SIGN ? '-' : code);
    }
}

static size_t before(const Line *line)
{
    size_t at = line->cursor;
    while (at > 0 && (line->text[--at] & 0xc0) == 0x80)
        continue;
    return at;
}

static size_t after(const Line *line)
{
    const char *at = line->text + line->cursor;
    if (*at)
        text_next(&at);
    return (size_t)(at - line->text);
}

static size_t word_before(const Line *line)
{
    size_t at = before(line);
    while (at > 0 && !strchr(" /", line->text[at - 1]))
        at--;
    return at;
}

static void erase(Line *line, size_t from, size_t to)
{
    memmove(line->text + from, line->text + to, strlen(line->text + to) + 1);
    line->cursor = from;
}

bool line_key(Line *line, int key)
{
    if (key_is_text(key))
        insert(line, key == MINUS_SIGN ? '-' : (uint32_t)key);
    else if (key == K_LEFT || key == CONTROL('B'))
        line->cursor = before(line);
    else if (key == K_RIGHT || key == CONTROL('F'))
        line->cursor = after(line);
    else if (key == K_HOME || key == CONTROL('A'))
        line->cursor = 0;
    else if (key == K_END || key == CONTROL('E'))
        line->cursor = strlen(line->text);
    else if (key == K_BACKSPACE)
        erase(line, before(line), line->cursor);
    else if (key == K_DELETE || key == CONTROL('D'))
        erase(line, line->cursor, after(line));
    else if (key == CONTROL('W'))
        erase(line, word_before(line), line->cursor);
    else if (key == CONTROL('U'))
        erase(line, 0, line->cursor);
    else if (key == CONTROL('K'))
        erase(line, line->cursor, strlen(line->text));
    else
        return false;
    line->suggested = false;
    return true;
}
