#include "formats/read/table/chances.h"

#include "formats/read/table/matches.h"

bool chances_sum_to_whole(const double *numbers, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        if (numbers[i] < 0)
            return false;
        sum += numbers[i];
    }
    return matches_is_whole(sum);
}

bool chances_rise_to_whole(const double *numbers, int count)
{
    double last = 0;
    for (int i = 0; i < count; i++) {
        if (!(numbers[i] > last))
            return false;
        last = numbers[i];
    }
    return count > 2 && matches_is_whole(last);
}

bool chances_are_plausible(const double *numbers, int count)
{
    return chances_sum_to_whole(numbers, count) || chances_rise_to_whole(numbers, count);
}
