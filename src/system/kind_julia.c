/* These are the rules for Julia sets.
 *
 * A Julia set has no maps, only the constant c and a limit of iterations. The table and the files
 * deal in maps, so the set poses as a single 2D map, with c as its translation and the limit as its
 * weight:
 *
 *     slot    0  1  2  3  4   5   6
 *     map     a  b  c  d  e   f   p
 *     Julia   0  0  0  0  re  im  limit
 */
#include <math.h>

#include "base/number.h"
#include "base/util.h"
#include "system/kind_rules.h"

enum { RE_SLOT = 4, IM_SLOT = 5, LIMIT_SLOT = 6 };

/* The limit of iterations for a file that gives none. */
enum { DEFAULT_ITERATIONS = 160 };

/* The largest size that is accepted for the real or the imaginary part of c. */
#define MAX_PART 100.0

/* A Julia set has a visible body, and is not mere dust, when the orbit of 0 takes more than this
 * many steps to escape. */
enum { VISIBLE_ITERATIONS = 25 };

/* A mutation of strength 1 moves each part of c by up to MUTATION_STEP, and rounds it to a multiple
 * of MUTATION_UNIT. */
#define MUTATION_STEP 0.02
#define MUTATION_UNIT 1e-3

/* Each failed mutation multiplies the starting value of c by this. Values near 0 always give a
 * visible set, so the search comes to an end. */
#define PULL_TO_ZERO 0.99

static const TableForm FORM = {
    .count = 3,
    .narrowest = 8,
    .widest = 12,
    .columns =
        {
            {.slot = RE_SLOT, .name = "re", .hint = "the real part of c"},
            {.slot = IM_SLOT, .name = "im", .hint = "the imaginary part of c"},
            {.slot = LIMIT_SLOT,
             .name = "limit",
             .hint = "how often to repeat the step",
             .whole = true},
        },
    .formula = {"z' = z^2 + c, c = {re} + {im} i,", "until |z| > 2 or the {limit}"},
};

static Map get_row(const System *system, UNUSED int row)
{
    const Julia *julia = &system->head.julia;
    return (Map){.f.t = {julia->re, julia->im}, .p = julia->limit, .label = "e + f i is c"};
}

static void set_row(System *system, UNUSED int row, const Map *map)
{
    system->head.julia = (Julia){.re = map->f.t[0], .im = map->f.t[1], .limit = (int)map->p};
}

static bool accepts(int dims, int slot, double value, Error *error)
{
    const bool is_limit = slot == system_row_length(dims) - 1;
    if (is_limit) {
        const bool valid = value >= 1 && value <= MAX_ITERATIONS && value == floor(value);
        return valid || error_set(error, "the limit is a whole number from 1 to 100000");
    }
    return fabs(value) <= MAX_PART ||
           error_set(error, "too large: c is interesting between -2 and 2");
}

/* In a file the row's weight is 1. The limit is a separate setting, which is already in the heading
 * if the file gave one. */
static bool adopt(System *system)
{
    if (system->head.dims != 2 || system->count != 1)
        return false;
    const double *shift = system->maps[0].f.t;
    const int limit = system->head.julia.limit ? system->head.julia.limit : DEFAULT_ITERATIONS;
    system->head.julia = (Julia){.re = shift[0], .im = shift[1], .limit = limit};
    system->count = 0;
    return true;
}

static bool has_visible_body(const Julia *julia)
{
    const Julia trial = {.re = julia->re, .im = julia->im, .limit = VISIBLE_ITERATIONS + 1};
    return julia_escape_count(&trial) > VISIBLE_ITERATIONS;
}

static double vary_part(double part, double strength, Rng *rng)
{
    return number_snap(part + MUTATION_STEP * strength * rng_signed(rng), MUTATION_UNIT);
}

/* Tries random values near c until one differs from c and gives a visible set. */
static void vary(System *system, UNUSED int axes, UNUSED double size, double strength, Rng *rng)
{
    Julia *julia = &system->head.julia;
    const Julia original = *julia;
    double pull = 1;
    for (;;) {
        julia->re = vary_part(original.re * pull, strength, rng);
        julia->im = vary_part(original.im * pull, strength, rng);
        const bool changed = julia->re != original.re || julia->im != original.im;
        if (changed && has_visible_body(julia))
            return;
        pull *= PULL_TO_ZERO;
    }
}

static void describe(const System *system, Buffer *out)
{
    const Julia *julia = &system->head.julia;
    const char sign = julia->im < 0 ? '-' : '+';
    buffer_print(out, "c: %s %c %si\niterations: %d\n", number_text(julia->re).text, sign,
                 number_text(fabs(julia->im)).text, julia->limit);
}

const KindRules JULIA_RULES = {
    .name = "julia",
    .noun = "a Julia set",
    .has_limit = true,
    .forms = {{&FORM}},
    .get_row = get_row,
    .set_row = set_row,
    .accepts = accepts,
    .adopt = adopt,
    .vary = vary,
    .describe = describe,
};
