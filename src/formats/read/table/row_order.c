#include "formats/read/table/row_order.h"

#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/column_choice.h"
#include "formats/read/table/polar.h"

enum { KEPT_DIGITS = 12 }; /* of a computed coefficient, which hides the rounding errors */

#define TOTAL_TOLERANCE 1e-9

/* Makes the first flaw of any row into the group's fault. */
static bool check_flaws(MapGroup *group)
{
    for (int i = 0; i < group->count; i++) {
        const MapMatch *match = &group->matches[i];
        if (!match->flaw[0])
            continue;
        const int line = match->blamed->line;
        const int column = match->flawed_column;
        if (column >= 0 && column < SLOTS && match->count <= SLOTS)
            return error_at(&group->fault, line, "%s (map %d, column %s)", match->flaw, i + 1,
                            system_column_name(2, column));
        if (match->form == BY_NAMES)
            return error_at(&group->fault, line, "%s (map %d)", match->flaw, i + 1);
        return error_at(&group->fault, line, "%s", match->flaw);
    }
    return true;
}

/* If the rows differ in length, blames the row that differs from most, but never a row of 7. */
static bool check_lengths(MapGroup *group)
{
    const MapMatch *usual = group->matches;
    if (group->count > 2 && usual[1].count == usual[2].count)
        usual++;
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        if (match->count == usual->count)
            continue;
        const MapMatch *odd = match->count == SLOTS ? usual : match;
        const MapMatch *other = odd == match ? usual : match;
        return error_at(&group->fault, odd->first->line,
                        "this row has %d number%s, but line %d has %d", odd->count,
                        odd->count == 1 ? "" : "s", other->first->line, other->count);
    }
    return true;
}

/* A spreadsheet's last row may be the sum of the others, even without saying so. */
static bool ends_with_total(const MapGroup *group)
{
    const MapMatch *last = &group->matches[group->count - 1];
    if (group->count <= 2 || last->form != IN_LINES || last->count != SLOTS)
        return false;
    for (int column = 0; column < SLOTS; column++) {
        double sum = 0;
        for (const MapMatch *match = group->matches; match < last; match++)
            sum += match->numbers[column];
        if (!(fabs(sum - last->numbers[column]) < TOTAL_TOLERANCE))
            return false;
    }
    return true;
}

/* Rows of 13 numbers, perhaps each after a row number, are maps in space. They have only one order.
 * Returns false if the rows are of another kind. */
static bool arrange_in_space(MapGroup *group)
{
    const int width = group->matches->count;
    const bool numbered = width == MAX_ROW + 1 && column_choice_has_row_numbers(group);
    if (width != MAX_ROW && !numbered)
        return false;
    for (int i = 0; numbered && i < group->count; i++)
        memmove(group->matches[i].numbers, group->matches[i].numbers + 1, MAX_ROW * sizeof(double));
    group->width = MAX_ROW;
    return true;
}

static void put_in_order(MapGroup *group, const Order *order)
{
    group->width = order->place[SLOT_P] < 0 ? SLOT_P : SLOTS;
    for (MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        const MapMatch written = *match;
        for (int slot = 0; slot < group->width; slot++)
            match->numbers[slot] = written.numbers[order->place[slot]];

        /* The six coefficients are also kept as they were written, from left to right. */
        for (int slot = 0; slot < SLOT_P; slot++) {
            int to_the_left = 0;
            for (int other = 0; other < SLOT_P; other++)
                if (order->place[other] < order->place[slot])
                    to_the_left++;
            match->written[to_the_left] = match->numbers[slot];
        }
    }
}

static void convert_from_polar(MapGroup *group)
{
    PolarAngles angles = {0};
    for (int i = 0; i < group->count; i++)
        polar_note_angles(&angles, group->matches[i].numbers);
    const bool in_radians = polar_in_radians(angles);
    map_group_say(&group->remarks, "the numbers are scales and angles in %s",
                  in_radians ? "radians" : "degrees");
    for (int i = 0; i < group->count; i++)
        polar_to_matrix(group->matches[i].numbers, in_radians);
}

/* The program computes x' = a x + b y + e, and then y' = c x' + d y + f from the new x. Putting the
 * first equation into the second gives the c, d and f of the map that it really draws. */
static void substitute_new_x(MapMatch *match)
{
    enum { A, B, C, D, E, F };
    double *n = match->numbers;
    n[D] = number_without_negative_zero(number_round(n[D] + n[C] * n[B], KEPT_DIGITS));
    n[F] = number_without_negative_zero(number_round(n[F] + n[C] * n[E], KEPT_DIGITS));
    n[C] = number_without_negative_zero(number_round(n[C] * n[A], KEPT_DIGITS));
}

/* Formulas have been through that substitution already. Other forms need it if the legend does. */
static void follow_skew(MapGroup *group, const Search *search, const Order *given)
{
    int line = 0;
    if (search->legend.skewed && group->matches->form != AS_FORMULAS && !given->count) {
        line = search->legend.skewed;
        for (int i = 0; i < group->count; i++)
            substitute_new_x(&group->matches[i]);
    }
    for (int i = 0; i < group->count && !line; i++)
        if (group->matches[i].skewed)
            line = group->matches[i].end[-1].line;
    if (line)
        map_group_say(
            &group->remarks,
            "line %d uses the new x or y, not the old, and is drawn as the program draws it", line);
}

bool row_order_arrange(MapGroup *group, const Search *search, const Order *given)
{
    if (!check_flaws(group) || !check_lengths(group))
        return false;
    if (ends_with_total(group)) {
        group->has_total = true;
        group->count--;
        map_group_say(&group->remarks, "line %d is a total, not a map",
                      group->matches[group->count].first->line);
    }
    const bool has_stated_order = given->count || group->matches->order.count;
    if (!has_stated_order && arrange_in_space(group))
        return true;
    Order order;
    if (!column_choice_make(group, search, given, &order))
        return false;
    put_in_order(group, &order);
    if (order.polar)
        convert_from_polar(group);
    follow_skew(group, search, given);
    return true;
}
