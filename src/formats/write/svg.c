/* Writes the picture as SVG, in one of three ways:
 *
 *   - A picture that is made of points gets a small circle for each point of the chaos game.
 *   - A stage, or rows of bars, gets an outline for each box. See svg_polygons.h.
 *   - Any other picture, such as a Julia set or a stage with too many boxes, is rendered as pixels.
 *     Each horizontal run of pixels of one colour then becomes a rectangle, one pixel high. */
#include <math.h>
#include <string.h>

#include "base/util.h"
#include "formats/write/dot_count.h"
#include "formats/write/export_colours.h"
#include "formats/write/svg_polygons.h"
#include "formats/write/writers.h"
#include "paint/canvas.h"
#include "paint/strips.h"

/* Tones are rounded to so many steps. Fewer steps give longer runs, and so a smaller file. */
enum { RUN_TONE_STEPS = 32, CIRCLE_TONE_STEPS = 16 };

/* The pixels along the longer side of the guide, the picture that gives circles their tones. */
enum { GUIDE_SIDE = 240 };

/* The tone of a circle where the guide is empty, so that no circle vanishes into the background. */
enum { DIMMEST_CIRCLE_TONE = 80 };

/* What the callbacks share while they write the picture. */
typedef struct {
    Buffer *out;
    const RenderRequest *request;
    ColourMap colour_map;

    /* For runs: */
    int next_row;

    /* For circles: */
    Canvas guide;
    DotCount count;
    double radius; /* in pixels */
} Svg;

static void write_fill(const Svg *svg, int layer, int tone)
{
    buffer_print(svg->out, " fill=\"#%s\"", colour_digits(svg->colour_map.rgb[layer][tone]).text);
    const int opacity = svg->colour_map.opacity[layer][tone];
    if (opacity < OPAQUE)
        buffer_print(svg->out, " fill-opacity=\"%.2f\"", (double)opacity / OPAQUE);
}

static void write_escaped(Buffer *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&\"'", *text))
            buffer_print(out, "&#%d;", *text);
        else
            buffer_add(out, text, 1);
    }
}

/* Rounds a tone to the nearest of `steps` even steps from 0 to TONE_MAX. */
static int round_tone(int tone, int steps)
{
    const int step = (tone * steps + TONE_MAX / 2) / TONE_MAX;
    return step * TONE_MAX / steps;
}

/* Writes one row of pixels. Runs of the background are left out. */
static void write_row_of_runs(const Svg *svg, const Pixel *row, int width)
{
    int start = 0;
    while (start < width) {
        const int layer = row[start].layer;
        const int tone = round_tone(row[start].tone, RUN_TONE_STEPS);
        int end = start + 1;
        while (end < width && row[end].layer == layer &&
               round_tone(row[end].tone, RUN_TONE_STEPS) == tone)
            end++;
        if (tone != 0) {
            buffer_print(svg->out, "<path d=\"M%d %dh%dv1H%dz\"", start, svg->next_row, end - start,
                         start);
            write_fill(svg, layer, tone);
            buffer_put(svg->out, "/>\n");
        }
        start = end;
    }
}

static bool write_runs(void *context, const Image *strip)
{
    Svg *svg = context;
    for (int y = 0; y < strip->height; y++) {
        write_row_of_runs(svg, strip->pixels + (size_t)y * (size_t)strip->width, strip->width);
        svg->next_row++;
    }
    return !svg->out->failure;
}

/* Draws the guide: a small picture of the finished fractal, with the same view as the export. */
static Work draw_guide(const Export *export, Canvas *guide)
{
    const Pool pool = {.x = 2, .y = 2};
    const int width = export->request.width;
    const int height = export->request.height;
    const double scale = (double)GUIDE_SIDE / max_int(width, height);
    RenderRequest request = export->request;
    request.width = pool.x * (int)ceil(width * scale);
    request.height = pool.y * (int)ceil(height * scale);
    /* The sides were rounded up, so the guide's pixels are not quite square. */
    request.aspect = (double)width / height * request.height / request.width;
    request.points = request_default_points((double)request.width * request.height);
    request.show = SHOW_WHOLE;
    return canvas_render(guide, export->scene, &request, pool);
}

/* The tone for a circle at `at`, which is in the export's pixels. */
static int circle_tone(const Svg *svg, Spot at)
{
    const RenderRequest *request = svg->request;
    if (request->layering == LAYERS_BY_MAP)
        return PURE_TONE;
    const Image *guide = &svg->guide.image;
    const int x = clamp_int((int)(at.x / request->width * guide->width), 0, guide->width - 1);
    const int y = clamp_int((int)(at.y / request->height * guide->height), 0, guide->height - 1);
    const int guide_tone = round_tone(guide->pixels[y * guide->width + x].tone, CIRCLE_TONE_STEPS);
    return DIMMEST_CIRCLE_TONE + guide_tone * (TONE_MAX - DIMMEST_CIRCLE_TONE) / TONE_MAX;
}

static bool write_circle(void *context, Spot spot, int map)
{
    Svg *svg = context;
    const Spot at = request_pixel(svg->request, spot);
    const int layer = request_layer(svg->request, map);
    buffer_print(svg->out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2g\"", at.x, at.y, svg->radius);
    write_fill(svg, layer, circle_tone(svg, at));
    buffer_put(svg->out, "/>\n");
    return dot_count_step(&svg->count);
}

/* The more circles there are, the smaller each one is. The radius is in pixels. */
static double circle_radius(const RenderRequest *request, int64_t circles)
{
    const double radii_per_spacing = 4.5;
    const double smallest = 0.1;
    const double largest = request->height / 250.0 + smallest; /* a few circles are still dots */

    /* The distance between the circles, if they were spread evenly over the picture. */
    const double spacing = sqrt((double)request->width * request->height / (double)(circles + 1));
    return clamp(spacing / radii_per_spacing, smallest, largest);
}

static Work write_circles(Svg *svg, const Export *export)
{
    svg->count = dot_count_start(svg->out, svg->request);
    svg->radius = circle_radius(svg->request, svg->count.wanted);
    Work work = draw_guide(export, &svg->guide);
    if (work == WORK_DONE) /* scene_dots gives the points of the view that was just drawn */
        work = scene_dots(export->scene, write_circle, svg);
    canvas_free(&svg->guide);
    return svg->count.stopped ? WORK_STOPPED : work;
}

static Work write_polygons_or_runs(Svg *svg, const Export *export)
{
    bool written;
    Work work = svg_polygons_write(svg->out, export, &svg->colour_map, &written);
    if (written || work != WORK_DONE)
        return work;
    buffer_put(svg->out, "<g shape-rendering=\"crispEdges\">\n"); /* or seams show between runs */
    work = strips_of_tones(export->canvas, export->scene, svg->request, write_runs, svg);
    buffer_put(svg->out, "</g>\n");
    return work;
}

/* Writes the start of the file, the title and any background. */
static void write_head(const Svg *svg, const char *title)
{
    const int width = svg->request->width;
    const int height = svg->request->height;
    buffer_put(svg->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    buffer_print(svg->out,
                 "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                 "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n",
                 width, height, width, height);
    buffer_put(svg->out, "<title>");
    write_escaped(svg->out, title);
    buffer_put(svg->out, "</title>\n");
    if (svg->colour_map.is_transparent)
        return;
    buffer_print(svg->out, "<rect width=\"%d\" height=\"%d\"", width, height);
    write_fill(svg, 0, 0);
    buffer_put(svg->out, "/>\n");
}

Work write_svg(Buffer *out, const Export *export)
{
    const RenderRequest *request = &export->request;
    Svg svg = {.out = out, .request = request};
    export_colours(export, &svg.colour_map);
    write_head(&svg, export->document->system.head.name);
    Work work;
    if (scene_has_dots(export->scene) && request->show != SHOW_STAGE) {
        buffer_put(out, "<g>\n");
        work = write_circles(&svg, export);
        buffer_put(out, "</g>\n");
    } else {
        work = write_polygons_or_runs(&svg, export);
    }
    buffer_put(out, "</svg>\n");
    return work;
}
