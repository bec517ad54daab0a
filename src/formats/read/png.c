#include "formats/read/png.h"

#include <stdlib.h>
#include <string.h>

#include "base/percent.h"
#include "formats/png_call.h"
#include "render/request.h"

/* These limit the memory that libpng spends on text chunks in a damaged or hostile file. */
enum { LONGEST_TEXT = 1 << 20, MOST_CHUNKS = 32 };

/* Without memory for a chunk, libpng skips the chunk or calls it damaged. This allocator records
 * the true cause in the Error. */
static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        error_no_memory(png_get_mem_ptr(png));
    return memory;
}

bool png_has_signature(const char *bytes, size_t size)
{
    return size == PNG_SIGNATURE_SIZE && png_sig_cmp((png_const_bytep)bytes, 0, size) == 0;
}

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

/* Reads as far as is needed to find frond's chunk. On failure, png_call_error has set the Error. */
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
    /* Some editors move text to after the pixels. In that case, start on the pixels but read no
     * rows, so that png_read_end skips them and reads the chunks that follow. */
    if (!find_text(file)) {
        png_start_read_image(file->png);
        png_read_end(file->png, file->info);
    }
    return true;
}

static bool read_entry(const Png *file, FILE *in, Text *text, Error *error)
{
    if (!read_chunks(file, in))
        return false;
    const char *chunk = find_text(file);
    if (!chunk && error->no_memory) /* the chunk may be there, and have been skipped */
        return false;
    if (!chunk)
        return error_set(error,
                         "this PNG holds no system; frond can open only a PNG that it exported");
    text->bytes = copy_unescaped(chunk);
    if (!text->bytes)
        return error_no_memory(error);
    text->size = strlen(text->bytes);
    return true;
}

bool png_find_entry(FILE *in, Text *text, Error *error)
{
    *text = (Text){0};
    *error = (Error){0};
    Png file = {0};
    /* libpng gets `error` twice: once to pass to png_call_error, and once to pass to allocate. */
    file.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, png_call_error,
                                        png_call_warning, error, allocate, NULL);
    if (file.png)
        file.info = png_create_info_struct(file.png);
    const bool good = file.info ? read_entry(&file, in, text, error) : error_no_memory(error);
    png_destroy_read_struct(&file.png, &file.info, NULL);
    return good;
}
