#include "formats/write/flatness.h"

#include <string.h>

#include "base/util.h"
#include "formats/write/export_colours.h"

/* A trial is a small square picture, which is quick to draw. Its sides are in pixels. */
enum { TRIAL_SIDE = 64, STAGE_TRIAL_SIDE = 600, TRIAL_POINTS = 1000000 };

/* Each trial for a better limit of iterations raises the limit this many times. */
enum { LIMIT_FACTOR = 10 };

/* The shape is a mere speck in a view whose span is this many times the span that fits it. */
enum { SPECK_FACTOR = 10 };

/* Tones that differ by less than this, out of 255, look like one colour. */
enum { VISIBLE_CONTRAST = 32 };

/* A picture of fewer pixels or cells than this may well be one colour, and no one is surprised. */
enum { SMALLEST_JUDGED = 16 };

/* Whether a picture that is even on the whole has some small feature, such as a hole. Sampled
 * pictures have grain, which can differ by more than VISIBLE_CONTRAST but never halves a tone. */
static bool has_small_feature(const Image *image)
{
    int lowest = TONE_MAX;
    int highest = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        lowest = min_int(lowest, image->pixels[i].tone);
        highest = max_int(highest, image->pixels[i].tone);
    }
    if (image->measure == MEASURE_MASS)
        return 2 * lowest < highest;
    return highest - lowest >= VISIBLE_CONTRAST;
}

static bool has_one_layer(const Image *image)
{
    for (int i = 1; i < image->width * image->height; i++)
        if (image->pixels[i].layer != image->pixels[0].layer)
            return false;
    return true;
}

/* Draws a trial, and says whether it is empty, one flat colour (solid) or varied. A trial that
 * cannot be drawn counts as varied, so that it causes no warning. */
static Fill draw_trial(Scene *scene, const RenderRequest *trial)
{
    Canvas canvas = {0};
    Fill fill = FILL_VARIED;
    if (canvas_render(&canvas, scene, trial, (Pool){.x = 1, .y = 1}) == WORK_DONE)
        fill = image_classify(&canvas.image);
    if (fill == FILL_SOLID && (has_small_feature(&canvas.image) || !has_one_layer(&canvas.image)))
        fill = FILL_VARIED;
    canvas_free(&canvas);
    return fill;
}

static RenderRequest make_trial(const Format *format, const Export *export)
{
    RenderRequest trial = export->request;
    trial.aspect = export_ratio(format, export); /* stretched pixels keep the export's view */
    trial.width = TRIAL_SIDE;
    trial.height = TRIAL_SIDE;
    trial.points = TRIAL_POINTS;
    trial.draft = true;
    trial.smooth = true;
    trial.cancel = (Cancellation){0};
    return trial;
}

/* Whether every tone of a picture with one layer looks like its background. */
static bool is_one_colour(const Export *export)
{
    ColourMap colour_map;
    export_colours(export, &colour_map);
    if (colour_map.is_transparent)
        return false;
    const Rgb *exact = colour_map.rgb[0];
    for (int tone = 1; tone <= TONE_MAX; tone++)
        if (memcmp(&exact[tone], &exact[0], sizeof(Rgb)) != 0)
            return false;
    return true;
}

static bool palette_hides_picture(const Format *format, const Export *export)
{
    const Palette *palette = &export->document->palette;
    const bool is_coloured = format->write != write_pfm && format->write != write_text;
    const bool uses_palette = is_coloured && export->request.layering == LAYERS_ONE;
    const bool is_built_in = palette->index >= 0;
    return uses_palette && !is_built_in && is_one_colour(export);
}

/* A stage can be flat where the finished fractal is not. `fill` is what the trial gave. */
static bool is_fault_of_stage(Scene *scene, RenderRequest trial, Fill fill)
{
    if (trial.show != SHOW_STAGE)
        return false;
    trial.show = SHOW_WHOLE;
    return draw_trial(scene, &trial) != fill;
}

static Flatness blame_stage(Fill fill)
{
    if (fill == FILL_SOLID)
        return (Flatness){.why = "the boxes of this stage cover the whole view",
                          .keys = "> goes to the next stage",
                          .options = "a larger --stage, or leave it out"};
    return (Flatness){.why = "no box of this stage can be drawn at this depth",
                      .keys = "Esc shows the finished picture",
                      .options = "a smaller --zoom, or leave --stage out"};
}

/* Points of a Julia set that have not escaped by the limit all look alike. Returns a higher limit
 * at which the picture is varied, or 0. */
static int find_better_limit(Scene *scene, RenderRequest trial)
{
    trial.limit = max_int(trial.limit, scene_needed_iterations(scene, &trial.view));
    if (trial.limit == 0) /* this kind of fractal has no limit */
        return 0;
    while (draw_trial(scene, &trial) != FILL_VARIED) {
        if (trial.limit == MAX_ITERATIONS)
            return 0;
        trial.limit = min_int(LIMIT_FACTOR * trial.limit, MAX_ITERATIONS);
    }
    return trial.limit;
}

/* Writes the options for a place nearby that has detail at the same depth, if there is one. */
static bool find_better_centre(Scene *scene, RenderRequest trial, char *options, size_t size)
{
    View *view = &trial.view;
    const Steering steering = {.view = *view, .freedom = NEAR_CENTRE};
    if (!scene_steer_down(scene, steering, view->span, view))
        return false;
    if (draw_trial(scene, &trial) == FILL_VARIED) {
        snprintf(options, size, "--center=%s,%s", view->centre[0], view->centre[1]);
        return true;
    }
    const int limit = find_better_limit(scene, trial);
    if (limit == 0)
        return false;
    snprintf(options, size, "--center=%s,%s --iterations=%d", view->centre[0], view->centre[1],
             limit);
    return true;
}

static bool is_far_out(const Scene *scene, const View *view)
{
    Range box[2];
    View fitted = *view;
    scene_bounds(scene, view, box);
    view_fit(&fitted, box, 1);
    return view->span > SPECK_FACTOR * fitted.span;
}

static Flatness blame_view(Scene *scene, const RenderRequest *trial, Fill fill)
{
    if (is_far_out(scene, &trial->view))
        return (Flatness){.why = "the shape is at most a speck in this view",
                          .keys = "r shows the whole shape",
                          .options = "--zoom=1, without --center"};
    Flatness flatness = {.keys = "x zooms out, and r shows the whole shape"};
    const int limit = fill == FILL_SOLID ? find_better_limit(scene, *trial) : 0;
    if (limit > 0) {
        flatness.why = "the picture is one flat colour, because this view needs more iterations";
        flatness.keys = "raise the limit in the table";
        snprintf(flatness.options, sizeof flatness.options, "--iterations=%d", limit);
        return flatness;
    }
    flatness.why = fill == FILL_EMPTY
                       ? "there is nothing in view"
                       : "the picture is one flat colour, because the shape fills the view evenly";
    if (!find_better_centre(scene, *trial, flatness.options, sizeof flatness.options))
        snprintf(flatness.options, sizeof flatness.options, "a smaller --zoom or another --center");
    return flatness;
}

Flatness flatness_check(const Format *format, const Export *export)
{
    const bool is_picture = format->write && format->write != write_csv;
    if (!is_picture)
        return (Flatness){0};
    if (palette_hides_picture(format, export))
        return (Flatness){.why = "the picture is one flat colour, because the palette has only one",
                          .keys = "p takes the next palette",
                          .options = "another --palette"};
    RenderRequest trial = make_trial(format, export);
    Fill fill = draw_trial(export->scene, &trial);
    /* The outlines of boxes are a pixel wide, so they merge in a small picture. */
    if (fill == FILL_SOLID && trial.show == SHOW_STAGE) {
        trial.width = STAGE_TRIAL_SIDE;
        trial.height = STAGE_TRIAL_SIDE;
        fill = draw_trial(export->scene, &trial);
    }
    const bool is_tiny = export->request.width * export->request.height < SMALLEST_JUDGED;
    if (fill == FILL_VARIED || (fill == FILL_SOLID && is_tiny))
        return (Flatness){0};
    if (is_fault_of_stage(export->scene, trial, fill))
        return blame_stage(fill);
    return blame_view(export->scene, &trial, fill);
}
