#include "formats/read/table/candidates.h"

#include "base/util.h"
#include "formats/read/table/column_choice.h"
#include "formats/read/table/expression.h"
#include "formats/read/table/grouping.h"
#include "formats/read/table/leftovers.h"
#include "formats/read/table/legend.h"
#include "formats/read/table/row_order.h"
#include "formats/read/table/weight_search.h"

/* A pasted table may have this many words besides its maps: a title and a header, and labels. */
enum { WORDS_PER_TABLE = 12, WORDS_PER_MAP = 4 };

enum { SMALL_NUMBERS_PER_MAP = 3 }; /* at least this many of a b c d are below 1, on average */

/* A map that shrinks scores at most 1 for oddness, and a map that grows at least 2. So this average
 * allows a few maps that grow. */
#define GREATEST_MEAN_ODDNESS 1.4

/* The recognisers that have the most evidence run first: names, then shapes, then mere numbers. */
static void (*const RECOGNISERS[])(Search *) = {find_records, find_matrices, find_rows,
                                                find_formulas, find_lines};

/* Ranking */

/* Whether the numbers, in whatever order, are like coefficients: many are small, and some are
 * fractions. */
static bool has_likely_numbers(const MapGroup *group)
{
    int small = 0;
    int fractions = 0;
    int widest = 0;
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        widest = max_int(widest, match->count);
        for (int i = 0; i < match->count && i < MOST_COLUMNS; i++) {
            const double size = fabs(match->numbers[i]);
            if (size < 1 || isnan(size))
                small++;
            if (size < 1 && size != 0)
                fractions++;
        }
    }
    return widest >= NEARLY_A_MAP && small >= SMALL_NUMBERS_PER_MAP * group->count &&
           fractions >= group->count;
}

bool candidates_fill_text(const Search *search, const MapGroup *group)
{
    const int most = WORDS_PER_TABLE + WORDS_PER_MAP * group->count;
    int words = 0;
    for (const Token *at = search->tokens->first; at < search->tokens->end && words <= most; at++)
        if (!at->claimed && (at->kind == TOKEN_NAME || at->kind == TOKEN_NUMBER))
            words++;
    return words <= most;
}

/* If the text is little more than the group, the user must have meant the group, however odd. Short
 * rows count too, so that their fault is reported, unless a recogniser has a better explanation. */
static bool is_all_there_is(const Search *search, const MapGroup *group)
{
    const bool is_table = group->count > 1 && !search->near_miss.text[0];
    return (group->matches->count >= NEARLY_A_MAP || is_table) &&
           candidates_fill_text(search, group);
}

static bool mostly_shrinks(const MapGroup *group)
{
    if (group->width == MAX_ROW || group->doubt == DOUBT_ANGLES ||
        group->doubt == DOUBT_SHIFTS_IN_ROWS)
        return true;
    const Order usual = matches_usual_order(SLOT_P);
    return column_choice_oddness(group, &usual) < GREATEST_MEAN_ODDNESS * group->count;
}

/* Arranges the group and finds its weights, if it is worth that, and ranks it. */
static Rank judge(const Candidates *candidates, MapGroup *group)
{
    const Search *search = &candidates->search;
    const MapMatch *first = group->matches;
    const bool is_likely = has_likely_numbers(group);
    const bool is_plain_table = first->form == IN_LINES && first->first->depth == 0;
    const bool is_alone = is_all_there_is(search, group);
    if (!(is_likely && group->count > 1) && !is_alone &&
        !(is_plain_table && first->count >= SLOT_P))
        return RANK_NONE;

    if (group->fault.text[0] || !row_order_arrange(group, search, &candidates->given) ||
        !leftovers_check_branches(group, search, &candidates->tests))
        return is_likely ? RANK_FAULTY : RANK_ODD;
    weight_search_attach(group, search, &candidates->tests);
    if (is_likely && group->count > 1 && mostly_shrinks(group))
        return group->width > SLOT_P ? RANK_WEIGHED : RANK_BARE;
    return is_alone || is_plain_table ? RANK_ODD : RANK_NONE;
}

/* Sorts by rank, and then by place in the text. */
static int compare_candidates(const void *left, const void *right)
{
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    if (map_group_first(&a->group) == map_group_first(&b->group))
        return 0;
    return map_group_first(&a->group) < map_group_first(&b->group) ? -1 : 1;
}

static void rank_groups(Candidates *candidates)
{
    const Search *search = &candidates->search;
    size_t next = 0;
    while (next < search->count && candidates->count < MOST_SYSTEMS) {
        Candidate *candidate = &candidates->items[candidates->count];
        *candidate = (Candidate){.group = grouping_take(search, next)};
        next += (size_t)candidate->group.count;
        candidate->rank = judge(candidates, &candidate->group);
        if (candidate->rank != RANK_NONE)
            candidates->count++;
    }
    qsort(candidates->items, (size_t)candidates->count, sizeof(Candidate), compare_candidates);
    while (candidates->count > 1 && candidates->items[candidates->count - 1].rank == RANK_ODD)
        candidates->count--;
}

/* Repeats */

/* A page may give one system twice, as formulas and as a table. Two tables that both have weights
 * are not repeats, because their weights may differ. */
static bool is_repeat(const MapGroup *a, const MapGroup *b)
{
    if (a->count != b->count || a->width == 0 || b->width == 0)
        return false;
    for (int i = 0; i < a->count; i++)
        for (int slot = 0; slot < SLOT_P; slot++)
            if (a->matches[i].numbers[slot] != b->matches[i].numbers[slot])
                return false;
    return a->width == SLOT_P || b->width == SLOT_P || a->matches->form != b->matches->form;
}

static void mark_repeats(Candidates *candidates)
{
    for (int i = 0; i < candidates->count; i++)
        for (int better = 0; better < i; better++)
            if (is_repeat(&candidates->items[better].group, &candidates->items[i].group))
                candidates->items[i].repeats = true;
}

/* Claims */

static void claim_group(Search *search, const MapGroup *group)
{
    const int rows = group->has_total ? group->count + 1 : group->count;
    for (int i = 0; i < rows; i++)
        matches_claim(search, group->matches[i].first, group->matches[i].end);
    if (group->weights_source)
        matches_claim(search, group->weights_source, group->weights_source + 1);
}

/* Whatever was matched but is in no readable system counts as left over. */
static void release_unread(Candidates *candidates)
{
    Search *search = &candidates->search;
    for (size_t i = 0; i < search->count; i++)
        matches_release(search, search->matches[i].first, search->matches[i].end);
    for (size_t i = 0; i < search->lists.count; i++) {
        const List *list = &search->lists.items[i];
        if (list->passed_over)
            matches_release(search, list->first, list->end);
    }
    for (int i = 0; i < candidates->count; i++)
        if (!candidates->items[i].group.fault.text[0])
            claim_group(search, &candidates->items[i].group);
}

/* The search */

/* Empties the arrays. They are allocated even so, to give loops an address to count from. */
static bool start_search(Candidates *candidates, const Lexed *lexed, const Tokens *tokens)
{
    Search *search = &candidates->search;
    Lists *lists = &search->lists;
    Tests *tests = &candidates->tests;
    if (!search->tokens) {
        search->remarks = &lexed->remarks;
        search->legend = legend_find(lexed);
        search->columns_given = candidates->given.count > 0;
        lists->items = grow(NULL, &lists->capacity, 1, sizeof(List));
        tests->items = grow(NULL, &tests->capacity, 1, sizeof(Test));
    }
    search->tokens = tokens;
    search->count = 0;
    lists->count = 0;
    lists->value_count = 0;
    tests->count = 0;
    candidates->count = 0;
    return lists->items && tests->items;
}

bool candidates_find(Candidates *candidates, const Lexed *lexed, const Tokens *tokens)
{
    Search *search = &candidates->search;
    if (!start_search(candidates, lexed, tokens) || !expression_find_constants(tokens))
        return false;
    if (!lists_find(&search->lists, tokens) || !chains_find(&candidates->tests, tokens))
        return false;
    for (int i = 0; i < COUNT(RECOGNISERS); i++)
        RECOGNISERS[i](search);
    lists_shed_claimed(&search->lists);
    grouping_drop_screen_scalings(search);
    rank_groups(candidates);
    mark_repeats(candidates);
    release_unread(candidates);
    return !search->no_memory;
}

void candidates_free(Candidates *candidates)
{
    lists_free(&candidates->search.lists);
    free(candidates->search.matches);
    free(candidates->tests.items);
}
