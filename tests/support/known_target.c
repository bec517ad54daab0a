#include "known_target.h"

#include "check.h"
#include "density.h"
#include "raster.h"

const KnownTarget *known_target(const char *system, int side)
{
    static KnownTarget known;
    const System *truth = system_from(system);
    Figure figure = raster_whole(truth, side);
    target_free(&known.target);
    Error error;
    require(target_prepare(&known.target, &figure, &error), "%s", error.text);
    figure_free(&figure);

    const FigurePlace place = raster_fit(truth, side);
    const Transform from_pixels = {place.pixel, 0, 0, place.pixel, place.left, place.bottom};
    const Transform to_world = transform_compose(from_pixels, known.target.sharp.to_picture);
    known.maps.count = 0;
    for (int i = 0; i < truth->count; i++)
        map_set_add(&known.maps, transform_conjugate(transform_inverse(to_world),
                                                     transform_from_affine(&truth->maps[i].f)));
    return &known;
}
