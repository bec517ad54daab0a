/* A libFuzzer target for every reader. What is read must also survive being written and read again.
 */
#include <stdlib.h>
#include <string.h>

#include "formats/read/collection.h"
#include "formats/read/contents.h"
#include "formats/read/palette_file.h"
#include "formats/write/ifs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static Document first, second;

static void check_round_trip(void)
{
    Collection collection;
    Error error;
    char *saved = ifs_text(&first, EXTRAS_VIEW);
    for (const char *at = saved; *at;) {
        const uint32_t code = text_next(&at);
        if (code != '\n' && !text_is_printable(code))
            abort();
    }
    if (!collection_adopt(&collection, (Text){saved, strlen(saved), NULL}, "saved", &error) ||
        collection.form != FORM_IFS || collection.count != 1 ||
        !collection_read(&collection, 0, &second, &error) ||
        !system_equal(&first.system, &second.system))
        abort();
    collection_free(&collection);
}

static void check_photo(const Photo *photo)
{
    if (photo->width < 1 || photo->width > PHOTO_MAX_SIDE || photo->height < 1 ||
        photo->height > PHOTO_MAX_SIDE || !photo->pixels)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *in = size ? fmemopen((void *)data, size, "rb") : NULL;
    if (!in)
        return 0;
    Text text;
    Photo photo;
    Error error;
    Collection collection;
    const Rect crop = size % 2 ? (Rect){1, 2, 5, 3} : (Rect){0};
    const Wanted wanted = {.text = &text, .photo = &photo, .crop = crop};
    const Contents contents = contents_read_stream(in, &wanted, &error);
    fclose(in);
    if (contents == CONTENTS_UNREAD)
        return 0;
    if (contents == CONTENTS_PICTURE) {
        check_photo(&photo);
        photo_free(&photo);
        return 0;
    }
    palette_file_parse(text.bytes, &first.palette, &error);
    if (!collection_adopt(&collection, text, "fuzz", &error))
        return 0;
    for (int i = 0; i < collection.count && i < 8; i++)
        if (collection_read(&collection, i, &first, &error))
            check_round_trip();
    collection_free(&collection);
    return 0;
}
