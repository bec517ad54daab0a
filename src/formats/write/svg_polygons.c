/* The polygons are listed once to count them, and then once for each layer, so none need be kept.
 * They are asked for at the size of a PNG's grid of sub-pixels, which gives them the same inks and
 * edges as they have in the PNG. */
#include "formats/write/svg_polygons.h"

#include "base/number.h"
#include "base/util.h"
#include "paint/strips.h"

/* Coordinates are rounded to a thousandth of a pixel. */
#define STEPS_PER_PIXEL 1000.0

/* A box with bright edges has a fill of this opacity at most, so that the edges of the boxes behind
 * it show through, as they do in a PNG. */
#define FILL_OPACITY 0.5

typedef struct {
    int total;
    int in_layer[MAX_LAYERS];
    bool is_complete; /* every polygon in view was counted */
} Census;

typedef struct {
    Buffer *out;
    const ColourMap *colour_map;
    Curve curve;  /* turns an ink into the brightness that it has in a PNG */
    int fineness; /* the polygons' units in one pixel of the SVG */
    int layer;    /* the one that is being written */
} Writer;

static bool count_polygon(void *context, const Polygon *polygon)
{
    Census *census = context;
    census->total++;
    census->in_layer[polygon->layer]++;
    return census->total <= MOST_SVG_POLYGONS;
}

static Work list_polygons(const Export *export, PolygonTaker *take, void *context, bool *sketch)
{
    const RenderRequest fine =
        strips_fine_request(&export->request, strips_fineness(&export->request));
    return scene_polygons(export->scene, &fine, take, context, sketch);
}

static Work take_census(const Export *export, Census *census)
{
    *census = (Census){0};
    if (!scene_has_polygons(export->scene, &export->request))
        return WORK_DONE;
    bool sketch = false;
    const Work work = list_polygons(export, count_polygon, census, &sketch);
    census->is_complete = work == WORK_DONE && !sketch;
    return census->total > MOST_SVG_POLYGONS ? WORK_DONE : work;
}

bool svg_polygons_too_many(const Export *export)
{
    Census census;
    return take_census(export, &census) == WORK_DONE && census.total > MOST_SVG_POLYGONS;
}

static double in_pixels(const Writer *writer, double length)
{
    const double steps = round(length / writer->fineness * STEPS_PER_PIXEL);
    return number_without_negative_zero(steps / STEPS_PER_PIXEL);
}

static void write_step(const Writer *writer, char command, Spot to)
{
    buffer_print(writer->out, "%c%.8g %.8g", command, in_pixels(writer, to.x),
                 in_pixels(writer, to.y));
}

/* A line is left open, so that a plotter draws it only once. A point is a closed path of no length,
 * which its round cap makes a dot. */
static void write_path_data(const Writer *writer, const Polygon *polygon)
{
    for (int i = 0; i < polygon->corner_count; i++)
        write_step(writer, i == 0 ? 'M' : 'L', polygon->corners[i]);
    if (polygon->corner_count != 2)
        buffer_put(writer->out, "Z");
    for (int i = 0; i < polygon->inner_count; i++) {
        const Spot middle = polygon->inner_edges[i].middle;
        const Spot half = polygon->inner_edges[i].half;
        write_step(writer, 'M', (Spot){middle.x - half.x, middle.y - half.y});
        write_step(writer, 'L', (Spot){middle.x + half.x, middle.y + half.y});
    }
}

typedef struct {
    Rgb rgb;
    double opacity; /* from 0 to 1 */
} Paint;

static Paint paint_of_ink(const Writer *writer, double ink)
{
    const int tone = (int)(writer->curve.levels[curve_bin((float)ink)] * TONE_MAX);
    return (Paint){.rgb = writer->colour_map->rgb[writer->layer][tone],
                   .opacity = (double)writer->colour_map->opacity[writer->layer][tone] / OPAQUE};
}

/* Returns the value of a channel that shows as `wanted` when it is laid over `under` with
 * FILL_OPACITY, or else the nearest that there is. */
static uint8_t strengthened(uint8_t wanted, uint8_t under)
{
    return (uint8_t)clamp(under + (wanted - under) / FILL_OPACITY, 0, UINT8_MAX);
}

/* Returns a translucent paint that looks like `paint` where only the background is behind it. */
static Paint see_through(const ColourMap *colour_map, Paint paint)
{
    if (colour_map->is_transparent)
        return (Paint){paint.rgb, lesser(paint.opacity, FILL_OPACITY)};
    const Rgb under = colour_map->rgb[0][0];
    const Rgb rgb = {strengthened(paint.rgb.r, under.r), strengthened(paint.rgb.g, under.g),
                     strengthened(paint.rgb.b, under.b)};
    return (Paint){rgb, FILL_OPACITY};
}

/* `attribute` is "fill" or "stroke". */
static void write_paint(Buffer *out, const char *attribute, Paint paint)
{
    buffer_print(out, " %s=\"#%s\"", attribute, colour_digits(paint.rgb).text);
    if (paint.opacity < 1)
        buffer_print(out, " %s-opacity=\"%.2g\"", attribute, paint.opacity);
}

static void write_fill(const Writer *writer, const Polygon *polygon)
{
    const Paint fill = paint_of_ink(writer, polygon->fill_ink);
    if (polygon->corner_count <= 2)
        buffer_put(writer->out, " fill=\"none\"");
    else if (polygon->fill_ink < polygon->edge_ink)
        write_paint(writer->out, "fill", see_through(writer->colour_map, fill));
    else
        write_paint(writer->out, "fill", fill);
}

static bool write_polygon(void *context, const Polygon *polygon)
{
    const Writer *writer = context;
    if (polygon->layer != writer->layer)
        return true;
    buffer_put(writer->out, "<path d=\"");
    write_path_data(writer, polygon);
    buffer_put(writer->out, "\"");
    write_fill(writer, polygon);
    write_paint(writer->out, "stroke", paint_of_ink(writer, polygon->edge_ink));
    buffer_print(writer->out, " stroke-width=\"%g\"/>\n", in_pixels(writer, polygon->edge_width));
    return !writer->out->failure;
}

static Work write_group(Writer *writer, const Export *export)
{
    buffer_print(writer->out,
                 "<g id=\"color-%d\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
                 writer->layer + 1);
    bool sketch;
    const Work work = list_polygons(export, write_polygon, writer, &sketch);
    buffer_put(writer->out, "</g>\n");
    return work;
}

Work svg_polygons_write(Buffer *out, const Export *export, const ColourMap *colour_map,
                        bool *written)
{
    Census census;
    Work work = take_census(export, &census);
    *written = census.is_complete;
    if (!census.is_complete)
        return work;
    Writer writer = {
        .out = out, .colour_map = colour_map, .fineness = strips_fineness(&export->request)};
    curve_for_ink(&writer.curve);
    for (writer.layer = 0; writer.layer < MAX_LAYERS && work == WORK_DONE; writer.layer++)
        if (census.in_layer[writer.layer] > 0)
            work = write_group(&writer, export);
    return work;
}
