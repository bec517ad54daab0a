#include "ui/inset.h"

#include "base/digest.h"
#include "base/util.h"

enum {
    LEAST_INSET_ROWS = 7,  /* of one inset with its caption; with less room it is not shown */
    MOST_INSET_ROWS = 24,  /* of one inset with its caption */
    POINTS_PER_CELL = 100, /* the sample budget */
};

#define LEAST_ZOOM 1.5 /* the inset of the whole appears only beyond this zoom */

/* The size of the mark, in half rows, which are about square. A box is drawn if it would be higher
 * than MARK_SIZE, and otherwise a cross whose arms reach ARM_FRACTION of that from the middle. */
#define MARK_SIZE 2.5
#define ARM_FRACTION 0.8

/* The insets are stacked in the panel's spare room, with the chart on top. If there is room for
 * only one, the chart gets it. */
Rect inset_rect(const Ui *ui, int which)
{
    const bool shows_other_picture = ui->mode->ops->subject != NULL;
    if (shows_other_picture)
        return (Rect){0};

    const Editor *editor = &ui->editor;
    const Rect room = ui->layout.spare;
    Range unused_box[2];
    Spot unused_spot;
    const bool has_chart =
        editor->scene && scene_chart_place(editor->scene, unused_box, &unused_spot);
    const int rows_for_whole = has_chart ? 2 * LEAST_INSET_ROWS : LEAST_INSET_ROWS;
    const bool has_whole =
        camera_magnification(&editor->camera) > LEAST_ZOOM && room.height >= rows_for_whole;
    const bool has_both = has_chart && has_whole;

    const bool is_wanted = which == INSET_CHART ? has_chart : has_whole;
    const int rows = min_int(has_both ? room.height / 2 : room.height, MOST_INSET_ROWS);
    if (!is_wanted || rows < LEAST_INSET_ROWS)
        return (Rect){0};
    const int caption_y = which == INSET_WHOLE && has_both ? room.y + rows : room.y;
    return (Rect){room.x, caption_y + 1, room.width, rows - 1};
}

const char *inset_caption(int which)
{
    return which == INSET_CHART ? "click here to choose c" : "where you are in the whole shape";
}

/* A rectangle's width over its height, as it looks on the screen. */
static double ratio_of(const Ui *ui, Rect rect)
{
    return rect.width * ui->style.cell_aspect / rect.height;
}

static Spot centre_of(const View *view)
{
    return (Spot){view_coordinate(view, 0), view_coordinate(view, 1)};
}

/* What an inset shows. */
typedef struct {
    View view;
    Spot mark; /* measured from the view's centre, in spans of that view */
} MarkedView;

static MarkedView marked_view(const Ui *ui, int which)
{
    const Editor *editor = &ui->editor;
    View view = editor->document.view;
    Range box[2] = {editor->camera.box[0], editor->camera.box[1]};
    Spot place = centre_of(&view);
    if (which == INSET_CHART)
        scene_chart_place(editor->scene, box, &place); /* gives the chart's extent, and c */
    view_fit(&view, box, ratio_of(ui, inset_rect(ui, which)));
    const Spot centre = centre_of(&view);
    const Spot mark = {(place.x - centre.x) / view.span, (place.y - centre.y) / view.span};
    return (MarkedView){view, mark};
}

Spot inset_locate(const Ui *ui, int which, double x, double y)
{
    const Rect rect = inset_rect(ui, which);
    const View view = marked_view(ui, which).view;
    const Spot centre = centre_of(&view);
    const double units_per_row = view.span / rect.height;
    const double columns_right = x - rect.x - rect.width / 2.0;
    const double rows_up = rect.y + rect.height / 2.0 - y;
    return (Spot){centre.x + columns_right * units_per_row * ui->style.cell_aspect,
                  centre.y + rows_up * units_per_row};
}

/* Renders the inset without its mark. Returns false on failure. */
static bool render(Canvas *canvas, const Editor *editor, int which, const RenderRequest *request,
                   Pool pool)
{
    if (which == INSET_CHART) {
        if (scene_chart(editor->scene, request, &canvas->grid) != WORK_DONE)
            return false;
        return canvas_tone(canvas, pool);
    }
    /* The editor's scene caches the levels that lead down to the deep view. A view of the whole
     * would discard them, so the inset uses a scene of its own. */
    Scene *scene = scene_new(&editor->built, editor->seed, &(Error){0});
    if (!scene)
        return false;
    const Work work = canvas_render(canvas, scene, request, pool);
    scene_free(scene);
    return work == WORK_DONE;
}

/* A digest of everything that render() depends on. The chart is the same for every system. */
static uint64_t digest_of(const Editor *editor, int which, const RenderRequest *request, Pool pool)
{
    const uint64_t system_digest = which == INSET_CHART ? 0 : scene_digest(editor->scene);
    const int sizes[] = {request->width, request->height, pool.x, pool.y};
    return digest_add(view_digest(&request->view, system_digest), sizes, sizeof sizes);
}

/* The mark is a box around the main picture's view. It is a cross on the chart, and where the box
 * would be too small to see. Lengths here are in spans of the inset's view. */
static Overlay make_mark(const Ui *ui, int which, Rect rect, const MarkedView *shown)
{
    Overlay overlay = {.window = view_window(ratio_of(ui, rect)),
                       .dim_picture = which == INSET_WHOLE};
    const double box_height = ui->editor.document.view.span / shown->view.span;
    const double mark_size = MARK_SIZE / (2 * rect.height);
    if (which == INSET_WHOLE && box_height > mark_size) {
        const double half_height = box_height / 2;
        overlay_add_box(&overlay, shown->mark, (Spot){half_height * ui_ratio(ui), half_height});
    } else {
        const double arm = mark_size * ARM_FRACTION;
        overlay_add(&overlay, (Segment){shown->mark, {arm, 0}}, OUTLINE_INK);
        overlay_add(&overlay, (Segment){shown->mark, {0, arm}}, OUTLINE_INK);
    }
    return overlay;
}

void inset_paint(Inset *inset, const Ui *ui, int which, const Style *style)
{
    const Editor *editor = &ui->editor;
    const Rect rect = inset_rect(ui, which);
    inset->cells.rows = 0;
    if (rect.width == 0)
        return;

    const MarkedView shown = marked_view(ui, which);
    RenderRequest request = {
        .view = shown.view, .points = POINTS_PER_CELL * rect.width * rect.height, .draft = true};
    const Pool pool = cells_size_request(&request, rect.width, rect.height, style);
    const uint64_t digest = digest_of(editor, which, &request, pool);
    if (digest != inset->digest) {
        if (!render(&inset->canvas, editor, which, &request, pool))
            return;
        inset->digest = digest;
    }

    const Overlay mark = make_mark(ui, which, rect, &shown);
    ColourMap colour_map;
    palette_colour_map(&editor->document.palette, style->colors, LAYERS_ONE, &colour_map);
    cells_make(&inset->cells, &inset->canvas.image, &mark, style->glyphs, &colour_map);
}

void inset_free(Inset *inset)
{
    canvas_free(&inset->canvas);
    cells_free(&inset->cells);
}
