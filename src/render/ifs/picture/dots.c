#include "render/ifs/picture/dots.h"

#include "base/util.h"

enum {
    MOST_MISSES = 20000,  /* after this many in a row, the window is taken to be empty */
    DOTS_PER_POLL = 65536 /* between checks for cancellation */
};

bool dots_start(Dots *dots, const Plan *plan)
{
    const size_t count = plan->pieces.count;
    *dots = (Dots){.plan = plan,
                   .mass_before = calloc(count + 1, sizeof(double)),
                   .orbit = plan->model->start,
                   .rng = {plan->model->seed}};
    if (!dots->mass_before)
        return false;
    for (size_t i = 0; i < count; i++)
        dots->mass_before[i + 1] = dots->mass_before[i] + plan->pieces.items[i].mass;
    return true;
}

void dots_free(Dots *dots)
{
    free(dots->mass_before);
    dots->mass_before = NULL;
}

/* Picks a piece at random by its mass, with a binary search. */
static const Piece *pick_piece(Dots *dots)
{
    const Pieces *pieces = &dots->plan->pieces;
    const double draw = rng_unit(&dots->rng) * dots->mass_before[pieces->count];
    size_t low = 0;
    for (size_t remaining = pieces->count; remaining > 1; remaining -= remaining / 2) {
        const size_t middle = low + remaining / 2;
        low = draw >= dots->mass_before[middle] ? middle : low;
    }
    return &pieces->items[low];
}

/* Makes one dot, which may lie outside the window. */
static Dot make_dot(Dots *dots)
{
    const Model *model = dots->plan->model;
    const int last_map = model_step(model, &dots->orbit, &dots->rng);
    const Piece *piece = pick_piece(dots);

    Point point = dots->orbit;
    if (piece->flat) /* the piece is an image of the segment from -1 to 1 */
        point = (Point){{rng_signed(&dots->rng), 0, 0}};
    Dot dot = {.spot = placement_apply(&piece->at, point), .colour_row = piece->colour_row};
    if (dot.colour_row == NO_COLOUR_ROW)
        dot.colour_row = model->maps[last_map].row;
    return dot;
}

bool dots_next(Dots *dots, Dot *dot)
{
    const Window *window = &dots->plan->request.window;
    if (dots->plan->pieces.count == 0)
        return false;
    for (int misses = 0; misses < MOST_MISSES; misses++) {
        *dot = make_dot(dots);
        if (fabs(dot->spot.x) < window->half[0] && fabs(dot->spot.y) < window->half[1])
            return true;
    }
    return false;
}

static void plot(const Dot *dot, const RenderRequest *request, const Grid *grid)
{
    const Spot pixel = request_pixel(request, dot->spot);
    if (pixel.y >= grid->top && pixel.y < grid->top + grid->rows) {
        double *row = grid_row(grid, request_layer(request, dot->colour_row), (int)pixel.y);
        row[clamp_int((int)pixel.x, 0, grid->width - 1)]++;
    }
}

Work dots_render(const Plan *plan, const RenderRequest *request, const Grid *grid)
{
    Dots dots;
    if (!dots_start(&dots, plan))
        return WORK_NO_MEMORY;
    grid_clear(grid, grid->top, grid->rows);
    Work work = WORK_DONE;
    for (int number = 1; number <= request->count && work == WORK_DONE; number++) {
        Dot dot;
        if (!dots_next(&dots, &dot))
            break;
        plot(&dot, request, grid);
        if (number % DOTS_PER_POLL == 0 &&
            cancel_requested(&request->cancel, (double)number / request->count))
            work = WORK_STOPPED;
    }
    dots_free(&dots);
    return work;
}
