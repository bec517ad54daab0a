/* Between two maps of one array the brackets close as far as that array, and between two arrays
 * further. So a system ends where that dip is deeper than the one beside it, or where its weights
 * come to 1. */
#include "formats/read/table/grouping.h"

#include "base/util.h"

enum { FAR_APART = 400, SIBLINGS = 6, NEXT_LINES = 3 }; /* tokens, tokens and lines */

/* The least depth between a find and the one before, or -1 if they are far apart. */
static int dip_before(const MapMatch *match)
{
    int least = match->first->depth;
    if (match->form != match[-1].form || match->kin != match[-1].kin ||
        match->first > match[-1].end + FAR_APART)
        return -1;
    for (const Token *at = match[-1].end - 1; at < match->first; at++)
        least = token_is(at, "else") ? 0 : min_int(least, at->depth); /* as branches may nest */
    return least;
}

static bool is_alone(const Search *search, const MapMatch *match)
{
    return match->starts && (match + 1 == search->matches + search->count || match[1].starts);
}

/* Whether rows of 6 and 7 numbers meet here, and the weights of the second kind are too few to be a
 * whole system's. */
static bool lacks_weights(const Search *search, const MapMatch *match)
{
    if (match->count + match[-1].count != SLOT_P + SLOTS || !match->kin)
        return false;
    const int step = match->count == SLOTS ? 1 : -1;
    double sum = 0;
    for (ptrdiff_t i = match - search->matches - (step < 0);
         i >= 0 && i < (ptrdiff_t)search->count && search->matches[i].count == SLOTS; i += step)
        sum += search->matches[i].numbers[SLOT_P];
    return sum > 0 && sum < 0.98;
}

static bool ends_before(const Search *search, const MapMatch *first, const MapMatch *match)
{
    const int dip = dip_before(match);
    const Token *branch = match - 1 > first ? matches_branch(match[-1].first, match[-2].end) : NULL;
    if (branch && token_is(branch, "else default otherwise _") && match->form != IN_LINES &&
        match[-1].first > match[-2].first)
        return true;
    if (dip < 0)
        return match->form != AS_FORMULAS || match[-1].form != AS_FORMULAS || match->starts;
    if (match->form == IN_LINES) /* rows that each have a heading are one table */
        return match->starts && !(is_alone(search, match) && is_alone(search, match - 1) &&
                                  match->count == first->count);
    if (match->starts || match->form == AS_FORMULAS)
        return match->starts;
    const bool siblings = match->first <= match[-1].end + SIBLINGS;
    if (match->count != match[-1].count && !(siblings && (dip > 0 || match->form == BY_NAMES)) &&
        !lacks_weights(search, match))
        return true;
    return (match - 1 > first && dip < dip_before(match - 1)) ||
           (match + 1 < search->matches + search->count && dip < dip_before(match + 1) &&
            !match[1].starts);
}

/* Where the weights of its first rows come to 1, and so do those of the next few. */
static int first_whole(const MapGroup *group)
{
    double sum = 0;
    int first = 0;
    for (int i = 0; i < group->count && group->matches[i].count == SLOTS &&
                    group->matches[i].numbers[SLOT_P] > 0;
         i++) {
        sum += group->matches[i].numbers[SLOT_P];
        if (first && i > first && fabs(sum - 2) < 0.02)
            return first;
        first = !first && i > 0 && fabs(sum - 1) < 0.0015 ? i + 1 : first;
    }
    return group->count;
}

MapGroup grouping_take(const Search *search, size_t first)
{
    MapGroup group = {search->matches + first, 1, .width = 0};
    const MapMatch *match = group.matches, *end = search->matches + search->count;
    while (match + group.count < end && !ends_before(search, match, match + group.count))
        group.count++;
    const MapMatch *next = match + group.count;
    if (match->form != IN_LINES && group.count > 1 && dip_before(match + 1) == 0)
        group.count = first_whole(&group);
    if (group.count > MAX_MAPS)
        error_at(&group.fault, match[MAX_MAPS].first->line, "a system holds at most 1,024 maps");
    for (int side = 0; side < 2 && match->form == IN_LINES; side++) {
        const MapMatch *later = side ? next : match, *lone = side ? next : match - 1;
        if (later > search->matches && later < end && later[-1].form == IN_LINES &&
            later->first->line <= later[-1].first->line + NEXT_LINES &&
            (is_alone(search, lone) || group.count == 1) && lone->count >= SLOT_P - 1 &&
            match->count >= SLOT_P - 1)
            error_at(
                &group.fault, later[-1].first->line + 1,
                "this line breaks the table in two; keep one table, or start the line with '#'");
    }
    return group;
}

const Token *grouping_name(const MapGroup *group)
{
    const MapMatch *match = group->matches;
    const int dip = group->count > 1 ? dip_before(match + 1) : 0;
    const Token *open = match->first;
    while (dip > 0 && open > match->first - FAR_APART && open->kind != TOKEN_END &&
           open->depth >= dip)
        open--;
    return match->name || dip <= 0 || open->kind != TOKEN_OPEN ? match->name
                                                               : lists_name_before(open);
}
