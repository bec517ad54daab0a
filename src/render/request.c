#include "render/request.h"

#include "base/util.h"

Window request_window(const RenderRequest *request)
{
    return view_window(request->width * request->aspect / request->height);
}

double request_default_points(double pixels)
{
    return greater(24 * pixels, 1e6);
}

int request_layers(const RenderRequest *request, int maps)
{
    if (request->layering == LAYERS_BY_MAP)
        return clamp_int(maps, 1, MAX_LAYERS);
    return request->layering == LAYERS_HIGHLIGHT && maps > 0 ? 2 : 1;
}

int request_layer(const RenderRequest *request, int map)
{
    if (request->layering == LAYERS_BY_MAP)
        return max_int(map, 0) % MAX_LAYERS;
    return request->layering == LAYERS_HIGHLIGHT && map == request->selected;
}

const Kernel *request_kernel(const RenderRequest *request)
{
    return request->kernel ? request->kernel : kernel_available(0);
}

Spot request_pixel(const RenderRequest *request, Spot spot)
{
    return (Spot){request->width / 2.0 + spot.x * request->height / request->aspect,
                  (0.5 - spot.y) * request->height};
}
