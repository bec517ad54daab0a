#include "render/julia/floatexp.h"

#include <math.h>

#include "base/util.h"

static double complex times_power_of_2(double complex value, long power)
{
    return scalbln(creal(value), power) + scalbln(cimag(value), power) * I;
}

FloatExp floatexp_make(double complex value, long power)
{
    const double larger_part = greater(fabs(creal(value)), fabs(cimag(value)));
    int exponent;
    frexp(larger_part, &exponent);
    if (value == 0 || power + exponent <= FLOATEXP_ZERO_POWER)
        return (FloatExp){.value = 0, .power = FLOATEXP_ZERO_POWER};
    return (FloatExp){.value = times_power_of_2(value, -exponent), .power = power + exponent};
}

double complex floatexp_over(FloatExp number, long power)
{
    return times_power_of_2(number.value, number.power - power);
}

double floatexp_log2(FloatExp number)
{
    if (number.value == 0)
        return FLOATEXP_ZERO_POWER;
    return log2(cabs(number.value)) + (double)number.power;
}
