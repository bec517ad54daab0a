/* Finds the short words that can be repeated without flattening the picture.
 *
 * A view centred on the fixed point of a word repeats itself as it shrinks, but is stretched by the
 * word's matrix each time. If the matrix has eigenvalues of equal size, as a rotation or a
 * similarity does, the stretching never builds up. But a matrix that scales x by 0.8 and y by 0.4
 * makes the picture a thousand times flatter in ten repeats.
 *
 * Words are tried in order of length, and are judged by how round the attractor still is after
 * enough repeats for a zoom of 1e20. Those repeats are computed by squaring the matrix. */
#include "render/ifs/steering/cycles.h"

#include "base/util.h"

enum { WORDS_TRIED = 256, MOST_SQUARINGS = 16 };

#define LOG_JUDGED_SIZE (-46.0)    /* the natural logarithm of 1e-20 */
#define LOG_SMALLEST_SIZE (-750.0) /* the natural logarithm of a size below that of any view */

#define COST_PER_MAP 0.02 /* so that the shorter of two equally round cycles is preferred */
#define TOO_FLAT 1e-3     /* a word that is no rounder than this is not extended */

/* These are added to a matrix's size and to a roundness, so that 0 has a finite logarithm. */
#define LEAST_SIZE 1e-100
#define LEAST_ROUNDNESS 1e-9

/* Drops the translation and scales the matrix to a size of 1, where the size is the sum of the
 * magnitudes of its entries. Returns the natural logarithm of the size that it had. */
static double normalise(Affine *f)
{
    double size = LEAST_SIZE;
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            size += fabs(f->m[r][c]);
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++)
            f->m[r][c] /= size;
        f->t[r] = 0;
    }
    return log(size);
}

/* Sets the cycle's repeated matrix and fixed point. Returns false if repeating its word does not
 * shrink the attractor, or not fast enough. */
static bool repeat_word(Cycle *cycle)
{
    cycle->repeated = cycle->once;
    double log_size = 0;
    for (int squarings = 0; squarings < MOST_SQUARINGS; squarings++) {
        log_size = 2 * log_size + normalise(&cycle->repeated);
        if (log_size < LOG_JUDGED_SIZE)
            return affine_fixed_point(&cycle->once, &cycle->fixed);
        cycle->repeated = affine_compose(&cycle->repeated, &cycle->repeated);
    }
    return false;
}

static double roundness_after(const Placement *at, const Affine *f, const Model *model)
{
    const Placement image = placement_compose(at, f, model->dims);
    return placement_roundness(&image, model);
}

/* Inserts `cycle` into a list that is sorted by cost, and drops the worst if the list is full.
 * Returns the new count. */
static int insert_by_cost(Cycle cycles[MOST_CYCLES], int count, const Cycle *cycle)
{
    int place = count;
    while (place > 0 && cycle->cost < cycles[place - 1].cost) {
        if (place < MOST_CYCLES)
            cycles[place] = cycles[place - 1];
        place--;
    }
    if (place < MOST_CYCLES)
        cycles[place] = *cycle;
    return min_int(count + 1, MOST_CYCLES);
}

/* The whole attractor as the view's rotation shows it, about the origin and in world units. */
static Placement place_whole(const Model *model, const View *view)
{
    const Affine projection = view_projection(view, model->dims);
    Placement whole = {0};
    for (int r = 0; r < 2; r++)
        for (int c = 0; c < model->dims; c++)
            whole.m[r][c] = projection.m[r][c] * model->half[c];
    return whole;
}

int cycles_find(const Model *model, const View *view, Cycle cycles[MOST_CYCLES])
{
    const Placement whole = place_whole(model, view);
    /* The search is breadth first, and starts from the empty word. */
    Cycle queue[WORDS_TRIED] = {{.once = affine_identity(model->dims)}};
    int queued = 1;
    int tried = 0;
    int count = 0;
    for (int next = 0; next < queued && tried < WORDS_TRIED; next++) {
        for (int i = 0; i < model->count; i++) {
            Cycle cycle = queue[next];
            cycle.rows[cycle.length++] = model->maps[i].row;
            cycle.once = affine_compose(&cycle.once, &model->maps[i].f);
            tried++;

            const double roundness_once = roundness_after(&whole, &cycle.once, model);
            const bool worth_extending = roundness_once > TOO_FLAT && cycle.length < LONGEST_CYCLE;
            if (worth_extending && queued < WORDS_TRIED)
                queue[queued++] = cycle;
            if (!repeat_word(&cycle))
                continue;
            const double roundness =
                lesser(roundness_once, roundness_after(&whole, &cycle.repeated, model));
            cycle.cost = COST_PER_MAP * cycle.length - log(roundness + LEAST_ROUNDNESS);
            count = insert_by_cost(cycles, count, &cycle);
        }
    }
    return count;
}

/* Tries 1, 2, 4 ... repeats, and returns the zoom of the last that is round enough. */
double cycle_zoom_bits(const Cycle *cycle, const Model *model, const Placement *at,
                       double least_roundness)
{
    Affine power = cycle->once;
    double log_size = 0;
    while (log_size > LOG_SMALLEST_SIZE) {
        const double next_log_size = 2 * log_size + normalise(&power);
        if (roundness_after(at, &power, model) < least_roundness)
            break;
        log_size = next_log_size;
        power = affine_compose(&power, &power);
    }
    return -log_size / log(2);
}
