#include "formats/read/contents.h"

#include <errno.h>
#include <string.h>

#include "formats/file.h"
#include "formats/read/picture/gif.h"
#include "formats/read/picture/jpeg.h"
#include "formats/read/picture/png.h"
#include "formats/read/picture/signature.h"

/* Reads a file that has no picture's signature. */
static bool read_text(const PictureStream *stream, Text *text, Error *error)
{
    const char *head = (const char *)stream->head;
    if (text)
        return file_read_stream(stream->file, head, stream->head_size, text, error);

    /* The caller wants a picture. The text is read only to say what is wrong with it. */
    Text refused;
    Error cause;
    const bool is_text = file_read_stream(stream->file, head, stream->head_size, &refused, &cause);
    const bool is_svg = is_text && signature_is_svg(refused.bytes);
    text_free(&refused);
    if (!is_text && cause.no_memory)
        return error_no_memory(error);
    if (is_svg)
        return signature_refuse("an SVG drawing", error);
    return error_set(error, "this is not a PNG, JPEG or GIF picture");
}

Contents contents_read_stream(FILE *file, const Wanted *wanted, Error *error)
{
    PictureStream stream;
    if (!picture_stream_open(&stream, file, error))
        return CONTENTS_UNREAD;
    const Signature *signature = signature_find(stream.head, stream.head_size);
    if (!signature)
        return read_text(&stream, wanted->text, error) ? CONTENTS_TEXT : CONTENTS_UNREAD;
    if (signature->format == PICTURE_PNG)
        return picture_read_png(&stream, wanted, error);

    bool good = true;
    if (signature->format == PICTURE_OTHER)
        good = signature_refuse(signature->description, error);
    else if (wanted->photo && signature->format == PICTURE_JPEG)
        good = picture_read_jpeg(&stream, wanted->crop, wanted->photo, error);
    else if (wanted->photo)
        good = picture_read_gif(&stream, wanted->crop, wanted->photo, error);
    return good ? CONTENTS_PICTURE : CONTENTS_UNREAD;
}

Contents contents_read(const char *path, const Wanted *wanted, Error *error)
{
    if (strcmp(path, "-") == 0)
        return contents_read_stream(stdin, wanted, error);
    FILE *file = fopen(path, "rb");
    if (!file) {
        error_cannot(error, "open", errno);
        return CONTENTS_UNREAD;
    }
    const Contents contents = contents_read_stream(file, wanted, error);
    fclose(file);
    return contents;
}
