#include "formats/read/table/matches.h"

#include <stdio.h>

#include "base/util.h"

enum { MOST_FINDS = 50000, LONGEST_QUOTE = 30, BRANCH_REACH = 24 };

Order matches_usual_order(int count)
{
    return (Order){count, {0, 1, 2, 3, 4, 5, count > SLOT_P ? SLOT_P : -1}, false};
}

bool matches_is_whole(double sum)
{
    return fabs(sum - 1) < 0.015 || fabs(sum - 100) < 1.5;
}

void matches_blame(MapMatch *match, const Token *first, const Token *end, int column)
{
    if (match->flaw[0])
        return;
    if (end > first)
        snprintf(match->flaw, sizeof match->flaw, "'%.*s' is not a number",
                 min_int((int)(end[-1].text + end[-1].length - first->text), LONGEST_QUOTE),
                 first->text);
    else
        snprintf(match->flaw, sizeof match->flaw,
                 "a field is empty; write 0 where a number is zero");
    match->blamed = first;
    match->flawed_column = column;
}

MapMatch matches_of_values(MatchForm form, const Value *values, int count)
{
    MapMatch match = {form, values->token, values[count - 1].token + 1, .count = count};
    for (int i = 0; i < count && i < MOST_COLUMNS; i++) {
        const Token *end = values[i].token + 1;
        while (isnan(values[i].number) && !end->gap && end->kind > TOKEN_BREAK &&
               !token_is(end, ", ) ] }"))
            end++;
        if (isnan(match.numbers[i] = values[i].number))
            matches_blame(&match, values[i].token, end, i);
    }
    return match;
}

void matches_claim(Search *search, const Token *first, const Token *end)
{
    Token *items = search->tokens->items;
    for (Token *token = items + (first - items); token < end && !(token->claimed && token > first);
         token++)
        token->claimed = true;
}

void matches_add(Search *search, const MapMatch *match)
{
    MapMatch *matches = search->count < MOST_FINDS ? grow(search->matches, &search->capacity,
                                                          search->count + 1, sizeof(MapMatch))
                                                   : NULL;
    search->no_memory |= !matches && search->count < MOST_FINDS;
    if (!matches)
        return;
    (search->matches = matches)[search->count++] = *match;
    if (match->form != IN_BRACKETS || match->count >= SLOT_P) /* or it may be a list of weights */
        matches_claim(search, match->first, match->end);
}

const Token *matches_branch(const Token *token, const Token *stop)
{
    for (const Token *at = token - 1;
         at > token - BRANCH_REACH && at->kind != TOKEN_END && (!stop || at >= stop) &&
         !token_is(at, "def function fn func sub for while");
         at--)
        if (token_is(at, BRANCH_WORDS))
            return at;
    return NULL;
}

const Token *matches_maker(const List *list)
{
    const Token *callee = list->open ? lists_callee(list->open) : NULL;
    const Token *outer = !list->open ? NULL : callee ? callee - 1 : list->open - 1;
    if (outer && token_is(outer, "(") &&
        token_past_breaks(list->end + token_is(list->end, ","), 1)->kind != TOKEN_OPEN &&
        lists_callee(outer) && (!callee || token_is(callee, "c")))
        return lists_callee(outer);
    return callee;
}
