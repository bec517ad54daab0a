/* The benchmark: ratios measured side by side, in one run. */
#ifndef FROND_BENCH_H
#define FROND_BENCH_H

#include "render/request.h"
#include "system/system.h"

typedef enum { AT_LEAST, AT_MOST } Aim;

/* Prints a row of the table, with how it was got. */
void bench_report(const char *measure, double value, const char *unit, Aim aim, double target,
                  const char *format, ...) __attribute__((format(printf, 6, 7)));

/* Empty counts for a shot, and a density that sums to 1 from full ones. Free both. */
uint32_t *bench_counts(const RenderRequest *request);
double *bench_density(const uint32_t *counts, const RenderRequest *request);

/* Total variation distance. It frees `values`. */
double bench_error(double *values, const double *truth, const RenderRequest *request);

/* From the bare coefficients, with the least budget that reaches the error, which is left in the
 * shot. Infinite if none does. */
double bench_time_to_error(const System *system, RenderRequest *request, const double *truth,
                           double error);

void bench_speed(void);
void bench_edited(void);
void bench_depth(void);
void bench_films(void);
void bench_scaling(void);
void bench_terminal(void);
void bench_pixels(void);
void bench_finding(void);

/* Sets `seconds` to the best of so many runs of the statement. */
#define BEST_OF(runs, seconds, statement)                                                          \
    do {                                                                                           \
        (seconds) = INFINITY;                                                                      \
        for (int run_ = 0; run_ < (runs); run_++) {                                                \
            const double start_ = seconds_now();                                                   \
            statement;                                                                             \
            (seconds) = lesser(seconds, seconds_now() - start_);                                   \
        }                                                                                          \
    } while (0)

#endif
