#include "render/ifs/model/model.h"

#include <stdlib.h>

/* Below this rate, it takes more than about a dozen maps to halve a length. */
#define SLOW_RATE 0.06

/* Maps that just fill the plane have a shrink exponent of 0.5, because a word with a quarter of the
 * samples is half as long. An exponent well below 0.5 means that the images pile up. */
#define HEAVY_OVERLAP_EXPONENT 0.3

int model_pick(const Model *model, double draw)
{
    /* A binary search. The draws are random, so a branch in it would often be mispredicted. */
    int low = 0;
    for (int remaining = model->count; remaining > 1; remaining -= remaining / 2) {
        const int middle = low + remaining / 2;
        low = draw >= model->maps[middle].p_before ? middle : low;
    }
    return low;
}

int model_step(const Model *model, Point *point, Rng *rng)
{
    const int index = model_pick(model, rng_unit(rng));
    *point = affine_apply(&model->maps[index].f, *point);
    return index;
}

static int pick_by_share(const Model *model, double draw)
{
    const int last = model->count - 1;
    for (int i = 0; i < last; i++) {
        draw -= model->maps[i].share;
        if (!(draw > 0))
            return i;
    }
    return last;
}

void model_step_by_share(const Model *model, Point *point, Rng *rng)
{
    const int index = pick_by_share(model, rng_unit(rng));
    *point = affine_apply(&model->maps[index].f, *point);
}

bool model_shrinks_slowly(const Model *model)
{
    return !model->proven || model->rate < SLOW_RATE;
}

bool model_overlaps_heavily(const Model *model)
{
    return model->shrink_exponent < HEAVY_OVERLAP_EXPONENT;
}

Point model_to_world(const Model *model, Point point)
{
    for (int i = 0; i < 3; i++)
        point.v[i] = model->origin[i] + model->half[i] * point.v[i];
    return point;
}

void model_free(Model *model)
{
    free(model->maps);
    free(model->cloud.axis[0]);
    *model = (Model){0};
}
