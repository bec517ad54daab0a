#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mpfr.h>

/* Decimal arithmetic is done with this many bits, far more than a double's 53, so that only the
 * final rounding to a double matters. */
enum { PRECISE_BITS = 256 };

enum {
    SAFE_DIGITS = 15,       /* any decimal of this many digits survives being stored in a double */
    ROUND_TRIP_DIGITS = 17, /* any double survives being printed with this many digits */
    SNAP_DIGITS = 14        /* few enough to hide the rounding error of a multiplication */
};

static size_t sign_span(const char *text)
{
    return *text == '-' || *text == '+' ? 1 : 0;
}

static size_t digit_span(const char *text)
{
    return strspn(text, "0123456789");
}

/* Returns the length of the exponent, such as "e-7", at the start of `text`, or 0. */
static size_t exponent_span(const char *text)
{
    if (*text != 'e' && *text != 'E')
        return 0;
    const size_t prefix = 1 + sign_span(text + 1);
    const size_t digits = digit_span(text + prefix);
    return digits > 0 ? prefix + digits : 0;
}

size_t number_span(const char *text)
{
    size_t length = sign_span(text);
    const size_t whole_digits = digit_span(text + length);
    length += whole_digits;
    size_t decimals = 0;
    if (text[length] == '.') {
        decimals = digit_span(text + length + 1);
        length += 1 + decimals;
    }
    if (whole_digits + decimals == 0)
        return 0;
    return length + exponent_span(text + length);
}

/* Whether all of `text` is one plain decimal. */
static bool is_decimal(const char *text)
{
    const size_t length = number_span(text);
    return length > 0 && text[length] == '\0';
}

double number_without_negative_zero(double value)
{
    return value == 0 ? 0 : value;
}

/* Divides by 100 before rounding to a double, so that 0.7% gives the same double as 0.007. */
static double parse_percentage(const char *text)
{
    MPFR_DECL_INIT(value, PRECISE_BITS);
    mpfr_strtofr(value, text, NULL, 10, MPFR_RNDN);
    mpfr_div_ui(value, value, 100, MPFR_RNDN);
    return mpfr_get_d(value, MPFR_RNDN);
}

bool number_parse(const char *text, double *value)
{
    const size_t length = number_span(text);
    if (length == 0)
        return false;
    const char *rest = text + length;
    double result;
    if (*rest == '\0')
        result = strtod(text, NULL);
    else if (strcmp(rest, "%") == 0)
        result = parse_percentage(text);
    else if (*rest == '/' && is_decimal(rest + 1))
        result = strtod(text, NULL) / strtod(rest + 1, NULL);
    else
        return false;
    if (!isfinite(result))
        return false;
    *value = number_without_negative_zero(result);
    return true;
}

bool number_parse_whole(const char *text, double low, double high, double *value)
{
    if (!is_decimal(text) || !number_parse(text, value))
        return false;
    return *value == floor(*value) && *value >= low && *value <= high;
}

/* Formats `digits` significant digits like %g, with two differences. A large number is written in
 * full (1500, not 1.5e+03) if that takes at most `most_whole_digits`. An exponent has no plus sign
 * and no leading zero (1e-7, not 1e-07). */
static NumberText format_digits(double value, int digits, int most_whole_digits)
{
    NumberText out;
    snprintf(out.text, sizeof out.text, "%.*g", digits, number_without_negative_zero(value));
    char *letter_e = strchr(out.text, 'e');
    if (!letter_e)
        return out;
    const long exponent = strtol(letter_e + 1, NULL, 10);
    if (exponent > 0 && exponent < most_whole_digits)
        snprintf(out.text, sizeof out.text, "%.0f", strtod(out.text, NULL));
    else
        snprintf(letter_e, sizeof out.text - (size_t)(letter_e - out.text), "e%ld", exponent);
    return out;
}

NumberText number_text(double value)
{
    /* %g drops trailing zeros, so there is no need to try fewer than SAFE_DIGITS. Subnormal numbers
     * are the exception, because they have less precision. */
    int digits = isnormal(value) ? SAFE_DIGITS : 1;
    while (digits < ROUND_TRIP_DIGITS && number_round(value, digits) != value)
        digits++;
    return format_digits(value, digits, SAFE_DIGITS);
}

NumberText number_fit(double value, int width)
{
    const int width_after_sign = value < 0 ? width - 1 : width;
    NumberText out = number_text(value);
    for (int digits = width; digits > 0; digits--) {
        if (strlen(out.text) <= (size_t)width)
            break;
        out = format_digits(value, digits, width_after_sign);
    }
    return out;
}

double number_round(double value, int digits)
{
    char text[48];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    return strtod(text, NULL);
}

double number_snap(double value, double unit)
{
    return number_round(round(value / unit) * unit, SNAP_DIGITS);
}

double number_add(double a, double b)
{
    MPFR_DECL_INIT(sum, PRECISE_BITS);
    MPFR_DECL_INIT(term, PRECISE_BITS);
    mpfr_set_str(sum, number_text(a).text, 10, MPFR_RNDN);
    mpfr_set_str(term, number_text(b).text, 10, MPFR_RNDN);
    mpfr_add(sum, sum, term, MPFR_RNDN);
    return mpfr_get_d(sum, MPFR_RNDN);
}
