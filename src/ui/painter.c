#include "ui/painter.h"

#include <string.h>

#include "base/digest.h"
#include "base/rng.h"
#include "base/util.h"
#include "formats/write/terminal_codes.h"
#include "paint/strips.h"

/* Seconds of rendering that are worth a draft in cells, on a quick link and on a slow one. */
#define NOTICEABLE 0.015
#define LONG 0.4
#define USUAL_POINT_SECONDS 1.5e-9

/* A sharp picture that would take longer than this to send waits until things are still. A near
 * terminal is given longer, as it may draw cells no faster than pixels. */
#define TOO_SLOW_TO_MOVE 0.25
#define TOO_SLOW_WHEN_NEAR 0.75

/* Things are still when nothing has changed for longer than a key takes to repeat. On a slow link a
 * wrong guess costs more. */
#define STILL 0.08
#define STILL_WHEN_SLOW 0.3

/* A draft in pixels has at most so many, enlarged to fit, and so many points for each. With few
 * steps of tone it is a third of the size. */
enum { DRAFT_PIXELS = 1000000, DRAFT_POINTS = 4, FEW_STEPS = 31 };

/* A tile's pixels, inside a margin for the frame that marks it. */
static Rect tile_area(const Subject *subject, int index, int width, int height)
{
    const int column = index % subject->columns, row = index / subject->columns;
    const int margin = 1 + height / subject->rows / 40;
    const int left = width * column / subject->columns + margin,
              top = height * row / subject->rows + margin;
    return (Rect){left, top, width * (column + 1) / subject->columns - margin - left,
                  height * (row + 1) / subject->rows - margin - top};
}

static bool needs_pane(const Style *style)
{
    return style->pixels || style->colors == COLORS_24BIT || style->glyphs == GLYPHS_SEXTANT;
}

static uint64_t digest_of(const Subject *subject, const Ui *ui)
{
    const RenderRequest *request = &subject->request;
    const Style *style = &ui->style;
    const double numbers[] = {ui->layout.picture.width,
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
    uint64_t digest = digest_add(view_digest(&request->view, scene_digest(subject->scene)), numbers,
                                 sizeof numbers);
    for (int i = 0; i < subject->columns * subject->rows; i++)
        digest =
            rng_mix(digest) + (subject->tiles[i].scene ? scene_digest(subject->tiles[i].scene) : 0);
    digest = overlay_digest(&subject->overlay, digest);
    return digest_add(digest, &ui->editor.document.palette, sizeof(Palette));
}

bool painter_is_current(const Painter *painter, const Ui *ui)
{
    const Subject subject = ui_subject(ui);
    return !subject.scene || ui->layout.too_small || painter->digest == digest_of(&subject, ui);
}

double painter_due(const Painter *painter, const Ui *ui)
{
    if (!painter_is_current(painter, ui))
        return 0;
    if (painter->pass == PASS_FINAL || !ui_subject(ui).scene || ui->layout.too_small)
        return INFINITY;
    if (painter->pass == PASS_DRAFT && !ui->style.pixels)
        return 0;
    if (ui_next_tick(ui) < INFINITY)
        return INFINITY;
    return painter->painted_at + (painter->pass == PASS_PLAIN ? STILL_WHEN_SLOW : STILL);
}

/* For cells the shot counts sub-pixels, `pool` of them to a pixel. For real pixels the pool is 1x1,
 * and `fineness` is above 0. */
static Work render_one(Canvas *canvas, Scene *scene, const RenderRequest *request, Pool pool,
                       int fineness)
{
    return fineness ? strips_gather(canvas, scene, request, fineness)
                    : canvas_render(canvas, scene, request, pool);
}

static Work render(Painter *painter, const Subject *subject, Pool pool, int fineness)
{
    if (!subject->tiles)
        return render_one(&painter->canvas, subject->scene, &subject->request, pool, fineness);
    Image *image = &painter->canvas.image;
    if (!image_shape(image, subject->request.width / pool.x, subject->request.height / pool.y,
                     MEASURE_MASS))
        return WORK_NO_MEMORY;
    memset(image->pixels, 0, (size_t)image->width * (size_t)image->height * sizeof(Pixel));
    const int count = subject->columns * subject->rows;
    for (int i = 0; i < count; i++) {
        const Rect area = tile_area(subject, i, image->width, image->height);
        RenderRequest request = subject->request;
        request.width = area.width * pool.x;
        request.height = area.height * pool.y;
        request.points = request.points > 0 ? request.points / count : 4e7 / count;
        if (!subject->tiles[i].scene || area.width < 1 || area.height < 1)
            continue;
        view_fit(&request.view, subject->tiles[i].box, 2 * request_window(&request).half[0]);
        const Work work =
            render_one(&painter->tile, subject->tiles[i].scene, &request, pool, fineness);
        if (work != WORK_DONE)
            return work;
        image_paste(image, &painter->tile.image, area.x, area.y);
        image->measure = painter->tile.image.measure;
    }
    return WORK_DONE;
}

/* Makes a draft instead of the final pass, if that is allowed and `long_work` would be exceeded. */
static Work paint_cells(Painter *painter, Subject subject, const Ui *ui, const Style *style,
                        double long_work, Pass *pass)
{
    RenderRequest *request = &subject.request;
    const Pool pool =
        cells_frame(request, ui->layout.picture.width, ui->layout.picture.height, style);
    const double expected = request->points * (painter->point_seconds > 0 ? painter->point_seconds
                                                                          : USUAL_POINT_SECONDS);
    const bool draft =
        scene_has_dots(subject.scene) && request->show == SHOW_WHOLE && expected > long_work;
    request->draft = draft;
    if (draft)
        request->points = lesser(request->points,
                                 request_default_points((double)request->width * request->height)) /
                          DRAFT_SAVING;
    *pass = *pass == PASS_PLAIN ? PASS_PLAIN : draft ? PASS_DRAFT : PASS_FINAL;
    const double start = seconds_now();
    const Work work = render(painter, &subject, pool, 0);
    if (work != WORK_DONE)
        return work;
    if (!draft)
        painter->point_seconds = (seconds_now() - start) / request->points;
    ColourMap colour_map;

    palette_colour_map(&ui->editor.document.palette, style->colors, request->layering, &colour_map);
    if (!cells_make(&painter->picture.cells, &painter->canvas.image, &subject.overlay,
                    style->glyphs, &colour_map))
        return WORK_NO_MEMORY;
    painter->picture.protocol = PIXELS_NONE;
    painter->picture.colors = style->colors;
    return WORK_DONE;
}

/* The final pass is as an export of that size, except that growth keeps its points a pixel wide. */
static Work paint_pixels(Painter *painter, Subject subject, const Ui *ui, Pass pass, bool slow)
{
    const Style *style = &ui->style;
    Picture *picture = &painter->picture;
    RenderRequest *request = &subject.request;
    const int width = ui->layout.picture.width * style->cell_width,
              height = ui->layout.picture.height * style->cell_height;
    const bool quick = pass == PASS_DRAFT || request->show == SHOW_GROWTH;
    const int side = quick ? (int)ceil(sqrt((double)width * height / DRAFT_PIXELS)) : 1;
    request->width = (width + side - 1) / side;
    request->height = (height + side - 1) / side;
    request->aspect = (double)width / height * request->height / request->width;
    request->draft = pass == PASS_DRAFT;
    if (quick)
        request->points = greater(DRAFT_POINTS * (double)request->width * request->height, 1e6);
    const Work work = render(painter, &subject, (Pool){1, 1}, quick ? 1 : strips_fineness(request));
    if (work != WORK_DONE ||
        !image_shape(&picture->image, width, height, painter->canvas.image.measure))
        return work == WORK_STOPPED ? work : WORK_NO_MEMORY;
    image_enlarge(&picture->image, &painter->canvas.image, side);

    overlay_draw(&subject.overlay, &picture->image);
    ColourMap colour_map;
    palette_colour_map(&ui->editor.document.palette, COLORS_NONE, request->layering, &colour_map);
    const int steps = slow || pass == PASS_DRAFT      ? FEW_STEPS
                      : style->pixels == PIXELS_SIXEL ? SIXEL_STEPS
                                                      : TONE_MAX;
    indexed_colours_make(&picture->indexed, &colour_map, scene_layers(subject.scene, request),
                         steps, style->registers ? style->registers : MAX_INDEXED_COLOURS,
                         subject.overlay.count > 0);
    picture->protocol = style->pixels;
    return WORK_DONE;
}

/* Curses sends both of a cell's colours whenever either changes, in two sequences. The pane sends
 * only the colour that changes, which takes a quarter fewer bytes for the same picture. */
static bool is_worth_saving_bytes(const Terminal *terminal)
{
    const Pace *pace = &terminal->device.pace;
    return terminal->device.ansi && pace_is_slow(pace) && !pace_is_near(pace);
}

Work painter_work(Painter *painter, const Ui *ui, const Terminal *terminal)
{
    const Pace *pace = &terminal->device.pace;
    const Colors plain = terminal_colors(terminal);
    const Subject subject = ui_subject(ui);
    const Rect rect = ui->layout.picture;
    const uint64_t digest = digest_of(&subject, ui);
    const bool fresh = digest != painter->digest, in_pane = needs_pane(&ui->style);
    const bool slow = in_pane && pane_expected_bytes(&ui->style, rect.width * rect.height) >
                                     pace_rate(pace) * (pace_is_near(pace) ? TOO_SLOW_WHEN_NEAR
                                                                           : TOO_SLOW_TO_MOVE);
    const Style plain_style = {ui->unicode ? GLYPHS_HALF : GLYPHS_ASCII, plain,
                               .cell_aspect = ui->style.cell_aspect};
    const double long_work = !fresh ? INFINITY : pace_is_slow(pace) ? LONG : NOTICEABLE;
    Pass pass = !fresh ? PASS_FINAL : slow ? PASS_PLAIN : PASS_DRAFT;
    const Work work =
        ui->style.pixels && pass != PASS_PLAIN
            ? paint_pixels(painter, subject, ui, pass, slow)
            : paint_cells(painter, subject, ui, pass == PASS_PLAIN ? &plain_style : &ui->style,
                          long_work, &pass);
    if (work == WORK_STOPPED)
        return work;
    painter->digest = digest;
    painter->pass = work == WORK_DONE ? pass : PASS_FINAL; /* more would need more memory still */
    painter->painted_at = seconds_now();
    if (work != WORK_DONE)
        return work;
    for (int i = 0; i < INSETS && (pass != PASS_DRAFT || ui->style.pixels); i++)
        inset_paint(&painter->insets[i], ui, i, in_pane ? &plain_style : &ui->style);
    painter->saves_bytes |= is_worth_saving_bytes(terminal);
    painter->in_pane = in_pane || (painter->saves_bytes && ui->style.colors == COLORS_256);
    painter->fill = image_fill(&painter->canvas.image);
    painter->picture.serial++;
    painter->picture.rect = rect;
    painter->picture.in_parts = slow && pass == PASS_FINAL;
    painter->moves_in_parts = painter->saves_bytes && painter->in_pane &&
                              !painter->picture.protocol && !painter->picture.in_parts;
    painter->picture.in_parts |= painter->moves_in_parts;
    return WORK_DONE;
}

void painter_free(Painter *painter)
{
    canvas_free(&painter->canvas);
    canvas_free(&painter->tile);
    for (int i = 0; i < INSETS; i++)
        inset_free(&painter->insets[i]);
    cells_free(&painter->picture.cells);
    image_free(&painter->picture.image);
}
