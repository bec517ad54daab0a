#include "paint/canvas.h"

Work canvas_render(Canvas *canvas, Scene *scene, const Shot *shot, Pool pool,
                   const Exposure *exposure)
{
    const Work work = scene_render(scene, shot, 0, shot->height, &canvas->grid);
    if (work == WORK_DONE &&
        !tone_apply(&canvas->grid, pool, exposure ? *exposure : tone_measure(&canvas->grid, pool),
                    &canvas->image))
        return WORK_NO_MEMORY;
    return work;
}

void canvas_free(Canvas *canvas)
{
    grid_free(&canvas->grid);
    image_free(&canvas->image);
}
