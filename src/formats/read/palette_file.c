#include "formats/read/palette_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/file.h"

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

/* Reads the three numbers at `at`. Whatever follows the third number is a comment. */
static bool read_colour(const char *at, Rgb *rgb)
{
    uint8_t levels[3];
    for (int i = 0; i < 3; i++) {
        if (i > 0)
            at += strspn(at, " \t,;");
        if (!isdigit((unsigned char)*at))
            return false;
        char *end;
        const long level = strtol(at, &end, 10);
        if (level > UINT8_MAX || *end == '.')
            return false;
        levels[i] = (uint8_t)level;
        at = end;
    }
    *rgb = (Rgb){levels[0], levels[1], levels[2]};
    return true;
}

bool palette_file_parse(const char *text, Palette *palette, Error *error)
{
    const char *at = text;
    if (strncmp(at, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        at += strlen(BYTE_ORDER_MARK);

    Palette parsed = {.index = -1};
    for (int line = 1; *at && *at != END_OF_DOS_TEXT; line++) {
        if (parsed.count == MAX_STOPS)
            break; /* Fractint ignores any further lines too */
        at += strspn(at, " \t");
        const bool is_blank_or_comment = strchr(";#\r\n", *at) != NULL;
        if (!is_blank_or_comment) {
            if (!read_colour(at, &parsed.stops[parsed.count]))
                return error_at(error, line,
                                "a colour is three whole numbers from 0 to 255: R G B");
            parsed.count++;
        }
        at += strcspn(at, "\r\n");
        at += text_line_end(at);
    }
    if (parsed.count < 2)
        return error_set(error, "a palette needs at least two lines of R G B");
    *palette = parsed;
    return true;
}

bool palette_file_read(const char *path, Palette *palette, Error *error)
{
    Text text;
    if (!file_read(path, &text, error))
        return false;
    const bool good = palette_file_parse(text.bytes, palette, error);
    text_free(&text);
    return good;
}
