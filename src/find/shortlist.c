#include "find/shortlist.h"

/* Maps that are nearer than this (see transform_distance) look the same. */
#define SAME_LOOK 0.15

/* A runner-up with more gross flaws than this (see Likeness) does not resemble the shape. */
#define MOST_GROSS 1.5

/* Whether at least two maps of each set have no match in the other. One stem more or less is not
 * worth a choice. */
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
    if (list->count > 0 && candidate->likeness.gross > MOST_GROSS)
        return;
    for (int i = 0; i < list->count; i++)
        if (!looks_different(&list->candidates[i]->maps, &candidate->maps))
            return;
    list->candidates[list->count++] = candidate;
}

Shortlist shortlist_make(const Knowledge *knowledge)
{
    const Population *explored = &knowledge->populations[DETAIL_STANDARD];
    const Candidate *refined = population_best(&knowledge->populations[DETAIL_FINE], MAP_SET_SIZE);
    const Candidate *best = population_best(explored, MAP_SET_SIZE);
    Shortlist list = {0};
    if (!best)
        return list;
    if (refined && candidate_is_exact(refined))
        best = refined;

    consider(&list, best);
    consider(&list, &explored->frond);
    /* Each simpler set has at most two thirds as many maps as the last. */
    for (const Candidate *simpler = best; simpler;) {
        simpler = population_best(explored, 2 * simpler->maps.count / 3);
        consider(&list, simpler);
    }
    return list;
}
