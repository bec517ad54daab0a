/* This part of base/text.h recognises UTF-16 and UTF-32, and converts them to UTF-8 and back. */
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/util.h"

/* The most bytes that are examined to guess the encoding of a text with no byte-order mark. */
enum { SAMPLE_SIZE = 1024 };

/* Returns the encoding that the text's byte-order mark announces, or NULL. */
static const char *marked_encoding(const Text *text)
{
    /* UTF-32LE must be tried before UTF-16LE, because their marks start alike. */
    static const struct {
        const char *mark, *name;
        size_t length;
    } MARKS[] = {{.mark = "\xff\xfe\0\0", .length = 4, .name = "UTF-32LE"},
                 {.mark = "\0\0\xfe\xff", .length = 4, .name = "UTF-32BE"},
                 {.mark = "\xff\xfe", .length = 2, .name = "UTF-16LE"},
                 {.mark = "\xfe\xff", .length = 2, .name = "UTF-16BE"}};
    for (int i = 0; i < COUNT(MARKS); i++)
        if (text->size >= MARKS[i].length &&
            memcmp(text->bytes, MARKS[i].mark, MARKS[i].length) == 0)
            return MARKS[i].name;
    return NULL;
}

/* Recognises UTF-16 that has no mark, or returns NULL. In UTF-16, each digit or other ASCII
 * character has a zero byte, which comes first in big-endian order and second in little-endian
 * order. So zeros are common at even offsets and rare at odd ones, or the other way round. */
static const char *guessed_encoding(const Text *text)
{
    const size_t size = text->size < SAMPLE_SIZE ? text->size : SAMPLE_SIZE;
    size_t even_zeros = 0, odd_zeros = 0;
    for (size_t i = 0; i < size; i++) {
        if (text->bytes[i] != '\0')
            continue;
        if (i % 2 == 0)
            even_zeros++;
        else
            odd_zeros++;
    }
    const double common = (double)size / 4;
    const double rare = (double)size / 16;
    if ((double)even_zeros > common && (double)odd_zeros < rare)
        return "UTF-16BE";
    if ((double)odd_zeros > common && (double)even_zeros < rare)
        return "UTF-16LE";
    return NULL;
}

/* Converts the text from one encoding to another. The result must fit in `room` bytes. After a
 * failure, the text's bytes are unchanged. */
static bool convert(Text *text, const char *from, const char *to, size_t room, Error *error)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        /* The message names two causes, because the C library may give one errno for both. */
        return error_set(error,
                         "cannot convert %s text, because this machine is out of memory or lacks "
                         "the converter; save the file as UTF-8",
                         text->encoding);
    }
    char *converted = malloc(room + 1);
    if (!converted) {
        iconv_close(converter);
        return error_no_memory(error);
    }
    char *in = text->bytes;
    char *out = converted;
    size_t unread = text->size;
    const bool is_valid = iconv(converter, &in, &unread, &out, &room) != (size_t)-1;
    iconv_close(converter);
    if (!is_valid) {
        free(converted);
        return error_set(error, "not valid %s text; save the file as UTF-8", text->encoding);
    }
    *out = '\0';
    free(text->bytes);
    text->bytes = converted;
    text->size = (size_t)(out - converted);
    return true;
}

bool text_decode(Text *text, Error *error)
{
    text->encoding = marked_encoding(text);
    if (!text->encoding)
        text->encoding = guessed_encoding(text);
    if (!text->encoding)
        return true;
    /* At worst, two bytes of UTF-16 become three of UTF-8, so twice the size is ample. */
    return convert(text, text->encoding, "UTF-8", text->size * 2, error);
}

bool text_encode(Text *text, Error *error)
{
    if (!text->encoding)
        return true;
    /* At worst, one byte of UTF-8 becomes four of UTF-32. */
    return convert(text, "UTF-8", text->encoding, text->size * 4, error);
}
