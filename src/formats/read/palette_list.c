#include "formats/read/palette_list.h"

#include <string.h>

/* Reads the item that is the first `length` bytes of `item`. */
static bool read_item(const char *item, size_t length, Rgb *rgb)
{
    while (length > 0 && item[0] == ' ') {
        item++;
        length--;
    }
    while (length > 0 && item[length - 1] == ' ')
        length--;
    return colour_parse(item, length, rgb);
}

bool palette_list_parse(const char *text, Palette *palette, Error *error)
{
    Palette parsed = {.index = -1, .count = 1}; /* stop 0 is the black background */
    for (;;) {
        if (parsed.count == MAX_STOPS)
            return error_set(error, "a list holds at most %d colours", MAX_STOPS - 1);
        const size_t length = strcspn(text, ",");
        if (!read_item(text, length, &parsed.stops[parsed.count]))
            return error_set(error,
                             "colour %d is not # and six hexadecimal digits; write the list like "
                             "'#003366,#66ccff'",
                             parsed.count);
        parsed.count++;
        if (text[length] == '\0')
            break;
        text += length + 1;
    }
    *palette = parsed;
    return true;
}
