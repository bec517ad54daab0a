#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"

void text_free(Text *text)
{
    free(text->bytes);
    *text = (Text){0};
}

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t HIGH[32] = {
        0x20ac, '?',    0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, '?',    0x017d, '?',    '?',    0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, '?',    0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? HIGH[byte - 0x80] : byte;
}

uint32_t text_next(const char **at)
{
    static const uint32_t LEAST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*at)++;
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
        return from_windows_1252(bytes[0]);
    const int more = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & (0x3fU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return bytes[0];
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    if (code < LEAST[more] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return bytes[0];
    *at += more;
    return code;
}

size_t text_put(uint32_t code, char *out)
{
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    out[0] = (char)(more ? (0xff80U >> more | code >> (6 * more)) & 0xff : code);
    for (int i = 1; i <= more; i++)
        out[i] = (char)(0x80 | (code >> (6 * (more - i)) & 0x3f));
    return (size_t)more + 1;
}

uint32_t text_plain(uint32_t code)
{
    if (code == MINUS_SIGN || (code >= 0x2010 && code <= 0x2015) || code == 0xfe63 ||
        code == 0x2796)
        return '-';
    if (code == 0xa0 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x3000)
        return ' ';
    if (code == 0xfeff || (code >= 0x200b && code <= 0x200f) || code == 0x2060)
        return 0;
    if (code > 0xff00 && code < 0xff5f) /* full-width ASCII */
        return code - 0xfee0;
    return code == 0x2044 || code == 0x2215 ? '/' : code;
}

/* Marks that reorder or break lines count as controls too. */
bool text_is_printable(uint32_t code)
{
    return code >= ' ' && !(code >= 0x7f && code < 0xa0) && code != 0x061c && code != 0x200e &&
           code != 0x200f && !(code >= 0x2028 && code <= 0x202e) &&
           !(code >= 0x2066 && code <= 0x2069) && (code & 0xfffe) != 0xfffe;
}

size_t text_line_end(const char *at)
{
    if (*at != '\r')
        return *at == '\n';
    const size_t returns = at[1] == '\r' ? 2 : 1; /* a file converted twice has CR CR LF */
    return at[returns] == '\n' ? returns + 1 : 1;
}

/* Within a word, these bytes are far likelier to be DOS's accented letters than Windows's signs. */
static uint32_t next_in_word(const char **at, bool after_letter)
{
    static const uint8_t DOS_LETTERS[] = {0xfc, 0xe9, 0xe2, 0xe4, 0xe0, 0xe5, 0xe7,
                                          0xea, 0xeb, 0xe8, 0xef, 0xee, 0xec};
    const int index = (unsigned char)**at - 0x81;
    const uint32_t code = text_next(at);
    return after_letter && index >= 0 && index < COUNT(DOS_LETTERS) ? DOS_LETTERS[index] : code;
}

void text_clean(char *out, size_t size, const char *from, size_t length)
{
    size_t used = 0;
    for (const char *at = from; (size_t)(at - from) < length && *at;) {
        uint32_t code = next_in_word(&at, at > from && at[-1] >= 'a' && at[-1] <= 'z');
        if (code == '\t' || code == '\r' || code == '\n')
            code = ' ';
        if (code == 0xfeff || (code == ' ' && used == 0))
            continue;
        char bytes[4];
        const size_t count = text_put(text_is_printable(code) ? code : '?', bytes);
        if (used + count >= size)
            break;
        memcpy(out + used, bytes, count);
        used += count;
    }
    while (used > 0 && out[used - 1] == ' ')
        used--;
    out[used] = '\0';
}

void text_name(char *out, size_t size, const char *from, size_t length)
{
    text_clean(out, size, from, length);
    for (char *at = out; *at; at++)
        if (strchr(" ,;{}()[]=:\"\\", *at))
            *at = '_';
}
