#include "bench.h"
#include "check.h"
#include "render/kernel.h"
#include "terminal.h"

void bench_report(const char *measure, double value, const char *unit, Aim aim, double target,
                  const char *format, ...)
{
    const bool met = aim == AT_LEAST ? value >= target : value <= target;
    printf("%-38s %7.*f%-3s %s %-4g %-4s  ", measure, value < 10 ? 2 : value < 100, value, unit,
           aim == AT_LEAST ? ">=" : "<=", target, met ? "" : "MISS");
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    puts("");
    fflush(stdout);
}

/* With an argument, runs only the part of that name. */
int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } PARTS[] = {{"speed", bench_speed},   {"edited", bench_edited},   {"depth", bench_depth},
                 {"films", bench_films},   {"scaling", bench_scaling}, {"terminal", bench_terminal},
                 {"pixels", bench_pixels}, {"finding", bench_finding}};
    if (sandbox_enter(NULL) != 0)
        return EXIT_FAILURE;
    printf("kernel: %s\n", kernel_available(0)->name);
    for (int i = 0; i < COUNT(PARTS); i++)
        if (argc < 2 || strcmp(argv[1], PARTS[i].name) == 0)
            PARTS[i].run();
    return term_leave(NULL);
}
