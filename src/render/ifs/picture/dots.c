#include "render/ifs/picture/dots.h"

#include "base/util.h"

enum { MOST_MISSES = 20000, POLL_DOTS = 65536 };

bool dots_start(Dots *dots, const Plan *plan)
{
    const size_t count = plan->pieces.count;
    *dots =
        (Dots){plan, calloc(count + 1, sizeof(double)), plan->model->start, {plan->model->seed}};
    if (!dots->below)
        return false;
    for (size_t i = 0; i < count; i++)
        dots->below[i + 1] = dots->below[i] + plan->pieces.items[i].mass;
    return true;
}

void dots_free(Dots *dots)
{
    free(dots->below);
    dots->below = NULL;
}

static const Piece *pick(Dots *dots)
{
    const Pieces *pieces = &dots->plan->pieces;
    const double draw = rng_unit(&dots->rng) * dots->below[pieces->count];
    size_t low = 0;
    for (size_t span = pieces->count; span > 1; span -= span / 2)
        low += draw >= dots->below[low + span / 2] ? span / 2 : 0;
    return &pieces->items[low];
}

bool dots_next(Dots *dots, Dot *dot)
{
    const Plan *plan = dots->plan;
    for (int miss = 0; miss < MOST_MISSES && plan->pieces.count > 0; miss++) {
        const int part = model_step(plan->model, &dots->orbit, &dots->rng);
        const Piece *piece = pick(dots);
        dot->spot = placement_apply(&piece->at,
                                    piece->flat ? (Point){{rng_signed(&dots->rng)}} : dots->orbit);
        dot->map = piece->first >= 0 ? piece->first : plan->model->parts[part].map;

        if (fabs(dot->spot.x) < plan->request.window.half[0] &&
            fabs(dot->spot.y) < plan->request.window.half[1])
            return true;
    }
    return false;
}

Work dots_render(const Plan *plan, const RenderRequest *request, const Grid *grid)
{
    Dots dots;
    Dot dot;
    if (!dots_start(&dots, plan))
        return WORK_NO_MEMORY;
    grid_clear(grid, grid->top, grid->rows);
    bool stopped = false;
    for (int i = 1; i <= request->count && !stopped && dots_next(&dots, &dot); i++) {
        const Spot pixel = request_pixel(request, dot.spot);
        if (pixel.y >= grid->top && pixel.y < grid->top + grid->rows)
            grid_row(grid, request_layer(request, dot.map),
                     (int)pixel.y)[clamp_int((int)pixel.x, 0, grid->width - 1)]++;
        stopped =
            i % POLL_DOTS == 0 && cancel_requested(&request->cancel, (double)i / request->count);
    }
    dots_free(&dots);
    return stopped ? WORK_STOPPED : WORK_DONE;
}
