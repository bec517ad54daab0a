#include "render/request.h"

#include "base/util.h"

/* The default budget grows with the picture, but has a minimum for small pictures. */
#define DEFAULT_POINTS_PER_PIXEL 24
#define MIN_DEFAULT_POINTS 1e6

Window request_window(const RenderRequest *request)
{
    return view_window(request->width * request->aspect / request->height);
}

double request_default_points(double pixels)
{
    return greater(DEFAULT_POINTS_PER_PIXEL * pixels, MIN_DEFAULT_POINTS);
}

int request_layer_count(const RenderRequest *request, int maps)
{
    if (request->layering == LAYERS_BY_MAP)
        return clamp_int(maps, 1, MAX_LAYERS);
    if (request->layering == LAYERS_HIGHLIGHT && maps > 0)
        return 2;
    return 1;
}

int request_layer(const RenderRequest *request, int map)
{
    if (request->layering == LAYERS_BY_MAP) /* `map` is negative if no single map applies */
        return max_int(map, 0) % MAX_LAYERS;
    if (request->layering == LAYERS_HIGHLIGHT && map == request->selected)
        return 1;
    return 0;
}

const Kernel *request_kernel(const RenderRequest *request)
{
    return request->kernel ? request->kernel : kernel_available(0);
}

Spot request_pixel(const RenderRequest *request, Spot spot)
{
    return (Spot){.x = request->width / 2.0 + spot.x * request->height / request->aspect,
                  .y = (0.5 - spot.y) * request->height};
}
