#include "formats/read/png.h"

#include <stdlib.h>
#include <string.h>

#include "base/percent.h"
#include "formats/png_call.h"
#include "render/request.h"

enum { LONGEST_TEXT = 1 << 20, MOST_CHUNKS = 32 };

/* libpng skips a chunk that it has no memory for, or calls it damaged. */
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

static const char *find_text(const Png *file)
{
    png_textp texts;
    for (int i = png_get_text(file->png, file->info, &texts, NULL); i-- > 0;)
        if (strcmp(texts[i].key, PNG_ENTRY_KEY) == 0)
            return texts[i].text;
    return NULL;
}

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

bool png_find_entry(FILE *in, Text *text, Error *error)
{
    Png file = {0};
    *error = (Error){0};
    file.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, png_call_error,
                                        png_call_warning, error, allocate, NULL);
    file.info = file.png ? png_create_info_struct(file.png) : NULL;
    *text = (Text){0};
    if (!file.info) {
        error_no_memory(error);
    } else if (read_chunks(&file, in)) {
        const char *found = find_text(&file);
        text->bytes = found ? copy_unescaped(found) : NULL;
        text->size = text->bytes ? strlen(text->bytes) : 0;
        if (found && !text->bytes)
            error_no_memory(error);
        else if (!found && !error->no_memory)
            error_set(error, "this PNG holds no system; only one that frond exported does");
    }
    png_destroy_read_struct(&file.png, &file.info, NULL);
    return text->bytes != NULL;
}
