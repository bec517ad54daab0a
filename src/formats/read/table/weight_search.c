#include "formats/read/table/weight_search.h"

#include <string.h>

#include "base/number.h"
#include "base/util.h"

enum { MARGIN = 30, WORD_REACH = 4 }; /* tokens */

static ptrdiff_t distance_to(const MapGroup *group, const Token *token)
{
    const Token *first = group->matches->first, *end = group->matches[group->count - 1].end;
    return token < first ? first - token : token > end ? token - end : 0;
}

static bool names_weight(const Token *token)
{
    const Key key = token && token->kind == TOKEN_NAME ? key_of(token->text, (size_t)token->length)
                                                       : (Key){"", 0};
    return key_is_weight(&key);
}

static bool are_chances(const MapGroup *group)
{
    return map_group_sums_to_whole(group, SLOT_P) || map_group_rises_to_whole(group, SLOT_P);
}

/* As in p = 0.85, "with probability 0.85" and 85%. */
static bool is_called_weight(const List *list)
{
    bool called =
        names_weight(list->name) || list->end[-1].text[max_int(list->end[-1].length - 1, 0)] == '%';
    for (const Token *at = list->first - 1;
         at >= list->first - WORD_REACH && at->kind > TOKEN_NUMBER; at--)
        called |= at->length > 3 && names_weight(at);
    return called;
}

static bool from_mentions(MapGroup *group, const Search *search, ptrdiff_t reach)
{
    int count = 0;
    bool named = true;
    for (const List *list = search->lists.items; list < search->lists.items + search->lists.count;
         list++)
        if (list->count == 1 && distance_to(group, list->first) <= reach &&
            is_called_weight(list)) {
            if (count == group->count)
                return false;
            group->matches[count++].numbers[SLOT_P] = search->lists.values[list->start].number;
            named &= list->name && search->lists.values[list->start].number > 0;
        }
    return count == group->count && (are_chances(group) || (named && reach == MARGIN));
}

static bool encloses(const Token *open, const MapMatch *match)
{
    return open && open < match->first && match->first < open + open->mate;
}

/* Whether the number is in the brackets of the next map, or of the one before. */
static bool is_with_other(const MapGroup *group, const MapMatch *match, const List *number,
                          bool after)
{
    const ptrdiff_t other = match - group->matches + (after ? 1 : -1);
    return other >= 0 && other < group->count && encloses(number->open, &group->matches[other]) &&
           !encloses(number->open, match);
}

/* A lone number just after each map, or just before. */
static bool from_neighbours(MapGroup *group, const Search *search, bool after)
{
    const List *list = search->lists.items, *end = list + search->lists.count;
    for (MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        while (list < end && list->first < (after ? match->end : match->first))
            list++;
        const List *beside = after ? list : list - (list > search->lists.items);
        if (beside == end || beside->count != 1 || beside->first > match->end + MARGIN ||
            beside->first < match->first - MARGIN || is_with_other(group, match, beside, after))
            return false;
        match->numbers[SLOT_P] = search->lists.values[beside->start].number;
    }
    return are_chances(group);
}

/* Running sums may start at 0, or leave out the last. */
static bool take_list(MapGroup *group, const Search *search, const List *list, bool named)
{
    const Value *values = search->lists.values + list->start;
    const int extra = list->count - group->count, skip = extra == 1 && values->number == 0;
    if (abs(extra) > 1 || extra > skip || list->count < 2 || list->first->claimed)
        return false;
    bool positive = true;
    for (int i = 0; i < group->count; i++) {
        const double whole = values[list->count - 1].number > 1 ? 100 : 1;
        group->matches[i].numbers[SLOT_P] =
            i + skip < list->count ? values[i + skip].number : whole;
        positive &= group->matches[i].numbers[SLOT_P] > 0;
    }
    return positive &&
           (extra ? map_group_rises_to_whole(group, SLOT_P) : named || are_chances(group));
}

static bool from_list(MapGroup *group, const Search *search, bool named)
{
    const List *best = NULL;
    for (const List *list = search->lists.items; list < search->lists.items + search->lists.count;
         list++)
        if ((named ? names_weight(list->name) : list->open != NULL) &&
            (!best || distance_to(group, list->first) < distance_to(group, best->first)) &&
            take_list(group, search, list, named))
            best = list;
    if (best)
        map_group_say(group, "weights from line %d", best->first->line);
    return best && take_list(group, search, best, named);
}

/* `equal` says whether a chain that only picks among its branches evenly will do. */
static bool from_chain(MapGroup *group, const Tests *tests, bool equal)
{
    double weights[MAX_MAPS], taken[MAX_MAPS];
    const Test *best = NULL;
    for (const Test *test = tests->items; test < tests->items + tests->count; test++) {
        const int spare = group->count - test->chain;
        const ptrdiff_t distance = distance_to(group, test->at);
        if (!test->chain || spare < 0 || spare > 1 ||
            (best && distance >= distance_to(group, best->at)) ||
            (distance > MARGIN && test->chain < 2 && test->high >= 1) ||
            !chain_weights(test, group->count, weights))
            continue;
        if (equal || weights[0] != 1 || weights[1] != 1) {
            best = test;
            memcpy(taken, weights, (size_t)group->count * sizeof(double));
        }
    }
    if (best && (best->at > group->matches[group->count - 1].end ||
                 best[best->chain - 1].at < group->matches->first))
        chain_reorder(best, group->count, taken);
    for (int i = 0; i < group->count && best; i++)
        group->matches[i].numbers[SLOT_P] = taken[i];
    if (best)
        map_group_say(group, "weights from the tests that start on line %d", best->at->line);
    return best != NULL;
}

/* A choice among the maps that has more branches than were read means that one was missed. */
static bool check_branches(MapGroup *group, const Search *search, const Tests *tests)
{
    double weights[MAX_MAPS + 1];
    for (const Test *test = tests->items;
         test < tests->items + tests->count && group->matches->form == AS_FORMULAS; test++) {
        if (test->chain < group->count || test->chain > MAX_MAPS ||
            test->at > group->matches[group->count - 1].first ||
            test[test->chain - 1].at < group->matches->first ||
            (test->chain == group->count && (chain_weights(test, test->chain, weights) ||
                                             !chain_weights(test, test->chain + 1, weights))))
            continue;
        if (search->near_miss.text[0])
            group->fault = search->near_miss;
        else
            error_at(
                &group->fault, test->at->line,
                "this choice has more branches than the %d that are plain affine maps of x and y",
                group->count);
        return false;
    }
    return true;
}

/* A plain table with a list of weights that does not suit it has a slip in one of them. */
static bool check_lists(MapGroup *group, const Search *search)
{
    for (const List *list = search->lists.items;
         list < search->lists.items + search->lists.count && group->matches->form == IN_LINES;
         list++)
        if (list->count > 1 && names_weight(list->name) && !list->first->claimed &&
            distance_to(group, list->first) < MARGIN)
            return error_at(&group->fault, list->first->line,
                            "these %d weights do not suit %d rows of 6 numbers", list->count,
                            group->count);
    return true;
}

bool weight_search_attach(MapGroup *group, const Search *search, const Tests *tests)
{
    if (!check_branches(group, search, tests))
        return false;
    if (group->width == SLOT_P && group->count > 1 &&
        (from_mentions(group, search, MARGIN) || from_chain(group, tests, false) ||
         from_list(group, search, true) || from_mentions(group, search, PTRDIFF_MAX) ||
         from_neighbours(group, search, true) || from_neighbours(group, search, false) ||
         from_list(group, search, false) || from_chain(group, tests, true)))
        group->width = SLOTS;
    if (group->width == SLOTS && map_group_rises_to_whole(group, SLOT_P) &&
        !map_group_sums_to_whole(group, SLOT_P)) {
        for (MapMatch *match = group->matches + group->count - 1; match > group->matches; match--)
            match->numbers[SLOT_P] = number_add(match->numbers[SLOT_P], -match[-1].numbers[SLOT_P]);
        map_group_say(group, "the weights are taken for running sums");
    }
    return group->width > SLOT_P || check_lists(group, search);
}
