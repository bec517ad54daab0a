#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mpfr.h>

static const char DIGITS[] = "0123456789";

size_t number_span(const char *text)
{
    size_t at = *text == '-' || *text == '+';
    size_t digits = strspn(text + at, DIGITS);
    at += digits;
    if (text[at] == '.') {
        const size_t decimals = strspn(text + at + 1, DIGITS);
        digits += decimals;
        at += decimals + 1;
    }
    if (digits == 0)
        return 0;
    if (text[at] == 'e' || text[at] == 'E') {
        const size_t start = at + 1 + (text[at + 1] == '-' || text[at + 1] == '+');
        const size_t exponent = strspn(text + start, DIGITS);
        if (exponent > 0)
            at = start + exponent;
    }
    return at;
}

/* Divides in decimal, so that 0.7% is the same double as 0.007. */
static double percentage(const char *text)
{
    MPFR_DECL_INIT(value, 256);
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
    double result = NAN;
    if (*rest == '\0')
        result = strtod(text, NULL);
    else if (strcmp(rest, "%") == 0)
        result = percentage(text);
    else if (*rest == '/' && rest[1] && rest[1 + number_span(rest + 1)] == '\0')
        result = strtod(text, NULL) / strtod(rest + 1, NULL);
    if (!isfinite(result))
        return false;
    *value = result == 0 ? 0 : result;
    return true;
}

bool number_parse_whole(const char *text, double low, double high, double *value)
{
    return text[number_span(text)] == '\0' && number_parse(text, value) &&
           *value == floor(*value) && *value >= low && *value <= high;
}

/* Like %g, but 1500 stays 1500 and 1e-07 is 1e-7. */
static NumberText with_digits(double value, int digits, int widest_plain)
{
    NumberText out;
    snprintf(out.text, sizeof out.text, "%.*g", digits, value == 0 ? 0 : value);
    char *mark = strchr(out.text, 'e');
    if (!mark)
        return out;
    const long exponent = strtol(mark + 1, NULL, 10);
    if (exponent > 0 && exponent < widest_plain)
        snprintf(out.text, sizeof out.text, "%.0f", strtod(out.text, NULL));
    else
        snprintf(mark, sizeof out.text - (size_t)(mark - out.text), "e%ld", exponent);
    return out;
}

NumberText number_text(double value)
{
    /* %g drops trailing zeros, so 15 digits also covers every shorter normal number. */
    int digits = isnormal(value) ? 15 : 1;
    while (digits < 17 && number_round(value, digits) != value)
        digits++;
    return with_digits(value, digits, 15);
}

NumberText number_fit(double value, int width)
{
    NumberText out = number_text(value);
    for (int digits = width; digits > 0 && strlen(out.text) > (size_t)width; digits--)
        out = with_digits(value, digits, width - (value < 0));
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
    return number_round(round(value / unit) * unit, 14);
}

double number_add(double a, double b)
{
    MPFR_DECL_INIT(sum, 256);
    MPFR_DECL_INIT(term, 256);
    mpfr_set_str(sum, number_text(a).text, 10, MPFR_RNDN);
    mpfr_set_str(term, number_text(b).text, 10, MPFR_RNDN);
    mpfr_add(sum, sum, term, MPFR_RNDN);
    return mpfr_get_d(sum, MPFR_RNDN);
}
