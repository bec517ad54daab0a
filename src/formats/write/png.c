/* A picture that carries its system and view, as the text of an .ifs entry. */
#include <stdlib.h>

#include "base/percent.h"
#include "formats/png_call.h"
#include "formats/write/ifs.h"
#include "formats/write/writers.h"
#include "paint/strips.h"

typedef struct {
    Png file;
    Buffer *out;
    bool failed; /* within libpng, which when writing can only be for lack of memory */
    ColourMap colour_map;
    png_byte row[3 * MAX_IMAGE_SIDE];
} Writer;

static bool is_ascii(const char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text > 0x7f)
            return false;
    return true;
}

/* The entry, in a form fit for a tEXt chunk. That kind of chunk is used because some programs, such
 * as ImageMagick 6, drop iTXt. The caller frees the text; NULL without memory. */
static char *chunk_text(const Document *document)
{
    char *entry = ifs_text(document, EXTRAS_VIEW);
    if (!entry || is_ascii(entry))
        return entry;
    Buffer escaped = {0};
    buffer_put(&escaped, PNG_ESCAPED_MARK);
    percent_encode(&escaped, entry, NULL);
    free(entry);
    return buffer_take(&escaped);
}

static bool write_head(const Png *file, Buffer *out, const RenderRequest *request, char *entry)
{
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_call_begin(file, out, request->width, request->height, PNG_COLOR_TYPE_RGB);
    png_set_sRGB(file->png, file->info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_compression_level(file->png, 4);
    char key[] = PNG_ENTRY_KEY;
    png_text text = {.compression = PNG_TEXT_COMPRESSION_NONE, .key = key};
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
            const Rgb rgb = writer->colour_map.rgb[pixel->layer][pixel->tone];
            *out++ = rgb.r;
            *out++ = rgb.g;
            *out++ = rgb.b;
        }
        writer->failed = !write_row(&writer->file, writer->row);
    }
    return !writer->failed && !writer->out->failure;
}

Work write_png(Buffer *out, const Export *job)
{
    Writer writer = {.out = out};
    Png *file = &writer.file;
    Error error = {0};
    char *entry = chunk_text(job->document);
    *file = png_call_writer(&error);
    palette_colour_map(&job->document->palette, COLORS_NONE, job->request.layering,
                       &writer.colour_map);
    Work work = WORK_NO_MEMORY;
    if (entry && file->info && write_head(file, out, &job->request, entry))
        work = strips_of_tones(job->canvas, job->scene, &job->request, write_strip, &writer);
    if (writer.failed || (work == WORK_DONE && !write_row(file, NULL)))
        work = WORK_NO_MEMORY;
    png_destroy_write_struct(&file->png, &file->info);
    free(entry);
    return work;
}
