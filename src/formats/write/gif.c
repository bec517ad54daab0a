/* Writes a GIF, which loops if it is a film.
 *
 * The frames of a film are made on several threads at once, so each frame has a giflib encoder of
 * its own. Every encoder writes a complete file: header, frame and trailer. The header is kept only
 * for the first frame and the trailer only for the last, so the frames join into one file. */
#include <string.h>

#include <gif_lib.h>

#include "base/util.h"
#include "formats/write/export_colours.h"
#include "formats/write/writers.h"
#include "paint/indexed_colours.h"
#include "paint/strips.h"

/* The steps of tone in a film. More steps make a longer file. The texture of a picture made of
 * points hides the steps, but the smooth glow of a Julia set does not. */
enum { TEXTURED_STEPS = 23, SMOOTH_STEPS = 63 };

enum { TICKS_A_SECOND = 100 }; /* a GIF's unit of time */
enum { BITS_PER_PRIMARY = 8 }; /* in the table of colours */

enum { BACKGROUND_INDEX = 0 }; /* in that table */

/* A GIF's pixel is either clear or opaque. It is clear if it would be less opaque than this, which
 * is well under a half so that thin lines and sparse parts are kept. */
enum { LEAST_OPACITY_SHOWN = 72 };

/* At 1, a transparent GIF would look as the PNG does on white, but would have white specks on a
 * dark page. */
#define PALING 0.6

typedef struct {
    Buffer *out; /* NULL while giflib is writing an unwanted header or trailer */
    GifFileType *file;
    bool failed; /* within giflib, which can only be for lack of memory */
    IndexedColours indexed;
    GifPixelType row[MAX_IMAGE_SIDE];
} Writer;

/* giflib calls this with its output. */
static int take_bytes(GifFileType *file, const GifByteType *bytes, int size)
{
    const Writer *writer = file->UserData;
    if (writer->out)
        buffer_add(writer->out, bytes, (size_t)size);
    return size;
}

/* Writes the extension, first defined by Netscape, that makes a film repeat. */
static bool write_loop(GifFileType *file)
{
    static const char APPLICATION[] = "NETSCAPE2.0";
    static const GifByteType FOR_EVER[] = {1, 0, 0}; /* block 1, with a 16-bit count of 0 */
    if (!EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE))
        return false;
    if (!EGifPutExtensionBlock(file, (int)strlen(APPLICATION), APPLICATION))
        return false;
    if (!EGifPutExtensionBlock(file, COUNT(FOR_EVER), FOR_EVER))
        return false;
    return EGifPutExtensionTrailer(file);
}

/* Writes the file's header, with the one table of colours that every frame uses. */
static bool write_head(const Writer *writer, const Export *export)
{
    const IndexedColours *indexed = &writer->indexed;
    GifColorType colours[MAX_INDEXED_COLOURS] = {{0}};
    for (int i = 0; i < indexed->count; i++)
        colours[i] = (GifColorType){indexed->rgb[i].r, indexed->rgb[i].g, indexed->rgb[i].b};
    const int bits = GifBitSize(indexed->count);
    const ColorMapObject table = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = colours};
    EGifSetGifVersion(writer->file, true); /* GIF89a, which has extensions */
    if (!EGifPutScreenDesc(writer->file, export->request.width, export->request.height,
                           BITS_PER_PRIMARY, BACKGROUND_INDEX, &table))
        return false;
    return export->frames == 0 || write_loop(writer->file);
}

/* A delay is a whole number of ticks, so the delays vary to keep the film's rate. At 30 frames a
 * second they are 3, 3, 4, 3, 3, 4 and so on. */
static int frame_delay(const Export *export)
{
    if (export->frames == 0)
        return 0;
    const int start = export->frame * TICKS_A_SECOND / export->fps;
    const int end = (export->frame + 1) * TICKS_A_SECOND / export->fps;
    return end - start;
}

/* Writes how long the frame is shown, and which of its colours is clear. */
static bool write_control(const Writer *writer, const Export *export)
{
    GraphicsControlBlock control = {.DisposalMode = DISPOSE_DO_NOT,
                                    .DelayTime = frame_delay(export),
                                    .TransparentColor = NO_TRANSPARENT_COLOR};
    if (writer->indexed.is_transparent) {
        control.TransparentColor = BACKGROUND_INDEX;
        control.DisposalMode = DISPOSE_BACKGROUND; /* or this frame would show through the next */
    }
    GifByteType bytes[4];
    const int size = (int)EGifGCBToExtension(&control, bytes);
    return EGifPutExtension(writer->file, GRAPHICS_EXT_FUNC_CODE, size, bytes);
}

static bool write_strip(void *context, const Image *strip)
{
    Writer *writer = context;
    const Pixel *pixel = strip->pixels;
    for (int y = 0; y < strip->height && !writer->failed; y++) {
        for (int x = 0; x < strip->width; x++, pixel++)
            writer->row[x] = writer->indexed.index[pixel->layer][pixel->tone];
        writer->failed = !EGifPutLine(writer->file, writer->row, strip->width);
    }
    return !writer->failed && !writer->out->failure;
}

static Work write_frame(Writer *writer, const Export *export)
{
    const RenderRequest *request = &export->request;
    const bool needs_control = export->frames > 0 || writer->indexed.is_transparent;
    if (needs_control && !write_control(writer, export))
        return WORK_NO_MEMORY;
    const bool interlaced = false;
    if (!EGifPutImageDesc(writer->file, 0, 0, request->width, request->height, interlaced, NULL))
        return WORK_NO_MEMORY;
    const Work work = strips_of_tones(export->canvas, export->scene, request, write_strip, writer);
    return writer->failed ? WORK_NO_MEMORY : work;
}

static int tone_steps(const Export *export)
{
    if (export->frames == 0)
        return TONE_MAX;
    return scene_has_dots(export->scene) ? TEXTURED_STEPS : SMOOTH_STEPS;
}

/* Makes each tone either clear or opaque. A tone that becomes opaque is made paler instead, or the
 * fractal would be a flat silhouette. */
static void remove_partial_opacity(IndexedColours *indexed)
{
    const Rgb white = {255, 255, 255};
    for (int i = 0; i < indexed->count; i++) {
        const double clearness = 1 - (double)indexed->opacity[i] / OPAQUE;
        indexed->rgb[i] = colour_blend(indexed->rgb[i], white, PALING * clearness);
    }
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
        for (int tone = 0; tone <= TONE_MAX; tone++) {
            uint8_t *index = &indexed->index[layer][tone];
            if (indexed->opacity[*index] < LEAST_OPACITY_SHOWN)
                *index = BACKGROUND_INDEX;
        }
    }
}

Work write_gif(Buffer *out, const Export *export)
{
    const RenderRequest *request = &export->request;
    const bool is_first = export->frame == 0;
    const bool is_last = export->frame + 1 >= export->frames; /* a still is both */
    Writer writer = {.out = is_first ? out : NULL};
    ColourMap colour_map;
    export_colours(export, &colour_map);
    indexed_colours_make(&writer.indexed, &colour_map, scene_layer_count(export->scene, request),
                         tone_steps(export), MAX_INDEXED_COLOURS, false);
    if (colour_map.is_transparent)
        remove_partial_opacity(&writer.indexed);
    int ignored_code = 0;
    writer.file = EGifOpen(&writer, take_bytes, &ignored_code);
    if (!writer.file)
        return WORK_NO_MEMORY;

    Work work = WORK_NO_MEMORY;
    if (write_head(&writer, export)) {
        writer.out = out;
        work = write_frame(&writer, export);
    }
    writer.out = is_last ? out : NULL;
    EGifCloseFile(writer.file, &ignored_code); /* writes the trailer */
    return work;
}
