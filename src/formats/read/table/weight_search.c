/* Each strategy below looks for weights that are written in one way. They are tried from the
 * strongest evidence to the weakest (see STRATEGIES), and the first that succeeds is taken. A
 * strategy writes only to a Weights of its own, so one that fails leaves the group as it was. */
#include "formats/read/table/weight_search.h"

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/chances.h"

enum {
    BESIDE = 30,       /* tokens; about the same statement or sentence */
    WORD_REACH = 4,    /* tokens from a number back to a word such as "probability" */
    SHORTEST_WORD = 4, /* letters; a shorter name such as p must be assigned the number */
};

/* What a strategy is given. */
typedef struct {
    const MapGroup *group;
    const Lists *lists;
    const Tests *tests;
} Scope;

/* What a strategy finds. */
typedef struct {
    double values[MAX_MAPS];
    const List *list;  /* the list that held them all, or NULL */
    const Test *chain; /* the chain that gave them, or NULL */
} Weights;

typedef bool Strategy(const Scope *scope, Weights *weights);

/* In tokens; 0 for a token among the group's maps. */
static ptrdiff_t distance_to(const MapGroup *group, const Token *token)
{
    if (token < map_group_first(group))
        return map_group_first(group) - token;
    return token > map_group_end(group) ? token - map_group_end(group) : 0;
}

static bool names_weight(const Token *token)
{
    if (!token || token->kind != TOKEN_NAME)
        return false;
    const Key key = key_of(token->text, (size_t)token->length);
    return key_is_weight(&key);
}

/* Single numbers that are called weights */

bool weight_search_is_called_weight(const List *list)
{
    const Token *last = list->end - 1;
    if (names_weight(list->name) || last->text[max_int(last->length - 1, 0)] == '%')
        return true;
    for (const Token *at = list->first - 1; at >= list->first - WORD_REACH; at--) {
        if (at->kind <= TOKEN_NUMBER)
            break;
        if (at->length >= SHORTEST_WORD && names_weight(at))
            return true;
    }
    return false;
}

/* Gathers the numbers within `reach` of the maps that are called weights. Returns false unless
 * there is one for each map. `all_assigned` says whether each is positive and has a name. */
static bool gather_mentions(const Scope *scope, ptrdiff_t reach, Weights *weights,
                            bool *all_assigned)
{
    int count = 0;
    *all_assigned = true;
    for (size_t i = 0; i < scope->lists->count; i++) {
        const List *list = &scope->lists->items[i];
        if (list->count != 1 || distance_to(scope->group, list->first) > reach ||
            !weight_search_is_called_weight(list))
            continue;
        if (count == scope->group->count)
            return false;
        const double value = lists_values(scope->lists, list)->number;
        weights->values[count++] = value;
        *all_assigned &= list->name && value > 0;
    }
    return count == scope->group->count;
}

/* `weight = 3` or "with probability 0.85" beside each map. */
static bool from_mentions_beside(const Scope *scope, Weights *weights)
{
    bool all_assigned;
    return gather_mentions(scope, BESIDE, weights, &all_assigned) &&
           (all_assigned || chances_are_plausible(weights->values, scope->group->count));
}

/* `p1 = 0.01`, `p2 = 0.85` and so on, anywhere in the text. */
static bool from_mentions_anywhere(const Scope *scope, Weights *weights)
{
    bool all_assigned;
    return gather_mentions(scope, PTRDIFF_MAX, weights, &all_assigned) &&
           chances_are_plausible(weights->values, scope->group->count);
}

/* Single numbers beside the maps */

static bool encloses(const Token *open, const MapMatch *match)
{
    return open && open < match->first && match->first < open + open->mate;
}

/* Whether the list is one number that is beside the map, and is not in the brackets of the `other`
 * map, which may be NULL. */
static bool is_number_beside(const List *list, const MapMatch *match, const MapMatch *other)
{
    if (list->count != 1 || list->first > match->end + BESIDE ||
        list->first < match->first - BESIDE)
        return false;
    if (list->first->claimed) /* it is a coefficient of the neighbouring map */
        return false;
    return !other || !encloses(list->open, other) || encloses(list->open, match);
}

/* `(Affine(...), 0.85)`, for each map. */
static bool from_numbers_after(const Scope *scope, Weights *weights)
{
    const MapGroup *group = scope->group;
    const List *list = scope->lists->items;
    const List *end = list + scope->lists->count;
    for (int i = 0; i < group->count; i++) {
        const MapMatch *match = &group->matches[i];
        while (list < end && list->first < match->end)
            list++;
        if (list == end || !is_number_beside(list, match, i + 1 < group->count ? match + 1 : NULL))
            return false;
        weights->values[i] = lists_values(scope->lists, list)->number;
    }
    return chances_are_plausible(weights->values, group->count);
}

/* `(0.85, Affine(...))`, for each map. */
static bool from_numbers_before(const Scope *scope, Weights *weights)
{
    const MapGroup *group = scope->group;
    const List *list = scope->lists->items;
    const List *end = list + scope->lists->count;
    for (int i = 0; i < group->count; i++) {
        const MapMatch *match = &group->matches[i];
        while (list + 1 < end && list[1].first < match->first)
            list++;
        if (list == end || !is_number_beside(list, match, i > 0 ? match - 1 : NULL))
            return false;
        weights->values[i] = lists_values(scope->lists, list)->number;
    }
    return chances_are_plausible(weights->values, group->count);
}

/* Lists */

/* Reads a list with a weight for each map. Running sums may also start with 0, as in
 * `[0, 0.01, 0.86, 1]`, or leave out the whole, as in `[0.01, 0.86]`. */
static bool read_list(const Scope *scope, const List *list, bool is_named, double *weights)
{
    const int count = scope->group->count;
    const Value *values = lists_values(scope->lists, list);
    const bool starts_at_zero = list->count == count + 1 && values->number == 0;
    const bool lacks_last = list->count == count - 1;
    if (list->count < 2 || list->first->claimed)
        return false;
    if (list->count != count && !starts_at_zero && !lacks_last)
        return false;

    const double whole = values[list->count - 1].number > 1 ? 100 : 1;
    for (int i = 0; i < count; i++) {
        const int place = starts_at_zero ? i + 1 : i;
        weights[i] = place < list->count ? values[place].number : whole;
        if (!(weights[i] > 0))
            return false;
    }
    if (list->count != count)
        return chances_rise_to_whole(weights, count);
    return is_named || chances_are_plausible(weights, count);
}

/* `translate(1/3, 2/3)` or `Vec 0.1 0.3`. Two numbers that look like weights are more likely a
 * point, unless they are an array, have a name, or are as many as the maps and beside them. */
static bool is_point(const MapGroup *group, const List *list)
{
    if (list->count != 2)
        return false;
    const bool fills_brackets = list->first->kind == TOKEN_OPEN;
    if (fills_brackets && (list->name || !token_is(list->first, "(")))
        return false;
    const Token *callee = lists_callee(list->open);
    if (callee && token_is(callee, "c")) /* an array in R */
        return false;
    return group->count != 2 || distance_to(group, list->first) > BESIDE;
}

static bool from_nearest_list(const Scope *scope, bool is_named, Weights *weights)
{
    const List *best = NULL;
    for (size_t i = 0; i < scope->lists->count; i++) {
        const List *list = &scope->lists->items[i];
        if (best &&
            distance_to(scope->group, list->first) >= distance_to(scope->group, best->first))
            continue;
        const bool is_wanted =
            is_named ? names_weight(list->name) : list->open && !is_point(scope->group, list);
        if (is_wanted && read_list(scope, list, is_named, weights->values))
            best = list;
    }
    weights->list = best;
    return best && read_list(scope, best, is_named, weights->values);
}

/* `probabilities = [1, 85, 7, 7]`. */
static bool from_named_list(const Scope *scope, Weights *weights)
{
    return from_nearest_list(scope, true, weights);
}

/* `choices(maps, [0.01, 0.85, 0.07, 0.07])`. */
static bool from_unnamed_list(const Scope *scope, Weights *weights)
{
    return from_nearest_list(scope, false, weights);
}

/* Chains of tests */

static bool read_chain(const MapGroup *group, const Test *chain, double *weights)
{
    const int length = chain->chain_length;
    if (length == 0 || (length != group->count && length != group->count - 1))
        return false;
    /* A lone test such as `i < 50`, away from the maps, is more likely a loop's. */
    if (length == 1 && chain->high >= 1 && distance_to(group, chain->at) > BESIDE)
        return false;
    return chain_weights(chain, group->count, weights);
}

/* chain_weights gives the weight 1 to each of `case 0:`, `case 1:` and so on. */
static bool are_even(const Weights *weights)
{
    return weights->values[0] == 1 && weights->values[1] == 1;
}

static bool from_nearest_chain(const Scope *scope, bool may_be_even, Weights *weights)
{
    const MapGroup *group = scope->group;
    const Test *best = NULL;
    for (size_t i = 0; i < scope->tests->count; i++) {
        const Test *chain = &scope->tests->items[i];
        if (best && distance_to(group, chain->at) >= distance_to(group, best->at))
            continue;
        if (!read_chain(group, chain, weights->values))
            continue;
        if (may_be_even || !are_even(weights))
            best = chain;
    }
    if (!best || !read_chain(group, best, weights->values))
        return false;
    const bool stands_apart =
        best->at > map_group_end(group) || best[best->chain_length - 1].at < map_group_first(group);
    if (stands_apart)
        chain_reorder(best, group->count, weights->values);
    weights->chain = best;
    return true;
}

/* `if r < 0.01 ... elif r < 0.86 ...`. */
static bool from_thresholds(const Scope *scope, Weights *weights)
{
    return from_nearest_chain(scope, false, weights);
}

/* `case 0: ... case 1: ...`, which gives each map the same weight. */
static bool from_even_cases(const Scope *scope, Weights *weights)
{
    return from_nearest_chain(scope, true, weights);
}

static Strategy *const STRATEGIES[] = {
    /* The text says that these are weights, and puts them beside the maps. */
    from_mentions_beside,
    /* Thresholds are what a program really uses, even if it has a list too. */
    from_thresholds,
    /* The text says that these are weights, but not which maps they are for. */
    from_named_list,
    from_mentions_anywhere,
    /* These only add up like weights. Numbers beside the maps are likelier than a list apart. */
    from_numbers_after,
    from_numbers_before,
    from_unnamed_list,
    /* The number of a case may itself have been drawn with weights, so this is the last resort. */
    from_even_cases,
};

static void take_weights(MapGroup *group, const Weights *weights)
{
    for (int i = 0; i < group->count; i++)
        group->matches[i].numbers[SLOT_P] = weights->values[i];
    group->width = SLOTS;
    if (weights->list) {
        group->weights_source = weights->list->first;
        map_group_say(&group->remarks, "the weights come from line %d", weights->list->first->line);
    } else if (weights->chain) {
        group->weights_source = weights->chain->at;
        group->has_even_cases = are_even(weights);
        map_group_say(&group->remarks, "the weights come from the tests that start on line %d",
                      weights->chain->at->line);
    }
}

/* `0.01, 0.86, 1`. These are known to be weights, so two are enough, if the second is exactly the
 * whole, as in `70, 100`. */
static bool has_running_sums(const MapGroup *group)
{
    double weights[MAX_MAPS];
    map_group_column(group, SLOT_P, weights);
    if (chances_sum_to_whole(weights, group->count))
        return false;
    if (group->count == 2)
        return weights[0] > 0 && weights[0] < weights[1] && (weights[1] == 1 || weights[1] == 100);
    return chances_rise_to_whole(weights, group->count);
}

static void undo_running_sums(MapGroup *group)
{
    for (MapMatch *match = group->matches + group->count - 1; match > group->matches; match--)
        match->numbers[SLOT_P] = number_add(match->numbers[SLOT_P], -match[-1].numbers[SLOT_P]);
    map_group_say(&group->remarks, "the weights were taken for running sums");
}

void weight_search_attach(MapGroup *group, const Search *search, const Tests *tests)
{
    const Scope scope = {.group = group, .lists = &search->lists, .tests = tests};
    for (int i = 0; i < COUNT(STRATEGIES) && group->width == SLOT_P && group->count > 1; i++) {
        Weights weights = {.list = NULL};
        if (STRATEGIES[i](&scope, &weights))
            take_weights(group, &weights);
    }
    if (group->width == SLOTS && has_running_sums(group))
        undo_running_sums(group);
}
