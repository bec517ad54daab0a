/* A libFuzzer target for every reader. What is read must also survive being written and read again.
 */
#include <stdlib.h>
#include <string.h>

#include "formats/read/collection.h"
#include "formats/read/palette_file.h"
#include "formats/read/png.h"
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *in = size ? fmemopen((void *)data, size, "rb") : NULL;
    if (!in)
        return 0;
    Text text;
    Error error;
    Collection collection;
    const bool picture = size > PNG_SIGNATURE_SIZE &&
                         png_has_signature((const char *)data, PNG_SIGNATURE_SIZE) &&
                         fseek(in, PNG_SIGNATURE_SIZE, SEEK_SET) == 0;
    const bool read =
        picture ? png_find_entry(in, &text, &error) : file_read_stream(in, "", 0, &text, &error);
    fclose(in);
    if (read)
        palette_file_parse(text.bytes, &first.palette, &error);
    if (!read || !collection_adopt(&collection, text, "fuzz", &error))
        return 0;
    for (int i = 0; i < collection.count && i < 8; i++)
        if (collection_read(&collection, i, &first, &error))
            check_round_trip();
    collection_free(&collection);
    return 0;
}
