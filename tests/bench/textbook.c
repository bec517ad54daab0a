#include "textbook.h"

/* The map is picked without a branch, which on the fern is quicker than the usual chain of ifs. */
void textbook_fern(const RenderRequest *request, uint64_t seed, long points, uint32_t *counts)
{
    static const double MAPS[4][6] = {{0, 0, 0, 0.16, 0, 0},
                                      {0.85, 0.04, -0.04, 0.85, 0, 1.6},
                                      {0.2, -0.26, 0.23, 0.22, 0, 1.6},
                                      {-0.15, 0.28, 0.26, 0.24, 0, 0.44}};
    const int width = request->width, height = request->height;
    const double scale = height / request->view.span;
    const double left = width / 2.0 - view_coordinate(&request->view, 0) * scale;
    const double top = height / 2.0 + view_coordinate(&request->view, 1) * scale;
    double x = 0, y = 0;
    for (long i = 0; i < points; i++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        const uint32_t draw = (uint32_t)(seed >> 32);
        const double *m = MAPS[(draw >= 42949673U) + (draw >= 3693671875U) + (draw >= 3994319585U)];
        const double next = m[0] * x + m[1] * y + m[4];
        y = m[2] * x + m[3] * y + m[5];
        x = next;
        const double column = left + x * scale, row = top - y * scale;
        if (column >= 0 && column < width && row >= 0 && row < height)
            counts[(int)row * width + (int)column]++;
    }
}

static inline __attribute__((always_inline)) void play(const System *system, int dims,
                                                       const RenderRequest *request, uint64_t seed,
                                                       long points, uint32_t *counts)
{
    uint32_t edges[MAX_MAPS] = {0};
    double sum = 0, total = 0, p[3] = {0};
    for (int i = 0; i < system->count; i++)
        total += system->maps[i].p;
    for (int i = 0; i < system->count; i++)
        edges[i] = (uint32_t)((sum += system->maps[i].p) / total * UINT32_MAX);
    const Affine turn = view_projection(&request->view, dims);
    const int width = request->width, height = request->height, last = system->count - 1;
    const double scale = height / request->view.span;
    const double left = width / 2.0 - view_coordinate(&request->view, 0) * scale;
    const double top = height / 2.0 + view_coordinate(&request->view, 1) * scale;
    for (long i = -1000; i < points; i++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        int pick = 0;
        for (int map = 0; map < last; map++)
            pick += (uint32_t)(seed >> 32) >= edges[map];
        const Affine *f = &system->maps[pick].f;
        double x = p[0], y = p[1];
        const double z = p[2];
        for (int r = 0; r < dims; r++)
            p[r] =
                f->m[r][0] * x + f->m[r][1] * y + (dims == 3 ? f->m[r][2] * z + f->t[r] : f->t[r]);
        x = dims == 3 ? turn.m[0][0] * p[0] + turn.m[0][1] * p[1] + turn.m[0][2] * p[2] : p[0];
        y = dims == 3 ? turn.m[1][0] * p[0] + turn.m[1][1] * p[1] + turn.m[1][2] * p[2] : p[1];
        const double column = left + x * scale, row = top - y * scale;
        if (i >= 0 && column >= 0 && column < width && row >= 0 && row < height)
            counts[(int)row * width + (int)column]++;
    }
}

void textbook_maps(const System *system, const RenderRequest *request, uint64_t seed, long points,
                   uint32_t *counts)
{
    if (system->head.dims == 2)
        play(system, 2, request, seed, points, counts);
    else
        play(system, 3, request, seed, points, counts);
}

void textbook_julia(const Julia *julia, const RenderRequest *request, double *values)
{
    const double step = request->view.span / request->height;
    const double centre_x = view_coordinate(&request->view, 0),
                 centre_y = view_coordinate(&request->view, 1);
    for (int row = 0; row < request->height; row++)
        for (int column = 0; column < request->width; column++) {
            double x = centre_x + (column + 0.5 - request->width / 2.0) * step;
            double y = centre_y + (request->height / 2.0 - row - 0.5) * step;
            int n = 0;
            for (; n < julia->limit && x * x + y * y <= 4; n++) {
                const double next = x * x - y * y + julia->re;
                y = 2 * x * y + julia->im;
                x = next;
            }
            *values++ = (double)n / julia->limit;
        }
}
