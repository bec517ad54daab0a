/* UTF-16 and UTF-32 files, to UTF-8 and back. */
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/util.h"

static const char *wide_encoding(const Text *text)
{
    static const struct {
        const char *mark, *name;
        size_t length;
    } MARKS[] = {{"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    for (int i = 0; i < COUNT(MARKS); i++)
        if (text->size >= MARKS[i].length &&
            memcmp(text->bytes, MARKS[i].mark, MARKS[i].length) == 0)
            return MARKS[i].name;
    /* Unmarked UTF-16 shows in the zero half of each digit. */
    const size_t seen = text->size < 1024 ? text->size : 1024;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < seen; i++)
        zeros[i % 2] += text->bytes[i] == '\0';
    if (zeros[0] * 4 > seen && zeros[1] * 16 < seen)
        return "UTF-16BE";
    return zeros[1] * 4 > seen && zeros[0] * 16 < seen ? "UTF-16LE" : NULL;
}

static bool convert(Text *text, const char *from, const char *to, size_t room, Error *error)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        /* The C library may give the same errno for both. */
        return error_set(error,
                         "cannot convert %s: out of memory, or this machine lacks the converter; "
                         "save the file as UTF-8",
                         text->wide);
    char *bytes = malloc(room + 1), *in = text->bytes, *out = bytes;
    size_t unread = text->size;
    const bool whole = bytes && iconv(converter, &in, &unread, &out, &room) != (size_t)-1;
    iconv_close(converter);
    if (!whole) {
        const bool invalid = bytes != NULL;
        free(bytes);
        return invalid ? error_set(error, "not valid %s text; save the file as UTF-8", text->wide)
                       : error_no_memory(error);
    }
    free(text->bytes);
    *out = '\0';
    text->bytes = bytes;
    text->size = (size_t)(out - bytes);
    return true;
}

bool text_decode(Text *text, Error *error)
{
    text->wide = wide_encoding(text);
    return !text->wide || convert(text, text->wide, "UTF-8", text->size * 2, error);
}

bool text_encode(Text *text, Error *error)
{
    return !text->wide || convert(text, "UTF-8", text->wide, text->size * 4, error);
}
