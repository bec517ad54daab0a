#include "system/julia.h"

int julia_escape_count(const Julia *julia)
{
    double x = 0, y = 0;
    int count = 0;
    while (count < julia->limit && x * x + y * y <= 4) {
        const double next_x = x * x - y * y + julia->re;
        y = 2 * x * y + julia->im;
        x = next_x;
        count++;
    }
    return count;
}
