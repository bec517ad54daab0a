/* A GIF has a canvas, on which each frame covers a rectangle. The photo is of the whole canvas. */
#include "formats/read/picture/gif.h"

#include <errno.h>
#include <gif_lib.h>

#include "base/util.h"
#include "formats/read/picture/shrinker.h"

enum { PALETTE_SIZE = 256 };

typedef struct {
    PictureStream *stream;
    GifFileType *file;
    int transparent; /* an index into the palette, or NO_TRANSPARENT_COLOR */
    PhotoPixel palette[PALETTE_SIZE];
    int width, height; /* of the canvas */
    Shrinker *shrinker;
    GifPixelType *indices; /* one row of the frame */
    PhotoPixel *row;       /* one row of the canvas */
} GifReader;

/* The rows of an interlaced frame are stored in four passes. */
static const struct {
    int first_row, step;
} PASSES[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};

/* giflib calls this for its input. */
static int read_bytes(GifFileType *file, GifByteType *bytes, int size)
{
    return (int)picture_stream_read(file->UserData, bytes, (size_t)size);
}

/* Describes one of giflib's error codes. Returns false. */
static bool explain(const PictureStream *stream, int code, Error *error)
{
    if (stream->ran_short)
        return picture_stream_explain(stream, "GIF", error);
    if (code == D_GIF_ERR_NOT_ENOUGH_MEM)
        return error_no_memory(error);
    const char *reason = GifErrorString(code);
    return error_set(error, "a damaged GIF: %s", reason ? reason : "its data make no sense");
}

/* Takes the result of a call to giflib, and explains any failure. */
static bool check(const GifReader *reader, int result, Error *error)
{
    return result == GIF_OK || explain(reader->stream, reader->file->Error, error);
}

/* Of all the extensions, only the one that names the transparent colour matters here. */
static bool read_extension(GifReader *reader, Error *error)
{
    int code;
    GifByteType *block; /* its first byte is the size of the rest */
    if (!check(reader, DGifGetExtension(reader->file, &code, &block), error))
        return false;
    GraphicsControlBlock control;
    if (block && code == GRAPHICS_EXT_FUNC_CODE &&
        DGifExtensionToGCB(block[0], block + 1, &control) == GIF_OK)
        reader->transparent = control.TransparentColor;
    while (block)
        if (!check(reader, DGifGetExtensionNext(reader->file, &block), error))
            return false;
    return true;
}

/* Reads up to the pixels of the first frame. */
static bool find_first_frame(GifReader *reader, Error *error)
{
    for (;;) {
        GifRecordType type;
        if (!check(reader, DGifGetRecordType(reader->file, &type), error))
            return false;
        if (type == IMAGE_DESC_RECORD_TYPE)
            return check(reader, DGifGetImageDesc(reader->file), error);
        if (type != EXTENSION_RECORD_TYPE)
            return error_set(error, "a damaged GIF: it holds no picture");
        if (!read_extension(reader, error))
            return false;
    }
}

/* An index beyond the map's end gives black. */
static PhotoPixel colour_in(const ColorMapObject *map, int index)
{
    if (index >= map->ColorCount)
        return (PhotoPixel){.alpha = UINT8_MAX};
    const GifColorType colour = map->Colors[index];
    return (PhotoPixel){colour.Red, colour.Green, colour.Blue, UINT8_MAX};
}

static bool read_palette(GifReader *reader, Error *error)
{
    const GifFileType *file = reader->file;
    const ColorMapObject *map = file->Image.ColorMap ? file->Image.ColorMap : file->SColorMap;
    if (!map)
        return error_set(error, "a damaged GIF: it has no table of colours");
    for (int i = 0; i < PALETTE_SIZE; i++)
        reader->palette[i] = i == reader->transparent ? (PhotoPixel){0} : colour_in(map, i);
    return true;
}

/* Some programs write a canvas that is too small for the frame, so it is enlarged to fit. */
static bool prepare_canvas(GifReader *reader, Rect crop, Error *error)
{
    const GifImageDesc *frame = &reader->file->Image;
    reader->width = max_int(reader->file->SWidth, frame->Left + frame->Width);
    reader->height = max_int(reader->file->SHeight, frame->Top + frame->Height);
    if (min_int(frame->Width, frame->Height) <= 0)
        return error_set(error, "a damaged GIF: its picture has no pixels");
    if (!picture_stream_check_size(reader->stream, reader->width, reader->height, error))
        return false;
    reader->shrinker = shrinker_open(reader->width, reader->height, (Orientation){0}, crop, error);
    return reader->shrinker != NULL;
}

static void add_row(const GifReader *reader, int y)
{
    shrinker_add(reader->shrinker,
                 (PixelRow){.y = y, .step = 1, .count = reader->width, .pixels = reader->row});
}

/* Around an opaque frame, the canvas has the background colour. Otherwise it stays transparent.
 * This adds the rows above and below the frame, and leaves the colour in `row` for the sides. */
static void add_background(const GifReader *reader)
{
    const GifFileType *file = reader->file;
    if (reader->transparent != NO_TRANSPARENT_COLOR || !file->SColorMap)
        return;
    for (int x = 0; x < reader->width; x++)
        reader->row[x] = colour_in(file->SColorMap, file->SBackGroundColor);
    for (int y = 0; y < file->Image.Top; y++)
        add_row(reader, y);
    for (int y = file->Image.Top + file->Image.Height; y < reader->height; y++)
        add_row(reader, y);
}

static bool read_pass(const GifReader *reader, int first_row, int step, Error *error)
{
    const GifImageDesc *frame = &reader->file->Image;
    for (int y = first_row; y < frame->Height; y += step) {
        if (!check(reader, DGifGetLine(reader->file, reader->indices, frame->Width), error))
            return false;
        for (int x = 0; x < frame->Width; x++)
            reader->row[frame->Left + x] = reader->palette[reader->indices[x]];
        add_row(reader, frame->Top + y);
    }
    return true;
}

static bool read_pixels(GifReader *reader, Error *error)
{
    reader->indices = calloc((size_t)reader->width, sizeof *reader->indices);
    reader->row = calloc((size_t)reader->width, sizeof *reader->row);
    if (!reader->indices || !reader->row)
        return error_no_memory(error);
    add_background(reader);
    if (!reader->file->Image.Interlace)
        return read_pass(reader, 0, 1, error);
    for (int i = 0; i < COUNT(PASSES); i++)
        if (!read_pass(reader, PASSES[i].first_row, PASSES[i].step, error))
            return false;
    return true;
}

bool picture_read_gif(PictureStream *stream, Rect crop, Photo *photo, Error *error)
{
    GifReader reader = {.stream = stream, .transparent = NO_TRANSPARENT_COLOR};
    int code = 0;
    errno = 0;
    reader.file = DGifOpen(stream, read_bytes, &code);
    if (!reader.file) /* without memory for the colours, giflib blames the file's header */
        return errno == ENOMEM ? error_no_memory(error) : explain(stream, code, error);
    const bool good = find_first_frame(&reader, error) && read_palette(&reader, error) &&
                      prepare_canvas(&reader, crop, error) && read_pixels(&reader, error) &&
                      shrinker_finish(reader.shrinker, photo, error);
    DGifCloseFile(reader.file, &code);
    shrinker_close(reader.shrinker);
    free(reader.indices);
    free(reader.row);
    return good;
}
