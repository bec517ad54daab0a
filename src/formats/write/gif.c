/* A GIF, which loops if it is a film. Each frame has an encoder of its own, so that frames can be
 * made side by side. What that writes before and after the frame is kept only at the film's ends.
 */
#include <gif_lib.h>

#include "formats/write/writers.h"
#include "paint/indexed_colours.h"
#include "paint/strips.h"

/* More steps of tone make a longer file. Texture hides the steps, but a Julia set's glow has none.
 */
enum { TEXTURED_STEPS = 23, SMOOTH_STEPS = 63, TICKS_A_SECOND = 100 };

typedef struct {
    Buffer *out; /* NULL while the bytes are not wanted */
    GifFileType *file;
    bool failed; /* within giflib, which can only be for lack of memory */
    IndexedColours indexed;
    GifPixelType row[MAX_IMAGE_SIDE];
} Writer;

static int take_bytes(GifFileType *file, const GifByteType *bytes, int size)
{
    const Writer *writer = file->UserData;
    if (writer->out)
        buffer_add(writer->out, bytes, (size_t)size);
    return size;
}

static bool write_head(const Writer *writer, const Export *job)
{
    const IndexedColours *indexed = &writer->indexed;
    GifColorType colours[MAX_INDEXED_COLOURS] = {{0}};
    for (int i = 0; i < indexed->count; i++)
        colours[i] = (GifColorType){indexed->rgb[i].r, indexed->rgb[i].g, indexed->rgb[i].b};
    const int bits = GifBitSize(indexed->count);
    const ColorMapObject map = {1 << bits, bits, false, colours};
    EGifSetGifVersion(writer->file, true);
    return EGifPutScreenDesc(writer->file, job->request.width, job->request.height, 8, 0, &map) &&
           (job->frames == 0 ||
            (EGifPutExtensionLeader(writer->file, APPLICATION_EXT_FUNC_CODE) &&
             EGifPutExtensionBlock(writer->file, 11, "NETSCAPE2.0") &&
             EGifPutExtensionBlock(writer->file, 3, "\1\0\0") && /* loop for ever */
             EGifPutExtensionTrailer(writer->file)));
}

/* Delays are whole ticks, so they vary to keep the rate. */
static bool write_delay(const Writer *writer, const Export *job)
{
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false,
                                          (job->frame + 1) * TICKS_A_SECOND / job->fps -
                                              job->frame * TICKS_A_SECOND / job->fps,
                                          NO_TRANSPARENT_COLOR};
    GifByteType bytes[4];
    return EGifPutExtension(writer->file, GRAPHICS_EXT_FUNC_CODE,
                            (int)EGifGCBToExtension(&control, bytes), bytes);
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

Work write_gif(Buffer *out, const Export *job)
{
    const RenderRequest *request = &job->request;
    Writer writer = {job->frame == 0 ? out : NULL, .failed = false};
    ColourMap colour_map;
    palette_colour_map(&job->document->palette, COLORS_NONE, request->layering, &colour_map);
    indexed_colours_make(&writer.indexed, &colour_map, scene_layers(job->scene, request),
                         job->frames == 0             ? TONE_MAX
                         : scene_has_dots(job->scene) ? TEXTURED_STEPS
                                                      : SMOOTH_STEPS,
                         MAX_INDEXED_COLOURS, false);
    if (!(writer.file = EGifOpen(&writer, take_bytes, &(int){0})))
        return WORK_NO_MEMORY;
    const bool begun = write_head(&writer, job);
    writer.out = out;
    Work work = WORK_NO_MEMORY;
    if (begun && (job->frames == 0 || write_delay(&writer, job)) &&
        EGifPutImageDesc(writer.file, 0, 0, request->width, request->height, false, NULL))
        work = strips_of_tones(job->canvas, job->scene, request, write_strip, &writer);
    writer.out = job->frame + 1 >= job->frames ? out : NULL;
    EGifCloseFile(writer.file, &(int){0});
    return writer.failed ? WORK_NO_MEMORY : work;
}
