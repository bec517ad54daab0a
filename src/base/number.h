/* This module converts between doubles and the decimals that people type and read. It also rounds
 * and adds in decimal, so that edited numbers stay short: 0.3, and not 0.30000000000000004. */
#ifndef FROND_NUMBER_H
#define FROND_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

/* A formatted number. It is returned by value, so the caller needs no buffer. */
typedef struct {
    char text[32];
} NumberText;

/* Returns the length of the plain decimal, such as "-1.5e3", at the start of `text`, or 0 if there
 * is none. */
size_t number_span(const char *text);

/* Reads all of `text` as a decimal, a fraction (1/3) or a percentage (85%). Returns false, leaving
 * `value` alone, if the text is none of these or its value is not finite. */
bool number_parse(const char *text, double *value);

/* Reads all of `text` as a whole number in [low, high], which may be written as 2e6. `value` may be
 * overwritten even when the result is false. */
bool number_parse_whole(const char *text, double low, double high, double *value);

/* Returns the shortest decimal that reads back as the same double. */
NumberText number_text(double value);

/* Returns the closest decimal that has at most `width` characters. The result is longer only if a
 * single significant digit, with its sign and exponent, needs more. */
NumberText number_fit(double value, int width);

/* Returns 0 for -0, which would be printed with its sign. Other values do not change. */
double number_without_negative_zero(double value);

/* Rounds to `digits` significant decimal digits. */
double number_round(double value, int digits);

/* Rounds to the nearest multiple of `unit`, in such a way that the result is a short decimal. */
double number_snap(double value, double unit);

/* Adds two numbers as the decimals that they print as, so that 0.1 + 0.2 is 0.3. */
double number_add(double a, double b);

#endif
