#include "formats/read/picture/stream.h"

#include <errno.h>

#include "formats/file.h"

enum { MAX_BYTES = PICTURE_MAX_MEBIBYTES << 20 };

bool picture_stream_open(PictureStream *stream, FILE *file, Error *error)
{
    *stream = (PictureStream){.file = file};
    stream->head_size = fread(stream->head, 1, sizeof stream->head, file);
    return !ferror(file) || error_cannot(error, "read", errno);
}

size_t picture_stream_read(PictureStream *stream, uint8_t *bytes, size_t size)
{
    size_t got = 0;
    for (; got < size && stream->taken + got < stream->head_size; got++)
        bytes[got] = stream->head[stream->taken + got];
    if (stream->taken <= MAX_BYTES)
        got += fread(bytes + got, 1, size - got, stream->file);
    stream->taken += got;
    if (got < size)
        stream->ran_short = true;
    if (ferror(stream->file) && !stream->failure)
        stream->failure = errno;
    return got;
}

static bool refuse_large_file(Error *error)
{
    return error_set(error, "larger than the limit of %d MiB for a picture; make a smaller copy",
                     PICTURE_MAX_MEBIBYTES);
}

bool picture_stream_explain(const PictureStream *stream, const char *format, Error *error)
{
    if (stream->failure)
        return error_cannot(error, "read", stream->failure);
    if (stream->taken > MAX_BYTES)
        return refuse_large_file(error);
    return error_set(error, "a damaged %s: the file is cut short; copy or download it again",
                     format);
}

bool picture_stream_check_size(const PictureStream *stream, int width, int height, Error *error)
{
    const double megapixels = (double)width * height / 1e6;
    if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE ||
        megapixels > PICTURE_MAX_MEGAPIXELS)
        return error_set(error,
                         "this picture has %dx%d pixels, but the limit is %d megapixels, and %d "
                         "pixels along a side; make a smaller copy",
                         width, height, PICTURE_MAX_MEGAPIXELS, PICTURE_MAX_SIDE);
    return !file_is_known_larger(stream->file, MAX_BYTES) || refuse_large_file(error);
}
