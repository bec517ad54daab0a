#include "formats/read/picture/signature.h"

#include <string.h>

#include "base/util.h"

#define PATTERN(bytes) bytes, sizeof(bytes) - 1

/* A PNG's signature goes on with line ends, which libpng checks and explains if they were changed.
 * HEIC and AVIF files open with the size of their first box. Its two high bytes are always zero. */
static const Signature SIGNATURES[] = {
    {PATTERN("\x89PNG"), PICTURE_PNG, "a PNG picture"},
    {PATTERN("\xff\xd8\xff"), PICTURE_JPEG, "a JPEG picture"},
    {PATTERN("GIF87a"), PICTURE_GIF, "a GIF picture"},
    {PATTERN("GIF89a"), PICTURE_GIF, "a GIF picture"},
    {PATTERN("RIFF****WEBP"), PICTURE_OTHER, "a WebP picture"},
    {PATTERN("\0\0**ftyphei"), PICTURE_OTHER, "a HEIC picture"},
    {PATTERN("\0\0**ftyphev"), PICTURE_OTHER, "a HEIC picture"},
    {PATTERN("\0\0**ftypavi"), PICTURE_OTHER, "an AVIF picture"},
    {PATTERN("\0\0**ftypmif1"), PICTURE_OTHER, "a HEIC or AVIF picture"},
    {PATTERN("\0\0**ftypmsf1"), PICTURE_OTHER, "a HEIC or AVIF picture"},
    {PATTERN("\0\0\0\x0cJXL "), PICTURE_OTHER, "a JPEG XL picture"},
    {PATTERN("\xff\x0a"), PICTURE_OTHER, "a JPEG XL picture"},
    {PATTERN("\0\0\0\x0cjP  "), PICTURE_OTHER, "a JPEG 2000 picture"},
    {PATTERN("II\x2a\0"), PICTURE_OTHER, "a TIFF or a camera's raw picture"},
    {PATTERN("MM\0\x2a"), PICTURE_OTHER, "a TIFF or a camera's raw picture"},
    {PATTERN("BM****\0\0\0\0"), PICTURE_OTHER, "a BMP picture"},
};

static bool matches(const Signature *signature, const uint8_t *head, size_t size)
{
    if (size < signature->size)
        return false;
    for (size_t i = 0; i < signature->size; i++)
        if (signature->pattern[i] != '*' && (uint8_t)signature->pattern[i] != head[i])
            return false;
    return true;
}

const Signature *signature_find(const uint8_t *head, size_t size)
{
    for (int i = 0; i < COUNT(SIGNATURES); i++)
        if (matches(&SIGNATURES[i], head, size))
            return &SIGNATURES[i];
    return NULL;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool signature_is_svg(const char *text)
{
    const char *tag = text + strspn(text, "\xef\xbb\xbf \t\r\n"); /* after any byte-order mark */

    /* Pass over comments, and declarations such as <?xml ...?> and <!DOCTYPE ...>. */
    while (tag && (starts_with(tag, "<?") || starts_with(tag, "<!"))) {
        const char *end = starts_with(tag, "<!--") ? strstr(tag, "-->") : tag + 1;
        tag = end ? strchr(end, '<') : NULL;
    }
    return tag && starts_with(tag, "<svg");
}

bool signature_refuse(const char *description, Error *error)
{
    return error_set(error,
                     "this is %s, which frond cannot read; save it as a PNG or JPEG first, or take "
                     "a screenshot of it",
                     description);
}
