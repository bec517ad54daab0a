#include "formats/read/photo_file.h"

#include <string.h>

#include "formats/read/contents.h"

bool photo_file_read(const char *path, Rect crop, Photo *photo, Error *error)
{
    const Wanted wanted = {.photo = photo, .crop = crop};
    return contents_read(path, &wanted, error) == CONTENTS_PICTURE;
}

Opened photo_file_open(const char *path, Rect crop, Collection *collection, Photo *photo,
                       Error *error)
{
    Text text;
    const Wanted wanted = {.text = &text, .photo = photo, .crop = crop};
    const Contents contents = contents_read(path, &wanted, error);
    if (contents == CONTENTS_UNREAD)
        return OPENED_NOTHING;
    if (contents == CONTENTS_PICTURE)
        return OPENED_PHOTO;
    if (!collection_adopt_file(collection, text, path, contents, error))
        return OPENED_NOTHING;
    return OPENED_SYSTEMS;
}

void photo_file_name(const char *path, char name[NAME_SIZE])
{
    const char *base = strcmp(path, "-") == 0 ? "" : path_base(path);
    text_name(name, NAME_SIZE, base, path_length_without_extension(base));
    if (!name[0])
        snprintf(name, NAME_SIZE, "picture");
}
