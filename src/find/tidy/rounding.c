#include "find/tidy/rounding.h"

#include <string.h>

#include "base/number.h"
#include "base/util.h"

enum { POLISHING_STEPS = 4 };

#define ROOT_3 1.7320508075688772
#define GOLDEN_SECTION 0.3819660112501051 /* the scale of the pentagon's copies */

static const double CONSTANTS[] = {
    0,   1.0 / 6,    0.2, 0.25,    ROOT_3 / 6, 1.0 / 3, GOLDEN_SECTION, 0.4, ROOT_3 / 4,
    0.5, ROOT_3 / 3, 0.6, 2.0 / 3, 0.75,       0.8,     ROOT_3 / 2,     1,
};

/* A regular fractal has constants for all its numbers, which is unlikely to happen by chance. So
 * when all the matrices are this near to constants, those are tried, and judged leniently. A single
 * matrix is often near by chance, so it must be nearer, and is judged strictly. */
#define REACH_OF_ALL 0.02
#define REACH_OF_ONE 0.005

/* Tidy numbers may raise the error by these factors. Found numbers are fitted to the pen as well as
 * to the fractal, so even the true numbers do a little worse. */
static const double ERROR_FACTORS[] = {[JUDGE_STRICTLY] = 1.06, [JUDGE_LENIENTLY] = 1.5};
#define ERROR_MARGIN 0.005
#define GROSS_MARGIN 0.005

/* Some numbers that are to be tidied together. */
typedef struct {
    MapSet maps;
    bool is_tidy[MOST_UNKNOWNS];
    int changes;
} Proposal;

double tidy_nearest(Tidiness tidiness, double value)
{
    if (tidiness == TIDY_HUNDREDTHS)
        return number_snap(value, 0.01);
    double nearest = 0;
    for (int i = 1; i < COUNT(CONSTANTS); i++)
        if (fabs(CONSTANTS[i] - fabs(value)) < fabs(nearest - fabs(value)))
            nearest = CONSTANTS[i];
    return number_without_negative_zero(copysign(nearest, value));
}

Rounding rounding_begin(Polisher *polisher, const Stencil *stencil, const MapSet *maps)
{
    return (Rounding){.polisher = polisher,
                      .stencil = stencil,
                      .maps = *maps,
                      .untidied =
                          comparison_run(&polisher->comparison, stencil, maps, POLISHING_DEPTH)};
}

static bool is_good_enough(const Rounding *rounding, Strictness strictness,
                           const Likeness *likeness)
{
    const double factor = ERROR_FACTORS[strictness];
    const bool fits = likeness->error <= factor * rounding->untidied.error + ERROR_MARGIN ||
                      likeness->beyond_pen <= rounding->untidied.beyond_pen + ERROR_MARGIN;
    return fits && likeness->gross <= factor * rounding->untidied.gross + GROSS_MARGIN;
}

bool rounding_accepts(Rounding *rounding, Strictness strictness, const MapSet *maps)
{
    const Likeness likeness =
        comparison_run(&rounding->polisher->comparison, rounding->stencil, maps, POLISHING_DEPTH);
    return is_good_enough(rounding, strictness, &likeness);
}

static Proposal new_proposal(const Rounding *rounding)
{
    Proposal proposal = {.maps = rounding->maps};
    memcpy(proposal.is_tidy, rounding->is_tidy, sizeof proposal.is_tidy);
    return proposal;
}

static void propose_number(Proposal *proposal, int map, int index, double value)
{
    bool *is_tidy = &proposal->is_tidy[map * TRANSFORM_NUMBERS + index];
    if (*is_tidy)
        return;
    *transform_number(&proposal->maps.maps[map], index) = value;
    *is_tidy = true;
    proposal->changes++;
}

/* Polishes the numbers that are still free, and keeps the result if it is good enough. */
static bool try_proposal(Rounding *rounding, Proposal *proposal, Strictness strictness)
{
    if (proposal->changes == 0)
        return false;
    const PolishPlan plan = {POLISHING_STEPS, POLISHING_DEPTH, FINE_FLAWS, proposal->is_tidy};
    const Likeness likeness = polish(rounding->polisher, rounding->stencil, &plan, &proposal->maps);
    if (!is_good_enough(rounding, strictness, &likeness))
        return false;
    rounding->maps = proposal->maps;
    memcpy(rounding->is_tidy, proposal->is_tidy, sizeof rounding->is_tidy);
    return true;
}

/* Proposes tidy numbers for the whole matrix of a map. Returns false, and proposes nothing, unless
 * each of them is within `reach`. */
static bool propose_matrix(Proposal *proposal, int map, Tidiness tidiness, double reach)
{
    double tidy[MATRIX_NUMBERS];
    for (int i = 0; i < MATRIX_NUMBERS; i++) {
        const double value = *transform_number(&proposal->maps.maps[map], i);
        tidy[i] = tidy_nearest(tidiness, value);
        if (fabs(tidy[i] - value) > reach)
            return false;
    }
    for (int i = 0; i < MATRIX_NUMBERS; i++)
        propose_number(proposal, map, i, tidy[i]);
    return true;
}

static bool tidy_all_matrices(Rounding *rounding, Tidiness tidiness, Strictness strictness)
{
    Proposal all = new_proposal(rounding);
    for (int map = 0; map < all.maps.count; map++)
        if (!propose_matrix(&all, map, tidiness, REACH_OF_ALL))
            return false;
    return try_proposal(rounding, &all, strictness);
}

static void tidy_each_matrix(Rounding *rounding, Tidiness tidiness)
{
    for (int map = 0; map < rounding->maps.count; map++) {
        Proposal one = new_proposal(rounding);
        if (propose_matrix(&one, map, tidiness, REACH_OF_ONE))
            try_proposal(rounding, &one, JUDGE_STRICTLY);
    }
}

/* The picture hardly fixes the small numbers of a stem's matrix. They are tried as 0, and failing
 * that, those of the column that matters less. */
static void tidy_flat_map(Rounding *rounding, int map)
{
    Transform matrix = rounding->maps.maps[map];
    if (!map_is_flat(matrix))
        return;
    Proposal small_ones = new_proposal(rounding);
    for (int i = 0; i < MATRIX_NUMBERS; i++)
        if (fabs(*transform_number(&matrix, i)) < transform_stretches(matrix).most / 2)
            propose_number(&small_ones, map, i, 0);
    if (try_proposal(rounding, &small_ones, JUDGE_STRICTLY))
        return;
    const int column = hypot(matrix.a, matrix.c) < hypot(matrix.b, matrix.d) ? 0 : 1;
    Proposal one_column = new_proposal(rounding);
    propose_number(&one_column, map, column, 0);
    propose_number(&one_column, map, column + 2, 0);
    try_proposal(rounding, &one_column, JUDGE_STRICTLY);
}

void rounding_tidy_matrices(Rounding *rounding)
{
    for (int map = 0; map < rounding->maps.count; map++)
        tidy_flat_map(rounding, map);
    if (tidy_all_matrices(rounding, TIDY_CONSTANTS, JUDGE_LENIENTLY) ||
        tidy_all_matrices(rounding, TIDY_HUNDREDTHS, JUDGE_STRICTLY))
        return;
    tidy_each_matrix(rounding, TIDY_CONSTANTS);
    tidy_each_matrix(rounding, TIDY_HUNDREDTHS);
}
