#include "find/finish.h"

#include "base/number.h"
#include "base/util.h"
#include "find/tidy/plainest.h"
#include "find/tidy/units.h"

enum { FINE_STEPS = 12 };

/* The gross flaws (see Likeness), at the standard detail, up to which a match earns each grade. */
#define CLOSE_GROSS 0.15
#define ROUGH_GROSS 0.55

/* With more overlap than this, a rough match may have twice as many gross flaws. */
#define FAIR_OVERLAP 0.6

/* A map that stretches more than this repeats any error many times, so in an exact match it gets a
 * further digit. */
#define SENSITIVE_STRETCH 0.9

Transform pixels_to_world(FigurePlace place)
{
    return (Transform){.a = place.pixel, .d = place.pixel, .e = place.left, .f = place.bottom};
}

/* Returns the change from the target's frame to one that has the same origin and the same unit of
 * area, but is not stretched. */
static Transform to_upright(const Target *target)
{
    const Transform to_picture = target->sharp.to_picture;
    const double scale = 1 / sqrt(transform_area(to_picture));
    const Transform change = transform_compose(transform_scaling(scale, scale), to_picture);
    return transform_pinned(change, (Vector){0, 0}, (Vector){0, 0});
}

/* The result shares the arrays of the target's stencil. */
static Stencil upright_stencil(const Target *target, Detail detail)
{
    Stencil stencil = target->stencils[detail];
    stencil_change_frame(&stencil, to_upright(target));
    return stencil;
}

/* Rounds to a multiple of `unit`, but leaves a constant such as 1/3 as it is. */
static double shorten(double value, double unit)
{
    const double constant = tidy_nearest(TIDY_CONSTANTS, value);
    if (fabs(value - constant) < 1e-6 * unit)
        return constant;
    return number_without_negative_zero(number_snap(value, unit));
}

/* Rounds the numbers of a map. `side` is the shape's longer side, and `pivot` is a point of the
 * shape or near it. The rounding of the matrix leaves the image of the pivot where it was. */
static Transform shorten_map(Transform map, double side, Vector pivot, MatchGrade grade)
{
    const bool is_sensitive =
        grade == MATCH_EXACT && transform_stretches(map).most > SENSITIVE_STRETCH;
    const double unit = is_sensitive ? 1e-4 : 1e-3;
    const Vector image = transform_apply(map, pivot);
    for (int i = 0; i < MATRIX_NUMBERS; i++)
        *transform_number(&map, i) = shorten(*transform_number(&map, i), unit);
    map = transform_pinned(map, pivot, image);

    /* Shifts lose a decimal place each time that the side passes 5, 50, 500 and so on. */
    const double shift_unit = unit * pow(10, floor(log10(2 * side)));
    map.e = shorten(map.e, shift_unit);
    map.f = shorten(map.f, shift_unit);
    return map;
}

static int compare_numbers(double first, double second)
{
    if (first == second)
        return 0;
    return first < second ? -1 : 1;
}

/* Larger copies come first. Copies of one size go from the bottom up, and from left to right. */
static int compare_maps(const void *first, const void *second)
{
    const Transform *p = first, *q = second;
    int order = compare_numbers(round(100 * transform_area(*q)), round(100 * transform_area(*p)));
    if (order == 0)
        order = compare_numbers(p->f, q->f);
    return order != 0 ? order : compare_numbers(p->e, q->e);
}

/* Takes maps from the frame of `stencil` to the world. `units` is used if `place` is NULL. */
static Finished put_in_world(const Stencil *stencil, const MapSet *maps, Transform units,
                             const FigurePlace *place, Match match)
{
    Finished finished = {.match = match};
    if (place) {
        finished.place = *place;
        units = transform_compose(pixels_to_world(*place), stencil->to_picture);
    } else {
        const Transform pixels = transform_compose(units, transform_inverse(stencil->to_picture));
        finished.place = (FigurePlace){.left = pixels.e, .bottom = pixels.f, .pixel = pixels.a};
    }
    /* A new origin is on the shape, but the user's may be far from it, so then the centre is used.
     */
    const Vector pivot = place ? transform_centre(units) : (Vector){0, 0};
    const double side = units.a * stencil_longer_side(stencil);
    for (int i = 0; i < maps->count; i++)
        map_set_add(&finished.maps, shorten_map(transform_conjugate(units, maps->maps[i]), side,
                                                pivot, match.grade));
    if (!place)
        qsort(finished.maps.maps, (size_t)maps->count, sizeof(Transform), compare_maps);
    return finished;
}

static MatchGrade grade_of(const Likeness *standard)
{
    if (standard->gross < CLOSE_GROSS)
        return MATCH_CLOSE;
    const double most_gross = standard->overlap > FAIR_OVERLAP ? 2 * ROUGH_GROSS : ROUGH_GROSS;
    return standard->gross < most_gross ? MATCH_ROUGH : MATCH_POOR;
}

Finished finish_quickly(const Target *target, const Candidate *candidate, const FigurePlace *place)
{
    const Stencil stencil = upright_stencil(target, DETAIL_STANDARD);
    const MapSet maps = map_set_conjugate(to_upright(target), &candidate->maps);
    const Match match = {grade_of(&candidate->likeness), candidate->likeness.overlap};
    return put_in_world(&stencil, &maps, units_plain(&stencil, &maps), place, match);
}

/* Polishes at the fine detail, with the plainest maps unless those would lose an exact match. */
static void polish_plainest(Worker *worker, Candidate *candidate)
{
    Candidate plain = *candidate;
    make_plainest(worker, &plain.maps);
    worker_judge(worker, FINE_STEPS, &plain);
    if (!candidate_is_exact(&plain)) {
        worker_judge(worker, FINE_STEPS, candidate);
        if (candidate_is_exact(candidate))
            return;
    }
    *candidate = plain;
}

/* Tidies a candidate that is exact at the standard detail at least. */
static Finished finish_exact(Worker *worker, Candidate *candidate, const FigurePlace *place)
{
    Match match = {MATCH_CLOSE,
                   worker_polish(worker, DETAIL_STANDARD, 0, &candidate->maps).overlap};
    if (place)
        worker_judge(worker, FINE_STEPS, candidate);
    else
        polish_plainest(worker, candidate);
    if (candidate_is_exact(candidate))
        match = (Match){MATCH_EXACT, candidate->likeness.agreement};
    if (!place && match.grade == MATCH_EXACT)
        merge_twins(worker, &candidate->maps);

    const Stencil stencil = upright_stencil(worker->target, DETAIL_FINE);
    const MapSet maps = map_set_conjugate(to_upright(worker->target), &candidate->maps);
    Rounding rounding = rounding_begin(worker->polisher, &stencil, &maps);
    rounding_tidy_matrices(&rounding);
    const Transform units = place ? (Transform){0} : units_tidy(&rounding);
    return put_in_world(&stencil, &rounding.maps, units, place, match);
}

Finished finish_thoroughly(Worker *worker, const Candidate *candidate, const FigurePlace *place)
{
    Candidate polished = *candidate;
    polished.detail = DETAIL_FINE;
    if (candidate_is_exact(candidate) && !candidate->is_planned)
        return finish_exact(worker, &polished, place);

    /* This polish moves the maps by less than a standard cell, so the likeness there still holds.
     */
    if (!candidate->is_planned)
        worker_polish(worker, DETAIL_FINE, FINE_STEPS, &polished.maps);
    return finish_quickly(worker->target, &polished, place);
}
