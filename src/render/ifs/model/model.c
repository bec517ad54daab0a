#include "render/ifs/model/model.h"

#include <stdlib.h>

int model_pick(const Model *model, double draw)
{
    int low = 0;
    for (int span = model->count; span > 1; span -= span / 2)
        low += draw >= model->parts[low + span / 2].below ? span / 2 : 0;
    return low;
}

int model_step(const Model *model, Point *point, Rng *rng)
{
    const int part = model_pick(model, rng_unit(rng));
    *point = affine_apply(&model->parts[part].f, *point);
    return part;
}

void model_step_by_share(const Model *model, Point *point, Rng *rng)
{
    const ModelMap *part = model->parts, *last = part + model->count - 1;
    for (double draw = rng_unit(rng); (draw -= part->share) > 0 && part < last;)
        part++;
    *point = affine_apply(&part->f, *point);
}

bool model_shrinks_slowly(const Model *model)
{
    return !model->proven || model->rate < 0.06;
}

/* Words that just fill the plane shrink as the square root of their share. */
bool model_overlaps_heavily(const Model *model)
{
    return model->shrinking < 0.3;
}

Point model_to_world(const Model *model, Point point)
{
    for (int i = 0; i < 3; i++)
        point.v[i] = model->origin[i] + model->half[i] * point.v[i];
    return point;
}

void model_free(Model *model)
{
    free(model->parts);
    free(model->cloud.axis[0]);
    *model = (Model){0};
}
