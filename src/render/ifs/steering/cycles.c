/* A view centred on the fixed point of a word repeats itself as it shrinks, but stretched by the
 * word's matrix each time. If that has eigenvalues of equal size, as a turning or a similar one
 * does, the stretching never builds up. Words are tried in order of length, and judged by how round
 * the whole still is after enough rounds for a zoom of 1e20. */
#include "render/ifs/steering/cycles.h"

#include "base/util.h"
#include "render/ifs/deep/exact.h"

enum { WORDS_TRIED = 256, MOST_SQUARINGS = 16 };

#define FAR_SHRINK (-46.0) /* the logarithm of 1e-20 */
#define WHOLE_WAY (-750.0) /* and that of less than any span */
#define LETTER_COST 0.02
#define FLAT 1e-3 /* no more maps are added to a word whose roundness is less */

/* Scales the matrix to a size of 1, and returns the logarithm of the size that it had. */
static double normalise(Affine *f)
{
    double size = 1e-100;
    for (int i = 0; i < 9; i++)
        size += fabs(f->m[i / 3][i % 3]);
    for (int i = 0; i < 9; i++)
        f->m[i / 3][i % 3] /= size;
    f->t[0] = f->t[1] = f->t[2] = 0;
    return log(size);
}

/* Returns false if repeating the word does not shrink things. */
static bool repeat(Cycle *cycle)
{
    cycle->often = cycle->once;
    double log_size = 0;
    for (int round = 0; round < MOST_SQUARINGS; round++) {
        log_size = 2 * log_size + normalise(&cycle->often);
        if (log_size < FAR_SHRINK)
            return affine_fixed_point(&cycle->once, &cycle->fixed);
        cycle->often = affine_compose(&cycle->often, &cycle->often);
    }
    return false;
}

static double roundness_after(const Placement *at, const Affine *f, const Model *model)
{
    const Placement image = placement_compose(at, f, model->dims);
    return placement_roundness(&image, model);
}

static int keep_best(Cycle *cycles, int count, const Cycle *cycle)
{
    int at = count;
    for (; at > 0 && cycle->cost < cycles[at - 1].cost; at--)
        if (at < MOST_CYCLES)
            cycles[at] = cycles[at - 1];
    if (at < MOST_CYCLES)
        cycles[at] = *cycle;
    return min_int(count + 1, MOST_CYCLES);
}

int cycles_find(const Model *model, const View *turn, Cycle cycles[MOST_CYCLES])
{
    const Affine projection = view_projection(turn, model->dims);
    Placement whole = {{{0}}};
    for (int i = 0; i < 2 * model->dims; i++)
        whole.m[i % 2][i / 2] = projection.m[i % 2][i / 2] * model->half[i / 2];
    Cycle words[WORDS_TRIED] = {{.once = affine_identity(model->dims)}};
    int queued = 1, count = 0;
    for (int next = 0, tried = 0; next < queued && tried < WORDS_TRIED; next++)
        for (const ModelMap *part = model->parts; part < model->parts + model->count;
             part++, tried++) {
            Cycle cycle = words[next];
            cycle.maps[cycle.length++] = part->map;
            cycle.once = affine_compose(&cycle.once, &part->f);
            const double soon = roundness_after(&whole, &cycle.once, model);
            if (soon > FLAT && cycle.length < LONGEST_CYCLE && queued < WORDS_TRIED)
                words[queued++] = cycle;
            if (!repeat(&cycle))
                continue;
            cycle.cost = LETTER_COST * cycle.length -
                         log(lesser(soon, roundness_after(&whole, &cycle.often, model)) + 1e-9);
            count = keep_best(cycles, count, &cycle);
        }
    return count;
}

double cycle_zoom_bits(const Cycle *cycle, const Model *model, const Placement *at, double least)
{
    Affine power = cycle->once;
    double log_size = 0;
    while (log_size > WHOLE_WAY) {
        const double next = 2 * log_size + normalise(&power);
        if (roundness_after(at, &power, model) < least)
            break;
        log_size = next;
        power = affine_compose(&power, &power);
    }
    return -log_size / log(2);
}

/* A point of the world, and room to work on it. */
typedef struct {
    mpfr_t now[3], next[3], before[3], term;
    int dims;
} Place;

static void move(Place *place, const Affine *f)
{
    for (int r = 0; r < place->dims; r++) {
        mpfr_set_d(place->next[r], f->t[r], MPFR_RNDN);
        for (int c = 0; c < place->dims; c++) {
            mpfr_mul_d(place->term, place->now[c], f->m[r][c], MPFR_RNDN);
            mpfr_add(place->next[r], place->next[r], place->term, MPFR_RNDN);
        }
    }
    for (int r = 0; r < place->dims; r++)
        mpfr_swap(place->now[r], place->next[r]);
}

static void move_by(Place *place, const Model *model, const int *maps, size_t count)
{
    while (count-- > 0) {
        const ModelMap *part = &model->parts[min_int(maps[count], model->count - 1)];
        while (part->map != maps[count])
            part--;
        move(place, &part->world);
    }
}

/* If a round moves x by r, the fixed point is x + d, where d = M d + r. Doubles solve that to some
 * 40 more bits. Returns how many bits r was below the model's size. */
static double refine(Place *place, const Cycle *cycle, const Model *model)
{
    for (int r = 0; r < place->dims; r++)
        mpfr_set(place->before[r], place->now[r], MPFR_RNDN);
    move_by(place, model, cycle->maps, (size_t)cycle->length);
    long power = -COORDINATE_BITS;
    for (int r = 0; r < place->dims; r++) {
        mpfr_sub(place->now[r], place->now[r], place->before[r], MPFR_RNDN);
        mpfr_div_d(place->now[r], place->now[r], model->half[r], MPFR_RNDN);
        if (mpfr_regular_p(place->now[r]) && mpfr_get_exp(place->now[r]) > power)
            power = mpfr_get_exp(place->now[r]);
    }
    Affine f = cycle->once;
    Point step = {{0}};
    for (int r = 0; r < place->dims; r++) {
        mpfr_mul_2si(place->now[r], place->now[r], -power, MPFR_RNDN);
        f.t[r] = mpfr_get_d(place->now[r], MPFR_RNDN);
    }
    affine_fixed_point(&f, &step);
    for (int r = 0; r < place->dims; r++) {
        mpfr_set_d(place->term, step.v[r] * model->half[r], MPFR_RNDN);
        mpfr_mul_2si(place->term, place->term, power, MPFR_RNDN);
        mpfr_add(place->now[r], place->before[r], place->term, MPFR_RNDN);
    }
    return (double)-power;
}

void cycle_locate(const Cycle *cycle, const Model *model, const Word *word, View *target)
{
    const mpfr_prec_t precision = exact_precision(model, target);
    const Point start = model_to_world(model, cycle->fixed);
    const Affine projection = view_projection(target, model->dims);
    Place place = {.dims = model->dims};
    mpfr_init2(place.term, precision);
    for (int r = 0; r < 3; r++) {
        mpfr_inits2(precision, place.now[r], place.next[r], place.before[r], (mpfr_ptr)NULL);
        mpfr_set_d(place.now[r], start.v[r], MPFR_RNDN);
    }
    for (double bits = 0, last = -1; bits > last && bits < (double)precision;) {
        last = bits;
        bits = refine(&place, cycle, model);
    }
    move_by(&place, model, word->letters, word->length);
    move(&place, &projection);
    for (int r = 0; r < 3; r++) {
        if (r < 2)
            view_set_coordinate(target, r, place.now[r]);
        mpfr_clears(place.now[r], place.next[r], place.before[r], (mpfr_ptr)NULL);
    }
    mpfr_clear(place.term);
}
