#include "formats/read/picture/png.h"

#include <stdlib.h>
#include <string.h>

#include "base/percent.h"
#include "formats/png_call.h"
#include "formats/read/picture/shrinker.h"

/* These limit the memory that libpng spends on text chunks in a damaged or hostile file. */
enum { LONGEST_TEXT = 1 << 20, MOST_CHUNKS = 32 };

/* Everything that must be freed, even after libpng has jumped out of a call. */
typedef struct {
    Png file;
    Shrinker *shrinker;
    PhotoPixel *row;
} PngReader;

/* Without memory for a chunk, libpng skips the chunk or calls it damaged. This allocator records
 * the true cause in the Error. */
static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        error_no_memory(png_get_mem_ptr(png));
    return memory;
}

/* libpng calls this for its input. */
static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    PictureStream *stream = png_get_io_ptr(png);
    if (picture_stream_read(stream, bytes, size) == size)
        return;
    picture_stream_explain(stream, "PNG", png_get_error_ptr(png));
    png_longjmp(png, 1);
}

/* The saved entry */

/* The text of the last of frond's chunks that has been read, or NULL. libpng owns the text. */
static const char *find_text(const Png *file)
{
    png_textp texts;
    const int count = png_get_text(file->png, file->info, &texts, NULL);
    for (int i = count - 1; i >= 0; i--)
        if (strcmp(texts[i].key, PNG_ENTRY_KEY) == 0)
            return texts[i].text;
    return NULL;
}

/* Undoes the escapes of a chunk that has them. The caller frees the copy; NULL without memory. */
static char *copy_unescaped(const char *chunk)
{
    const size_t mark_length = strlen(PNG_ESCAPED_MARK);
    if (strncmp(chunk, PNG_ESCAPED_MARK, mark_length) != 0)
        return strdup(chunk);
    char *entry = strdup(chunk + mark_length);
    if (entry)
        percent_decode(entry);
    return entry;
}

static bool take_entry(const Png *file, Text *text, Error *error)
{
    *text = (Text){.bytes = copy_unescaped(find_text(file))};
    if (!text->bytes)
        return error_no_memory(error);
    text->size = strlen(text->bytes);
    return true;
}

static bool has_wanted_entry(const Png *file, const Wanted *wanted)
{
    return wanted->text && find_text(file);
}

/* The pixels */

static int width_of(const Png *file)
{
    return (int)png_get_image_width(file->png, file->info);
}

static int height_of(const Png *file)
{
    return (int)png_get_image_height(file->png, file->info);
}

static Orientation orientation_of(UNUSED const Png *file)
{
#ifdef PNG_eXIf_SUPPORTED /* since libpng 1.6.32 */
    png_uint_32 size;
    png_bytep exif;
    if (png_get_eXIf_1(file->png, file->info, &size, &exif))
        return orientation_of_exif(exif, size);
#endif
    return (Orientation){0};
}

/* Has libpng give every kind of PNG in the layout of a PhotoPixel. */
static void ask_for_photo_pixels(const Png *file)
{
    _Static_assert(sizeof(PhotoPixel) == 4, "libpng writes four bytes for each pixel");
    png_set_expand(file->png); /* palettes, small depths and transparent colours */
    png_set_scale_16(file->png);
    png_set_gray_to_rgb(file->png);
    png_set_add_alpha(file->png, UINT8_MAX, PNG_FILLER_AFTER);
    png_set_alpha_mode(file->png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
    png_read_update_info(file->png, file->info);
}

/* Reads the rows from `first` to the bottom of the picture, `row_step` apart. */
static void read_pass(const PngReader *reader, PixelRow first, int row_step)
{
    if (first.count == 0) /* a narrow picture has passes without pixels, and stores no rows there */
        return;
    for (PixelRow row = first; row.y < height_of(&reader->file); row.y += row_step) {
        png_read_row(reader->file.png, (png_bytep)reader->row, NULL);
        shrinker_add(reader->shrinker, row);
    }
}

/* An interlaced picture is stored as seven sparse grids of pixels. libpng could merge them, but
 * only into a buffer for the whole picture, so each is given to the shrinker as it is. */
static void read_rows(const PngReader *reader)
{
    const Png *file = &reader->file;
    const int width = width_of(file);
    if (png_get_interlace_type(file->png, file->info) == PNG_INTERLACE_NONE) {
        read_pass(reader, (PixelRow){.step = 1, .count = width, .pixels = reader->row}, 1);
        return;
    }
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const PixelRow first = {.x = PNG_PASS_START_COL(pass),
                                .y = PNG_PASS_START_ROW(pass),
                                .step = PNG_PASS_COL_OFFSET(pass),
                                .count = PNG_PASS_COLS(width, pass),
                                .pixels = reader->row};
        read_pass(reader, first, PNG_PASS_ROW_OFFSET(pass));
    }
}

static bool read_pixels(PngReader *reader, Rect crop, Error *error)
{
    const Png *file = &reader->file;
    reader->shrinker =
        shrinker_open(width_of(file), height_of(file), orientation_of(file), crop, error);
    if (!reader->shrinker)
        return false;
    reader->row = calloc((size_t)width_of(file), sizeof *reader->row);
    if (!reader->row)
        return error_no_memory(error);
    ask_for_photo_pixels(file);
    read_rows(reader);
    return true;
}

/* The whole file */

/* Reads as far as is needed to find frond's chunk, which some editors move to after the pixels. */
static bool read_chunks(PngReader *reader, PictureStream *stream, const Wanted *wanted,
                        Error *error)
{
    const Png *file = &reader->file;
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_set_read_fn(file->png, stream, read_bytes);
    png_set_chunk_malloc_max(file->png, LONGEST_TEXT);
    png_set_chunk_cache_max(file->png, MOST_CHUNKS);
    png_set_benign_errors(file->png, 1);
    /* libpng would call a very large picture damaged. frond's own check names the limit. */
    png_set_user_limits(file->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(file->png, file->info);
    if (has_wanted_entry(file, wanted))
        return true;

    if (!picture_stream_check_size(stream, width_of(file), height_of(file), error))
        return false;
    if (!wanted->photo)
        png_start_read_image(file->png); /* with no rows read, png_read_end skips them */
    else if (!read_pixels(reader, wanted->crop, error))
        return false;
    png_read_end(file->png, file->info);
    return true;
}

static Contents read_contents(PngReader *reader, PictureStream *stream, const Wanted *wanted,
                              Error *error)
{
    if (!read_chunks(reader, stream, wanted, error))
        return CONTENTS_UNREAD;
    if (has_wanted_entry(&reader->file, wanted))
        return take_entry(&reader->file, wanted->text, error) ? CONTENTS_ENTRY : CONTENTS_UNREAD;
    if (error->no_memory) /* frond's chunk may be there, and have been skipped */
        return CONTENTS_UNREAD;
    if (wanted->photo && !shrinker_finish(reader->shrinker, wanted->photo, error))
        return CONTENTS_UNREAD;
    return CONTENTS_PICTURE;
}

Contents picture_read_png(PictureStream *stream, const Wanted *wanted, Error *error)
{
    *error = (Error){0};
    PngReader reader = {0};
    Png *file = &reader.file;
    /* libpng gets `error` twice: once to pass to png_call_error, and once to pass to allocate. */
    file->png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, png_call_error,
                                         png_call_warning, error, allocate, NULL);
    if (file->png)
        file->info = png_create_info_struct(file->png);
    Contents contents = CONTENTS_UNREAD;
    if (file->info)
        contents = read_contents(&reader, stream, wanted, error);
    else
        error_no_memory(error);
    png_destroy_read_struct(&file->png, &file->info, NULL);
    shrinker_close(reader.shrinker);
    free(reader.row);
    return contents;
}
