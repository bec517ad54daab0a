#include "formats/read/table/matches.h"

#include <stdio.h>

#include "base/util.h"

enum {
    MOST_MATCHES = 50000, /* bounds the memory used; later matches are dropped */
    LONGEST_QUOTE = 30,   /* bytes, so that a flaw's message fits */
    BRANCH_REACH = 24,    /* tokens, enough for a condition and the start of a statement */
};

#define ROUNDING_SHARE 0.015 /* a sum may miss the whole by this much, as 3 x 0.33 does */

Order matches_usual_order(int count)
{
    return (Order){.count = count, .place = {0, 1, 2, 3, 4, 5, count > SLOT_P ? SLOT_P : -1}};
}

bool matches_is_whole(double sum)
{
    return fabs(sum - 1) < ROUNDING_SHARE || fabs(sum - 100) < 100 * ROUNDING_SHARE;
}

void matches_blame(MapMatch *match, const Token *first, const Token *end, int column)
{
    if (match->flaw[0])
        return;
    if (end > first) {
        const int length = (int)(end[-1].text + end[-1].length - first->text);
        snprintf(match->flaw, sizeof match->flaw, "'%.*s' is not a number",
                 min_int(length, LONGEST_QUOTE), first->text);
    } else {
        snprintf(match->flaw, sizeof match->flaw,
                 "a field is empty; write 0 where a number is zero");
    }
    match->blamed = first;
    match->flawed_column = column;
}

/* The end of a word such as `n/a`, which may be several tokens with no space between them. */
static const Token *end_of_word(const Token *first)
{
    const Token *end = first + 1;
    while (!end->gap && end->kind > TOKEN_BREAK && !token_is(end, ", ) ] }"))
        end++;
    return end;
}

MapMatch matches_of_values(MatchForm form, const Value *values, int count)
{
    MapMatch match = {
        .form = form, .first = values->token, .end = values[count - 1].token + 1, .count = count};
    for (int i = 0; i < count && i < MOST_COLUMNS; i++) {
        match.numbers[i] = values[i].number;
        if (isnan(values[i].number))
            matches_blame(&match, values[i].token, end_of_word(values[i].token), i);
    }
    return match;
}

static Token *writable(Search *search, const Token *token)
{
    return search->tokens->items + (token - search->tokens->items);
}

/* All the maps of a table on its side have the same tokens. Claiming and releasing both stop early
 * when the work has been done before, which keeps the time linear. */
void matches_claim(Search *search, const Token *first, const Token *end)
{
    for (Token *token = writable(search, first); token < end; token++) {
        if (token->claimed && token > first)
            return;
        token->claimed = true;
    }
}

void matches_release(Search *search, const Token *first, const Token *end)
{
    if (!first->claimed)
        return;
    for (Token *token = writable(search, first); token < end; token++)
        token->claimed = false;
}

void matches_add(Search *search, const MapMatch *match)
{
    if (search->count == MOST_MATCHES)
        return;
    MapMatch *matches = grow(search->matches, &search->capacity, search->count + 1, sizeof *match);
    if (!matches) {
        search->no_memory = true;
        return;
    }
    search->matches = matches;
    matches[search->count++] = *match;
    if (match->form != IN_BRACKETS || match->count >= SLOT_P)
        matches_claim(search, match->first, match->end);
}

const Token *matches_branch(const Token *token, const Token *stop)
{
    for (const Token *at = token - 1; at > token - BRANCH_REACH; at--) {
        if (at->kind == TOKEN_END || (stop && at < stop))
            return NULL;
        if (token_is(at, "def function fn func sub for while"))
            return NULL;
        if (token_is(at, BRANCH_WORDS))
            return at;
    }
    return NULL;
}

const Token *matches_maker(const List *list)
{
    if (!list->open)
        return NULL;
    const Token *callee = lists_callee(list->open);
    if (callee && !token_is(callee, "c")) /* R's c() only gathers the numbers */
        return callee;

    /* The list may be the first argument of a call, as in `array([1, 2])`, but not one of several
     * lists that the call takes. */
    const Token *outer = callee ? callee - 1 : list->open - 1;
    const Token *next = token_is(list->end, ",") ? list->end + 1 : list->end;
    if (token_is(outer, "(") && token_past_breaks(next, 1)->kind != TOKEN_OPEN &&
        lists_callee(outer))
        return lists_callee(outer);
    return callee;
}
