/* Writes a PNG, a strip of rows at a time. The PNG also carries its system and view, as an .ifs
 * entry in a text chunk, so that frond can open the picture again. png_call.h explains the setjmp
 * calls. */
#include <stdlib.h>

#include "base/percent.h"
#include "formats/png_call.h"
#include "formats/write/export_colours.h"
#include "formats/write/ifs.h"
#include "formats/write/writers.h"
#include "paint/strips.h"

enum { COMPRESSION_LEVEL = 4 }; /* zlib's, from 1 for the fastest to 9 for the smallest */

typedef struct {
    Png file;
    Buffer *out;
    bool failed; /* within libpng, which when writing can only be for lack of memory */
    ColourMap colour_map;
    png_byte row[4 * MAX_IMAGE_SIDE]; /* red, green, blue, and perhaps opacity */
} Writer;

static bool is_ascii(const char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text > 0x7f)
            return false;
    return true;
}

/* The entry, in a form fit for a tEXt chunk. An iTXt chunk could hold UTF-8, but some programs,
 * such as ImageMagick 6, drop iTXt. The caller frees the text; NULL without memory. */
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

static int colour_type(const ColourMap *colour_map)
{
    return colour_map->is_transparent ? PNG_COLOR_TYPE_RGB_ALPHA : PNG_COLOR_TYPE_RGB;
}

static bool write_head(const Writer *writer, const RenderRequest *request, char *entry)
{
    const Png *file = &writer->file;
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_call_begin(file, writer->out, request->width, request->height,
                   colour_type(&writer->colour_map));
    png_set_sRGB(file->png, file->info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_compression_level(file->png, COMPRESSION_LEVEL);
    char key[] = PNG_ENTRY_KEY;
    png_text text = {.compression = PNG_TEXT_COMPRESSION_NONE, .key = key};
    text.text = entry;
    png_set_text(file->png, file->info, &text, 1);
    png_write_info(file->png, file->info);
    return true;
}

static bool write_row(const Png *file, const png_byte *row)
{
    if (setjmp(png_jmpbuf(file->png)))
        return false;
    png_write_row(file->png, row);
    return true;
}

static bool write_end(const Png *file)
{
    if (setjmp(png_jmpbuf(file->png)))
        return false;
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
            if (writer->colour_map.is_transparent)
                *out++ = writer->colour_map.opacity[pixel->layer][pixel->tone];
        }
        writer->failed = !write_row(&writer->file, writer->row);
    }
    return !writer->failed && !writer->out->failure;
}

Work write_png(Buffer *out, const Export *export)
{
    Writer writer = {.out = out};
    Png *file = &writer.file;
    Error error = {0};
    char *entry = chunk_text(export->document);
    *file = png_call_writer(&error);
    export_colours(export, &writer.colour_map);
    Work work = WORK_NO_MEMORY;
    if (entry && file->info && write_head(&writer, &export->request, entry))
        work =
            strips_of_tones(export->canvas, export->scene, &export->request, write_strip, &writer);
    if (writer.failed)
        work = WORK_NO_MEMORY;
    if (work == WORK_DONE && !write_end(file))
        work = WORK_NO_MEMORY;
    png_destroy_write_struct(&file->png, &file->info);
    free(entry);
    return work;
}
