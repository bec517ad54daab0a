/* The benchmark: ratios measured side by side, in one run. */
#ifndef FROND_BENCH_H
#define FROND_BENCH_H

typedef enum { AT_LEAST, AT_MOST } Aim;

/* Prints a row of the table, with how it was got. */
void bench_report(const char *measure, double value, const char *unit, Aim aim, double target,
                  const char *format, ...) __attribute__((format(printf, 6, 7)));

void bench_speed(void);
void bench_depth(void);
void bench_scaling(void);
void bench_terminal(void);
void bench_pixels(void);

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
