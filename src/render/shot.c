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

Placing shot_placing(const Shot *shot, const Placing *at)
{
    const Spot centre = shot_pixel(shot, (Spot){at->m[0][3], at->m[1][3]});
    Placing out = {{{0, 0, 0, centre.x}, {0, 0, 0, centre.y}}};
    for (int c = 0; c < 3; c++) {
        out.m[0][c] = at->m[0][c] * shot->height / shot->aspect;
        out.m[1][c] = -at->m[1][c] * shot->height;
    }
    return out;
}
