/* One rule decides whether unclaimed text is reported: the less it looks like a map (see
 * resemblance.h), the more closely it must be tied to the maps that were read.
 *
 *     a whole row, or a formula in both x and y       anywhere near the maps
 *     part of a row, or a formula in one of them      among the maps, or next to them
 *     any fraction                                    on a line that starts as the maps' lines do
 *     any call or list                                as one more item of the maps' own list
 *
 * So the arithmetic that fills an ordinary program is not reported. */
#include "formats/read/table/leftovers.h"

#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/table/chances.h"
#include "formats/read/table/grouping.h"
#include "formats/read/table/weight_search.h"

/* Distances in tokens. */
enum {
    NEAR = 400,        /* about a screenful of code */
    NEXT_TO = 40,      /* about one statement, with the test or declaration that leads to it */
    LONGEST_LINE = 60, /* no line is followed further than this */
    LONGEST_LEAD = 12, /* the start of a line, up to its first bracket or assignment */
    SHARE_GAP = 12,    /* from one weight to the next, where a call or two stand between them */
};

enum { MOST_LINES_NAMED = 3 }; /* so that the message stays short */

/* Half the share of the stem of a fern, which is as light as maps come. */
#define LEAST_WEIGHT 0.005

/* The first few lines that were not read, in rising order. */
typedef struct {
    int lines[MOST_LINES_NAMED];
    int count;
    bool has_more;
} Unread;

/* Inserts the line in order. If there is no room, the highest line is dropped. */
static void note_line(Unread *unread, int line)
{
    for (int i = 0; i < unread->count; i++)
        if (unread->lines[i] == line)
            return;
    for (int i = 0; i < unread->count; i++)
        if (line < unread->lines[i]) {
            const int later = unread->lines[i];
            unread->lines[i] = line;
            line = later;
        }
    if (unread->count < MOST_LINES_NAMED)
        unread->lines[unread->count++] = line;
    else
        unread->has_more = true;
}

/* 0 for a token among the group's maps. */
static ptrdiff_t distance_to(const MapGroup *group, const Token *token)
{
    if (token < map_group_first(group))
        return map_group_first(group) - token;
    return token >= map_group_end(group) ? token - map_group_end(group) + 1 : 0;
}

/* Where a scan of the text near the group's maps starts. */
static const Token *first_nearby(const Surroundings *around)
{
    const bool is_far = distance_to(around->group, around->first) > NEAR;
    return is_far ? map_group_first(around->group) - NEAR : around->first;
}

static bool is_nearby(const Surroundings *around, const Token *token)
{
    return token < around->end && distance_to(around->group, token) <= NEAR;
}

/* Lines that start alike */

static const Token *start_of_line(const Token *token)
{
    const Token *at = token;
    while (at > token - LONGEST_LINE && at[-1].kind > TOKEN_BREAK)
        at--;
    return at;
}

/* A digest of how a token's line starts, such as `rules.add(` or `var f2 =`, leaving out digits. It
 * is 0 if the line has no such start. */
static uint64_t lead_of(const Token *token)
{
    const Token *first = start_of_line(token);
    uint64_t digest = 0;
    for (const Token *at = first; at < first + LONGEST_LEAD && at->kind > TOKEN_BREAK; at++) {
        if (at->kind == TOKEN_OPEN || token_is(at, "= := <- :"))
            return digest;
        if (at->kind == TOKEN_NAME)
            digest = 3 * digest + token_stem_digest(at);
    }
    return 0;
}

static bool has_lead(const MapMatch *match, uint64_t lead)
{
    return lead == lead_of(match->first) || lead == lead_of(match->end - 1);
}

/* Whether the token's line starts like a line of both the first map and the last map. */
static bool starts_like_maps(const MapGroup *group, const Token *token)
{
    const uint64_t lead = lead_of(token);
    return lead && has_lead(&group->matches[0], lead) &&
           has_lead(&group->matches[group->count - 1], lead);
}

static bool line_has_map(const Token *token)
{
    for (const Token *at = start_of_line(token); at < token + LONGEST_LINE; at++) {
        if (at->kind <= TOKEN_BREAK)
            break;
        if (at->claimed)
            return true;
    }
    return false;
}

/* Text that looks like a map */

/* Weights that make up the whole leave no room for another map. */
static bool has_whole_weights(const MapGroup *group)
{
    if (group->width == SLOT_P || group->count == 1)
        return false;
    double weights[MAX_MAPS];
    map_group_column(group, group->width - 1, weights);
    double sum = 0;
    for (int i = 0; i < group->count; i++)
        sum += weights[i];
    return group->weights_source || fabs(sum - 1) < LEAST_WEIGHT ||
           fabs(sum / 100 - 1) < LEAST_WEIGHT;
}

/* The rule at the top of this file. If the weights are complete, there is no room for another map,
 * and so a faint likeness needs more to back it up. */
static bool is_unread_map(const MapGroup *group, bool is_complete, const Resemblance *found)
{
    if (found->likeness >= LIKE_FORMULA)
        return true;
    const bool is_next_to_maps =
        distance_to(group, found->first) <= NEXT_TO || distance_to(group, found->end) <= NEXT_TO;
    if (found->likeness == LIKE_NOTHING || !is_next_to_maps)
        return false;
    if (found->likeness == LIKE_SHORT_RUN)
        return !is_complete || starts_like_maps(group, found->first);
    if (resemblance_speaks_of_drawing(found->first))
        return false;
    if (group->matches->form != AS_FORMULAS)
        return starts_like_maps(group, found->first) && !line_has_map(found->first);
    const bool is_among_maps = distance_to(group, found->first) == 0;
    if (is_complete && !is_among_maps && found->likeness < LIKE_MIXTURE)
        return false;
    return found->likeness >= LIKE_SCALING ||
           (found->likeness == LIKE_UPDATE && starts_like_maps(group, found->first));
}

static void note_resemblances(const Surroundings *around, Unread *unread)
{
    const MapGroup *group = around->group;
    const bool is_complete = has_whole_weights(group);
    const Token *at = first_nearby(around);
    while (is_nearby(around, at)) {
        const Resemblance found = resemblance_at(at);
        if (is_unread_map(group, is_complete, &found))
            note_line(unread, at->line);
        at = found.end;
    }
}

/* More items of the same list */

/* An item of a list ends at a comma, or at `limit`. Lisp has no commas, so an item in brackets also
 * ends where another in the same kind of brackets follows. */
static const Token *end_of_item(const Token *first, const Token *limit)
{
    if (first < limit && first->kind == TOKEN_OPEN) {
        const Token *after = first + first->mate + 1;
        const Token *next = token_past_breaks(after, 1);
        if (next < limit && next->gap && token_same(first, next))
            return after;
    }
    const Token *at = first;
    while (at < limit && !token_is(at, ","))
        at += at->kind == TOKEN_OPEN ? at->mate + 1 : 1;
    return at;
}

/* `Scale(0.35)` or `[h, 0, 0, h, 0, 0]`: a call or a list that holds a number, of which nothing was
 * read. A list of weights does not count, and neither does a field such as `size: [640, 480]`. */
static bool is_unread_item(const Token *first, const Token *end)
{
    double numbers[MOST_COLUMNS];
    int count = 0;
    bool has_zero = false;
    for (const Token *at = first; at < end; at++) {
        if (at->claimed || (at->depth == first->depth && token_is(at, ": = => ;")))
            return false;
        if (at->kind == TOKEN_NUMBER && at->depth > first->depth && count < MOST_COLUMNS) {
            numbers[count++] = at->value;
            has_zero |= at->value == 0;
        }
    }
    const bool could_be_weights = count > 1 && !has_zero && chances_are_plausible(numbers, count);
    return count > 0 && !could_be_weights && !resemblance_speaks_of_drawing(first);
}

static void note_other_items(const Surroundings *around, Unread *unread)
{
    const Token *open = grouping_bracket(around->group);
    if (!open || open < around->first)
        return;
    if (token_is(open, "(") && lists_callee(open)) /* a call's other arguments can be anything */
        return;
    const Token *close = open + open->mate;
    const Token *limit = close < around->end ? close : around->end;
    const Token *item = token_past_breaks(open + 1, 1);
    while (item < limit) {
        const Token *end = end_of_item(item, limit);
        if (is_unread_item(item, end))
            note_line(unread, item->line);
        item = token_past_breaks(token_is(end, ",") ? end + 1 : end, 1);
    }
}

void leftovers_report_maps(const Surroundings *around, Error *message)
{
    Unread unread = {.count = 0};
    note_resemblances(around, &unread);
    note_other_items(around, &unread);
    if (unread.count == 0)
        return;
    if (unread.count == 1) {
        map_group_say(message, "line %d has what looks like a map, but it was not read",
                      unread.lines[0]);
        return;
    }
    Error lines = {.line = 0};
    for (int i = 0; i < unread.count; i++) {
        const bool is_last = i == unread.count - 1 && !unread.has_more;
        const char *joint = is_last ? " and " : ", ";
        const Error earlier = lines;
        error_set(&lines, "%s%sline %d", earlier.text, i > 0 ? joint : "", unread.lines[i]);
    }
    map_group_say(message, "%s%s have what look like maps, but they were not read", lines.text,
                  unread.has_more ? " and others" : "");
}

/* Text that looks like weights */

/* Whether the line draws at random, as `random.choices(maps, [1, 2, 3])` does. */
static bool line_draws_at_random(const Token *token)
{
    for (const Token *at = start_of_line(token); at < token; at++)
        if (token_is(at, "choice choices sample randsample randomchoice discrete_distribution"))
            return true;
    return false;
}

/* `w = [0.1, 0.7]` and then `r < w[0]`: about one fraction for each map, in a list that is soon
 * used as a bound. */
static bool is_list_of_bounds(const Surroundings *around, const List *list)
{
    if (!list->name || abs(list->count - around->group->count) > 1 ||
        distance_to(around->group, list->first) > NEAR)
        return false;
    const Value *values = lists_values(&around->search->lists, list);
    for (int i = 0; i < list->count; i++)
        if (!(values[i].number > 0 && values[i].number < 1))
            return false;
    for (const Token *at = list->end; at < list->end + NEAR && at->kind != TOKEN_END; at++)
        if (token_same(at, list->name) && token_is(at - 1, "< <= > >= " SPELT_COMPARISONS))
            return true;
    return false;
}

/* `probabilities = [1, 2, 3]`, or an unnamed `[0.01, 0.85, 0.14]`. Two unnamed numbers that sum to
 * 1 are more likely a point. */
static bool is_list_of_weights(const Surroundings *around, const List *list)
{
    const Value *values = lists_values(&around->search->lists, list);
    const int count = min_int(list->count, MAX_MAPS);
    double numbers[MAX_MAPS];
    int positive = 0;
    for (int i = 0; i < count; i++) {
        numbers[i] = values[i].number;
        if (numbers[i] < 0)
            return false;
        if (numbers[i] > 0)
            positive++;
    }
    if (positive < 2 || resemblance_speaks_of_drawing(list->first))
        return false;
    const Key key = lists_key(list);
    const bool may_be_point = count == 2 && around->group->count != 2;
    if ((key_is_weight(&key) && !may_be_point) || line_draws_at_random(list->first))
        return true;
    const int skipped = numbers[0] == 0 ? 1 : 0; /* running sums may start with 0 */
    const bool has_inner_zeros = positive < count - skipped;
    if (has_inner_zeros && count != around->group->count)
        return false; /* a row such as `1/3, 0, 1/3, 0, 1/3, 0` sums to 1 by accident */
    return positive > 2 && distance_to(around->group, list->first) <= NEAR &&
           chances_are_plausible(numbers + skipped, count - skipped);
}

/* The only fraction among the spare numbers on a map's own line, as in `add(Affine(...), 0, 0.85)`.
 */
static bool has_fraction_beside_map(const Surroundings *around, const List *list)
{
    if (distance_to(around->group, list->first) > NEXT_TO || !line_has_map(list->first) ||
        resemblance_speaks_of_drawing(list->first))
        return false;
    if (list->count > 1 && list->first->kind == TOKEN_OPEN) /* a point or a colour */
        return false;
    const Value *values = lists_values(&around->search->lists, list);
    int fractions = 0;
    for (int i = 0; i < list->count; i++)
        if (values[i].number > 0 && values[i].number < 1 && !values[i].token->claimed)
            fractions++;
    return fractions == 1;
}

/* `p1 = 0.85` anywhere, or `weight = 3` next to the maps. */
static bool is_named_weight(const Surroundings *around, const List *list)
{
    const double number = lists_values(&around->search->lists, list)->number;
    const bool is_fraction = number > 0 && number < 1;
    const bool is_close = distance_to(around->group, list->first) <= NEXT_TO;
    if (resemblance_speaks_of_drawing(list->first) || !weight_search_is_called_weight(list))
        return false;
    return is_fraction || (is_close && number > 0);
}

static bool looks_like_weights(const Surroundings *around, const List *list)
{
    if (has_fraction_beside_map(around, list))
        return true;
    if (list->count == 1)
        return is_named_weight(around, list);
    return is_list_of_weights(around, list) || is_list_of_bounds(around, list);
}

/* `r < 0.86`, or a chain such as `r < 2`, `r < 86` that is next to the maps or follows a random
 * draw. Bounds that only count the branches are not weights. */
static bool is_threshold(const MapGroup *group, const Test *test)
{
    const ptrdiff_t distance = distance_to(group, test->at);
    if (distance > NEAR)
        return false;
    if (test->high > 0 && test->high < 1)
        return true;
    if (test->chain_length < 2 || fabs(test[1].high - test->high) <= 1)
        return false;
    return distance <= NEXT_TO || chain_follows_draw(test);
}

static bool is_left_over(const Surroundings *around, const Token *token)
{
    return token >= around->first && token < around->end && !token->claimed;
}

/* `copies(10, f) + copies(70, g) + copies(20, h)`: the numbers from `first` on, one for each map,
 * each follow the same word or sign, and together make up the whole. */
static bool starts_shares(const Surroundings *around, const Token *first)
{
    double shares[MAX_MAPS];
    const int wanted = min_int(around->group->count, MAX_MAPS);
    int count = 0;
    const Token *previous = first;
    for (const Token *at = first; count < wanted; at++) {
        if (!is_left_over(around, at) || at > previous + SHARE_GAP)
            return false;
        if (at->kind != TOKEN_NUMBER)
            continue;
        if (at->value == 0 || !token_same(at - 1, first - 1))
            return false;
        shares[count++] = at->value;
        previous = at;
    }
    return chances_sum_to_whole(shares, count) && !resemblance_speaks_of_drawing(first);
}

/* The first number near the maps for which starts_shares holds, or NULL. */
static const Token *find_shares(const Surroundings *around)
{
    if (around->group->count <= 2) /* two numbers too easily make up the whole by accident */
        return NULL;
    for (const Token *at = first_nearby(around); is_nearby(around, at); at++)
        if (at->kind == TOKEN_NUMBER && starts_shares(around, at))
            return at;
    return NULL;
}

int leftovers_find_weights(const Surroundings *around)
{
    const MapGroup *group = around->group;
    const Token *nearest = NULL;
    for (size_t i = 0; i < around->search->lists.count; i++) {
        const List *list = &around->search->lists.items[i];
        if (!is_left_over(around, list->first))
            continue;
        if (nearest && distance_to(group, list->first) >= distance_to(group, nearest))
            continue;
        if (looks_like_weights(around, list))
            nearest = list->first;
    }
    for (size_t i = 0; i < around->tests->count && !nearest; i++) {
        const Test *test = &around->tests->items[i];
        if (test->chain_length > 0 && is_left_over(around, test->at) && is_threshold(group, test))
            nearest = test->at;
    }
    if (!nearest)
        nearest = find_shares(around);
    return nearest ? nearest->line : 0;
}

/* Branches */

/* Whether the chain picks among the group's maps, and has more branches than there are maps. With
 * one test for each map, there is another branch if the tests leave some chance over. */
static bool has_spare_branch(const MapGroup *group, const Test *chain)
{
    const int length = chain->chain_length;
    if (length < group->count || length > MAX_MAPS)
        return false;
    if (chain->at > group->matches[group->count - 1].first ||
        chain[length - 1].at < map_group_first(group))
        return false;
    double weights[MAX_MAPS + 1];
    return length > group->count ||
           (!chain_weights(chain, length, weights) && chain_weights(chain, length + 1, weights));
}

bool leftovers_check_branches(MapGroup *group, const Search *search, const Tests *tests)
{
    if (group->matches->form != AS_FORMULAS)
        return true;
    for (size_t i = 0; i < tests->count; i++) {
        if (!has_spare_branch(group, &tests->items[i]))
            continue;
        if (!search->near_miss.text[0])
            return error_at(&group->fault, tests->items[i].at->line,
                            "this choice has more branches than the %d that are plain affine maps "
                            "of x and y",
                            group->count);
        group->fault = search->near_miss;
        return false;
    }
    return true;
}

/* Tokens that gave no system */

Resemblance leftovers_find_nearest(const Tokens *tokens, Likeness least)
{
    Resemblance best = {.likeness = LIKE_NOTHING};
    const Token *at = tokens->first;
    while (at < tokens->end) {
        const Resemblance found = resemblance_at(at);
        const bool may_be_drawing = found.likeness < LIKE_FORMULA;
        if (found.likeness > best.likeness &&
            !(may_be_drawing && resemblance_speaks_of_drawing(at)))
            best = found;
        at = found.end;
    }
    return best.likeness >= least ? best : (Resemblance){.likeness = LIKE_NOTHING};
}
