/* This is a parser by recursive descent, which computes as it goes:
 *
 *     expression  =  term + term - term ...
 *     term        =  factor * factor / factor ...
 *     factor      =  - factor,  or (double) factor,  or primary ^ factor,  or primary
 *     primary     =  0.85,  or (expression),  or sqrt(expression),  or a variable
 */
#include "formats/read/table/expression.h"

#include "base/number.h"
#include "base/util.h"

/* The reader tries to parse at nearly every token. These limits, on nested brackets and on factors,
 * bound the work at any one place, so that reading takes linear time. */
enum { DEEPEST = 8, MOST_STEPS = 60 };

/* The y of `0.85 y` is a factor, but the "yields" of `0.85 yields` is prose. */
enum { LONGEST_SPACED_FACTOR = 4 };

static const char FRACTIONS[] = "frac dfrac tfrac";

typedef double Function(double);

static bool read_factor(Parser *parser, Linear *value);

bool linear_is_constant(Linear value)
{
    return value.x == 0 && value.y == 0;
}

static Linear scaled(Linear value, double factor)
{
    return (Linear){.x = value.x * factor, .y = value.y * factor, .one = value.one * factor};
}

bool linear_combine(Linear *a, char sign, Linear b)
{
    if (sign == '+')
        *a = (Linear){.x = a->x + b.x, .y = a->y + b.y, .one = a->one + b.one};
    else if (sign == '-')
        *a = (Linear){.x = a->x - b.x, .y = a->y - b.y, .one = a->one - b.one};
    else if (sign == '*' && linear_is_constant(*a))
        *a = scaled(b, a->one);
    else if (sign == '*' && linear_is_constant(b))
        *a = scaled(*a, b.one);
    else if (sign == '/' && linear_is_constant(b))
        *a = (Linear){.x = a->x / b.one, .y = a->y / b.one, .one = a->one / b.one};
    else if (sign == '^' && linear_is_constant(*a) && linear_is_constant(b))
        *a = (Linear){.one = pow(a->one, b.one)};
    else
        return false;
    return isfinite(a->x + a->y + a->one);
}

static bool combine(Parser *parser, Linear *a, char sign, Linear b)
{
    const bool good = linear_combine(a, sign, b);
    parser->undefined |= !isfinite(a->x + a->y + a->one);
    return good;
}

static double square(double value)
{
    return value * value;
}

static double to_radians(double degrees)
{
    return degrees * DEGREE;
}

/* The function of one constant that the token names, or NULL. */
static Function *function_named(const Token *name)
{
    static const struct {
        const char *names;
        Function *function;
    } FUNCTIONS[] = {{"sqrt sqrtf sqr", sqrt}, {"sin sinf", sin},
                     {"cos cosf", cos},        {"tan tanf", tan},
                     {"atan atanf", atan},     {"radians toradians deg2rad", to_radians}};
    if (name->squares)
        return square;
    for (int i = 0; i < COUNT(FUNCTIONS); i++)
        if (token_is(name, FUNCTIONS[i].names))
            return FUNCTIONS[i].function;
    return NULL;
}

static bool is_pi(const Token *name)
{
    return token_is(name, "pi m_pi");
}

bool expression_is_builtin(const Token *name)
{
    return name->kind == TOKEN_NAME &&
           (is_pi(name) || token_is(name, FRACTIONS) || function_named(name));
}

bool expression_is_type(const Token *name)
{
    return token_is(name, "float double real single f32 f64 float32 float64 cgfloat");
}

/* Lisp's (+ (* 0.5 x) 1), from the sign to the closing bracket. The operands stand apart, and a
 * sign does not stand apart from its operand, so (- 1 + 2) is not Lisp. */
static bool read_prefix_form(Parser *parser, const Token *sign, const Token *close, Linear *value)
{
    parser->at = token_past_breaks(sign + 1, 1);
    if (!read_factor(parser, value))
        return false;
    if (*sign->text == '-' && parser->at == close)
        *value = scaled(*value, -1);
    parser->at = token_past_breaks(parser->at, 1);
    while (parser->at < close) {
        const Token *at = parser->at;
        if (token_is(at, "+ -") && (!at->gap || at[1].gap))
            return false;
        Linear next;
        if (!read_factor(parser, &next) || !combine(parser, value, *sign->text, next))
            return false;
        parser->at = token_past_breaks(parser->at, 1);
    }
    return parser->at == close;
}

static bool read_inside(Parser *parser, const Token *open, Linear *value)
{
    const Token *close = open + open->mate;
    const bool may_be_lisp = token_is(open + 1, "+ - * /") && open[2].gap;
    if (may_be_lisp && read_prefix_form(parser, open + 1, close, value))
        return true;
    if (may_be_lisp && !token_is(parser->at, "+ - * /"))
        return false;
    parser->at = token_past_breaks(open + 1, 1);
    if (!expression_read(parser, value))
        return false;
    parser->at = token_past_breaks(parser->at, 1);
    return parser->at == close;
}

/* (x + 1), in brackets of any kind. */
static bool read_group(Parser *parser, Linear *value)
{
    if (parser->at->kind != TOKEN_OPEN)
        return false;
    if (parser->depth == DEEPEST) {
        parser->exhausted = true;
        return false;
    }
    const Setting outer = parser->setting;
    parser->setting = IN_FORMULA;
    parser->depth++;
    const bool good = read_inside(parser, parser->at, value);
    parser->depth--;
    parser->setting = outer;
    if (good)
        parser->at++;
    return good;
}

/* sqrt(3), sqrt 3, float(x) or frac{1}{3} */
static bool read_call(Parser *parser, const Token *name, Linear *value)
{
    parser->at = name + 1;
    const bool has_argument =
        parser->at->kind == TOKEN_OPEN ? read_group(parser, value) : read_factor(parser, value);
    if (!has_argument)
        return false;
    if (token_is(name, FRACTIONS)) {
        Linear divisor;
        return read_group(parser, &divisor) && combine(parser, value, '/', divisor);
    }
    Function *function = function_named(name);
    if (!function) /* a conversion to a type */
        return true;
    if (!linear_is_constant(*value))
        return false;
    value->one = function(value->one);
    parser->undefined |= !isfinite(value->one);
    return isfinite(value->one);
}

/* Math.sqrt(3), Math.PI, a spreadsheet's PI(), a named constant, or p.x */
static bool read_name(Parser *parser, Linear *value)
{
    Path path;
    if (!path_read(parser->at, &path))
        return false;
    const Token *name = path.last_name;
    if (expression_is_type(name) || token_is(name, FRACTIONS) || function_named(name))
        return read_call(parser, name, value);
    const bool is_bare = path.end == name + 1;
    const bool has_empty_brackets = path.end == name + 3 && name[1].mate == 1;
    if (is_bare && name->known)
        *value = (Linear){.one = name->value};
    else if ((is_bare || has_empty_brackets) && is_pi(name))
        *value = (Linear){.one = PI};
    else if (!parser->lookup || !parser->lookup(parser->context, &path, value))
        return false;
    parser->at = path.end;
    return true;
}

static bool read_primary(Parser *parser, Linear *value)
{
    if (parser->at->kind == TOKEN_NUMBER) {
        *value = (Linear){.one = parser->at->value};
        parser->at++;
        return true;
    }
    if (parser->setting == AMONG_WORDS)
        return false;
    return token_is(parser->at, "(") ? read_group(parser, value) : read_name(parser, value);
}

static bool read_factor(Parser *parser, Linear *value)
{
    const Token *at = parser->at;
    parser->steps++;
    if (parser->steps > MOST_STEPS) {
        parser->exhausted = true;
        return false;
    }
    const bool is_cast = at->mate == 2 && token_is(at, "(") && expression_is_type(at + 1);
    if (is_cast || token_is(at, "- +")) {
        parser->at += at->mate + 1;
        if (!read_factor(parser, value))
            return false;
        if (*at->text == '-')
            *value = scaled(*value, -1);
        return true;
    }
    if (!read_primary(parser, value))
        return false;
    if (parser->setting == AMONG_WORDS || !token_is(parser->at, "^ **"))
        return true;
    parser->at++;
    Linear power;
    return read_factor(parser, &power) && combine(parser, value, '^', power);
}

static bool ends_cell(const Parser *parser)
{
    return parser->in_cell && parser->at->gap == '\t';
}

/* 0.85x, 0.85 x or 0.5(x + 1). The y of `x = 0.5 y = 0` is not a factor. */
static bool multiplies_without_sign(const Parser *parser, Linear so_far)
{
    const Token *at = parser->at;
    if (parser->setting != IN_FORMULA || !linear_is_constant(so_far) || at[-1].kind == TOKEN_NAME)
        return false;
    Path path;
    if (!path_read(at, &path))
        return token_is(at, "(") && !at->gap;
    if (at->gap && at->length > LONGEST_SPACED_FACTOR)
        return false;
    const bool is_assigned = token_is(path.end, "= :=") && path.end->gap != '\t';
    return path.axis != NO_AXIS && !is_assigned;
}

static bool read_term(Parser *parser, Linear *value)
{
    if (!read_factor(parser, value))
        return false;
    while (!ends_cell(parser)) {
        const char sign = *parser->at->text == '/' ? '/' : '*';
        if (token_is(parser->at, parser->setting == AMONG_WORDS ? "/" : "* .* /"))
            parser->at = token_past_breaks(parser->at + 1, 1);
        else if (multiplies_without_sign(parser, *value))
            parser->implicit = true;
        else
            break;
        Linear next;
        if (!read_factor(parser, &next) || !combine(parser, value, sign, next))
            return false;
    }
    return true;
}

/* The + or - before the next term, or NULL if the expression ends here. A formula's next line may
 * start with the sign. But outside brackets, a '-' at the start of a line is taken for a bullet. */
static const Token *find_next_sign(const Parser *parser)
{
    const Token *at = parser->at;
    if (parser->setting == AMONG_WORDS || ends_cell(parser))
        return NULL;
    if (at->kind == TOKEN_BREAK && parser->setting == IN_FORMULA)
        return token_is(at + 1, at->depth > 0 ? "+ -" : "+") ? at + 1 : NULL;
    if (!token_is(at, "+ -"))
        return NULL;
    const bool starts_next_value = parser->setting == IN_LIST && at->gap && !at[1].gap;
    return starts_next_value ? NULL : at;
}

bool expression_read(Parser *parser, Linear *value)
{
    if (!read_term(parser, value))
        return false;
    for (const Token *sign = find_next_sign(parser); sign; sign = find_next_sign(parser)) {
        parser->at = token_past_breaks(sign + 1, 1);
        Linear next;
        if (!read_term(parser, &next) || !combine(parser, value, *sign->text, next))
            return false;
    }
    return true;
}

bool expression_constant(const Token **at, Setting setting, double *value)
{
    Parser parser = {.at = *at, .setting = setting};
    Linear linear;
    if (!expression_read(&parser, &linear))
        return false;
    *at = parser.at;
    *value = number_without_negative_zero(linear.one);
    return true;
}
