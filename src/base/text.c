#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"

enum { BYTE_ORDER_MARK = 0xfeff, LAST_CODE_POINT = 0x10ffff };

/* UTF-8 writes a character as a lead byte and up to three continuation bytes. Each continuation
 * byte has the form 10xxxxxx, and so carries six bits. This table is indexed by their number. */
static const struct {
    uint32_t first_code; /* smaller characters must use a shorter form */
    uint8_t lead_prefix; /* the fixed high bits of the lead byte */
    uint8_t lead_mask;   /* the bits of the lead byte that belong to the character */
} UTF8_FORMS[] = {
    {.first_code = 0, .lead_prefix = 0x00, .lead_mask = 0x7f},
    {.first_code = 0x80, .lead_prefix = 0xc0, .lead_mask = 0x1f},
    {.first_code = 0x800, .lead_prefix = 0xe0, .lead_mask = 0x0f},
    {.first_code = 0x10000, .lead_prefix = 0xf0, .lead_mask = 0x07},
};

static bool is_between(uint32_t code, uint32_t first, uint32_t last)
{
    return code >= first && code <= last;
}

void text_free(Text *text)
{
    free(text->bytes);
    *text = (Text){0};
}

/* Windows-1252 agrees with Unicode except in the bytes 0x80 to 0x9f. */
static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t FROM_0X80[32] = {
        0x20ac, '?',    0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, '?',    0x017d, '?',    '?',    0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, '?',    0x017e, 0x0178};
    return is_between(byte, 0x80, 0x9f) ? FROM_0X80[byte - 0x80] : byte;
}

/* Returns 0 for ASCII, and for a byte that cannot start a character in UTF-8. */
static int continuations_after(unsigned char lead)
{
    if (is_between(lead, 0xc2, 0xdf))
        return 1;
    if (is_between(lead, 0xe0, 0xef))
        return 2;
    if (is_between(lead, 0xf0, 0xf4))
        return 3;
    return 0;
}

/* Decodes a lead byte and its continuation bytes. Returns false if they are not valid UTF-8. */
static bool decode_utf8(const unsigned char *bytes, int continuations, uint32_t *code)
{
    *code = bytes[0] & UTF8_FORMS[continuations].lead_mask;
    for (int i = 1; i <= continuations; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return false;
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    const bool is_surrogate = is_between(*code, 0xd800, 0xdfff);
    return !is_surrogate &&
           is_between(*code, UTF8_FORMS[continuations].first_code, LAST_CODE_POINT);
}

uint32_t text_next(const char **at)
{
    const unsigned char *bytes = (const unsigned char *)*at;
    const int continuations = continuations_after(bytes[0]);
    uint32_t code;
    if (continuations > 0 && decode_utf8(bytes, continuations, &code)) {
        *at += 1 + continuations;
        return code;
    }
    *at += 1;
    return from_windows_1252(bytes[0]);
}

size_t text_put(uint32_t code, char *out)
{
    int continuations = COUNT(UTF8_FORMS) - 1;
    while (code < UTF8_FORMS[continuations].first_code)
        continuations--;
    for (int i = continuations; i > 0; i--) {
        out[i] = (char)(0x80 | (code & 0x3f));
        code >>= 6;
    }
    out[0] = (char)(UTF8_FORMS[continuations].lead_prefix | code);
    return (size_t)continuations + 1;
}

static bool is_dash(uint32_t code)
{
    return is_between(code, 0x2010, 0x2015) /* hyphens and dashes */
           || code == 0xfe63                /* small hyphen-minus */
           || code == 0x2796                /* heavy minus sign */
           || code == MINUS_SIGN;
}

static bool is_typographic_space(uint32_t code)
{
    return code == 0xa0                        /* no-break space */
           || is_between(code, 0x2000, 0x200a) /* en quad to hair space */
           || code == 0x202f                   /* narrow no-break space */
           || code == 0x3000;                  /* ideographic space */
}

static bool is_invisible(uint32_t code)
{
    return is_between(code, 0x200b, 0x200f) /* zero-width characters and direction marks */
           || code == 0x2060                /* word joiner */
           || code == BYTE_ORDER_MARK;
}

uint32_t text_plain(uint32_t code)
{
    enum { FULL_WIDTH_EXCLAMATION_MARK = 0xff01, FULL_WIDTH_TILDE = 0xff5e };
    enum { FRACTION_SLASH = 0x2044, DIVISION_SLASH = 0x2215 };
    if (is_dash(code))
        return '-';
    if (is_typographic_space(code))
        return ' ';
    if (is_invisible(code))
        return 0;
    if (is_between(code, FULL_WIDTH_EXCLAMATION_MARK, FULL_WIDTH_TILDE))
        return '!' + (code - FULL_WIDTH_EXCLAMATION_MARK);
    if (code == FRACTION_SLASH || code == DIVISION_SLASH)
        return '/';
    return code;
}

static bool reorders_or_breaks_line(uint32_t code)
{
    return code == 0x061c                       /* Arabic letter mark */
           || is_between(code, 0x200e, 0x200f)  /* left-to-right and right-to-left marks */
           || is_between(code, 0x2028, 0x202e)  /* separators, embeddings and overrides */
           || is_between(code, 0x2066, 0x2069); /* directional isolates */
}

bool text_is_printable(uint32_t code)
{
    const bool is_control = code < ' ' || is_between(code, 0x7f, 0x9f);
    const bool is_non_character = (code & 0xfffe) == 0xfffe;
    return !is_control && !is_non_character && !reorders_or_breaks_line(code);
}

size_t text_line_end(const char *at)
{
    if (strncmp(at, "\r\r\n", 3) == 0) /* left by converting a file to CR LF twice */
        return 3;
    if (strncmp(at, "\r\n", 2) == 0)
        return 2;
    return *at == '\r' || *at == '\n' ? 1 : 0;
}

/* Like text_next, for a character that follows one of the lower-case letters a to z. Within a word,
 * the bytes 0x81 to 0x8d are far likelier to be accented letters from DOS than punctuation from
 * Windows-1252. */
static uint32_t next_in_word(const char **at)
{
    static const uint8_t DOS_LETTERS_FROM_0X81[] = {0xfc, 0xe9, 0xe2, 0xe4, 0xe0, 0xe5, 0xe7,
                                                    0xea, 0xeb, 0xe8, 0xef, 0xee, 0xec};
    const int index = (unsigned char)**at - 0x81;
    if (index < 0 || index >= COUNT(DOS_LETTERS_FROM_0X81))
        return text_next(at);
    *at += 1;
    return DOS_LETTERS_FROM_0X81[index];
}

void text_clean(char *out, size_t size, const char *from, size_t length)
{
    size_t used = 0;
    const char *at = from;
    while ((size_t)(at - from) < length && *at) {
        const bool follows_letter = at > from && at[-1] >= 'a' && at[-1] <= 'z';
        uint32_t code = follows_letter ? next_in_word(&at) : text_next(&at);
        if (code == '\t' || code == '\r' || code == '\n')
            code = ' ';
        const bool is_leading_space = code == ' ' && used == 0;
        if (is_leading_space || code == BYTE_ORDER_MARK)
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
