#include "ui/painter.h"

#include "base/digest.h"
#include "base/util.h"

/* Seconds of rendering that are worth a draft, on a quick link and on a slow one. */
#define NOTICEABLE 0.015
#define LONG 0.4
#define USUAL_POINT_SECONDS 1.5e-9

static uint64_t digest_of(const Subject *subject, const Ui *ui)
{
    const Shot *shot = &subject->shot;
    const double numbers[] = {ui->layout.picture.width,
                              ui->layout.picture.height,
                              ui->style.cell_aspect,
                              ui->style.glyphs,
                              shot->show,
                              shot->count,
                              shot->layering,
                              shot->selected};
    const uint64_t digest =
        digest_add(view_digest(&shot->view, scene_digest(subject->scene)), numbers, sizeof numbers);
    return digest_add(digest, &ui->editor.document.palette, sizeof(Palette));
}

bool painter_has_work(const Painter *painter, const Ui *ui)
{
    const Subject subject = ui_subject(ui);
    return subject.scene && !ui->layout.too_small &&
           (painter->digest != digest_of(&subject, ui) || !painter->final);
}

static bool make_cells(Painter *painter, const Subject *subject, const Ui *ui)
{
    Inks inks;
    Overlay overlay = {.window = shot_window(&subject->shot)};
    if (subject->outlined)
        overlay.count =
            scene_outline(subject->scene, subject->outlined, &subject->shot.view, overlay.segments);
    palette_inks(&ui->editor.document.palette, ui->style.colors, subject->shot.layering, &inks);
    painter->empty = image_is_empty(&painter->canvas.image);
    return cells_make(&painter->cells, &painter->canvas.image, &overlay, ui->style.glyphs, &inks);
}

Work painter_work(Painter *painter, const Ui *ui, bool drafts)
{
    Subject subject = ui_subject(ui);
    Shot *shot = &subject.shot;
    const uint64_t digest = digest_of(&subject, ui);
    const Pool pool =
        cells_frame(shot, ui->layout.picture.width, ui->layout.picture.height, &ui->style);
    const double expected =
        shot->points * (painter->point_seconds > 0 ? painter->point_seconds : USUAL_POINT_SECONDS);
    const bool draft = painter->digest != digest && scene_has_dots(subject.scene) &&
                       shot->show == SHOW_WHOLE && expected > (drafts ? NOTICEABLE : LONG);
    if (draft)
        shot->points =
            lesser(shot->points, shot_default_points((double)shot->width * shot->height)) /
            DRAFT_SAVING;
    const double start = seconds_now();
    const Work work = canvas_render(&painter->canvas, subject.scene, shot, pool, NULL);
    if (work == WORK_STOPPED)
        return work;
    painter->digest = digest;
    painter->final = !draft;
    if (!draft)
        painter->point_seconds = (seconds_now() - start) / shot->points;
    return work == WORK_DONE && make_cells(painter, &subject, ui) ? WORK_DONE : WORK_NO_MEMORY;
}

void painter_free(Painter *painter)
{
    canvas_free(&painter->canvas);
    cells_free(&painter->cells);
}
