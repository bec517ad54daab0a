/* Chains are found in two steps. First every comparison with a constant becomes a Test, and the
 * halves of one condition are joined. Then neighbouring tests of the same variable, whose bounds
 * keep rising or keep falling, are counted as a chain. */
#include "formats/read/table/chains.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/expression.h"

/* These limits, in tokens, also keep the time linear in the size of the text. */
enum {
    CONDITION_REACH = 8,  /* from one half of a condition to the other, or to the start of a line */
    CASE_REACH = 2,       /* from one case to another that shares its code: a colon and a break */
    STATEMENT_REACH = 16, /* the length of a short statement */
    DRAW_REACH = 200,     /* back from a chain to the call that draws its random number */
    LONGEST_LABELS = 128, /* the labels of one case */
};

enum { UNNAMED_SUBJECT = 1 }; /* the subject of a test such as random() < 0.5 */
enum { DIGITS = 10 };

#define LARGEST_BOUND 1e4    /* a greater bound is more likely a number of points than a chance */
#define ROUNDING_SHARE 0.015 /* the chances may miss the whole by this much, as 3 x 0.33 does */

static const char COMPARISONS[] = "< <= > >= == === " SPELT_COMPARISONS;

/* Finding the tests */

static void include(Test *test, double value)
{
    test->low = lesser(test->low, value);
    test->high = greater(test->high, value);
}

/* The `to` of `2 to 86`, the `..=` of `1..=85` and the colon of `2:86`. */
static bool joins_labels(const Token *at)
{
    if (token_is(at, ":"))
        return at[1].kind == TOKEN_NUMBER && !at[1].gap;
    return token_is(at, ", | .. ... ..= ..< to until is < <= ( [ range in");
}

/* `2 to 86`, `1..=85`, `1, 2, 3` and `range(1, 86)`. Returns false if there is no number. */
static bool read_labels(const Token *first, Test *test)
{
    test->inclusive = true;
    const Token *at = first;
    while (at < first + LONGEST_LABELS) {
        if (token_is(at, "< ..< range until"))
            test->inclusive = false;
        double value;
        if (expression_constant(&at, AMONG_WORDS, &value)) {
            include(test, value);
            test->end = at;
        } else if (joins_labels(at)) {
            at++;
        } else {
            break;
        }
    }
    return test->low <= test->high;
}

/* The sign of `r < 0.5`, or of BASIC's `IF r = 1`. The halves of <>, << and >> are not signs. */
static bool is_comparison(const Token *at)
{
    if (token_is(at, "="))
        return token_is(at - 2, "if elseif");
    const bool ends_pair = token_is(at - 1, "< >") && !at->gap;
    const bool starts_pair = token_is(at + 1, "< >") && !at[1].gap;
    return token_is(at, COMPARISONS) && !ends_pair && !starts_pair;
}

/* `r < 0.5`, `0.5 > r`, and Lisp's `(< r 0.5)`. */
static bool read_comparison(const Token *sign, Test *test)
{
    const bool is_prefix = token_is(sign - 1, "(") && sign[1].kind == TOKEN_NAME;
    const Token *subject = is_prefix ? sign + 1 : sign - 1;
    const Token *end = is_prefix ? sign + 2 : sign + 1;
    double bound;
    if (subject->kind == TOKEN_NUMBER || subject->known) { /* the bound comes first */
        bound = subject->value;
        subject = sign + 1;
        end = sign + 1;
    } else if (!expression_constant(&end, IN_LIST, &bound)) {
        return false;
    }
    include(test, bound);
    test->subject = subject->kind == TOKEN_NAME ? token_digest(subject, 1) : UNNAMED_SUBJECT;
    test->inclusive = !token_is(sign, "< > -lt -gt .lt. .gt.");
    test->end = end;
    return true;
}

static bool read_test(const Token *at, Test *test)
{
    *test = (Test){.at = at, .end = at + 1, .low = INFINITY, .high = -INFINITY};
    if (token_is(at, "case when"))
        return read_labels(at + 1, test);

    /* `1..=85 =>` in Rust, and `in 1..85 ->` in Kotlin. */
    const bool starts_line_in_block = at[-1].kind == TOKEN_BREAK && at->depth > 0;
    if (starts_line_in_block && (at->kind == TOKEN_NUMBER || token_is(at, "in")))
        return read_labels(at, test) && token_is(test->end, "=> ->");

    /* `if r in range(1, 86)`. */
    if (token_is(at, "in") && at[-1].kind == TOKEN_NAME && token_is(at - 2, "if elif")) {
        test->subject = token_digest(at - 1, 1);
        return read_labels(at + 1, test);
    }
    return is_comparison(at) && read_comparison(at, test);
}

/* The two halves of `r >= 1 && r < 86`, and the two cases of `case 1: case 2:`. */
static bool is_same_branch(const Test *last, const Test *test)
{
    if (last->subject != test->subject)
        return false;
    if (!test->subject)
        return test->at <= last->end + CASE_REACH;
    if (test->at > last->end + CONDITION_REACH)
        return false;
    for (const Token *at = last->end; at < test->at; at++)
        if (at->kind == TOKEN_BREAK || token_is(at, "? , : else"))
            return false;
    return true;
}

static void join(Test *last, const Test *test)
{
    if (test->high > last->high)
        last->inclusive = test->inclusive;
    include(last, test->low);
    include(last, test->high);
    last->end = test->end;
}

static bool add_test(Tests *tests, const Test *test)
{
    if (tests->count > 0 && is_same_branch(&tests->items[tests->count - 1], test)) {
        join(&tests->items[tests->count - 1], test);
        return true;
    }
    Test *items = grow(tests->items, &tests->capacity, tests->count + 1, sizeof(Test));
    if (!items)
        return false;
    tests->items = items;
    items[tests->count++] = *test;
    return true;
}

/* Linking the tests into chains */

/* The second test sets the chain's direction, and later tests must keep to it. */
static bool keeps_direction(const Test *chain, const Test *next)
{
    const Test *last = next - 1;
    const bool rises =
        next->high > last->high || (next->high == last->high && next->low > last->low);
    const bool falls = next->low < last->low;
    if (last == chain)
        return rises || falls;
    return chain[1].high > chain->high ? rises : falls;
}

/* `r <= 1` ends a chain of fractions, and `r <= 100` ends a chain of percentages. */
static bool reaches_certainty(const Test *chain, const Test *last)
{
    return last->high == (chain->high >= 1 ? 100 : 1);
}

/* Whether `next` belongs to the same chain, as `r < 0.86` does after `r < 0.01`. */
static bool continues_chain(const Test *chain, const Test *next)
{
    if (next->subject != chain->subject || !keeps_direction(chain, next))
        return false;
    const bool counts_on = chain->high == 0 && next->low == 2 && next->high == 2; /* case 0, 1, 2 */
    return counts_on || !reaches_certainty(chain, next - 1);
}

bool chains_find(Tests *tests, const Tokens *tokens)
{
    const Token *at = tokens->first;
    while (at < tokens->end) {
        Test test;
        if (!read_test(at, &test)) {
            at++;
            continue;
        }
        if (!add_test(tests, &test))
            return false;
        at = test.end;
    }
    Test *chain = NULL;
    for (size_t i = 0; i < tests->count; i++) {
        if (!chain || !continues_chain(chain, &tests->items[i]))
            chain = &tests->items[i];
        chain->chain_length++;
    }
    return true;
}

/* The chances of the branches */

/* `rand`, `Math.random`, `RND` and `nextInt`. */
static bool draws_random_number(const Token *name)
{
    const int length = (int)strlen("rand");
    for (int i = 0; name->kind == TOKEN_NAME && i + length <= name->length; i++)
        if (strncasecmp(name->text + i, "rand", (size_t)length) == 0)
            return true;
    return token_is(name, "rnd uniform nextint next sample");
}

static double largest_number_after(const Token *first)
{
    double largest = 0;
    for (const Token *at = first; at->kind > TOKEN_BREAK && at < first + STATEMENT_REACH; at++)
        if (at->kind == TOKEN_NUMBER)
            largest = greater(largest, at->value);
    return largest;
}

/* The call before the chain that draws a number up to a limit that suits `top`, which is the
 * chain's greatest bound; or NULL. */
static const Token *find_draw(const Test *chain, double top)
{
    for (const Token *at = chain->at; at > chain->at - DRAW_REACH && at->kind != TOKEN_END; at--) {
        if (!draws_random_number(at))
            continue;
        const double limit = largest_number_after(at);
        if (limit > 1 && limit >= top && limit <= 10 * top + 1)
            return at;
    }
    return NULL;
}

bool chain_follows_draw(const Test *chain)
{
    return find_draw(chain, greater(chain->high, chain[chain->chain_length - 1].high)) != NULL;
}

/* What the random number is out of: 100 for both `rand() % 100` and `randint(0, 99)`. Without such
 * a draw, this is the next power of ten above `top`. */
static double range_of_draw(const Test *chain, double top)
{
    const Token *draw = find_draw(chain, top);
    if (!draw)
        return pow(10, ceil(log10(top)));
    const double limit = largest_number_after(draw);
    return fabs(limit - 100) <= 1 ? 100 : limit;
}

/* `r = rand() % 100` and then `r == 1`, `r < 87`. The draw starts from 0, as it has no 1 in it, and
 * the second branch takes that 0. So the later bounds are running sums as they stand. */
static bool leaves_zero_to_second(const Test *chain)
{
    if (chain->chain_length < 2 || !token_is(chain->at, "== ===") || chain->high != 1)
        return false;
    const Test *second = &chain[1];
    const Token *draw = find_draw(chain, chain[chain->chain_length - 1].high);
    if (!draw || second->inclusive || second->low != second->high)
        return false;
    for (const Token *at = draw; at->kind > TOKEN_BREAK && at < draw + STATEMENT_REACH; at++)
        if (at->kind == TOKEN_NUMBER && at->value == 1)
            return false;
    return !token_is(draw - 1, "+");
}

static bool has_whole_bounds(const Test *chain)
{
    for (int i = 0; i < chain->chain_length; i++)
        if (chain[i].high != floor(chain[i].high))
            return false;
    return true;
}

/* `case 0:`, `case 1:`, `case 2:`, whose branches are equally likely. */
static bool counts_branches(const Test *chain)
{
    for (int i = 0; i < chain->chain_length; i++)
        if (chain[i].low != chain[i].high || chain[i].high != chain->high + i)
            return false;
    return chain->high <= 1 && has_whole_bounds(chain);
}

/* `r < 0.93` and then `r >= 0.93`, or `r <= 93` and then `r >= 94`. The last test names only the
 * lower end of its branch, which takes whatever chance is left. */
static bool is_open_ended(const Test *chain, double range)
{
    if (chain->chain_length < 2)
        return false;
    const Test *last = &chain[chain->chain_length - 1];
    const bool both_inclusive = last->inclusive && last[-1].inclusive;
    const bool steps_by_one = has_whole_bounds(chain) && both_inclusive && last->high < range - 1;
    return last->high == last[-1].high + (steps_by_one ? 1 : 0);
}

/* `r > 0.99`, `r > 0.14`, `r > 0.07`. */
static void falling_weights(const Test *chain, int count, double range, double *weights)
{
    double edge = range;
    for (int i = 0; i < count; i++) {
        const double next = i == count - 1 ? 0 : chain[i].low;
        weights[i] = fabs(number_add(next, -edge));
        edge = next;
    }
}

/* `r < 0.01`, `r < 0.86`, `r < 0.93`. Returns false if the branches leave part of the range over.
 */
static bool rising_weights(const Test *chain, int count, double range, double *weights)
{
    const bool counts_inclusively =
        has_whole_bounds(chain) && chain->inclusive && !leaves_zero_to_second(chain);
    /* Whole numbers that start from 0 have one more at or below any bound. */
    const double origin = counts_inclusively && chain->low == 0 ? -1 : 0;
    const bool last_takes_rest = count > chain->chain_length || is_open_ended(chain, range);
    double edge = origin;
    for (int i = 0; i < count; i++) {
        double next;
        if (i == count - 1 && last_takes_rest)
            next = range + origin;
        else if (counts_inclusively && !chain[i].inclusive)
            next = chain[i].high - 1;
        else
            next = chain[i].high;
        weights[i] = fabs(number_add(next, -edge));
        edge = next;
    }
    return fabs(edge - origin - range) <= ROUNDING_SHARE * range;
}

bool chain_weights(const Test *chain, int count, double *weights)
{
    const bool falls = chain->chain_length > 1 && chain[1].high < chain->high;
    const double top = falls ? chain->high : chain[chain->chain_length - 1].high;
    if (top > LARGEST_BOUND)
        return false;
    if (counts_branches(chain)) {
        for (int i = 0; i < count; i++)
            weights[i] = 1;
        return true;
    }
    const bool are_fractions = top <= 1 && !has_whole_bounds(chain);
    const double range = are_fractions ? 1 : range_of_draw(chain, top);
    if (falls)
        falling_weights(chain, count, range, weights);
    else if (!rising_weights(chain, count, range, weights))
        return false;
    for (int i = 0; i < count; i++)
        if (!(weights[i] > 0))
            return false;
    return true;
}

/* The order of the branches */

/* The 2 of `f2`, `k = 2`, `maps[2]` or `return 2`; or -1. */
static int map_number_at(const Token *at)
{
    const char last = at->text[max_int(at->length - 1, 0)];
    const bool is_lone_digit = at->length == 1 && token_is(at - 1, "= [ ( return");
    if (isdigit((unsigned char)last) && (at->kind == TOKEN_NAME || is_lone_digit))
        return last - '0';
    return -1;
}

/* The first map number on the test's line or the next, outside the test itself; or -1. */
static int map_number_of_branch(const Test *test)
{
    const Token *at = test->at;
    while (at > test->at - CONDITION_REACH && at[-1].kind > TOKEN_BREAK)
        at--;
    int breaks = 0;
    for (; breaks < 2 && at->kind != TOKEN_END && at < test->end + STATEMENT_REACH; at++) {
        const bool is_in_test = at >= test->at - 1 && at < test->end;
        if (!is_in_test && map_number_at(at) >= 0)
            return map_number_at(at);
        if (at->kind == TOKEN_BREAK)
            breaks++;
    }
    return -1;
}

void chain_reorder(const Test *chain, int count, double *weights)
{
    if (count >= DIGITS)
        return;
    int numbers[DIGITS] = {0};
    bool is_named[DIGITS] = {false};
    int highest = 0;
    bool in_order = true;
    for (int i = 0; i < chain->chain_length; i++) {
        const int number = map_number_of_branch(&chain[i]);
        if (number < 0 || is_named[number])
            return;
        numbers[i] = number;
        is_named[number] = true;
        in_order &= number >= highest;
        highest = max_int(highest, number);
    }
    const int base = is_named[0] ? 0 : 1; /* the number of the first map */
    if (highest >= base + count || (in_order && highest < count))
        return;

    /* An else gets the map that no test names. */
    for (int number = base; number < base + count; number++)
        if (chain->chain_length < count && !is_named[number])
            numbers[count - 1] = number;
    double written[DIGITS];
    memcpy(written, weights, (size_t)count * sizeof(double));
    for (int i = 0; i < count; i++)
        weights[numbers[i] - base] = written[i];
}
