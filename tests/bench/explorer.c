/* The real explorer on a pty: its memory, its bytes, and how it keeps up with a slow link. */
#include "terminal.h"

#include "bench.h"
#include "check.h"
#include "paint/palette.h"

static void memory(void)
{
    term_open((Setup){.columns = 200, .rows = 50}, "exec $FROND");
    term_type("c");
    for (int i = 0; i < 55; i++)
        term_repeat("z", 20);
    term_expect("zoom 1e300x");
    const double kilobytes =
        strtod(run("sed -n 's/VmHWM://p' /proc/%d/status", (int)term_pid()).out, NULL);
    bench_report("memory at 200x50, down to 1e300", kilobytes / 1024, " MB", AT_MOST, 32,
                 "peak resident, coloured by map");
}

/* 90 repeats in 3 s. The last frame is checked against one drawn with no link in the way. */
static void held_key(const char *name, const char *first, const char *key)
{
    term_frond("");
    term_type(first);
    term_repeat(key, 90);
    const uint64_t wanted = term_picture(80, 23);
    term_open((Setup){.bytes_per_second = 32000, .round_trip = 0.15}, "exec $FROND");
    term_type(first);
    const double start = seconds_now();
    for (int i = 0; i < 90; i++) {
        term_run(start + i / 30.0 - seconds_now());
        term_send(key);
    }
    const double released = seconds_now();
    term_settle();
    require(term_picture(80, 23) == wanted, "a key was lost");
    bench_report(name, term_last_change() - released, " s", AT_MOST, 1.5,
                 "256 kbit/s, 150 ms round trip, no key lost");
}

/* chafa is given the very pixels that frond shows, a block of 8x4 for each. */
static void write_pixels(int columns, int rows)
{
    FILE *out = fopen("frame.ppm", "wb");
    require(out, "cannot write");
    fprintf(out, "P6 %d %d 255\n", columns * 8, rows * 8);
    for (int i = 0; i < columns * rows * 64; i++) {
        const int y = i / (columns * 8);
        const Seen seen = term_seen(i % (columns * 8) / 8, y / 8);
        const bool inked = seen.glyph == 0x2588 || seen.glyph == (y % 8 < 4 ? 0x2580U : 0x2584U);
        const Rgb rgb = palette_xterm(inked ? seen.fg : seen.bg);
        fprintf(out, "%c%c%c", rgb.r, rgb.g, rgb.b);
    }
    fclose(out);
}

static void frame_bytes(int columns, int rows, const char *zoom)
{
    size_t before, after;
    char name[64];
    term_open((Setup){.columns = columns, .rows = rows}, "exec $FROND");
    term_type(zoom);
    term_received(&before);
    term_type("\f");
    term_received(&after);
    write_pixels(columns, rows - 2);
    const Run chafa = run("pnmtopng frame.ppm >frame.png && chafa -f symbols --symbols vhalf -c "
                          "256 --stretch -s %dx%d frame.png",
                          columns, rows - 2);
    require(chafa.status == 0, "%s", chafa.err);
    snprintf(name, sizeof name, "full frame at %dx%d, %s", columns, rows,
             zoom[1] ? "zoomed" : "whole");
    bench_report(name, (double)(after - before) / (double)chafa.size, "x", AT_MOST, 1,
                 "%zu bytes with the two last lines, chafa %zu", after - before, chafa.size);
}

void bench_terminal(void)
{
    memory();
    held_key("still after a held nudge", "jl{", "]");
    held_key("still after a held zoom", "\t", "z");
    const bool comparable = have_program("chafa") && have_program("pnmtopng");
    for (int i = 0; i < 4 && comparable; i++)
        frame_bytes(i % 2 ? 200 : 80, i % 2 ? 50 : 24, i / 2 ? "tzzzzzzzz" : "t");
}
