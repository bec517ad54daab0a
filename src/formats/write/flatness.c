#include "formats/write/flatness.h"

#include <string.h>

#include "base/util.h"

enum { TRIAL_SIDE = 64, STAGE_TRIAL_SIDE = 600, TRIAL_POINTS = 1000000 };

/* Tones that differ by less than this, out of 255, look like one colour. */
enum { VISIBLE_CONTRAST = 32 };

/* A picture of fewer pixels or cells than this may well be one colour, and no one is surprised. */
enum { SMALLEST_JUDGED = 16 };

/* Whether a picture that is even on the whole has some small feature, such as a hole. Sampled
 * pictures have grain, which can differ by more than VISIBLE_CONTRAST but never halves a tone. */
static bool has_small_feature(const Image *image)
{
    int lowest = TONE_MAX, highest = 0;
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

/* A trial that cannot be drawn counts as varied, so that it causes no warning. */
static Fill draw_trial(Scene *scene, const RenderRequest *trial)
{
    Canvas canvas = {0};
    Fill fill = FILL_VARIED;
    if (canvas_render(&canvas, scene, trial, (Pool){1, 1}) == WORK_DONE)
        fill = image_fill(&canvas.image);
    if (fill == FILL_SOLID && (has_small_feature(&canvas.image) || !has_one_layer(&canvas.image)))
        fill = FILL_VARIED;
    canvas_free(&canvas);
    return fill;
}

static RenderRequest make_trial(const Format *format, const Export *job)
{
    RenderRequest trial = job->request;
    trial.aspect = export_ratio(format, job);
    trial.width = trial.height = TRIAL_SIDE;
    trial.points = TRIAL_POINTS;
    trial.draft = trial.smooth = true;
    trial.cancel = (Cancellation){0};
    return trial;
}

static bool is_one_colour(const Palette *palette)
{
    for (int i = 1; i < palette->count; i++)
        if (memcmp(&palette->stops[i], &palette->stops[0], sizeof(Rgb)) != 0)
            return false;
    return true;
}

static bool palette_hides_picture(const Format *format, const Export *job)
{
    const Palette *palette = &job->document->palette;
    const bool is_coloured = format->write != write_pfm && format->write != write_text;
    return is_coloured && palette->index < 0 && job->request.layering == LAYERS_ONE &&
           is_one_colour(palette);
}

/* A stage can be flat where the finished fractal is not. */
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
        return (Flatness){"the boxes of this stage cover the whole view",
                          "> goes to the next stage", "a larger --stage, or leave it out"};
    return (Flatness){"no box of this stage can be drawn at this depth",
                      "Esc shows the finished picture", "a smaller --zoom, or leave --stage out"};
}

/* Points of a Julia set that have not escaped by the limit all look alike. Returns a higher limit
 * at which the picture is varied, or 0. */
static int find_better_limit(Scene *scene, RenderRequest trial)
{
    trial.limit = max_int(trial.limit, scene_fitting_limit(scene, &trial.view));
    if (trial.limit == 0) /* this kind of fractal has no limit */
        return 0;
    while (draw_trial(scene, &trial) != FILL_VARIED) {
        if (trial.limit == MAX_ITERATIONS)
            return 0;
        trial.limit = min_int(10 * trial.limit, MAX_ITERATIONS);
    }
    return trial.limit;
}

/* Writes the options for a place nearby that has detail at the same depth, if there is one. */
static bool find_better_centre(Scene *scene, RenderRequest trial, char *options, size_t size)
{
    View *view = &trial.view;
    if (!scene_steer_down(scene, (Steering){*view, .freedom = NEAR_CENTRE}, view->span, view))
        return false;
    const bool is_varied = draw_trial(scene, &trial) == FILL_VARIED;
    const int limit = is_varied ? 0 : find_better_limit(scene, trial);
    if (is_varied)
        snprintf(options, size, "--center=%s,%s", view->centre[0], view->centre[1]);
    else if (limit > 0)
        snprintf(options, size, "--center=%s,%s --iterations=%d", view->centre[0], view->centre[1],
                 limit);
    return is_varied || limit > 0;
}

static bool is_far_out(const Scene *scene, const View *view)
{
    enum { FAR = 10 }; /* times the span that fits the shape */
    Range box[2];
    View fitted = *view;
    scene_bounds(scene, view, box);
    view_fit(&fitted, box, 1);
    return view->span > FAR * fitted.span;
}

static Flatness blame_view(Scene *scene, const RenderRequest *trial, Fill fill)
{
    if (is_far_out(scene, &trial->view))
        return (Flatness){"the shape is at most a speck in this view", "r shows the whole",
                          "--zoom=1, without --center"};
    Flatness flatness = {.keys = "x zooms out, and r shows the whole"};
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

Flatness flatness_check(const Format *format, const Export *job)
{
    const bool is_picture = format->write && format->write != write_csv;
    if (!is_picture)
        return (Flatness){0};
    if (palette_hides_picture(format, job))
        return (Flatness){"the picture is one flat colour, because the palette has only one",
                          "p takes the next palette", "another --palette"};
    RenderRequest trial = make_trial(format, job);
    Fill fill = draw_trial(job->scene, &trial);
    /* The outlines of boxes are a pixel wide, so they merge in a small picture. */
    if (fill == FILL_SOLID && trial.show == SHOW_STAGE) {
        trial.width = trial.height = STAGE_TRIAL_SIDE;
        fill = draw_trial(job->scene, &trial);
    }
    const bool is_tiny = job->request.width * job->request.height < SMALLEST_JUDGED;
    if (fill == FILL_VARIED || (fill == FILL_SOLID && is_tiny))
        return (Flatness){0};
    if (is_fault_of_stage(job->scene, trial, fill))
        return blame_stage(fill);
    return blame_view(job->scene, &trial, fill);
}
