/* Doubles as the decimals that people type and read. */
#ifndef FROND_NUMBER_H
#define FROND_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char text[32];
} NumberText;

/* The length of the plain decimal (sign, digits, point, exponent) that starts `text`, or 0. */
size_t number_span(const char *text);

/* Reads all of `text` as a decimal, a fraction (1/3) or a percentage (85%) with a finite value. */
bool number_parse(const char *text, double *value);

/* Reads a whole number in [low, high], which may be written as 2e6. */
bool number_parse_whole(const char *text, double low, double high, double *value);

/* The shortest decimal that reads back as the same double. */
NumberText number_text(double value);

/* The closest decimal of at most `width` characters, as far as an exponent allows. */
NumberText number_fit(double value, int width);

/* The double nearest to `value` rounded to so many significant decimal digits. */
double number_round(double value, int digits);

/* The nearest multiple of `unit`, as a short decimal. */
double number_snap(double value, double unit);

/* a + b as decimals, so that 0.1 + 0.2 is 0.3. */
double number_add(double a, double b);

#endif
