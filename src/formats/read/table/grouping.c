/* Neighbouring matches of one form belong to one system, unless a rule below parts them. The main
 * rule looks at the dip between two matches, which is the least depth of brackets on the way:
 *
 *     fern = [[...], [...]];  tree = [[...], [...]]
 *                  1        0              1
 *
 * A system ends at a dip that is deeper than the dip beside it. */
#include "formats/read/table/grouping.h"

#include "base/util.h"
#include "formats/read/table/resemblance.h"

enum {
    FAR_APART = 400,  /* tokens; the maps of a system are closer, even with drawing code between */
    SIBLING_GAP = 6,  /* the most tokens between neighbouring elements of one array */
    TABLE_GAP = 3,    /* the most lines from a table to a stray row that belongs to it */
    LONGEST_TYPE = 6, /* tokens between a function's parameters and its body */
};

enum { UNRELATED = -1 }; /* in place of a dip */

#define SHORT_OF_WHOLE                                                                             \
    0.98                     /* weights whose sum is less have some missing, and not just rounded  \
                              */
#define ONE_TOLERANCE 0.0015 /* for the sum that ends a system; 3 x 0.333 passes */
#define TWO_TOLERANCE 0.02   /* for the sum at the end of the system after it */

static bool is_last(const Search *search, const MapMatch *match)
{
    return match + 1 == search->matches + search->count;
}

/* The dip between a match and the one before, or UNRELATED if they are unlike or far apart. */
static int dip_before(const MapMatch *match)
{
    const MapMatch *previous = match - 1;
    if (match->form != previous->form || match->kin != previous->kin ||
        match->first > previous->end + FAR_APART)
        return UNRELATED;
    int least = match->first->depth;
    for (const Token *at = previous->end - 1; at < match->first; at++) {
        if (token_is(at, "else")) /* the branches of one choice may nest ever deeper */
            return 0;
        least = min_int(least, at->depth);
    }
    return least;
}

/* Functions and macros */

/* `#define FERN`, `def fern(`, or `void fern(int n) {`. */
static bool starts_definition(const Token *at)
{
    if (token_is(at,
                 "define def defn defun function func fn fun sub proc procedure subroutine class"))
        return at[1].kind == TOKEN_NAME;
    if (at->kind != TOKEN_NAME || !token_is(at + 1, "(") || at[1].kind != TOKEN_OPEN)
        return false;
    const bool has_type = at[-1].kind == TOKEN_NAME || token_is(at - 1, "* & > ] ::");
    if (!has_type || token_is(at, "if for while switch catch") || token_is(at - 1, "new if else"))
        return false;
    const Token *after = at + 1 + at[1].mate + 1;
    for (const Token *body = after; body < after + LONGEST_TYPE; body++)
        if (body->kind != TOKEN_NAME && body->kind != TOKEN_BREAK)
            return token_is(body, "{");
    return false;
}

static bool has_definition_before(const MapMatch *match)
{
    for (const Token *at = match[-1].end; at < match->first; at++)
        if (starts_definition(at))
            return true;
    return false;
}

/* A function or macro that holds several maps holds a whole system. Functions that hold one map
 * each, such as f1, f2 and f3, make one system together. */
static bool is_in_another_definition(const Search *search, const MapMatch *first,
                                     const MapMatch *match)
{
    if (!has_definition_before(match))
        return false;
    if (match - 1 > first && !has_definition_before(match - 1))
        return true;
    if (is_last(search, match) || match[1].starts || dip_before(match + 1) == UNRELATED)
        return false;
    return match[1].count == match->count && !has_definition_before(match + 1);
}

/* Scalings for the screen */

/* Whether a formula scales both axes, and neither turns nor shears. A fern's stem, which flattens
 * one axis to nothing, does not count. */
static bool only_scales(const MapMatch *match)
{
    enum { A, B, C, D };
    const double *n = match->numbers;
    return match->form == AS_FORMULAS && n[A] != 0 && n[D] != 0 && n[B] == 0 && n[C] == 0;
}

/* The `return` of `return vec2(0.5 * x, 0.5 * y)`, as a digest; or 0 if the map is not a pair in
 * brackets. */
static uint64_t introducer_of(const MapMatch *match)
{
    if (match->first->kind != TOKEN_OPEN)
        return 0;
    const Token *callee = lists_callee(match->first);
    const Token *start = callee && !token_is(callee, BRANCH_WORDS) ? callee : match->first;
    return token_digest(token_past_breaks(start - 1, -1), 1);
}

/* `spot = vec2(x / 5, y / 5)` after two maps that are both introduced by `return`. */
static bool is_introduced_differently(const MapMatch *match, const MapMatch *kept, size_t count)
{
    if (count < 2 || kept[count - 2].form != AS_FORMULAS)
        return false;
    const MapMatch *previous = &kept[count - 1];
    const uint64_t usual = introducer_of(previous);
    const uint64_t own = introducer_of(match);
    if (!usual || !own || usual != introducer_of(previous - 1) || usual == own)
        return false;
    return !matches_branch(match->first, previous->end);
}

/* `def to_screen(x, y):` is the nearest definition before the map. */
static bool function_draws(const MapMatch *match)
{
    for (const Token *at = match->first - 1; at > match->first - FAR_APART; at--) {
        if (at->kind == TOKEN_END)
            break;
        if (starts_definition(at))
            return resemblance_speaks_of_drawing(at);
    }
    return false;
}

/* Whether no later formula is in the same function. */
static bool ends_function(const Search *search, const MapMatch *match)
{
    return is_last(search, match) || match[1].form != AS_FORMULAS ||
           has_definition_before(match + 1);
}

/* A formula that only scales is a scaling for the screen if it is unlike the map next to it: its
 * statement or its function speaks of drawing and the map's does not, or it is introduced
 * differently. The first `kept` of the search's matches are those before `match` that have been
 * kept. */
static bool is_screen_scaling(const Search *search, const MapMatch *match, size_t kept)
{
    if (!only_scales(match))
        return false;
    const bool follows_formula = kept > 0 && search->matches[kept - 1].form == AS_FORMULAS;
    if (!follows_formula && (is_last(search, match) || match[1].form != AS_FORMULAS))
        return false;
    const MapMatch *neighbour = follows_formula ? &search->matches[kept - 1] : match + 1;
    if (resemblance_speaks_of_drawing(match->first) &&
        !resemblance_speaks_of_drawing(neighbour->first))
        return true;
    if (!follows_formula)
        return false;
    if (ends_function(search, match) && has_definition_before(match) && function_draws(match) &&
        !function_draws(neighbour))
        return true;
    return is_introduced_differently(match, search->matches, kept);
}

void grouping_drop_screen_scalings(Search *search)
{
    size_t kept = 0;
    for (size_t i = 0; i < search->count; i++) {
        const MapMatch *match = &search->matches[i];
        if (is_screen_scaling(search, match, kept))
            matches_release(search, match->first, match->end);
        else
            search->matches[kept++] = *match;
    }
    search->count = kept;
}

/* Where a system ends */

/* A row of a plain table with text both above and below it. */
static bool is_lone_line(const Search *search, const MapMatch *match)
{
    return match->starts && (is_last(search, match) || match[1].starts);
}

/* Text between two rows ends a plain table, unless every row has a heading of its own. */
static bool starts_another_table(const Search *search, const MapMatch *first, const MapMatch *match)
{
    const bool each_has_heading = is_lone_line(search, match) && is_lone_line(search, match - 1) &&
                                  match->count == first->count;
    return match->starts && !each_has_heading;
}

/* The map before `match` is in the `else` or `default` of a choice, so the choice is complete. */
static bool follows_last_branch(const MapMatch *first, const MapMatch *match)
{
    if (match - 1 == first || match[-1].first <= match[-2].first)
        return false;
    const Token *branch = matches_branch(match[-1].first, match[-2].end);
    return branch && token_is(branch, "else default otherwise _");
}

/* Calls with 6 numbers meet calls with 7 here, and the weights of the longer calls are too few for
 * a whole system. So this is one system, in which some weights have been left out. */
static bool lacks_weights(const Search *search, const MapMatch *match)
{
    if (match->count + match[-1].count != SLOT_P + SLOTS || !match->kin)
        return false;
    const int step = match->count == SLOTS ? 1 : -1;
    ptrdiff_t i = (step > 0 ? match : match - 1) - search->matches;
    double sum = 0;
    while (i >= 0 && i < (ptrdiff_t)search->count && search->matches[i].count == SLOTS) {
        sum += search->matches[i].numbers[SLOT_P];
        i += step;
    }
    return sum > 0 && sum < SHORT_OF_WHOLE;
}

/* Rows of different lengths are different things, unless they are plainly in one table. They then
 * stay together, so that the slip is reported. */
static bool changes_length(const Search *search, const MapMatch *match, int dip)
{
    if (match->count == match[-1].count)
        return false;
    const bool is_in_array = dip > 0 || match->form == BY_NAMES;
    const bool are_siblings = is_in_array && match->first <= match[-1].end + SIBLING_GAP;
    return !are_siblings && !lacks_weights(search, match);
}

static bool is_deepest_dip(const Search *search, const MapMatch *first, const MapMatch *match,
                           int dip)
{
    if (match - 1 > first && dip < dip_before(match - 1))
        return true;
    return !is_last(search, match) && !match[1].starts && dip < dip_before(match + 1);
}

/* `T0 = [...]; T1 = [...]; T0 = [...]`, where the first map's variable is used again. In a choice
 * whose every branch sets the same variable, that means nothing. */
static bool reuses_first_name(const MapMatch *first, const MapMatch *match)
{
    if (match->form != IN_BRACKETS || match - 1 == first)
        return false;
    const Token *name = lists_name_before(first->first);
    const Token *second_name = lists_name_before(first[1].first);
    const Token *new_name = lists_name_before(match->first);
    if (!name || !second_name || !new_name)
        return false;
    return token_same(name, new_name) && !token_same(name, second_name);
}

/* Whether the group that starts at `first` ends before `match`. */
static bool ends_before(const Search *search, const MapMatch *first, const MapMatch *match)
{
    if (match->form != first->form)
        return true;
    const int dip = dip_before(match);
    if (match->form == IN_LINES)
        return dip == UNRELATED || starts_another_table(search, first, match);
    if (match->starts || follows_last_branch(first, match) ||
        is_in_another_definition(search, first, match))
        return true;
    if (match->form == AS_FORMULAS) /* their recogniser has compared them, and set `starts` */
        return false;
    return dip == UNRELATED || reuses_first_name(first, match) ||
           changes_length(search, match, dip) || is_deepest_dip(search, first, match, dip);
}

/* Statements such as `add(..., 0.5)` have no brackets to part one system from the next. If the
 * weights come to 1 and later to 2, this returns how many maps reach the 1. */
static int count_in_first_system(const MapGroup *group)
{
    double sum = 0;
    int count = 0;
    for (int i = 0; i < group->count; i++) {
        const MapMatch *match = &group->matches[i];
        if (match->count != SLOTS || !(match->numbers[SLOT_P] > 0))
            break;
        sum += match->numbers[SLOT_P];
        if (count > 0 && i > count && fabs(sum - 2) < TWO_TOLERANCE)
            return count;
        if (count == 0 && i > 0 && fabs(sum - 1) < ONE_TOLERANCE)
            count = i + 1;
    }
    return group->count;
}

/* A line of text just before `later` may have cut one row off a plain table. `outsider` is the row
 * on the far side of that line from the group. */
static void check_unbroken(const Search *search, MapGroup *group, const MapMatch *later,
                           const MapMatch *outsider)
{
    const int line_before = later[-1].first->line;
    const bool is_close =
        outsider->form == IN_LINES && later->first->line <= line_before + TABLE_GAP;
    const bool cuts_one_row = is_lone_line(search, outsider) || group->count == 1;
    const bool both_like_maps = min_int(outsider->count, group->matches->count) >= NEARLY_A_MAP;
    if (is_close && cuts_one_row && both_like_maps)
        error_at(&group->fault, line_before + 1,
                 "this line breaks the table in two; keep one table, or start the line with '#'");
}

MapGroup grouping_take(const Search *search, size_t first)
{
    MapGroup group = {.matches = search->matches + first, .count = 1};
    const MapMatch *start = group.matches;
    const MapMatch *end = search->matches + search->count;
    while (start + group.count < end && !ends_before(search, start, start + group.count))
        group.count++;
    if (start->form != IN_LINES && group.count > 1 && dip_before(start + 1) == 0)
        group.count = count_in_first_system(&group);

    if (group.count > MAX_MAPS)
        error_at(&group.fault, start[MAX_MAPS].first->line, "a system holds at most 1,024 maps");
    const MapMatch *next = start + group.count;
    if (start->form == IN_LINES && first > 0)
        check_unbroken(search, &group, start, start - 1);
    if (start->form == IN_LINES && next < end)
        check_unbroken(search, &group, next, next);
    return group;
}

const Token *grouping_bracket(const MapGroup *group)
{
    const MapMatch *match = group->matches;
    const int dip = group->count > 1 ? dip_before(match + 1) : 0;
    if (dip <= 0)
        return NULL;
    const Token *at = match->first;
    while (at > match->first - FAR_APART && at->kind != TOKEN_END && at->depth >= dip)
        at--;
    return at->kind == TOKEN_OPEN ? at : NULL;
}

const Token *grouping_name(const MapGroup *group)
{
    if (group->matches->name)
        return group->matches->name;
    const Token *open = grouping_bracket(group);
    return open ? lists_name_before(open) : NULL;
}
