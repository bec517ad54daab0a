/* A scalable picture: the chaos game's points as circles, or, for what is not made of points, runs
 * of pixels as paths. */
#include <math.h>

#include "base/util.h"
#include "formats/write/writers.h"
#include "paint/strips.h"
#include "render/ifs/dots.h"

enum { DEFAULT_POINTS = 50000, LEVELS = 16, GUIDE_SIDE = 240, WATCH_POINTS = 4096 };

typedef struct {
    Buffer *out;
    Inks inks;
    int top;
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
            write_colour(svg->out, "fill", svg->inks.rgb[pixel.layer][pixel.tone]);
            buffer_put(svg->out, "/>\n");
        }
    }
    return !svg->out->failure;
}

/* A small picture of the finished fractal, from which each point takes its brightness. */
static Work draw_guide(const Export *job, Image *guide)
{
    const Pool pool = {2, 2};
    const double scale = (double)GUIDE_SIDE / max_int(job->shot.width, job->shot.height);
    Shot shot = job->shot;
    shot.width = pool.x * (int)ceil(shot.width * scale);
    shot.height = pool.y * (int)ceil(shot.height * scale);
    shot.aspect = (double)job->shot.width / job->shot.height * shot.height / shot.width;
    shot.points = shot_default_points((double)shot.width * shot.height);
    shot.show = SHOW_WHOLE;
    Grid grid = {0};
    Work work = scene_render(job->scene, &shot, 0, shot.height, &grid);
    if (work == WORK_DONE && !tone_apply(&grid, pool, tone_measure(&grid, pool), guide))
        work = WORK_NO_MEMORY;
    grid_free(&grid);
    return work;
}

static Work write_circles(const Svg *svg, const Export *job, const Image *guide)
{
    const Shot *shot = &job->shot;
    const double wanted = shot->show == SHOW_GROWTH ? shot->count
                          : shot->points > 0        ? shot->points
                                                    : DEFAULT_POINTS;
    const double radius = clamp(sqrt((double)shot->width * shot->height / (wanted + 1)) / 4.5, 0.1,
                                shot->height / 250.0 + 0.1);
    Dots dots;
    Dot dot;
    if (!dots_start(&dots, &job->scene->plan, false))
        return WORK_NO_MEMORY;
    bool stopped = false;
    for (uint64_t i = 0; i < (uint64_t)wanted && !stopped && dots_next(&dots, &dot); i++) {
        const Spot at = shot_pixel(shot, dot.spot);
        const int x = clamp_int((int)(at.x / shot->width * guide->width), 0, guide->width - 1);
        const int y = clamp_int((int)(at.y / shot->height * guide->height), 0, guide->height - 1);
        const int tone = 80 + coarsen(guide->pixels[y * guide->width + x], LEVELS).tone *
                                  (TONE_MAX - 80) / TONE_MAX;
        buffer_print(svg->out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2g\"", at.x, at.y, radius);
        write_colour(svg->out, "fill",
                     svg->inks.rgb[shot_layer(shot, dot.map)]
                                  [shot->layering == LAYERS_BY_MAP ? PURE_TONE : tone]);
        buffer_put(svg->out, "/>\n");
        stopped = i % WATCH_POINTS == 0 &&
                  (svg->out->failure || watch_stops(&shot->watch, (double)i / wanted));
    }
    dots_free(&dots);
    return stopped ? WORK_STOPPED : WORK_DONE;
}

Work write_svg(Buffer *out, const Export *job)
{
    const Shot *shot = &job->shot;
    Svg svg = {.out = out};
    palette_inks(&job->document->palette, COLORS_NONE, shot->layering, &svg.inks);
    buffer_print(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n<title>",
        shot->width, shot->height, shot->width, shot->height);
    write_escaped(out, job->document->system.head.name);
    buffer_print(out, "</title>\n<rect width=\"%d\" height=\"%d\"", shot->width, shot->height);
    write_colour(out, "fill", svg.inks.rgb[0][0]);
    const bool dotted = job->scene->kind == KIND_IFS && shot->show != SHOW_STAGE;
    buffer_put(out, dotted ? "/>\n<g>\n" : "/>\n<g shape-rendering=\"crispEdges\">\n");
    Image guide = {0};
    Work work =
        dotted ? draw_guide(job, &guide) : strips_of_tones(job->scene, shot, write_runs, &svg);
    if (work == WORK_DONE && dotted)
        work = write_circles(&svg, job, &guide);
    image_free(&guide);
    buffer_put(out, "</g>\n</svg>\n");
    return work;
}
