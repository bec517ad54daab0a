/* EXIF data are laid out as a TIFF file. A header gives the byte order and the offset of the first
 * directory. A directory is a count, followed by entries that each hold a tag and its value. */
#include "formats/read/picture/orientation.h"

#include "base/util.h"

enum {
    HEADER_SIZE = 8,
    DIRECTORY_OFFSET_AT = 4, /* within the header */
    COUNT_SIZE = 2,
    ENTRY_SIZE = 12,
    TYPE_AT = 2,  /* within an entry */
    VALUE_AT = 8, /* within an entry */
    TYPE_LONG = 4,
    TAG_ORIENTATION = 0x112,
};

/* The tag's values, each with what must be done to the stored pixels to set them upright. */
static const Orientation ORIENTATIONS[] = {
    [1] = {0},                                                        /* nothing */
    [2] = {.mirrors_x = true},                                        /* swap left and right */
    [3] = {.mirrors_x = true, .mirrors_y = true},                     /* a half turn */
    [4] = {.mirrors_y = true},                                        /* swap top and bottom */
    [5] = {.swaps_axes = true},                                       /* mirror in a diagonal */
    [6] = {.swaps_axes = true, .mirrors_y = true},                    /* turn clockwise */
    [7] = {.swaps_axes = true, .mirrors_x = true, .mirrors_y = true}, /* the other diagonal */
    [8] = {.swaps_axes = true, .mirrors_x = true},                    /* turn anticlockwise */
};

/* Reads a number of `size` bytes. */
static uint32_t number_at(const uint8_t *bytes, int size, bool is_big_endian)
{
    uint32_t number = 0;
    for (int i = 0; i < size; i++)
        number = number << 8 | bytes[is_big_endian ? i : size - 1 - i];
    return number;
}

/* The standard asks for a value of two bytes, but some programs write four. */
static Orientation orientation_of_entry(const uint8_t *entry, bool is_big_endian)
{
    const bool is_long = number_at(entry + TYPE_AT, 2, is_big_endian) == TYPE_LONG;
    const uint32_t value = number_at(entry + VALUE_AT, is_long ? 4 : 2, is_big_endian);
    return value < COUNT(ORIENTATIONS) ? ORIENTATIONS[value] : (Orientation){0};
}

Orientation orientation_of_exif(const uint8_t *exif, size_t size)
{
    if (size < HEADER_SIZE || (exif[0] != 'I' && exif[0] != 'M'))
        return (Orientation){0};
    const bool is_big_endian = exif[0] == 'M';
    const size_t directory = number_at(exif + DIRECTORY_OFFSET_AT, 4, is_big_endian);
    if (directory > size - COUNT_SIZE)
        return (Orientation){0};

    const uint32_t count = number_at(exif + directory, COUNT_SIZE, is_big_endian);
    size_t at = directory + COUNT_SIZE;
    for (uint32_t i = 0; i < count && at + ENTRY_SIZE <= size; i++, at += ENTRY_SIZE)
        if (number_at(exif + at, 2, is_big_endian) == TAG_ORIENTATION)
            return orientation_of_entry(exif + at, is_big_endian);
    return (Orientation){0};
}

Rect orientation_find_stored(Orientation orientation, Rect upright, int width, int height)
{
    Rect stored = upright;
    if (orientation.swaps_axes)
        stored = (Rect){upright.y, upright.x, upright.height, upright.width};
    if (orientation.mirrors_x)
        stored.x = width - stored.x - stored.width;
    if (orientation.mirrors_y)
        stored.y = height - stored.y - stored.height;
    return stored;
}
