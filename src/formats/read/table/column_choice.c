/* The order is taken from the first of these that states one:
 *
 *     1. --columns
 *     2. the maps' own names, shape or type, or a header above them
 *     3. the text's equations (see legend.h)
 *
 * If none does, the order is a b c d e f, unless another order gives clearly more plausible maps.
 * Whenever there is a doubt, the user is told how to get the other reading. */
#include "formats/read/table/column_choice.h"

#include <string.h>

#include "base/util.h"
#include "formats/read/table/chances.h"
#include "formats/read/table/header.h"
#include "formats/read/table/polar.h"

enum { MOST_AFTER_WEIGHT = 3 }; /* columns, as for the red, green and blue of a map's colour */

/* An order is clearly more plausible if its oddness is less by this much, which is nearly the score
 * of one map that flattens the plane to a line. */
#define CLEARLY 0.9

#define ODDNESS_OF_GROWTH 2.0 /* so that a map that grows is odder than any map that shrinks */
#define LARGEST_ENTRY 1e6     /* entries are clamped to this, so that nothing overflows */
#define FULL_TURN 360.0       /* degrees */

/* What the columns hold */

static bool holds_weights(const MapGroup *group, int column)
{
    if (column >= MOST_COLUMNS)
        return false;
    double numbers[MAX_MAPS];
    map_group_column(group, column, numbers);
    return chances_are_plausible(numbers, group->count);
}

bool column_choice_has_row_numbers(const MapGroup *group)
{
    const double first = group->matches[0].numbers[0];
    for (int i = 0; i < group->count; i++)
        if (group->matches[i].numbers[0] != first + i)
            return false;
    return first == 0 || first == 1;
}

/* The greatest and the least factor by which the match's matrix stretches the plane. */
static Point stretches_of(const MapMatch *match, const Order *order)
{
    Affine f = {0};
    for (int row = 0; row < 2; row++)
        for (int column = 0; column < 2; column++) {
            const double entry = match->numbers[order->place[2 * row + column]];
            f.m[row][column] = clamp(entry, -LARGEST_ENTRY, LARGEST_ENTRY);
        }
    return affine_stretches(&f);
}

double column_choice_oddness(const MapGroup *group, const Order *order)
{
    double sum = 0;
    for (int i = 0; i < group->count; i++) {
        const Point stretches = stretches_of(&group->matches[i], order);
        const double greatest = stretches.v[0];
        const double flatness = greatest > 0 ? 1 - stretches.v[1] / greatest : 1;
        sum += greatest >= 1 ? ODDNESS_OF_GROWTH + flatness : flatness;
    }
    return sum;
}

/* Row numbers and weights */

static void skip_first_column(Order *order)
{
    for (int slot = 0; slot < SLOTS; slot++)
        if (order->place[slot] >= 0)
            order->place[slot]++;
    order->count++;
}

static void append_weight(Order *order)
{
    order->place[SLOT_P] = order->count;
    order->count++;
}

/* Rows under the header `a b c d e f` may also have a row number before those columns, or a weight
 * after them. `namer` says what named the columns, for the fault. */
static bool fit_named(MapGroup *group, Order *order, const char *namer)
{
    const int width = group->matches->count;
    const int named = order->count;
    const bool names_weight = order->place[SLOT_P] >= 0;

    /* One spare number in a lone row is more likely its weight than its number. */
    const bool may_be_numbered = width > named + 1 || names_weight || group->count > 1;
    if (width > named && may_be_numbered && column_choice_has_row_numbers(group))
        skip_first_column(order);
    if (width == order->count + 1 && !names_weight && holds_weights(group, width - 1))
        append_weight(order);
    return order->count == width ||
           error_at(&group->fault, group->matches->first->line,
                    "this row has %d numbers, but %s names %d", width, namer, named);
}

typedef enum { WEIGHT_NOT_FIRST, WEIGHT_FIRST, WEIGHT_UNCERTAIN } WeightPlace;

/* `0.85 0.85 0.04 -0.04 0.85 0 1.6`: whether the weight comes before the coefficients. `order`
 * places the six coefficients as they would be if it did not. */
static WeightPlace find_leading_weight(const MapGroup *group, const Order *order)
{
    const int first = order->count - SLOT_P;
    const int last = order->count;
    if (group->matches->count != last + 1 || holds_weights(group, last) ||
        !holds_weights(group, first))
        return WEIGHT_NOT_FIRST;

    /* An a that is 1/3 in three maps sums to 1 by chance, so equal numbers need more evidence. */
    bool may_be_chance = true;
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++)
        if (match->numbers[last] < 0 || match->numbers[first] != group->matches->numbers[first])
            may_be_chance = false;
    Order later = *order;
    skip_first_column(&later);
    const double margin = may_be_chance ? CLEARLY : 0;
    if (column_choice_oddness(group, &later) + margin < column_choice_oddness(group, order))
        return WEIGHT_FIRST;

    double numbers[MAX_MAPS];
    map_group_column(group, first, numbers);
    const bool is_uncertain = !may_be_chance && chances_sum_to_whole(numbers, group->count);
    return is_uncertain ? WEIGHT_UNCERTAIN : WEIGHT_NOT_FIRST;
}

/* `0 0 0 0.16 0 0 0.01`, or with further numbers after the weight. */
static bool fit_trailing_weight(MapGroup *group, Order *order)
{
    const int width = group->matches->count;
    const int after_weight = width - order->count - 1;
    if (width == order->count)
        return true;
    const bool has_extras =
        after_weight > 0 && after_weight <= MOST_AFTER_WEIGHT && holds_weights(group, order->count);
    if (after_weight != 0 && !has_extras)
        return error_at(&group->fault, group->matches->first->line,
                        "this row has %d numbers; a map has 7: a b c d e f p", width);
    append_weight(order);
    if (has_extras)
        map_group_say(&group->remarks, "the numbers after p are left out");
    return true;
}

/* Places six coefficients, whose order among themselves is known, within rows that have no names.
 */
static bool fit_unnamed(MapGroup *group, Order *order)
{
    const int width = group->matches->count;
    const int line = group->matches->first->line;
    if (column_choice_has_row_numbers(group)) {
        if (width == SLOTS && group->count == 2 && !holds_weights(group, width - 1))
            return error_at(&group->fault, line,
                            "the first column could be a or a row number; add a header such as "
                            "'a b c d e f p'");
        if (width == SLOTS + 1 || (width == SLOTS && group->count > 2))
            skip_first_column(order);
    }
    const WeightPlace place = find_leading_weight(group, order);
    if (place == WEIGHT_UNCERTAIN)
        return error_at(&group->fault, line,
                        "the first column sums to 1 and the last does not, so either could be p; "
                        "add a header such as 'p a b c d e f'");
    if (place == WEIGHT_NOT_FIRST)
        return fit_trailing_weight(group, order);
    const int first = order->count - SLOT_P;
    skip_first_column(order);
    order->place[SLOT_P] = first;
    map_group_say(&group->remarks, "p comes first");
    return true;
}

/* Other orders */

/* `0.6 0.6 49 49 0 1.6`: two scales, and then two angles. Either some angles are too large to be
 * coefficients, or both angles are equal in every row. The second test catches angles that are all
 * 0, which as c and d would flatten the whole picture to a line. */
static bool looks_polar(const MapGroup *group, int first_column)
{
    bool has_large_angles = false;
    bool turns_evenly = group->count > 1;
    for (int i = 0; i < group->count; i++) {
        const double *row = group->matches[i].numbers + first_column;
        const double theta = fabs(row[POLAR_THETA]);
        const double phi = fabs(row[POLAR_PHI]);
        if (!(fabs(row[POLAR_R]) < 1 && fabs(row[POLAR_S]) < 1 && greater(theta, phi) <= FULL_TURN))
            return false;
        has_large_angles |= lesser(theta, phi) > 2 * PI;
        turns_evenly &= row[POLAR_THETA] == row[POLAR_PHI] && row[POLAR_S] != 0;
    }
    return has_large_angles || turns_evenly;
}

/* The same columns as `usual`, read as a b e c d f. */
static Order shifts_in_rows(const Order *usual)
{
    const int *at = usual->place;
    return (Order){.count = usual->count,
                   .place = {at[0], at[1], at[3], at[4], at[2], at[5], at[SLOT_P]}};
}

/* Looks for an order that is clearly more plausible than `usual`, which is a b c d e f. */
static ColumnDoubt find_rival(const MapGroup *group, const Order *usual, Order *rival)
{
    if (looks_polar(group, usual->place[0])) {
        *rival = *usual;
        rival->polar = true;
        return DOUBT_ANGLES;
    }
    *rival = shifts_in_rows(usual);
    const bool is_better =
        column_choice_oddness(group, rival) + CLEARLY < column_choice_oddness(group, usual);
    return is_better ? DOUBT_SHIFTS_IN_ROWS : DOUBT_NONE;
}

/* The order as --columns would take it, with a '-' for each column of the rows that is not used. */
static OrderText as_option(const MapGroup *group, Order order)
{
    order.count = group->matches->count;
    return names_text(&order);
}

/* The header `a b c d e f` is obeyed, but it proves little, because many people write
 * x' = a x + b y + c. */
static void doubt_header(MapGroup *group, const Order *order)
{
    Order rival;
    group->doubt = find_rival(group, order, &rival);
    if (group->doubt != DOUBT_NONE)
        map_group_say(&group->advice,
                      "the columns are more plausible in another order, so try --columns %s",
                      as_option(group, rival).text);
}

/* Nothing states the order, so the more plausible one is taken. */
static void take_plausible(MapGroup *group, Order *order)
{
    Order rival;
    const Token *type = group->matches->unsure_type;
    group->doubt = find_rival(group, order, &rival);
    if (group->doubt != DOUBT_NONE) {
        map_group_say(&group->advice,
                      "the columns were taken as %s, which is more plausible; --columns %s gives "
                      "the usual order",
                      as_option(group, rival).text, as_option(group, *order).text);
        *order = rival;
    } else if (type) {
        group->doubt = DOUBT_BY_COLUMNS;
        map_group_say(&group->advice,
                      "the text does not show the order of %.*s, so it was taken as a,b,c,d,e,f; "
                      "for Java's order, give --columns a,c,b,d,e,f",
                      type->length, type->text);
    }
}

/* What states the order */

static bool is_usual(const Order *order)
{
    const Order usual = matches_usual_order(SLOT_P);
    return !order->polar && memcmp(order->place, usual.place, SLOT_P * sizeof(int)) == 0;
}

/* Whether the order rests only on the names a to f, or their like, in their usual order. */
static bool has_usual_names(const MapMatch *match, const Search *search)
{
    if (search->legend.line)
        return false;
    if (match->form == BY_NAMES)
        return is_usual(&match->order);
    if (match->form != IN_LINES && match->order.count)
        return false;
    const Order header = header_above(search, match->first).order;
    return header.count && is_usual(&header);
}

/* The order that rows in brackets have from their shape or type, or from a header in a comment
 * above them. Its count is 0 if there is none that fits the rows. */
static Order order_of_bracketed(MapGroup *group, const Search *search)
{
    const MapMatch *match = group->matches;
    const bool is_misused_type = match->order.count == SLOT_P && looks_polar(group, 0);
    const bool has_own = match->order.count && !is_misused_type;
    const Order order = has_own ? match->order : header_above(search, match->first).order;
    if (!order.count)
        return order;
    const bool adds_weight = match->count == order.count + 1 && order.place[SLOT_P] < 0 &&
                             holds_weights(group, order.count);
    if (match->count != order.count && !adds_weight)
        return (Order){0};
    if (!is_usual(&order))
        map_group_say(&group->remarks, "the order is %s, as their %s says", names_text(&order).text,
                      has_own ? "shape or type" : "heading");
    return order;
}

/* --columns cannot rearrange formulas or matrices, or names that say they are scales and angles. */
static bool has_columns(const MapMatch *match)
{
    return match->form == IN_BRACKETS || match->form == IN_LINES ||
           (match->form == BY_NAMES && !match->order.polar);
}

static bool follow_legend(MapGroup *group, const Legend *legend, Order *order)
{
    *order = legend->order;
    if (!fit_unnamed(group, order))
        return false;
    if (!is_usual(&legend->order))
        map_group_say(&group->remarks, "the order is %s, as line %d says", names_text(order).text,
                      legend->line);
    return true;
}

bool column_choice_make(MapGroup *group, const Search *search, const Order *given, Order *order)
{
    const MapMatch *match = group->matches;
    if (given->count && has_columns(match)) {
        *order = *given;
        return fit_named(group, order, "--columns");
    }
    *order = match->form == IN_BRACKETS ? order_of_bracketed(group, search) : match->order;
    if (order->count) {
        if (!fit_named(group, order, "the header"))
            return false;
        if (has_usual_names(match, search))
            doubt_header(group, order);
        return true;
    }
    if (search->legend.order.count)
        return follow_legend(group, &search->legend, order);
    *order = matches_usual_order(SLOT_P);
    if (!fit_unnamed(group, order))
        return false;
    take_plausible(group, order);
    return true;
}
