/* The real explorer on a pty: its memory, and how it keeps up with a slow link. */
#include "terminal.h"

#include "bench.h"
#include "check.h"

static void memory(void)
{
    term_open((Setup){.columns = 200, .rows = 50}, "exec $FROND");
    term_type("c");
    for (int i = 0; i < 55; i++)
        term_repeat("z", 20);
    term_expect("zoom 1e300x");
    bench_report("memory at 200x50, down to 1e300", term_peak_megabytes(), " MB", AT_MOST, 32,
                 "peak resident, coloured by map");
}

static const Setup SLOW_LINK = {.bytes_per_second = 32000, .round_trip = 0.15};

/* 30 repeats a second. The last frame is checked against one drawn with no link in the way. */
static double settling_time(const char *first, const char *key, int repeats)
{
    term_frond("");
    term_type(first);
    term_repeat(key, repeats);
    const uint64_t wanted = term_picture(80, 23);
    term_open(SLOW_LINK, "exec $FROND");
    term_type(first);
    const double start = seconds_now();
    for (int i = 0; i < repeats; i++) {
        term_run(start + i / 30.0 - seconds_now());
        term_send(key);
    }
    const double released = seconds_now();
    term_settle();
    require(term_picture(80, 23) == wanted, "a key was lost");
    return term_last_change() - released;
}

/* The time depends on how far the last frame has got when the key is let go. */
static void held_key(const char *name, const char *first, const char *key)
{
    enum { RUNS = 8 };
    double sum = 0, worst = 0;
    for (int i = 0; i < RUNS; i++) {
        const double seconds = settling_time(first, key, 76 + 2 * i);
        sum += seconds;
        worst = greater(worst, seconds);
    }
    bench_report(name, worst, " s", AT_MOST, 0.7,
                 "the worst of %d, mean %.2f s; 256 kbit/s, 150 ms", RUNS, sum / RUNS);
}

void bench_terminal(void)
{
    memory();
    held_key("still after a held nudge", "jl{", "]");
    held_key("still after a held zoom", "\t", "z");
}
