#include "formats/read/table/map_group.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/header.h"

/* By which the oddness of another order must be less, for it to be clearly more plausible. */
#define CLEARLY 0.9

#define SKEWED_NOTE "line %d uses the new x or y, not the old, and is drawn as the program draws it"

void map_group_say(MapGroup *group, const char *format, ...)
{
    const size_t used = strlen(group->said);
    if (used + 3 > sizeof group->said)
        return;
    va_list arguments;
    va_start(arguments, format);
    memcpy(group->said + used, "; ", 3);
    vsnprintf(group->said + used + 2, sizeof group->said - used - 2, format, arguments);
    va_end(arguments);
}

bool map_group_sums_to_whole(const MapGroup *group, int column)
{
    double sum = 0;
    for (int i = 0; i < group->count; i++)
        sum += group->matches[i].numbers[column] < 0 ? INFINITY : group->matches[i].numbers[column];
    return matches_is_whole(sum);
}

bool map_group_rises_to_whole(const MapGroup *group, int column)
{
    double last = 0;
    for (int i = 0; i < group->count; i++) {
        if (!(group->matches[i].numbers[column] > last))
            return false;
        last = group->matches[i].numbers[column];
    }
    return group->count > 2 && matches_is_whole(last);
}

static bool holds_weights(const MapGroup *group, int column)
{
    return map_group_sums_to_whole(group, column) || map_group_rises_to_whole(group, column);
}

double map_group_oddness(const MapGroup *group, const Order *order)
{
    double sum = 0;
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        Affine f = {0};
        for (int i = 0; i < 4; i++)
            f.m[i / 2][i % 2] = clamp(match->numbers[order->place[i]], -1e6, 1e6);
        const Point stretch = affine_stretches(&f);
        sum += 2 * (stretch.v[0] >= 1) + (stretch.v[0] > 0 ? 1 - stretch.v[1] / stretch.v[0] : 1);
    }
    return sum;
}

/* Blames the row that differs from most. */
static bool rows_agree(MapGroup *group)
{
    const MapMatch *usual = group->matches;
    if (group->count > 2 && usual[1].count == usual[2].count)
        usual++;
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        const int map = (int)(match - group->matches) + 1, column = match->flawed_column;
        const bool lettered = column >= 0 && column < SLOTS && match->count <= SLOTS;
        if (match->flaw[0] && (lettered || match->form == BY_NAMES))
            return error_at(&group->fault, match->blamed->line, "%s (map %d%s%.*s)", match->flaw,
                            map, lettered ? ", column " : "", lettered,
                            &"abcdefp"[max_int(column, 0)]);
        if (match->flaw[0])
            return error_at(&group->fault, match->blamed->line, "%s", match->flaw);
    }
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        const MapMatch *odd = match->count == SLOTS ? usual : match,
                       *other = odd == match ? usual : match;
        if (match->count != usual->count)
            return error_at(&group->fault, odd->first->line,
                            "this row has %d number%s, but line %d has %d", odd->count,
                            odd->count == 1 ? "" : "s", other->first->line, other->count);
    }
    return true;
}

/* A spreadsheet's last row may be the sum of the others, even without saying so. */
static void drop_total(MapGroup *group)
{
    const MapMatch *last = &group->matches[group->count - 1];
    bool total = group->count > 2 && last->form == IN_LINES && last->count == SLOTS;
    for (int column = 0; column < SLOTS && total; column++) {
        double sum = 0;
        for (const MapMatch *match = group->matches; match < last; match++)
            sum += match->numbers[column];
        total = fabs(sum - last->numbers[column]) < 1e-9;
    }
    if (total)
        map_group_say(group, "line %d is a total, not a map", last->first->line);
    group->count -= total;
}

static bool starts_with_count(const MapGroup *group)
{
    const double first = group->matches[0].numbers[0];
    for (int i = 0; i < group->count; i++)
        if (group->matches[i].numbers[0] != first + i)
            return false;
    return first == 0 || first == 1;
}

static void shift(Order *order, int by)
{
    for (int slot = 0; slot < SLOTS; slot++)
        order->place[slot] += order->place[slot] < 0 ? 0 : by;
    order->count += by;
}

/* The rows may also have a number of their own before the named columns, or a weight after. */
static bool fit_names(MapGroup *group, Order *order, const char *namer)
{
    const int width = group->matches->count, spare = width - order->count;
    if (spare > 0 && starts_with_count(group) &&
        (spare > 1 || order->place[SLOT_P] >= 0 || group->count > 1))
        shift(order, 1);
    if (order->count + 1 == width && order->place[SLOT_P] < 0 && holds_weights(group, width - 1))
        order->place[SLOT_P] = order->count++;
    return order->count == width ||
           error_at(&group->fault, group->matches->first->line,
                    "this row has %d numbers, but %s names %d", width, namer, width - spare);
}

/* Places six coefficients, in a given order among themselves, within rows that have no names. */
static bool fit_unnamed(MapGroup *group, Order *order)
{
    const int width = group->matches->count, line = group->matches->first->line;
    const bool counted = starts_with_count(group), last_weighs = width > SLOT_P &&
                                                                 width <= MOST_COLUMNS &&
                                                                 holds_weights(group, width - 1);
    if (width == SLOTS && counted && group->count == 2 && !last_weighs)
        return error_at(
            &group->fault, line,
            "the first column could be a or a row number; add a header such as 'a b c d e f p'");
    if (counted && (width == SLOTS + 1 || (width == SLOTS && group->count > 2)))
        shift(order, 1);
    bool negative = false, alike = true;
    for (int i = 0; i < group->count && width <= MOST_COLUMNS; i++) {
        negative |= group->matches[i].numbers[width - 1] < 0;
        alike &= group->matches[i].numbers[order->count - SLOT_P] ==
                 group->matches[0].numbers[order->count - SLOT_P];
    }
    Order later = *order;
    shift(&later, 1);
    const int first = order->count - SLOT_P;
    if (width == order->count + 1 && !last_weighs && holds_weights(group, first)) {
        const bool clear = map_group_oddness(group, &later) + (negative || !alike ? 0 : CLEARLY) <
                           map_group_oddness(group, order);
        if (!clear && (negative || !alike) && map_group_sums_to_whole(group, first))
            return error_at(&group->fault, line,
                            "the first column sums to 1 and the last does not, so either could be "
                            "p; add a header such as 'p a b c d e f'");
        if (clear) {
            *order = later;
            order->place[SLOT_P] = first;
            map_group_say(group, "p comes first");
            return true;
        }
    }
    if (width == order->count + 1 ||
        (width > order->count && width <= order->count + 4 && holds_weights(group, order->count)))
        order->place[SLOT_P] = order->count++;
    if (width > order->count && order->place[SLOT_P] >= 0)
        map_group_say(group, "the numbers after p are left out");
    return width == order->count || order->place[SLOT_P] >= 0 ||
           error_at(&group->fault, line, "this row has %d numbers; a map has 7: a b c d e f p",
                    width);
}

/* Two scales, then two angles in degrees of which no coefficient could be either. */
static bool looks_polar(const MapGroup *group, int first)
{
    bool possible = true, turns = false;
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        const double *n = match->numbers + first;
        possible &= fabs(n[0]) < 1 && fabs(n[1]) < 1 && fabs(n[2]) <= 360 && fabs(n[3]) <= 360;
        turns |= fabs(n[2]) > 2 * PI && fabs(n[3]) > 2 * PI;
    }
    return possible && turns;
}

/* Nothing sure states the order, so the usual one is taken, and any doubt is told. */
static void weigh_orders(MapGroup *group, const Order *usual)
{
    const int *at = usual->place;
    Order other = {usual->count, {at[0], at[1], at[3], at[4], at[2], at[5], at[SLOT_P]}, false};
    group->doubtful = map_group_oddness(group, &other) + CLEARLY < map_group_oddness(group, usual);
    if (looks_polar(group, at[0])) {
        other = *usual;
        other.polar = group->doubtful = true;
    }
    if (group->doubtful)
        map_group_say(group, "they are more plausible in another order, so try --columns %s",
                      names_text(&other).text);
}

static bool is_usual(const Order *order)
{
    return !order->polar &&
           memcmp(order->place, matches_usual_order(SLOT_P).place, SLOT_P * sizeof(int)) == 0;
}

/* Names in the usual order prove little, as many people write x' = a x + b y + c. */
static bool may_be_misnamed(const MapMatch *match, const Search *search)
{
    const Order named =
        match->form == BY_NAMES ? match->order : header_above(search, match->first).order;
    return (match->form == BY_NAMES || match->form == IN_LINES || !match->order.count) &&
           named.count && is_usual(&named) && !search->legend.line;
}

/* What states the order, from the user down to the text's equations. */
static bool choose_order(MapGroup *group, const Search *search, const Order *given, Order *order)
{
    const MapMatch *match = group->matches;
    const bool listed = match->form == IN_BRACKETS || match->form == IN_LINES ||
                        (match->form == BY_NAMES && !match->order.polar);
    const Order above =
        match->form == IN_BRACKETS ? header_above(search, match->first).order : (Order){0};
    if (given->count && listed) {
        *order = *given;
        return fit_names(group, order, "--columns");
    }
    const bool typed = match->form == IN_BRACKETS && match->order.count == SLOT_P;
    *order = match->order.count && !(typed && looks_polar(group, 0)) ? match->order : above;
    if (order->count && (match->form != IN_BRACKETS || order->count == match->count ||
                         (order->count + 1 == match->count && order->place[SLOT_P] < 0 &&
                          holds_weights(group, order->count)))) {
        if (match->form == IN_BRACKETS && !is_usual(order))
            map_group_say(group, "the order is %s, as their %s", names_text(order).text,
                          match->order.count ? "shape or type says" : "heading says");
        if (!fit_names(group, order, "the header"))
            return false;
        if (may_be_misnamed(match, search))
            weigh_orders(group, order);
        return true;
    }
    const bool stated = search->legend.order.count > 0;
    *order = stated ? search->legend.order : matches_usual_order(SLOT_P);
    const bool unusual = !is_usual(order);
    if (!fit_unnamed(group, order))
        return false;
    if (unusual)
        map_group_say(group, "the order is %s, as line %d says", names_text(order).text,
                      search->legend.line);
    if (!stated)
        weigh_orders(group, order);
    return true;
}

void map_group_from_polar(double n[4], double unit)
{
    const Affine x = affine_rotation(0, 1, n[2] * unit), y = affine_rotation(0, 1, n[3] * unit);
    const double matrix[4] = {n[0] * x.m[0][0], n[1] * y.m[0][1], n[0] * x.m[1][0],
                              n[1] * y.m[1][1]};
    for (int i = 0; i < 4; i++)
        n[i] = number_round(matrix[i], 12) + 0.0;
}

/* Angles are in degrees, unless they are all small and some are not whole. */
static void leave_polar(MapGroup *group)
{
    bool small = true, whole = true;
    for (int i = 0; i < 2 * group->count; i++) {
        const double angle = group->matches[i / 2].numbers[2 + i % 2];
        small &= fabs(angle) < 2 * PI;
        whole &= angle * 2 == floor(angle * 2);
    }
    map_group_say(group, "they are scales and angles in %s",
                  small && !whole ? "radians" : "degrees");
    for (MapMatch *match = group->matches; match < group->matches + group->count; match++)
        map_group_from_polar(match->numbers, small && !whole ? 1 / DEGREE : 1);
}

/* y' = c x' + d y + f, where x' = a x + b y + e. */
static void skew(MapGroup *group, int line)
{
    for (MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        double *n = match->numbers;
        n[3] = number_round(n[3] + n[2] * n[1], 12) + 0.0;
        n[5] = number_round(n[5] + n[2] * n[4], 12) + 0.0;
        n[2] = number_round(n[2] * n[0], 12) + 0.0;
    }
    map_group_say(group, SKEWED_NOTE, line);
}

bool map_group_arrange(MapGroup *group, const Search *search, const Order *given)
{
    if (!rows_agree(group))
        return false;
    drop_total(group);
    const int width = group->matches->count,
              skip = width == MAX_ROW + 1 && starts_with_count(group);
    if (width - skip == MAX_ROW && !given->count && !group->matches->order.count) {
        for (MapMatch *match = group->matches; match < group->matches + group->count; match++)
            memmove(match->numbers, match->numbers + skip, MAX_ROW * sizeof(double));
        group->width = MAX_ROW;
        return true;
    }
    Order order;
    if (!choose_order(group, search, given, &order))
        return false;
    group->width = order.place[SLOT_P] < 0 ? SLOT_P : SLOTS;
    for (MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        const MapMatch written = *match;
        for (int slot = 0; slot < group->width; slot++)
            match->numbers[slot] = written.numbers[order.place[slot]];
    }
    if (order.polar)
        leave_polar(group);
    if (search->legend.skewed && group->matches->form != AS_FORMULAS && !given->count)
        skew(group, search->legend.skewed);
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++)
        if (match->skewed) {
            map_group_say(group, SKEWED_NOTE, match->end[-1].line);
            break;
        }
    return true;
}
