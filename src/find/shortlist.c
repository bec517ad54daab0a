#include "find/shortlist.h"

/* Maps that are nearer than this (see transform_distance) look the same. */
#define SAME_LOOK 0.15

/* A runner-up is offered only if it has this share of the overlap (see Likeness) of the first
 * answer. */
#define RUNNER_UP_OVERLAP 0.6

/* A free set with so few maps and so few gross flaws is probably the shape's own system, which was
 * only drawn with too few dots to match exactly. */
enum { TRUE_SYSTEM_MAPS = 6 };
#define TRUE_SYSTEM_GROSS 0.05

/* To come first, a compound leaf or a frond must have this share of the best free set's overlap. A
 * frond's gross flaws must also be below FROND_GROSS. */
#define COMPOUND_OVERLAP 0.885
#define FROND_OVERLAP 0.75
#define FROND_GROSS 1.1

/* Whether at least two maps of the first set have no match in the second. One stem more or less is
 * not worth a choice. */
static bool looks_different(const MapSet *first, const MapSet *second)
{
    int unmatched = 0;
    for (int i = 0; i < first->count; i++)
        if (!map_set_holds(second, first->maps[i], SAME_LOOK))
            unmatched++;
    return unmatched >= 2;
}

static void consider(Shortlist *list, const Candidate *candidate)
{
    if (!candidate || candidate->maps.count == 0 || list->count == SHORTLIST_SIZE)
        return;
    if (list->count > 0 &&
        candidate->likeness.overlap < RUNNER_UP_OVERLAP * list->candidates[0]->likeness.overlap)
        return;
    for (int i = 0; i < list->count; i++)
        if (!looks_different(&list->candidates[i]->maps, &candidate->maps))
            return;
    list->candidates[list->count++] = candidate;
}

static bool is_true_system(const Candidate *candidate)
{
    return candidate->detail == DETAIL_FINE || (candidate->maps.count <= TRUE_SYSTEM_MAPS &&
                                                candidate->likeness.gross < TRUE_SYSTEM_GROSS);
}

/* A compound leaf comes first if it overlaps the shape nearly as well as the best free set does. */
static bool prefers_compound(const Candidate *compound, const Candidate *best)
{
    return compound->maps.count > 0 &&
           compound->likeness.overlap >= COMPOUND_OVERLAP * best->likeness.overlap;
}

/* A frond comes first if it fits tolerably. The best free set fits a real frond better only by
 * filling the gaps between its leaflets. */
static bool prefers_frond(const Candidate *frond, const Candidate *best)
{
    return frond && frond->likeness.gross < FROND_GROSS &&
           frond->likeness.overlap >= FROND_OVERLAP * best->likeness.overlap;
}

Shortlist shortlist_make(const Target *target, const Knowledge *knowledge)
{
    const Population *explored = &knowledge->populations[DETAIL_STANDARD];
    const Candidate *refined = population_best(&knowledge->populations[DETAIL_FINE], MAP_SET_SIZE);
    const Candidate *best = population_best(explored, MAP_SET_SIZE);
    const Candidate *frond = fernery_best(&knowledge->fernery), *compound = &knowledge->compound;
    Shortlist list = {0};
    if (!best)
        return list;

    if (refined && candidate_is_exact(refined))
        best = refined;
    if (target_is_divided(target) && !is_true_system(best)) {
        if (prefers_frond(frond, best))
            consider(&list, frond);
        if (prefers_compound(compound, best))
            consider(&list, compound);
    }
    consider(&list, best);
    consider(&list, frond);
    consider(&list, compound);
    /* Each simpler set has at most two thirds as many maps as the last. */
    for (const Candidate *simpler = best; simpler;) {
        simpler = population_best(explored, 2 * simpler->maps.count / 3);
        consider(&list, simpler);
    }
    return list;
}
