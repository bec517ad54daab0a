#include "paint/canvas.h"

Work canvas_render(Canvas *canvas, Scene *scene, const RenderRequest *request, Pool pool)
{
    const Work work = scene_render(scene, request, 0, request->height, &canvas->grid);
    if (work != WORK_DONE)
        return work;
    return canvas_tone(canvas, pool) ? WORK_DONE : WORK_NO_MEMORY;
}

void canvas_expose(const Canvas *canvas, const Grid *grid, Pool pool, Exposure *exposure)
{
    tone_measure(grid, pool, exposure);
    if (canvas->adjust)
        canvas->adjust(canvas->context, exposure);
}

bool canvas_tone(Canvas *canvas, Pool pool)
{
    Exposure exposure;
    canvas_expose(canvas, &canvas->grid, pool, &exposure);
    return tone_apply(&canvas->grid, pool, &exposure, &canvas->image);
}

void canvas_free(Canvas *canvas)
{
    grid_free(&canvas->grid);
    image_free(&canvas->image);
}
