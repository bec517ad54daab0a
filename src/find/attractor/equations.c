#include "find/attractor/equations.h"

#include <string.h>

/* Rows are worked on in whole groups of this many numbers, which suits the vector units. */
enum { GROUP = 8 };

/* Rounding can make a pivot 0 or negative. It is raised to this. */
#define LEAST_PIVOT 1e-3F

static int whole_groups(int count)
{
    return (count + GROUP - 1) / GROUP * GROUP;
}

static inline void add_multiple(float *restrict row, const float *restrict other, float factor,
                                int count)
{
    for (int i = 0; i < count; i++)
        row[i] += factor * other[i];
}

void symmetric_clear(Symmetric *matrix, int unknowns)
{
    for (int row = 0; row < unknowns; row++)
        memset(matrix->rows[row], 0, (size_t)whole_groups(row + 1) * sizeof(float));
}

void symmetric_add(Symmetric *matrix, const Gradient *gradient, float weight)
{
    for (uint32_t maps = gradient->maps; maps; maps &= maps - 1) {
        const int first = __builtin_ctz(maps) * TRANSFORM_NUMBERS;
        for (int row = first; row < first + TRANSFORM_NUMBERS; row++)
            add_multiple(matrix->rows[row], gradient->slopes, weight * gradient->slopes[row],
                         whole_groups(row + 1));
    }
}

/* Gaussian elimination, from the last unknown to the first. In that order each step subtracts one
 * row of the lower triangle from the rows above it, which the vector units do quickly. */
void symmetric_solve(Symmetric *matrix, int unknowns, const float *right, float *solution)
{
    memcpy(solution, right, (size_t)unknowns * sizeof *solution);
    for (int last = unknowns - 1; last >= 0; last--) {
        float *pivot_row = matrix->rows[last];
        pivot_row[last] = fmaxf(pivot_row[last], LEAST_PIVOT);
        for (int row = 0; row < last; row++) {
            const float factor = -pivot_row[row] / pivot_row[last];
            add_multiple(matrix->rows[row], pivot_row, factor, row + 1);
            solution[row] += factor * solution[last];
        }
    }
    for (int row = 0; row < unknowns; row++) {
        for (int column = 0; column < row; column++)
            solution[row] -= matrix->rows[row][column] * solution[column];
        solution[row] /= matrix->rows[row][row];
    }
}
