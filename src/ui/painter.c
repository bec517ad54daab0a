/* A change should show at once, but a finished picture can take long to render or to send. So a new
 * subject gets one or two passes:
 *
 *                                    first pass          final pass follows
 *   cells that render quickly        PASS_FINAL          -
 *   cells that render slowly         PASS_DRAFT          at once
 *   pixels                           PASS_DRAFT          when things are still
 *   a sharp style on a slow link     PASS_PLAIN          when things are still
 *
 * Nobody tells the painter of a change. It keeps a digest of everything that its picture was made
 * from, and starts again whenever the digest differs. */
#include "ui/painter.h"

#include "base/digest.h"
#include "base/rng.h"
#include "base/util.h"
#include "formats/write/terminal_codes.h"
#include "paint/strips.h"
#include "ui/subject_render.h"

/* Cells get a draft if their final pass is expected to take more than this many seconds. On a slow
 * link the extra frame costs more, so only a longer wait is worth a draft. */
#define WORTH_A_DRAFT 0.015
#define WORTH_A_DRAFT_WHEN_SLOW 0.4

/* The seconds that a point is assumed to take, until a render has been timed. */
#define USUAL_POINT_SECONDS 1.5e-9

/* A sharp picture that would take more seconds than this to send waits until things are still. A
 * near terminal is given longer, as it may draw cells no faster than pixels. */
#define TOO_SLOW_TO_MOVE 0.25
#define TOO_SLOW_WHEN_NEAR 0.75

/* Things are still when nothing has changed for this many seconds, which is longer than a held key
 * takes to repeat. On a slow link a wrong guess costs more, so the wait is longer. */
#define STILL 0.08
#define STILL_WHEN_SLOW 0.3

/* While a mode's job is working, its next results may soon replace the picture. The final pass then
 * waits for the job to finish, or for this many seconds without a change. */
#define STILL_DURING_JOB 2.0

/* A draft in pixels is rendered with about DRAFT_PIXELS at most, and then enlarged to fit. */
enum { DRAFT_PIXELS = 1000000, DRAFT_POINTS_PER_PIXEL = 4, LEAST_DRAFT_POINTS = 1000000 };

/* With only this many steps of tone, a picture in pixels takes a third of the bytes. */
enum { FEW_TONE_STEPS = 31 };

/* Whether the style is one that curses cannot send. */
static bool needs_pane(const Style *style)
{
    return style->pixels || style->colors == COLORS_24BIT || style->glyphs == GLYPHS_SEXTANT;
}

/* The style of the usual picture, which curses can always send. */
static Style plain_style(const Ui *ui, const Terminal *terminal)
{
    return (Style){.glyphs = ui->unicode ? GLYPHS_HALF : GLYPHS_ASCII,
                   .colors = terminal_colors(terminal),
                   .cell_aspect = ui->style.cell_aspect};
}

/* A digest of everything that the picture and the insets depend on. */
static uint64_t picture_digest(const Subject *subject, const Ui *ui)
{
    const RenderRequest *request = &subject->request;
    const Style *style = &ui->style;
    const double settings[] = {ui->layout.picture.width,
                               ui->layout.picture.height,
                               style->cell_aspect,
                               style->glyphs,
                               style->colors,
                               style->pixels,
                               style->cell_width,
                               style->cell_height,
                               request->show,
                               request->count,
                               request->limit,
                               request->layering,
                               request->selected,
                               ui->layout.spare.width,
                               ui->layout.spare.height};
    uint64_t digest = scene_digest(subject->scene);
    digest = view_digest(&request->view, digest);
    digest = digest_add(digest, settings, sizeof settings);
    for (int i = 0; i < subject->columns * subject->rows; i++) {
        digest = rng_mix(digest);
        if (subject->tiles[i].scene)
            digest += scene_digest(subject->tiles[i].scene);
    }
    const void *const behind[] = {subject->backdrop, subject->collage.figure};
    digest = digest_add(digest, behind, sizeof behind);
    digest = digest_add(digest, &subject->place, sizeof subject->place);
    digest = overlay_digest(&subject->overlay, digest);
    return digest_add(digest, &ui->editor.document.palette, sizeof(Palette));
}

static bool can_paint(const Subject *subject, const Ui *ui)
{
    return subject->scene && !ui->layout.too_small;
}

bool painter_is_current(const Painter *painter, const Ui *ui)
{
    const Subject subject = ui_subject(ui);
    return !can_paint(&subject, ui) || painter->digest == picture_digest(&subject, ui);
}

double painter_due(const Painter *painter, const Ui *ui)
{
    const Subject subject = ui_subject(ui);
    if (!can_paint(&subject, ui))
        return INFINITY;
    if (painter->digest != picture_digest(&subject, ui))
        return 0;
    if (painter->pass == PASS_FINAL)
        return INFINITY;
    const double earliest =
        ui_job_is_working(ui->mode) ? painter->painted_at + STILL_DURING_JOB : 0;
    if (painter->pass == PASS_DRAFT && !ui->style.pixels)
        return earliest;
    const bool is_moving = ui_next_tick(ui) < INFINITY;
    if (is_moving)
        return INFINITY;
    const double stillness = painter->pass == PASS_PLAIN ? STILL_WHEN_SLOW : STILL;
    return greater(painter->painted_at + stillness, earliest);
}

/* One pass that is being painted. */
typedef struct {
    Subject subject; /* painting fills in the size and the budget of its request */
    Style style;
    Pass pass;
    bool is_slow_to_send; /* the Ui's style is sharp, and too slow on this link to show motion */

    /* Cells get a draft if they are expected to take more seconds than this. It may be infinite. */
    double draft_threshold;
} PassPlan;

static bool is_slow_to_send(const Ui *ui, const Pace *pace)
{
    if (!needs_pane(&ui->style))
        return false;
    const Rect rect = ui->layout.picture;
    const double bytes = pane_expected_bytes(&ui->style, rect.width * rect.height);
    const double seconds = pace_is_near(pace) ? TOO_SLOW_WHEN_NEAR : TOO_SLOW_TO_MOVE;
    return bytes > pace_rate(pace) * seconds;
}

/* Chooses the pass as in the table at the top of this file, except that paint_cells may yet find a
 * draft needless. */
static void choose_pass(PassPlan *plan, bool is_first_pass, const Ui *ui, const Terminal *terminal)
{
    const Pace *pace = &terminal->device.pace;
    plan->style = ui->style;
    plan->is_slow_to_send = is_slow_to_send(ui, pace);
    if (!is_first_pass) {
        plan->pass = PASS_FINAL;
        plan->draft_threshold = INFINITY;
        return;
    }
    plan->draft_threshold = pace_is_slow(pace) ? WORTH_A_DRAFT_WHEN_SLOW : WORTH_A_DRAFT;
    if (plan->is_slow_to_send) {
        plan->pass = PASS_PLAIN;
        plan->style = plain_style(ui, terminal);
    } else {
        plan->pass = PASS_DRAFT;
    }
}

/* Whether fewer points would make the cells quicker, and all the points would take too long. */
static bool cells_need_draft(const Painter *painter, const PassPlan *plan)
{
    const RenderRequest *request = &plan->subject.request;
    if (!scene_has_dots(plan->subject.scene) || request->show != SHOW_WHOLE)
        return false;
    const double point_seconds =
        painter->point_seconds > 0 ? painter->point_seconds : USUAL_POINT_SECONDS;
    return request->points * point_seconds > plan->draft_threshold;
}

/* Changes a plan for a draft to PASS_FINAL if the finished cells will be quick enough. */
static Work paint_cells(Painter *painter, PassPlan *plan, const Ui *ui)
{
    RenderRequest *request = &plan->subject.request;
    const Rect rect = ui->layout.picture;
    const Supersampling sampling = {
        .pool = cells_size_request(request, rect.width, rect.height, &plan->style)};
    request->draft = cells_need_draft(painter, plan);
    if (request->draft) {
        const double usual = request_default_points((double)request->width * request->height);
        request->points = lesser(request->points, usual) / DRAFT_SAVING;
    } else if (plan->pass == PASS_DRAFT) {
        plan->pass = PASS_FINAL;
    }

    const double start = seconds_now();
    const Work work =
        subject_render(&plan->subject, sampling, &painter->canvas, &painter->tile_canvas);
    if (work != WORK_DONE)
        return work;
    if (!request->draft)
        painter->point_seconds = (seconds_now() - start) / request->points;

    ColourMap colour_map;
    palette_colour_map(&ui->editor.document.palette, plan->style.colors, request->layering,
                       &colour_map);
    if (!cells_make(&painter->picture.cells, &painter->canvas.image, &plan->subject.overlay,
                    plan->style.glyphs, &colour_map))
        return WORK_NO_MEMORY;
    painter->picture.protocol = PIXELS_NONE;
    painter->picture.colors = plan->style.colors;
    return WORK_DONE;
}

static int tone_steps(const PassPlan *plan)
{
    if (plan->is_slow_to_send || plan->pass == PASS_DRAFT)
        return FEW_TONE_STEPS;
    return plan->style.pixels == PIXELS_SIXEL ? SIXEL_STEPS : TONE_MAX;
}

/* Chooses the indexed colours in which a picture in pixels is sent. */
static void choose_pixel_colours(Picture *picture, const PassPlan *plan, const Palette *palette)
{
    const Subject *subject = &plan->subject;
    ColourMap colour_map;
    palette_colour_map(palette, COLORS_NONE, subject->request.layering, &colour_map);
    const int layers = scene_layer_count(subject->scene, &subject->request);
    const int most_colours = plan->style.registers ? plan->style.registers : MAX_INDEXED_COLOURS;
    const bool has_overlay = subject->overlay.count > 0;
    const int backdrop_steps = subject->backdrop ? indexed_colours_backdrop_steps(most_colours) : 0;
    indexed_colours_make(&picture->indexed, &colour_map, layers, tone_steps(plan),
                         most_colours - backdrop_steps, has_overlay);
    if (subject->backdrop)
        indexed_colours_add_backdrop(&picture->indexed, &colour_map, backdrop_steps);
}

/* The final pass is the same as an export of that size. But growth is always rendered as coarsely
 * as a draft, which keeps each of its points a whole pixel wide. */
static Work paint_pixels(Painter *painter, PassPlan *plan, const Ui *ui)
{
    RenderRequest *request = &plan->subject.request;
    const int width = ui->layout.picture.width * plan->style.cell_width;
    const int height = ui->layout.picture.height * plan->style.cell_height;
    const bool is_coarse = plan->pass == PASS_DRAFT || request->show == SHOW_GROWTH;
    const int enlargement = is_coarse ? (int)ceil(sqrt((double)width * height / DRAFT_PIXELS)) : 1;
    request->width = divide_up(width, enlargement);
    request->height = divide_up(height, enlargement);
    request->aspect = (double)width / height * request->height / request->width;
    request->draft = plan->pass == PASS_DRAFT;
    if (is_coarse) {
        const double pixels = (double)request->width * request->height;
        request->points = greater(DRAFT_POINTS_PER_PIXEL * pixels, LEAST_DRAFT_POINTS);
    }

    const Supersampling sampling = {.pool = {.x = 1, .y = 1},
                                    .fineness = is_coarse ? 1 : strips_fineness(request)};
    const Work work =
        subject_render(&plan->subject, sampling, &painter->canvas, &painter->tile_canvas);
    if (work != WORK_DONE)
        return work;

    Picture *picture = &painter->picture;
    if (!image_resize(&picture->image, width, height, painter->canvas.image.measure))
        return WORK_NO_MEMORY;
    image_enlarge(&picture->image, &painter->canvas.image, enlargement);
    overlay_draw(&plan->subject.overlay, &picture->image);
    choose_pixel_colours(picture, plan, &ui->editor.document.palette);
    picture->protocol = plan->style.pixels;
    return WORK_DONE;
}

/* The insets go through curses, so they are plain when the main picture needs the pane. */
static void paint_insets(Painter *painter, const Ui *ui, const Terminal *terminal)
{
    const Style style = needs_pane(&ui->style) ? plain_style(ui, terminal) : ui->style;
    for (int i = 0; i < INSETS; i++)
        inset_paint(&painter->insets[i], ui, i, &style);
}

/* Curses sends both of a cell's colours whenever either changes, in two sequences. The pane sends
 * only the colour that changes, which takes a quarter fewer bytes for the same picture. */
static bool is_worth_saving_bytes(const Terminal *terminal)
{
    const Pace *pace = &terminal->device.pace;
    return terminal->device.ansi && pace_is_slow(pace) && !pace_is_near(pace);
}

/* Decides whether the new picture goes through curses or the pane, and whole or in parts. */
static void choose_route(Painter *painter, const PassPlan *plan, const Ui *ui,
                         const Terminal *terminal)
{
    if (is_worth_saving_bytes(terminal))
        painter->saves_bytes = true;
    const bool pane_is_cheaper = painter->saves_bytes && ui->style.colors == COLORS_256;
    painter->in_pane = needs_pane(&ui->style) || pane_is_cheaper;

    const bool is_large = plan->is_slow_to_send && plan->pass == PASS_FINAL;
    const bool is_cells_in_pane = painter->in_pane && painter->picture.protocol == PIXELS_NONE;
    painter->moves_in_parts = painter->saves_bytes && is_cells_in_pane && !is_large;
    painter->picture.in_parts = is_large || painter->moves_in_parts;
}

Work painter_work(Painter *painter, const Ui *ui, const Terminal *terminal)
{
    PassPlan plan = {.subject = ui_subject(ui)};
    const uint64_t digest = picture_digest(&plan.subject, ui);
    choose_pass(&plan, digest != painter->digest, ui, terminal);
    const Work work =
        plan.style.pixels ? paint_pixels(painter, &plan, ui) : paint_cells(painter, &plan, ui);
    if (work == WORK_STOPPED)
        return work;
    painter->digest = digest;
    painter->painted_at = seconds_now();
    if (work == WORK_NO_MEMORY) {
        painter->pass = PASS_FINAL; /* a further pass would need even more memory */
        return work;
    }
    painter->pass = plan.pass;

    const bool is_replaced_at_once = plan.pass == PASS_DRAFT && !ui->style.pixels;
    if (!is_replaced_at_once)
        paint_insets(painter, ui, terminal);
    choose_route(painter, &plan, ui, terminal);
    painter->has_tiles = plan.subject.tiles != NULL;
    painter->fill = image_classify(&painter->canvas.image);
    painter->picture.serial++;
    painter->picture.rect = ui->layout.picture;
    return WORK_DONE;
}

void painter_free(Painter *painter)
{
    canvas_free(&painter->canvas);
    canvas_free(&painter->tile_canvas);
    for (int i = 0; i < INSETS; i++)
        inset_free(&painter->insets[i]);
    cells_free(&painter->picture.cells);
    image_free(&painter->picture.image);
}
