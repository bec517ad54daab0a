/* These are the inner loops that batch.h describes. Makefile.am compiles this file once for each
 * instruction set, and the compiler turns each loop over the lanes into vector code.
 *
 * A fit is a form of "iterated closest points", with pulls in both directions:
 *
 *   - Each sample is mapped into the copy. If it lands outside the shape, it is pulled towards the
 *     nearest point of the shape.
 *   - Each goal is mapped backwards, moved to the nearest point of the shape, and mapped forwards
 *     again. That gives a nearby point of the copy, which is pulled towards the goal.
 *
 * The samples have a standard deviation of about 1 in every direction. So the least-squares change
 * to a map is simply the mean of each pull times (x, y, 1), and no equations need solving. */
#include <string.h>

#include "find/collage/batch.h"
#include "find/target/samples.h"

#if defined BUILD_AVX512
#define BATCH_LOOPS BATCH_LOOPS_AVX512
#elif defined BUILD_AVX2
#define BATCH_LOOPS BATCH_LOOPS_AVX2
#else
#define BATCH_LOOPS BATCH_LOOPS_PORTABLE
#endif

/* The share of each step that keeps the copy inside the shape. The rest reaches for the goals. */
#define INSIDE_SHARE 0.65F

/* A stray sample is pulled from twice as far as a goal pulls. This is that factor, squared. */
#define SAMPLE_REACH_SQUARED 4.0F

/* Samples favour the edges, so they spread more widely than 1. Steps of the matrix allow for it. */
#define MATRIX_STRIDE 0.8F

/* A flat map has no inverse. These are added to the squared stretches before inverting. */
#define FIT_DAMPING 0.0005F
#define MEASURE_DAMPING 0.0001F

/* The identity is a perfect copy but a useless one, so a map that grows past these limits is
 * shrunk. The second limit is on the sum of the squares of its matrix. */
#define MOST_AREA 0.91F
#define MOST_SQUARES 2.0F
#define SHRINKAGE 0.97F

/* Even a true copy spills a little, because cells have a size. This much, in squared cells, is
 * free. */
#define FREE_SPILL 0.7F

typedef struct {
    float x[LANES], y[LANES];
} Points;

/* NaN becomes 0. */
static inline float clamp_from_zero(float value, float most)
{
    const float positive = value > 0 ? value : 0;
    return positive < most ? positive : most;
}

static inline void repeat_point(Vector point, Points *restrict out)
{
    for (int l = 0; l < LANES; l++) {
        out->x[l] = (float)point.x;
        out->y[l] = (float)point.y;
    }
}

static inline void map_points(const Batch *restrict maps, const Points *restrict in,
                              Points *restrict out)
{
    for (int l = 0; l < LANES; l++) {
        out->x[l] = maps->a[l] * in->x[l] + maps->b[l] * in->y[l] + maps->e[l];
        out->y[l] = maps->c[l] * in->x[l] + maps->d[l] * in->y[l] + maps->f[l];
    }
}

/* Finds the step from each point to the shape. A point beyond the grid goes by way of its edge. */
static inline void find_gaps(const Stencil *stencil, const Points *restrict points,
                             Points *restrict gaps)
{
    const float scale = (float)stencil->to_cells.a, cell_size = 1 / scale;
    const float left = (float)stencil->to_cells.e, bottom = (float)stencil->to_cells.f;
    const float last_column = (float)(stencil->width - 1), last_row = (float)(stencil->height - 1);
    const int width = stencil->width;
    int cells[LANES];
    for (int l = 0; l < LANES; l++) {
        const float x = points->x[l] * scale + left, y = points->y[l] * scale + bottom;
        const float column = clamp_from_zero(x, last_column), row = clamp_from_zero(y, last_row);
        cells[l] = (int)row * width + (int)column;
        gaps->x[l] = column - x;
        gaps->y[l] = row - y;
    }
    Offset steps[LANES];
    for (int l = 0; l < LANES; l++)
        memcpy(&steps[l], &stencil->nearest[cells[l]], sizeof steps[l]);
    for (int l = 0; l < LANES; l++) {
        gaps->x[l] = (gaps->x[l] + (float)steps[l].x) * cell_size;
        gaps->y[l] = (gaps->y[l] + (float)steps[l].y) * cell_size;
    }
}

/* Moves each of `sources` onto the shape, and finds the step from its image to the goal. */
static inline void find_goal_gaps(const Stencil *stencil, const Batch *restrict maps, Vector goal,
                                  Points *restrict sources, Points *restrict gaps)
{
    find_gaps(stencil, sources, gaps);
    for (int l = 0; l < LANES; l++) {
        sources->x[l] += gaps->x[l];
        sources->y[l] += gaps->y[l];
    }
    map_points(maps, sources, gaps);
    for (int l = 0; l < LANES; l++) {
        gaps->x[l] = (float)goal.x - gaps->x[l];
        gaps->y[l] = (float)goal.y - gaps->y[l];
    }
}

static inline float squared_length(const Points *steps, int l)
{
    return steps->x[l] * steps->x[l] + steps->y[l] * steps->y[l];
}

static inline float sum_of_squares(const Batch *maps, int l)
{
    return maps->a[l] * maps->a[l] + maps->b[l] * maps->b[l] + maps->c[l] * maps->c[l] +
           maps->d[l] * maps->d[l];
}

/* For each matrix M, finds (M'M + damping I)^-1 M', where M' is the transpose. */
static inline void invert(const Batch *restrict maps, float damping, Batch *restrict out)
{
    for (int l = 0; l < LANES; l++) {
        const float a = maps->a[l], b = maps->b[l], c = maps->c[l], d = maps->d[l];
        const float xx = a * a + c * c + damping, xy = a * b + c * d, yy = b * b + d * d + damping;
        const float scale = 1 / (xx * yy - xy * xy);
        out->a[l] = (yy * a - xy * b) * scale;
        out->b[l] = (yy * c - xy * d) * scale;
        out->c[l] = (xx * b - xy * a) * scale;
        out->d[l] = (xx * d - xy * c) * scale;
        out->e[l] = -(out->a[l] * maps->e[l] + out->b[l] * maps->f[l]);
        out->f[l] = -(out->c[l] * maps->e[l] + out->d[l] * maps->f[l]);
    }
}

/* ---- Fitting ---- */

/* Adds the pull of `weights` times `gaps` on the images of `sources`. */
static inline void add_pulls(Batch *restrict pulls, const Points *restrict sources,
                             const Points *restrict gaps, const float *restrict weights)
{
    for (int l = 0; l < LANES; l++) {
        const float x = gaps->x[l] * weights[l], y = gaps->y[l] * weights[l];
        pulls->a[l] += x * sources->x[l];
        pulls->b[l] += x * sources->y[l];
        pulls->c[l] += y * sources->x[l];
        pulls->d[l] += y * sources->y[l];
        pulls->e[l] += x;
        pulls->f[l] += y;
    }
}

/* Adds `factors` times `pulls` to `velocity`. */
static inline void accelerate(Batch *restrict velocity, const Batch *restrict pulls,
                              const float *restrict factors)
{
    for (int l = 0; l < LANES; l++) {
        velocity->a[l] += pulls->a[l] * factors[l] * MATRIX_STRIDE;
        velocity->b[l] += pulls->b[l] * factors[l] * MATRIX_STRIDE;
        velocity->c[l] += pulls->c[l] * factors[l] * MATRIX_STRIDE;
        velocity->d[l] += pulls->d[l] * factors[l] * MATRIX_STRIDE;
        velocity->e[l] += pulls->e[l] * factors[l];
        velocity->f[l] += pulls->f[l] * factors[l];
    }
}

static inline void slow_down(Batch *velocity, float factor)
{
    for (int l = 0; l < LANES; l++) {
        velocity->a[l] *= factor;
        velocity->b[l] *= factor;
        velocity->c[l] *= factor;
        velocity->d[l] *= factor;
        velocity->e[l] *= factor;
        velocity->f[l] *= factor;
    }
}

/* A fit in progress. */
typedef struct {
    const BatchTask *task;
    const FitPlan *plan;
    int next_sample, next_goal;
    Batch maps, velocity;
    float reach_squared[LANES];
} Fit;

static void set_reach(Fit *fit, int step)
{
    const FitPlan *plan = fit->plan;
    const float progress = (float)step / (float)(plan->steps - 1);
    const float share = plan->first_reach * powf(plan->last_reach / plan->first_reach, progress);
    const float least = 0.7F / (float)fit->task->stencil->to_cells.a; /* half a cell's diagonal */
    for (int l = 0; l < LANES; l++) {
        const float reach = least + share * sqrtf(sum_of_squares(&fit->maps, l) / 2);
        fit->reach_squared[l] = reach * reach;
    }
}

static void pull_inside(Fit *restrict fit)
{
    Batch pulls = {0};
    Points sources, images, gaps;
    float weights[LANES];
    for (int i = 0; i < fit->plan->samples; i++) {
        repeat_point(fit->task->samples[fit->next_sample++ % SAMPLE_COUNT], &sources);
        map_points(&fit->maps, &sources, &images);
        find_gaps(fit->task->stencil, &images, &gaps);
        for (int l = 0; l < LANES; l++) {
            const float reach_squared = SAMPLE_REACH_SQUARED * fit->reach_squared[l];
            weights[l] = reach_squared / (reach_squared + squared_length(&gaps, l));
        }
        add_pulls(&pulls, &sources, &gaps, weights);
    }
    for (int l = 0; l < LANES; l++)
        weights[l] = fit->plan->stride * INSIDE_SHARE / (float)fit->plan->samples;
    accelerate(&fit->velocity, &pulls, weights);
}

/* Distant goals belong to other copies, so their weights fall off faster than those of samples. */
static void pull_to_goals(Fit *restrict fit)
{
    Batch inverses, pulls = {0};
    invert(&fit->maps, FIT_DAMPING, &inverses);
    Points goals, sources, gaps;
    float weights[LANES], totals[LANES] = {0};
    for (int i = 0; i < fit->plan->goals; i++) {
        const Vector goal = fit->task->goals[fit->next_goal++ % fit->task->goal_count];
        repeat_point(goal, &goals);
        map_points(&inverses, &goals, &sources);
        find_goal_gaps(fit->task->stencil, &fit->maps, goal, &sources, &gaps);
        for (int l = 0; l < LANES; l++) {
            const float nearness =
                fit->reach_squared[l] / (fit->reach_squared[l] + squared_length(&gaps, l));
            weights[l] = nearness * nearness;
            totals[l] += weights[l];
        }
        add_pulls(&pulls, &sources, &gaps, weights);
    }
    /* The 2 keeps one or two goals from dragging a copy far. */
    for (int l = 0; l < LANES; l++)
        weights[l] = fit->plan->stride * (1 - INSIDE_SHARE) / (totals[l] + 2);
    accelerate(&fit->velocity, &pulls, weights);
}

static void move_maps(Batch *restrict maps, const Batch *restrict velocity)
{
    for (int l = 0; l < LANES; l++) {
        const float a = maps->a[l] + velocity->a[l], b = maps->b[l] + velocity->b[l];
        const float c = maps->c[l] + velocity->c[l], d = maps->d[l] + velocity->d[l];
        const float area = fabsf(a * d - b * c), squares = a * a + b * b + c * c + d * d;
        const float scale = area > MOST_AREA || squares > MOST_SQUARES ? SHRINKAGE : 1;
        maps->a[l] = a * scale;
        maps->b[l] = b * scale;
        maps->c[l] = c * scale;
        maps->d[l] = d * scale;
        maps->e[l] += velocity->e[l];
        maps->f[l] += velocity->f[l];
    }
}

static void fit_batch(const BatchTask *task, const FitPlan *plan, int first_sample, Batch *batch)
{
    Fit fit = {.task = task, .plan = plan, .next_sample = first_sample, .maps = *batch};
    for (int step = 0; step < plan->steps; step++) {
        set_reach(&fit, step);
        slow_down(&fit.velocity, plan->momentum);
        pull_inside(&fit);
        pull_to_goals(&fit);
        /* Each step sees only a few points, so the maps tremble. Short last steps settle them. */
        if (step >= plan->steps - 2)
            slow_down(&fit.velocity, 0.5F);
        move_maps(&fit.maps, &fit.velocity);
    }
    *batch = fit.maps;
}

/* ---- Measuring ---- */

static void measure_spill(const BatchTask *task, const Batch *restrict maps, int samples,
                          float tolerance, float *restrict spill)
{
    const float scale = (float)task->stencil->to_cells.a;
    const float allowance = FREE_SPILL / (scale * scale);
    Points sources, images, gaps;
    memset(spill, 0, LANES * sizeof *spill);
    for (int i = 0; i < samples; i++) {
        repeat_point(task->samples[i], &sources);
        map_points(maps, &sources, &images);
        find_gaps(task->stencil, &images, &gaps);
        for (int l = 0; l < LANES; l++) {
            const float beyond = squared_length(&gaps, l) - allowance;
            const float excess = beyond > 0 ? beyond : 0;
            spill[l] += excess / (excess + tolerance * tolerance);
        }
    }
    for (int l = 0; l < LANES; l++)
        spill[l] /= (float)samples;
}

/* A flat map squeezes one direction so much that a goal's source could be anywhere along it. This
 * finds a step in that direction which moves the image by half the tolerance. */
static void find_squeezed_steps(const Batch *maps, float tolerance, Points *steps)
{
    const double longest = 0.6; /* a longer step would often leave the shape */
    for (int l = 0; l < LANES; l++) {
        const Transform m = batch_map(maps, l);
        const double xx = m.a * m.a + m.c * m.c, yy = m.b * m.b + m.d * m.d;
        const double stretched_angle = atan2(2 * (m.a * m.b + m.c * m.d), xx - yy) / 2;
        const double length = fmin(longest, tolerance / 2 / transform_stretches(m).least);
        steps->x[l] = (float)(-sin(stretched_angle) * length);
        steps->y[l] = (float)(cos(stretched_angle) * length);
    }
}

/* Lowers `least` to the squared distance from the goal to the image of the point of the shape that
 * is nearest to `guesses` + `side` * `steps`. */
static inline void probe(const Stencil *stencil, const Batch *restrict maps, Vector goal,
                         const Points *restrict guesses, const Points *restrict steps, float side,
                         float *restrict least)
{
    Points sources, gaps;
    for (int l = 0; l < LANES; l++) {
        sources.x[l] = guesses->x[l] + side * steps->x[l];
        sources.y[l] = guesses->y[l] + side * steps->y[l];
    }
    find_goal_gaps(stencil, maps, goal, &sources, &gaps);
    for (int l = 0; l < LANES; l++) {
        const float squared = squared_length(&gaps, l);
        least[l] = squared < least[l] ? squared : least[l];
    }
}

static void measure_cover(const BatchTask *task, const Batch *restrict maps, float tolerance,
                          float *restrict cover, uint8_t (*misses)[LANES])
{
    Batch inverses;
    invert(maps, MEASURE_DAMPING, &inverses);
    Points goals, guesses, steps = {0};
    const int last_side = misses ? 1 : 0;
    if (misses)
        find_squeezed_steps(maps, tolerance, &steps);
    memset(cover, 0, LANES * sizeof *cover);
    for (int i = 0; i < task->goal_count; i++) {
        repeat_point(task->goals[i], &goals);
        map_points(&inverses, &goals, &guesses);
        float least[LANES], hits[LANES];
        for (int l = 0; l < LANES; l++)
            least[l] = INFINITY;
        for (int side = -last_side; side <= last_side; side++)
            probe(task->stencil, maps, task->goals[i], &guesses, &steps, (float)side, least);
        for (int l = 0; l < LANES; l++) {
            hits[l] = tolerance * tolerance / (tolerance * tolerance + least[l]);
            cover[l] += hits[l];
        }
        if (misses)
            for (int l = 0; l < LANES; l++)
                misses[i][l] = (uint8_t)(UINT8_MAX * (1 - hits[l]) + 0.5F);
    }
    for (int l = 0; l < LANES; l++)
        cover[l] /= (float)task->goal_count;
}

static void measure_batch(const BatchTask *task, const Batch *batch, int samples, float tolerance,
                          BatchScores *scores, uint8_t (*misses)[LANES])
{
    measure_spill(task, batch, samples, tolerance, scores->spill);
    measure_cover(task, batch, tolerance, scores->cover, misses);
}

const BatchLoops BATCH_LOOPS = {.fit = fit_batch, .measure = measure_batch};
