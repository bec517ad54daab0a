#include "formats/write/png.h"

#include <stdlib.h>
#include <string.h>

#include <png.h>

#include "formats/read/ifs.h"
#include "paint/strips.h"

enum { LONGEST_TEXT = 1 << 20, MOST_CHUNKS = 32 };

typedef struct {
    png_structp png;
    png_infop info;
    Error error;
} Png;

typedef struct {
    Png file;
    Buffer *out;
    bool failed; /* within libpng, which when writing can only be for lack of memory */
    Inks inks;
    png_byte row[3 * MAX_IMAGE_SIDE];
} Writer;

/* libpng leaves through longjmp, so each function that calls it sets the jump itself and owns
 * nothing. */
static void on_error(png_structp png, png_const_charp message)
{
    Error *error = png_get_error_ptr(png);
    if (!error->no_memory)
        error_set(error, "a damaged PNG: %s", message);
    png_longjmp(png, 1);
}

/* When reading, libpng skips a chunk that it has no memory for, or calls it damaged. */
static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        error_no_memory(png_get_mem_ptr(png));
    return memory;
}

static void on_bytes(png_structp png, png_bytep bytes, size_t size)
{
    buffer_add(png_get_io_ptr(png), bytes, size);
}

static void on_flush(png_structp png)
{
    (void)png;
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static bool write_head(const Png *file, Buffer *out, const Shot *shot, char *entry)
{
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_set_write_fn(file->png, out, on_bytes, on_flush);
    png_set_IHDR(file->png, file->info, (png_uint_32)shot->width, (png_uint_32)shot->height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(file->png, file->info, PNG_sRGB_INTENT_PERCEPTUAL);
    /* Pixels repeat exactly, as there are few tones, and filters only hide that from deflate. */
    png_set_filter(file->png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_level(file->png, 4);
    char key[] = "frond";
    png_text text = {.compression = PNG_ITXT_COMPRESSION_NONE, .key = key};
    text.text = entry;
    png_set_text(file->png, file->info, &text, 1);
    png_write_info(file->png, file->info);
    return true;
}

/* NULL ends the file. */
static bool write_row(const Png *file, const png_byte *row)
{
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    if (row)
        png_write_row(file->png, row);
    else
        png_write_end(file->png, NULL);
    return true;
}

static bool write_strip(void *context, const Image *strip)
{
    Writer *writer = context;
    const Pixel *pixel = strip->pixels;
    for (int y = 0; y < strip->height && !writer->failed; y++) {
        png_byte *out = writer->row;
        for (int x = 0; x < strip->width; x++, pixel++) {
            const Rgb rgb = writer->inks.rgb[pixel->layer][pixel->tone];
            *out++ = rgb.r;
            *out++ = rgb.g;
            *out++ = rgb.b;
        }
        writer->failed = !write_row(&writer->file, writer->row);
    }
    return !writer->failed && !writer->out->failure;
}

Work png_file_write(Buffer *out, const Export *job)
{
    Writer writer = {.out = out};
    Png *file = &writer.file;
    char *entry = ifs_text(job->document, EXTRAS_VIEW);
    file->png = png_create_write_struct(PNG_LIBPNG_VER_STRING, &file->error, on_error, on_warning);
    file->info = file->png ? png_create_info_struct(file->png) : NULL;
    palette_inks(&job->document->palette, COLORS_NONE, job->shot.layering, &writer.inks);
    Work work = WORK_NO_MEMORY;
    if (entry && file->info && write_head(file, out, &job->shot, entry))
        work = strips_of_tones(job->scene, &job->shot, write_strip, &writer);
    if (writer.failed || (work == WORK_DONE && !write_row(file, NULL)))
        work = WORK_NO_MEMORY;
    png_destroy_write_struct(&file->png, &file->info);
    free(entry);
    return work;
}

bool png_file_is_signature(const char *bytes, size_t size)
{
    return size == PNG_SIGNATURE_SIZE && png_sig_cmp((png_const_bytep)bytes, 0, size) == 0;
}

static const char *find_text(const Png *file)
{
    png_textp texts;
    for (int i = png_get_text(file->png, file->info, &texts, NULL); i-- > 0;)
        if (strcmp(texts[i].key, "frond") == 0)
            return texts[i].text;
    return NULL;
}

static bool read_chunks(const Png *file, FILE *in)
{
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_init_io(file->png, in);
    png_set_sig_bytes(file->png, PNG_SIGNATURE_SIZE);
    png_set_chunk_malloc_max(file->png, LONGEST_TEXT);
    png_set_user_limits(file->png, MAX_IMAGE_SIDE, MAX_IMAGE_SIDE);
    png_set_benign_errors(file->png, 1);
    png_set_chunk_cache_max(file->png, MOST_CHUNKS);
    png_read_info(file->png, file->info);
    if (!find_text(file)) { /* some editors move text to after the pixels */
        png_start_read_image(file->png);
        png_read_end(file->png, file->info);
    }
    return true;
}

bool png_file_read_text(FILE *in, Text *text, Error *error)
{
    Png file = {0};
    *error = (Error){0};
    file.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, on_error, on_warning, error,
                                        allocate, NULL);
    file.info = file.png ? png_create_info_struct(file.png) : NULL;
    *text = (Text){0};
    if (!file.info) {
        error_no_memory(error);
    } else if (read_chunks(&file, in)) {
        const char *found = find_text(&file);
        text->bytes = found ? strdup(found) : NULL;
        text->size = text->bytes ? strlen(found) : 0;
        if (found && !text->bytes)
            error_no_memory(error);
        else if (!found && !error->no_memory)
            error_set(error, "this PNG holds no system; only one that frond exported does");
    }
    png_destroy_read_struct(&file.png, &file.info, NULL);
    return text->bytes != NULL;
}
