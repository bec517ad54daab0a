/* The picture in pixels: how smooth, how quick to encode, how large, and how it yields to a key. */
#include "bench.h"
#include "check.h"
#include "density.h"
#include "formats/write/terminal_codes.h"
#include "paint/strips.h"
#include "terminal.h"

static const Setup TERMINALS[] = {{KITTY_TERMINAL, .blind = true}, {SIXEL_TERMINAL, .blind = true}};

static void open_sharp(int protocol, int columns, int rows, const char *system)
{
    Setup setup = TERMINALS[protocol];
    setup.columns = columns;
    setup.rows = rows + 2;
    term_open(setup, "exec $FROND --sharp %s", system);
    term_type("t");
}

static double dive_rate(int protocol, const char *system)
{
    open_sharp(protocol, 100, 35, system);
    term_send("Z");
    term_run(1);
    const int before = term_pictures();
    term_run(4);
    return (term_pictures() - before) / 4.0;
}

static double peak_megabytes(int protocol)
{
    open_sharp(protocol, 256, 72, "carpet");
    term_type("c");
    term_type("z");
    term_type("v");
    return term_peak_megabytes();
}

/* A key is typed at ten moments of a frame that takes many seconds. */
static double slowest_answer(int protocol)
{
    Setup setup = TERMINALS[protocol];
    setup.columns = 200;
    setup.rows = 50;
    setup.bytes_per_second = 32000;
    setup.round_trip = 0.15;
    term_open(setup, "exec $FROND --no-sharp --center 1.6362874,3.4823501 --zoom 100");
    term_send("*");
    for (int tick = 0; term_images() == 0 && tick < 3000; tick++)
        term_run(0.01);
    double worst = 0;
    for (int i = 0; i < 10; i++) {
        const int before = term_images();
        term_run(0.3 + 0.013 * i);
        require(term_images() > before, "no pixels are on their way");
        const double start = seconds_now();
        term_send(i % 2 ? "k" : "j");
        term_expect(i % 2 ? "map 1" : "map 2");
        worst = greater(worst, seconds_now() - start);
    }
    return worst;
}

/* The time to start and to load the image is taken off, by a run that writes next to nothing. */
static double time_of(const char *command, const char *whole, const char *tiny)
{
    double all, start;
    BEST_OF(5, all,
            require(run("%s %s frame.png >/dev/null", command, whole).status == 0, "%s failed",
                    command));
    BEST_OF(5, start, run("%s %s frame.png >/dev/null", command, tiny));
    return all - start;
}

static void encoding(void)
{
    const RenderRequest request = request_at(1.6362874, 3.4823501, 0.104, 1000, 704, 0);
    const Rect all = {0, 0, request.width, request.height};
    Scene *scene = scene_from("fern");
    Canvas canvas = {0};
    ColourMap colour_map;
    IndexedColours indexed;
    Buffer out = {0};
    double sixel, kitty;
    run("$FROND --center 1.6362874,3.4823501 --span 0.104 -s 1000x704 -o frame.png");
    require(strips_gather(&canvas, scene, &request, 0) == WORK_DONE, "no picture");
    palette_colour_map(&(Palette){0}, COLORS_NONE, LAYERS_ONE, &colour_map);
    BEST_OF(9, sixel, out.size = 0;
            indexed_colours_make(&indexed, &colour_map, 1, SIXEL_STEPS, MAX_INDEXED_COLOURS, false);
            sixel_encode(&out, &canvas.image, all, &indexed));
    BEST_OF(9, kitty, out.size = 0;
            indexed_colours_make(&indexed, &colour_map, 1, TONE_MAX, MAX_INDEXED_COLOURS, false);
            kitty_encode(&out, &canvas.image, all, &indexed, ""));
    const struct {
        const char *name, *command, *whole, *tiny;
        double ours;
    } RIVALS[] = {{"sixel encoding, against img2sixel", "img2sixel", "", "-c 6x6+0+0", sixel},
                  {"sixel encoding, against chafa", "chafa --threads 1 -f sixels --stretch",
                   "-s 125x88", "-s 1x1", sixel},
                  {"kitty encoding, against chafa", "chafa --threads 1 -f kitty --stretch",
                   "-s 125x88", "-s 1x1", kitty}};
    for (int i = 0; i < COUNT(RIVALS) && have_program("img2sixel") && have_program("chafa"); i++) {
        const double theirs = time_of(RIVALS[i].command, RIVALS[i].whole, RIVALS[i].tiny);
        bench_report(RIVALS[i].name, theirs / RIVALS[i].ours, "x", AT_LEAST, 2,
                     "%.1f ms against %.1f ms", RIVALS[i].ours * 1e3, theirs * 1e3);
    }
    buffer_free(&out);
    canvas_free(&canvas);
    scene_free(scene);
}

void bench_pixels(void)
{
    for (int protocol = 0; protocol < COUNT(TERMINALS); protocol++) {
        const char *name = PROTOCOL_NAMES[protocol];
        const double maple = dive_rate(protocol, "maple"), julia = dive_rate(protocol, "julia");
        bench_report("frames a second, diving at 1000x700", dive_rate(protocol, "fern"), "",
                     AT_LEAST, 30, "%s; maple %.0f, julia %.0f", name, maple, julia);
        bench_report("memory at 2560x1440", peak_megabytes(protocol), " MB", AT_MOST, 100,
                     "%s; carpet, in six colours", name);
        bench_report("a key's answer during a frame", slowest_answer(protocol), " s", AT_MOST, 0.7,
                     "%s; the worst of 10 at 256 kbit/s, 150 ms", name);
    }
    encoding();
}
