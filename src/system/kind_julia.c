/* A Julia set has no maps. Its one row holds c as the shift, and the limit as the weight. */
#include <math.h>

#include "base/number.h"
#include "base/util.h"
#include "system/kind_rules.h"

enum { LIMIT_SLOT = 6, DEFAULT_ITERATIONS = 160, LIVELY_ITERATIONS = 25 };

static const TableForm FORM = {
    3,
    8,
    12,
    {{"re", "the real part of c", 4, false},
     {"im", "the imaginary part of c", 5, false},
     {"limit", "steps before giving up", LIMIT_SLOT, true}},
    {"z' = z^2 + c, c = {re} + {im} i,", "until |z| > 2 or the {limit}"}};

static Map get_row(const System *system, UNUSED int row)
{
    const Julia *julia = &system->head.julia;
    return (Map){.f.t = {julia->re, julia->im}, .p = julia->limit, .label = "e + f i is c"};
}

static void set_row(System *system, UNUSED int row, const Map *map)
{
    system->head.julia = (Julia){map->f.t[0], map->f.t[1], (int)map->p};
}

static bool accepts(int dims, int slot, double value, Error *error)
{
    if (slot != system_row_length(dims) - 1)
        return fabs(value) <= 100 ||
               error_set(error, "too large: c is interesting between -2 and 2");
    return (value >= 1 && value <= MAX_ITERATIONS && value == floor(value)) ||
           error_set(error, "the limit is a whole number from 1 to 100000");
}

/* In a file the weight is 1, and the limit is a setting. */
static bool adopt(System *system)
{
    const int limit = system->head.julia.limit;
    if (system->head.dims != 2 || system->count != 1)
        return false;
    system->head.julia =
        (Julia){system->maps[0].f.t[0], system->maps[0].f.t[1], limit ? limit : DEFAULT_ITERATIONS};
    system->count = 0;
    return true;
}

/* The set has visible body when the orbit of 0 lingers. */
static bool is_lively(const Julia *julia)
{
    return julia_escape_count(&(Julia){julia->re, julia->im, LIVELY_ITERATIONS + 1}) >
           LIVELY_ITERATIONS;
}

static void vary(System *system, UNUSED int axes, UNUSED double size, double strength, Rng *rng)
{
    Julia *julia = &system->head.julia;
    const Julia from = *julia;
    double pull = 1;
    do {
        julia->re = number_snap(from.re * pull + 0.02 * strength * rng_signed(rng), 1e-3);
        julia->im = number_snap(from.im * pull + 0.02 * strength * rng_signed(rng), 1e-3);
        pull *= 0.99;
    } while (!is_lively(julia) || (julia->re == from.re && julia->im == from.im));
}

static void describe(const System *system, Buffer *out)
{
    const Julia *julia = &system->head.julia;
    buffer_print(out, "c: %s %c %si\niterations: %d\n", number_text(julia->re).text,
                 julia->im < 0 ? '-' : '+', number_text(fabs(julia->im)).text, julia->limit);
}

const KindRules JULIA_RULES = {.name = "julia",
                               .noun = "a Julia set",
                               .has_limit = true,
                               .forms = {{&FORM}},
                               .get_row = get_row,
                               .set_row = set_row,
                               .accepts = accepts,
                               .adopt = adopt,
                               .vary = vary,
                               .describe = describe};
