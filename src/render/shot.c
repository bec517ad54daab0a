#include "render/shot.h"

#include "base/util.h"

Window shot_window(const Shot *shot)
{
    return view_window(shot->width * shot->aspect / shot->height);
}

double shot_default_points(double pixels)
{
    return greater(24 * pixels, 1e6);
}

int shot_layers(const Shot *shot, int maps)
{
    if (shot->layering == LAYERS_BY_MAP)
        return clamp_int(maps, 1, MAX_LAYERS);
    return shot->layering == LAYERS_HIGHLIGHT && maps > 0 ? 2 : 1;
}

int shot_layer(const Shot *shot, int map)
{
    if (shot->layering == LAYERS_BY_MAP)
        return max_int(map, 0) % MAX_LAYERS;
    return shot->layering == LAYERS_HIGHLIGHT && map == shot->selected;
}

const Kernel *shot_kernel(const Shot *shot)
{
    return shot->kernel ? shot->kernel : kernel_available(0);
}

Spot shot_pixel(const Shot *shot, Spot spot)
{
    return (Spot){shot->width / 2.0 + spot.x * shot->height / shot->aspect,
                  (0.5 - spot.y) * shot->height};
}
