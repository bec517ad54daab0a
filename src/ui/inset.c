#include "ui/inset.h"

#include "base/digest.h"
#include "base/util.h"

enum { LEAST_ROWS_EACH = 7, MOST_ROWS_EACH = 24, POINTS_A_CELL = 100 };

#define LEAST_ZOOM 1.5
#define CROSS 2.5 /* pixels from the middle of a mark to the end of each arm */

Rect inset_rect(const Ui *ui, int which)
{
    const Editor *editor = &ui->editor;
    const Rect room = ui->layout.spare;
    Range box[2];
    const bool chart = editor->scene && scene_has_chart(editor->scene, box, &(Spot){0, 0});
    const bool whole =
        camera_zoom(&editor->camera) > LEAST_ZOOM && room.height >= (1 + chart) * LEAST_ROWS_EACH;
    const int each = min_int(room.height / (1 + (chart && whole)), MOST_ROWS_EACH);
    if (!(which == INSET_CHART ? chart : whole) || each < LEAST_ROWS_EACH || ui->mode->ops->subject)
        return (Rect){0};
    return (Rect){room.x, room.y + (which == INSET_WHOLE && chart) * each + 1, room.width,
                  each - 1};
}

const char *inset_caption(int which)
{
    return which == INSET_CHART ? "the plane of c; a click chooses" : "the whole, and this place";
}

static double ratio_of(const Ui *ui, Rect rect)
{
    return rect.width * ui->style.cell_aspect / rect.height;
}

/* Also gives the place to mark, in that view's spans. */
static View view_of(const Ui *ui, int which, Spot *mark)
{
    const Editor *editor = &ui->editor;
    View view = editor->document.view;
    Range box[2] = {editor->camera.box[0], editor->camera.box[1]};
    *mark = (Spot){view_coordinate(&view, 0), view_coordinate(&view, 1)};
    if (which == INSET_CHART)
        scene_has_chart(editor->scene, box, mark);
    view_fit(&view, box, ratio_of(ui, inset_rect(ui, which)));
    *mark = (Spot){(mark->x - view_coordinate(&view, 0)) / view.span,
                   (mark->y - view_coordinate(&view, 1)) / view.span};
    return view;
}

Spot inset_locate(const Ui *ui, int which, double x, double y)
{
    const Rect rect = inset_rect(ui, which);
    const View view = view_of(ui, which, &(Spot){0, 0});
    const double unit = view.span / rect.height;
    return (Spot){view_coordinate(&view, 0) +
                      (x - rect.x - rect.width / 2.0) * unit * ui->style.cell_aspect,
                  view_coordinate(&view, 1) + (rect.y + rect.height / 2.0 - y) * unit};
}

/* The whole gets a scene of its own, as the editor's keeps its way down to the deep view. */
static bool render(Canvas *canvas, const Editor *editor, int which, const RenderRequest *request,
                   Pool pool)
{
    if (which == INSET_CHART)
        return scene_chart(editor->scene, request, &canvas->grid) == WORK_DONE &&
               canvas_tone(canvas, pool);
    Scene *scene = scene_new(&editor->built, editor->seed, &(Error){0});
    const bool good = scene && canvas_render(canvas, scene, request, pool) == WORK_DONE;
    scene_free(scene);
    return good;
}

/* A box around the view, or where that would be too small to see, a cross. */
static Overlay mark_of(const Ui *ui, int which, Rect rect, const View *view, Spot mark)
{
    Overlay overlay = {view_window(ratio_of(ui, rect)), .dims = which == INSET_WHOLE};
    const double half = ui->editor.document.view.span / view->span / 2,
                 arm = CROSS / (2 * rect.height);
    if (which == INSET_WHOLE && half > arm / 2) {
        overlay_add_box(&overlay, mark, (Spot){half * ui_ratio(ui), half});
    } else {
        overlay_add(&overlay, (Segment){mark, {arm * 0.8, 0}}, OUTLINE_INK);
        overlay_add(&overlay, (Segment){mark, {0, arm * 0.8}}, OUTLINE_INK);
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
    Spot mark;
    RenderRequest request = {view_of(ui, which, &mark),
                             .points = POINTS_A_CELL * rect.width * rect.height, .draft = true};
    const Pool pool = cells_frame(&request, rect.width, rect.height, style);
    const uint64_t digest = digest_add(
        view_digest(&request.view, which == INSET_CHART ? 0 : scene_digest(editor->scene)),
        (const int[]){request.width, request.height, pool.x, pool.y}, 4 * sizeof(int));
    if (digest != inset->digest && !render(&inset->canvas, editor, which, &request, pool))
        return;
    inset->digest = digest;
    ColourMap colour_map;
    const Overlay overlay = mark_of(ui, which, rect, &request.view, mark);
    palette_colour_map(&editor->document.palette, style->colors, LAYERS_ONE, &colour_map);
    cells_make(&inset->cells, &inset->canvas.image, &overlay, style->glyphs, &colour_map);
}

void inset_free(Inset *inset)
{
    canvas_free(&inset->canvas);
    cells_free(&inset->cells);
}
