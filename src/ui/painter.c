#include "ui/painter.h"

#include "base/util.h"

/* Seconds of rendering that are worth a draft, on a quick link and on a slow one. */
#define NOTICEABLE 0.015
#define LONG 0.4
#define USUAL_POINT_SECONDS 1.5e-9

static Scene *subject(const Explorer *x)
{
    if (x->layout.too_small || x->mode == MODE_PAGE)
        return NULL;
    return x->mode == MODE_PICKER ? x->picker.scene : x->scene;
}

static Shot wanted(const Explorer *x)
{
    Shot shot = explorer_shot(x);
    if (x->mode == MODE_PICKER) {
        shot.view = x->picker.preview->view;
        shot.show = SHOW_WHOLE;
        shot.layering =
            x->document.by_map && x->picker.preview->system.count > 0 ? LAYERS_BY_MAP : LAYERS_ONE;
    }
    cells_frame(&shot, x->layout.picture.width, x->layout.picture.height, &x->style);
    return shot;
}

static bool shows(const Painter *painter, const Explorer *x, const Shot *shot)
{
    const Shot *has = &painter->shot;
    return painter->valid && painter->revision == x->revision &&
           view_equal(&has->view, &shot->view) && has->width == shot->width &&
           has->height == shot->height && has->aspect == shot->aspect && has->show == shot->show &&
           has->count == shot->count && has->layering == shot->layering &&
           has->selected == shot->selected;
}

bool painter_has_work(const Painter *painter, const Explorer *x)
{
    if (!subject(x))
        return false;
    const Shot shot = wanted(x);
    return !shows(painter, x, &shot) || !painter->final;
}

Work painter_work(Painter *painter, const Explorer *x, bool drafts)
{
    Scene *scene = subject(x);
    const Shot whole = wanted(x);
    Shot shot = whole;
    if (x->mode == MODE_PICKER && !x->picker.preview->placed) {
        Range box[2];
        scene_bounds(scene, &shot.view, box);
        view_fit(&shot.view, box, explorer_ratio(x));
    }
    const double expected =
        whole.points * (painter->point_seconds > 0 ? painter->point_seconds : USUAL_POINT_SECONDS);
    const bool draft = !shows(painter, x, &whole) && scene_has_dots(scene) &&
                       shot.show == SHOW_WHOLE && expected > (drafts ? NOTICEABLE : LONG);
    if (draft)
        shot.points = lesser(whole.points, shot_default_points((double)shot.width * shot.height)) /
                      DRAFT_SAVING;
    Overlay overlay = {.window = shot_window(&shot)};
    if (shot.layering == LAYERS_HIGHLIGHT)
        overlay.count = scene_outline(scene, &x->document.system.maps[shot.selected].f, &shot.view,
                                      overlay.segments);
    const double start = seconds_now();
    const Pool pool =
        cells_frame(&shot, x->layout.picture.width, x->layout.picture.height, &x->style);
    Work work = canvas_render(&painter->canvas, scene, &shot, pool, NULL);
    Inks inks;
    palette_inks(&x->document.palette, x->style.colors, shot.layering, &inks);
    if (work == WORK_DONE &&
        !cells_make(&painter->cells, &painter->canvas.image, &overlay, x->style.glyphs, &inks))
        work = WORK_NO_MEMORY;
    painter->empty = image_is_empty(&painter->canvas.image);
    if (work == WORK_STOPPED)
        return work;
    painter->valid = true;
    painter->final = !draft;
    painter->shot = whole;
    painter->revision = x->revision;
    if (!draft)
        painter->point_seconds = (seconds_now() - start) / whole.points;
    return work;
}
