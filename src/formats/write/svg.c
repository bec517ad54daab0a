/* A scalable picture: the chaos game's points as circles, or, for what is not made of points, runs
 * of pixels as paths. */
#include <math.h>

#include "base/util.h"
#include "formats/write/dot_count.h"
#include "formats/write/writers.h"
#include "paint/canvas.h"
#include "paint/strips.h"

enum { LEVELS = 16, GUIDE_SIDE = 240 };

typedef struct {
    Buffer *out;
    ColourMap colour_map;
    int top; /* the next row of runs */
    const RenderRequest *request;
    Canvas guide;
    DotCount count;
    double radius;
} Svg;

static void write_colour(Buffer *out, const char *attribute, Rgb rgb)
{
    buffer_print(out, " %s=\"#%02x%02x%02x\"", attribute, rgb.r, rgb.g, rgb.b);
}

static void write_escaped(Buffer *out, const char *text)
{
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&' || *text == '"' || *text == '\'')
            buffer_print(out, "&#%d;", *text);
        else
            buffer_add(out, text, 1);
    }
}

static Pixel coarsen(Pixel pixel, int levels)
{
    return (Pixel){(uint8_t)((pixel.tone * levels + TONE_MAX / 2) / TONE_MAX * TONE_MAX / levels),
                   pixel.layer};
}

static bool write_runs(void *context, const Image *strip)
{
    Svg *svg = context;
    for (int y = 0; y < strip->height; y++, svg->top++) {
        const Pixel *row = strip->pixels + (size_t)y * (size_t)strip->width;
        for (int x = 0, end; x < strip->width; x = end) {
            const Pixel pixel = coarsen(row[x], 2 * LEVELS);
            for (end = x + 1; end < strip->width && row[end].layer == pixel.layer &&
                              coarsen(row[end], 2 * LEVELS).tone == pixel.tone;)
                end++;
            if (pixel.tone == 0)
                continue;
            buffer_print(svg->out, "<path d=\"M%d %dh%dv1H%dz\"", x, svg->top, end - x, x);
            write_colour(svg->out, "fill", svg->colour_map.rgb[pixel.layer][pixel.tone]);
            buffer_put(svg->out, "/>\n");
        }
    }
    return !svg->out->failure;
}

/* A small picture of the finished fractal, from which each point takes its brightness. */
static Work draw_guide(const Export *job, Canvas *guide)
{
    const Pool pool = {2, 2};
    const double scale = (double)GUIDE_SIDE / max_int(job->request.width, job->request.height);
    RenderRequest request = job->request;
    request.width = pool.x * (int)ceil(request.width * scale);
    request.height = pool.y * (int)ceil(request.height * scale);
    request.aspect =
        (double)job->request.width / job->request.height * request.height / request.width;
    request.points = request_default_points((double)request.width * request.height);
    request.show = SHOW_WHOLE;
    return canvas_render(guide, job->scene, &request, pool);
}

static bool write_circle(void *context, Spot spot, int map)
{
    Svg *svg = context;
    const RenderRequest *request = svg->request;
    const Image *guide = &svg->guide.image;
    const Spot at = request_pixel(request, spot);
    const int x = clamp_int((int)(at.x / request->width * guide->width), 0, guide->width - 1);
    const int y = clamp_int((int)(at.y / request->height * guide->height), 0, guide->height - 1);
    const int tone =
        80 + coarsen(guide->pixels[y * guide->width + x], LEVELS).tone * (TONE_MAX - 80) / TONE_MAX;
    buffer_print(svg->out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2g\"", at.x, at.y, svg->radius);
    write_colour(svg->out, "fill",
                 svg->colour_map.rgb[request_layer(request, map)]
                                    [request->layering == LAYERS_BY_MAP ? PURE_TONE : tone]);
    buffer_put(svg->out, "/>\n");
    return dot_count_step(&svg->count);
}

static Work write_circles(Svg *svg, const Export *job)
{
    const RenderRequest *request = svg->request = &job->request;
    svg->count = dot_count_start(svg->out, request);
    svg->radius = clamp(
        sqrt((double)request->width * request->height / (double)(svg->count.wanted + 1)) / 4.5, 0.1,
        request->height / 250.0 + 0.1);
    Work work = draw_guide(job, &svg->guide);
    if (work == WORK_DONE)
        work = scene_dots(job->scene, write_circle, svg);
    canvas_free(&svg->guide);
    return svg->count.stopped ? WORK_STOPPED : work;
}

Work write_svg(Buffer *out, const Export *job)
{
    const RenderRequest *request = &job->request;
    Svg svg = {.out = out};
    palette_colour_map(&job->document->palette, COLORS_NONE, request->layering, &svg.colour_map);
    buffer_print(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n<title>",
        request->width, request->height, request->width, request->height);
    write_escaped(out, job->document->system.head.name);
    buffer_print(out, "</title>\n<rect width=\"%d\" height=\"%d\"", request->width,
                 request->height);
    write_colour(out, "fill", svg.colour_map.rgb[0][0]);
    const bool dotted = scene_has_dots(job->scene) && request->show != SHOW_STAGE;
    buffer_put(out, dotted ? "/>\n<g>\n" : "/>\n<g shape-rendering=\"crispEdges\">\n");
    const Work work = dotted ? write_circles(&svg, job)
                             : strips_of_tones(job->canvas, job->scene, request, write_runs, &svg);
    buffer_put(out, "</g>\n</svg>\n");
    return work;
}
