#include "find/tidy/rounding.h"

#include <string.h>

#include "base/number.h"
#include "base/util.h"

enum { DEPTH = 4, FLAWS = 3000, POLISHING_STEPS = 4 };

#define ROOT_3 1.7320508075688772
#define GOLDEN_SECTION 0.3819660112501051 /* the scale of the pentagon's copies */

static const double CONSTANTS[] = {
    0,          1.0 / 6, 0.2, 0.25,    ROOT_3 / 6, 1.0 / 3, GOLDEN_SECTION, 0.4,
    ROOT_3 / 4, 0.5,     0.6, 2.0 / 3, 0.75,       0.8,     ROOT_3 / 2,     1,
};

/* A matrix is tried as constants only if each of its numbers is this near to one. */
#define CONSTANT_REACH 0.015

/* A map is flat if it is less than this wide for its length. */
#define FLAT_ASPECT 0.12

/* Tidy numbers may raise the error by these factors. Found numbers are fitted to the pen as well as
 * to the fractal, so even the true numbers do a little worse. Constants are allowed more, because
 * it is unlikely that a whole matrix is near them by chance. */
static const double ERROR_FACTORS[] = {[TIDY_CONSTANTS] = 1.4, [TIDY_HUNDREDTHS] = 1.06};
#define ERROR_MARGIN 0.005
#define GROSS_MARGIN 0.005

/* Some numbers that are to be tidied together. */
typedef struct {
    Tidiness tidiness;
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
                      .untidied = comparison_run(&polisher->comparison, stencil, maps, DEPTH)};
}

static bool is_good_enough(const Rounding *rounding, Tidiness tidiness, const Likeness *likeness)
{
    const double factor = ERROR_FACTORS[tidiness];
    return likeness->error <= factor * rounding->untidied.error + ERROR_MARGIN &&
           likeness->gross <= factor * rounding->untidied.gross + GROSS_MARGIN;
}

bool rounding_accepts(Rounding *rounding, Tidiness tidiness, const MapSet *maps)
{
    const Likeness likeness =
        comparison_run(&rounding->polisher->comparison, rounding->stencil, maps, DEPTH);
    return is_good_enough(rounding, tidiness, &likeness);
}

static Proposal new_proposal(const Rounding *rounding, Tidiness tidiness)
{
    Proposal proposal = {.tidiness = tidiness, .maps = rounding->maps};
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
static bool try_proposal(Rounding *rounding, Proposal *proposal)
{
    if (proposal->changes == 0)
        return false;
    const PolishPlan plan = {POLISHING_STEPS, DEPTH, FLAWS, proposal->is_tidy};
    const Likeness likeness = polish(rounding->polisher, rounding->stencil, &plan, &proposal->maps);
    if (!is_good_enough(rounding, proposal->tidiness, &likeness))
        return false;
    rounding->maps = proposal->maps;
    memcpy(rounding->is_tidy, proposal->is_tidy, sizeof rounding->is_tidy);
    return true;
}

/* Proposes tidy numbers for the whole matrix of a map, if all of them are near enough. */
static void propose_matrix(Proposal *proposal, int map)
{
    double tidy[MATRIX_NUMBERS];
    for (int i = 0; i < MATRIX_NUMBERS; i++) {
        const double value = *transform_number(&proposal->maps.maps[map], i);
        tidy[i] = tidy_nearest(proposal->tidiness, value);
        if (fabs(tidy[i] - value) > CONSTANT_REACH)
            return;
    }
    for (int i = 0; i < MATRIX_NUMBERS; i++)
        propose_number(proposal, map, i, tidy[i]);
}

/* Tries all the matrices at once, and if that fails, one at a time. */
static void tidy_whole_matrices(Rounding *rounding, Tidiness tidiness)
{
    Proposal all = new_proposal(rounding, tidiness);
    for (int map = 0; map < all.maps.count; map++)
        propose_matrix(&all, map);
    if (try_proposal(rounding, &all))
        return;
    for (int map = 0; map < all.maps.count; map++) {
        Proposal one = new_proposal(rounding, tidiness);
        propose_matrix(&one, map);
        try_proposal(rounding, &one);
    }
}

/* The picture hardly fixes the small numbers of a stem's matrix. They are tried as 0, and failing
 * that, those of the column that matters less. */
static void tidy_flat_map(Rounding *rounding, int map)
{
    Transform matrix = rounding->maps.maps[map];
    const Stretches stretches = transform_stretches(matrix);
    if (stretches.least > FLAT_ASPECT * stretches.most)
        return;
    Proposal small_ones = new_proposal(rounding, TIDY_HUNDREDTHS);
    for (int i = 0; i < MATRIX_NUMBERS; i++)
        if (fabs(*transform_number(&matrix, i)) < stretches.most / 2)
            propose_number(&small_ones, map, i, 0);
    if (try_proposal(rounding, &small_ones))
        return;
    const int column = hypot(matrix.a, matrix.c) < hypot(matrix.b, matrix.d) ? 0 : 1;
    Proposal one_column = new_proposal(rounding, TIDY_HUNDREDTHS);
    propose_number(&one_column, map, column, 0);
    propose_number(&one_column, map, column + 2, 0);
    try_proposal(rounding, &one_column);
}

void rounding_tidy_matrices(Rounding *rounding)
{
    for (int map = 0; map < rounding->maps.count; map++)
        tidy_flat_map(rounding, map);
    tidy_whole_matrices(rounding, TIDY_CONSTANTS);
    tidy_whole_matrices(rounding, TIDY_HUNDREDTHS);
}
