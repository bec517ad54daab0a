/* A map is mostly made of fractions, by which this file means numbers between -1 and 1 other than
 * 0. Ordinary code has few of them. So text looks like a map where fractions stand in a run, or
 * multiply x and y. Colours and weights are fractions too, and are told apart by the words before
 * them and by their sums. */
#include "formats/read/table/resemblance.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/chances.h"
#include "formats/read/table/expression.h"

/* These limits, in tokens, also keep the time linear in the size of the text. */
enum {
    STATEMENT_REACH = 24, /* from any token to either end of a usual statement */
    LONGEST_FACTOR = 16,  /* such as (x + corners[i][0]) */
    LONGEST_GAP = 12,     /* between two numbers of a run, as in `; m[1][0] =` */
};

enum { LONGEST_NUMBER = 30 }; /* characters; further digits make no difference here */

/* Counts of numbers. */
enum { MATRIX_SIZE = 4, MAP_SIZE = 6, LONGEST_RUN = 64 };

static bool is_fraction(double value)
{
    return value != 0 && fabs(value) < 1;
}

/* Words */

static bool contains(const Token *name, const char *part)
{
    const int length = (int)strlen(part);
    for (int i = 0; i + length <= name->length; i++)
        if (strncasecmp(name->text + i, part, (size_t)length) == 0)
            return true;
    return false;
}

static bool contains_any(const Token *token, const char *const *parts)
{
    for (int i = 0; token->kind == TOKEN_NAME && parts[i]; i++)
        if (contains(token, parts[i]))
            return true;
    return false;
}

static bool is_drawing_word(const Token *token)
{
    static const char *const PARTS[] = {
        "plot",   "draw",  "pixel",  "screen", "canvas",  "color",  "colour",  "rgb",        "fill",
        "stroke", "width", "height", "vertex", "ellipse", "circle", "scatter", "resolution", NULL};
    return contains_any(token, PARTS) ||
           token_is(token, "show display render pset goto moveto lineto rect axis axes add_axes "
                           "xlim ylim uv hsb hsv");
}

static bool ends_statement(const Token *token)
{
    return token->kind <= TOKEN_BREAK || token_is(token, ";");
}

bool resemblance_speaks_of_drawing(const Token *token)
{
    for (const Token *at = token; at > token - STATEMENT_REACH && !ends_statement(at); at--)
        if (is_drawing_word(at))
            return true;
    for (const Token *at = token; at < token + STATEMENT_REACH && !ends_statement(at); at++)
        if (is_drawing_word(at))
            return true;
    return false;
}

/* Runs of numbers */

typedef struct {
    double numbers[LONGEST_RUN];
    int count;
    int widest; /* the most numbers with no bracket between them, as 2 is for a list of points */
    bool is_complex;
    const Token *end;
} Run;

/* `0.3i`, `1j`, `complex(0.4, 0.3)` and Haskell's `0.4 :+ 0.3`. */
static bool is_complex(const Token *at)
{
    if (at->kind == TOKEN_NUMBER) {
        const bool has_unit = token_is(at + 1, "i j im") && !at[1].gap;
        return has_unit || (token_is(at + 1, ":") && token_is(at + 2, "+") && !at[2].gap);
    }
    return token_is(at, "complex cmplx") && token_is(at + 1, "(") &&
           (at[2].kind == TOKEN_NUMBER || token_is(at + 2, "-"));
}

/* The `xx:` of `{xx: 0.5}` and the `m[1][0] =` of `m[1][0] = 0.5`. Returns its end, or NULL. */
static const Token *end_of_key(const Token *at)
{
    Path path;
    if (!path_read(at, &path))
        return NULL;
    const bool is_field = at->depth > 0 && token_is(path.end, ":");
    const bool is_element = path.index >= 0 && token_is(path.end, "= := <-");
    return is_field || is_element ? path.end + 1 : NULL;
}

/* Reads a number. Within brackets, it may be constant arithmetic such as `s * cos(pi / 4)`. */
static bool read_number(const Token **at, double *number)
{
    return ((*at)->depth > 0 && expression_constant(at, IN_LIST, number)) ||
           expression_constant(at, AMONG_WORDS, number);
}

/* Reads the numbers from `first` on, which may have punctuation, line ends and keys among them. */
static Run read_run(const Token *first)
{
    Run run = {.end = first};
    int together = 0;
    const Token *at = first;
    while (run.count < LONGEST_RUN && !at->claimed && at < run.end + LONGEST_GAP) {
        const Token *next = at;
        if (read_number(&next, &run.numbers[run.count])) {
            run.is_complex |= is_complex(next - 1);
            run.count++;
            run.end = next;
            together++;
            run.widest = max_int(run.widest, together);
            at = next;
        } else if (run.count > 0 && end_of_key(at)) {
            at = end_of_key(at);
        } else if (run.count > 0 && (at->kind == TOKEN_BREAK || token_is(at, ", ; | &"))) {
            at++;
        } else if (run.count > 0 && (at->kind == TOKEN_OPEN || at->kind == TOKEN_CLOSE)) {
            together = 0;
            at++;
        } else {
            break;
        }
    }
    return run;
}

/* The numbers in a string, whatever stands between them. */
static Run read_quoted_run(const Token *string)
{
    Run run = {.end = string + 1};
    const char *at = string->text;
    while (at < string->text + string->length && run.count < LONGEST_RUN) {
        const int length = (int)number_span(at);
        char digits[LONGEST_NUMBER + 1];
        snprintf(digits, sizeof digits, "%.*s", length, at);
        if (length > 0 && number_parse(digits, &run.numbers[run.count]))
            run.count++;
        at += max_int(length, 1);
    }
    run.widest = run.count;
    return run;
}

/* `Total 0.9 0.06 ...`, the last row of a spreadsheet. */
static bool follows_total(const Token *first)
{
    return token_is(first - 1, "total totals sum summe") ||
           token_is(first - 2, "total totals sum summe");
}

/* A run is like a whole row if it is long enough, has fractions, and has the zeros or the negative
 * fractions that nearly every map has. A list of points does not count as a row. */
static Likeness likeness_of_run(const Run *run, const Token *first)
{
    int small = 0;
    int fractions = 0;
    int zeros = 0;
    bool turns = false;
    for (int i = 0; i < run->count; i++) {
        const double number = run->numbers[i];
        if (fabs(number) <= 1)
            small++;
        if (is_fraction(number))
            fractions++;
        if (number == 0)
            zeros++;
        turns |= is_fraction(number) && number < 0;
    }
    if (run->is_complex)
        return LIKE_COMPLEX;
    if (fractions == 0 || follows_total(first))
        return LIKE_NOTHING;
    if (chances_are_plausible(run->numbers, run->count) && zeros == 0)
        return LIKE_NOTHING;
    if (small < MATRIX_SIZE || 2 * small < run->count)
        return LIKE_FRACTION;
    if (resemblance_speaks_of_drawing(first) && !turns)
        return LIKE_NOTHING;
    const bool has_row_shape = run->count >= MAP_SIZE && run->widest >= MATRIX_SIZE;
    return has_row_shape && (turns || zeros >= 2) ? LIKE_ROW : LIKE_SHORT_RUN;
}

/* Formulas */

typedef enum { UNSCALED, SCALED_BY_NAME, SHRUNK } Scaling;

static bool has_value(const Token *token)
{
    return token->kind == TOKEN_NUMBER || token->known;
}

/* `* 0.5` or `/ 2`, at `sign`. */
static bool shrinks_by(const Token *sign)
{
    if (token_is(sign, "* .*"))
        return has_value(sign + 1) && is_fraction(sign[1].value);
    return token_is(sign, "/") && has_value(sign + 1) && sign[1].value > 1;
}

/* `0.5 * x`, `0.5x`, `1/3 x`, `x / 2` and `(x + corner) / 2` are shrunk. `s * x` is scaled. */
static Scaling scaling_of(const Path *variable)
{
    const bool has_sign = token_is(variable->first - 1, "* .*");
    const Token *factor = has_sign ? variable->first - 2 : variable->first - 1;
    if (has_value(factor) && (is_fraction(factor->value) || token_is(factor - 1, "/")))
        return SHRUNK;
    if (shrinks_by(variable->end))
        return SHRUNK;
    const Token *open = variable->first - 1;
    if (token_is(open, "(") && token_is(variable->end, "+ -") && open->mate <= LONGEST_FACTOR &&
        (shrinks_by(open + open->mate + 1) ||
         (token_is(open - 1, "*") && is_fraction(open[-2].value))))
        return SHRUNK;
    return has_sign || token_is(variable->end, "* .*") ? SCALED_BY_NAME : UNSCALED;
}

/* A variable for x or y that starts at `at`. */
static bool read_coordinate(const Token *at, Path *path)
{
    return !token_is(at - 1, ".") && path_read(at, path) && path->axis >= 0;
}

/* `x * x + y * y`, which is not linear. */
static bool multiplies_coordinate(const Path *variable)
{
    Path other;
    return token_is(variable->end, "* .*") && read_coordinate(variable->end + 1, &other);
}

/* A scaled x or y, with perhaps a scaled term of the other axis later in the same formula. */
static Likeness likeness_of_formula(const Path *variable)
{
    const Scaling scaling = scaling_of(variable);
    if (scaling == UNSCALED || multiplies_coordinate(variable))
        return LIKE_NOTHING;
    bool is_sum = false;
    for (const Token *at = variable->end; at < variable->end + STATEMENT_REACH; at++) {
        if (ends_statement(at) || token_is(at, ", = :=") || at->claimed)
            break;
        is_sum |= token_is(at, "+ -");
        Path other;
        if (!is_sum || !read_coordinate(at, &other) || other.axis == variable->axis)
            continue;
        if (multiplies_coordinate(&other) || scaling_of(&other) == UNSCALED)
            break;
        return scaling == SHRUNK && scaling_of(&other) == SHRUNK ? LIKE_FORMULA : LIKE_MIXTURE;
    }
    return scaling == SHRUNK ? LIKE_SCALING : LIKE_NOTHING;
}

/* Other notations */

/* `x = k * x + t` or `x := x + (corner - x) div 2`: a coordinate is given a product or a quotient
 * that has a coordinate in it. */
static bool is_update(const Path *target)
{
    if (!token_is(target->end, "= := <-"))
        return false;
    bool scales = false;
    bool uses_coordinate = false;
    for (const Token *at = target->end; at < target->end + STATEMENT_REACH; at++) {
        if (ends_statement(at))
            break;
        Path path;
        scales |= token_is(at, "* / div shr");
        uses_coordinate |= read_coordinate(at, &path);
    }
    return scales && uses_coordinate;
}

/* `p = 0.5 * p + corner` or `p = (p + corner) / 2`: a variable is shrunk and moved as a whole. */
static bool is_point_update(const Token *name)
{
    Path target;
    if (!path_read(name, &target) || !token_is(target.end, "= := <-"))
        return false;
    bool shrinks = false;
    bool moves = false;
    const Token *at = target.end;
    while (at < target.end + STATEMENT_REACH && !ends_statement(at)) {
        Path term;
        if (path_read(at, &term)) {
            shrinks |= token_same(at, name) && scaling_of(&term) == SHRUNK;
            at = term.end; /* the minus of p[i - 1] moves nothing */
        } else {
            moves |= token_is(at, "+ -");
            at++;
        }
    }
    return shrinks && moves;
}

/* The `div(2)` of `p.add(corner).div(2)`, and likewise `mult(0.5)`. */
static bool is_shrinking_method(const Token *name)
{
    if (!token_is(name - 1, ".") || !token_is(name + 1, "("))
        return false;
    const Token *argument = name + 2;
    double number;
    if (token_is(name, "div divide"))
        return expression_constant(&argument, IN_LIST, &number) && number > 1;
    return token_is(name, "mul mult multiply times") &&
           expression_constant(&argument, IN_LIST, &number) && is_fraction(number);
}

static bool rotation_follows(const Token *first)
{
    for (const Token *at = first; at < first + STATEMENT_REACH && !ends_statement(at); at++)
        if (at->kind == TOKEN_NAME && contains(at, "rotat") && token_is(at + 1, "("))
            return true;
    return false;
}

/* `scale(0.5)`, `shrink 0.42` and `scale(1/3)`. The factor need not be known if the statement goes
 * on to rotate, as `scale(r).rotate(a)` does. */
static bool is_scaling_step(const Token *name)
{
    static const char *const PARTS[] = {"scale", "scaling", "shrink", NULL};
    if (!contains_any(name, PARTS))
        return false;
    const bool is_call = token_is(name + 1, "(");
    if (is_call && rotation_follows(name))
        return true;
    const Token *at = is_call ? name + 2 : name + 1;
    double factor;
    return expression_constant(&at, AMONG_WORDS, &factor) && is_fraction(factor);
}

static bool may_start_run(const Token *at)
{
    const bool starts_element = at->kind == TOKEN_NAME && at[-1].kind == TOKEN_OPEN;
    return at->kind == TOKEN_NUMBER || starts_element || (token_is(at, "-") && !at[1].gap);
}

Resemblance resemblance_at(const Token *at)
{
    Resemblance found = {.likeness = LIKE_NOTHING, .first = at, .end = at + 1};
    Path variable;
    if (at->claimed)
        return found;
    if (is_complex(at)) {
        found.likeness = LIKE_COMPLEX;
    } else if (is_scaling_step(at)) {
        found.likeness = LIKE_STEP;
    } else if (read_coordinate(at, &variable)) {
        found.likeness = is_update(&variable) ? LIKE_UPDATE : likeness_of_formula(&variable);
    } else if (is_point_update(at) || is_shrinking_method(at)) {
        found.likeness = LIKE_POINT_STEP;
    } else if (end_of_key(at)) { /* skipped whole, so that the key's indices start no run */
        found.end = end_of_key(at);
    } else if (at->kind == TOKEN_STRING) {
        const Run run = read_quoted_run(at);
        if (likeness_of_run(&run, at) == LIKE_ROW)
            found.likeness = LIKE_QUOTED_ROW;
    } else if (may_start_run(at)) {
        const Run run = read_run(at);
        found.likeness = likeness_of_run(&run, at);
        if (run.count > 1)
            found.end = run.end;
    }
    return found;
}

const char *resemblance_reason(Likeness likeness)
{
    switch (likeness) {
    case LIKE_POINT_STEP:
        return "frond does not read arithmetic on whole points, only formulas for x and y";
    case LIKE_STEP:
        return "frond does not put together steps that scale, turn and move";
    case LIKE_COMPLEX:
        return "frond does not read complex numbers";
    case LIKE_QUOTED_ROW:
        return "its numbers are in a string, among other text";
    case LIKE_UPDATE:
    case LIKE_SCALING:
    case LIKE_MIXTURE:
    case LIKE_FORMULA:
        return "frond needs two or more maps whose formulas for x and y have constant coefficients";
    default:
        return "frond needs two or more rows of 6 or 7 plain numbers that make shrinking maps";
    }
}
