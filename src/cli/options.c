#include "cli/options.h"

#include <errno.h>
#include <getopt.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/number.h"
#include "base/rng.h"
#include "base/util.h"
#include "formats/read/table/reading.h"

enum { FIRST_LONG = 256 };

/* A taker that stores its value, or the fact that it was given. */
#define STORE(function, field, what)                                                               \
    static bool function(Options *options, UNUSED const char *value, UNUSED Error *error)          \
    {                                                                                              \
        options->field = what;                                                                     \
        return true;                                                                               \
    }

STORE(take_entry, entry, value)
STORE(take_output, output, value)
STORE(take_size, size, value)
STORE(take_palette, palette, value)
STORE(take_to, to, value)
STORE(take_list, list, true)
STORE(take_info, info, true)
STORE(take_no_mouse, no_mouse, true)
STORE(take_sharp, sharp, true)
STORE(take_no_sharp, sharp, false)
STORE(take_resume, resume, true)
STORE(take_help, help, true)
STORE(take_version, version, true)

static bool choose(const char *const *names, const char *value, int *choice, Error *error)
{
    char all[100] = "";
    for (*choice = 0; names[*choice]; ++*choice) {
        if (strcasecmp(value, names[*choice]) == 0)
            return true;
        snprintf(all + strlen(all), sizeof all - strlen(all), " %s", names[*choice]);
    }
    return error_set(error, "use one of:%s", all);
}

static bool whole(const char *value, double low, double high, double *number, Error *error)
{
    return number_parse_whole(value, low, high, number) ||
           error_set(error, "use a whole number from %s to %s", number_text(low).text,
                     number_fit(high, 8).text);
}

static bool take_format(Options *options, const char *value, Error *error)
{
    const char *names[16] = {NULL};
    for (int i = 0; FORMATS[i].name && i + 1 < COUNT(names); i++)
        names[i] = FORMATS[i].name;
    int choice;
    options->format = choose(names, value, &choice, error) ? &FORMATS[choice] : NULL;
    return options->format != NULL;
}

static bool take_columns(Options *options, const char *value, Error *error)
{
    options->columns = value;
    return readings_check_columns(value, error);
}

static bool take_centre(Options *options, const char *value, Error *error)
{
    options->centre = value;
    options->framing.centred = true;
    return view_parse_centre(&(View){0}, value) ||
           error_set(error, "use two numbers, as in 0.25,5");
}

static bool take_turn(Options *options, const char *value, Error *error)
{
    options->turn = value;
    return view_parse_turn(&(View){0}, value) ||
           error_set(error, "use two angles in degrees, as in 30,15");
}

static bool take_span(Options *options, const char *value, Error *error)
{
    double *span = &options->framing.span;
    return (number_parse(value, span) && *span >= MIN_SPAN && *span <= MAX_SPAN) ||
           error_set(error, "use a height above 0, within the zoom limit of 1e300");
}

static bool take_zoom(Options *options, const char *value, Error *error)
{
    double *zoom = &options->framing.zoom;
    return (number_parse(value, zoom) && *zoom >= MIN_ZOOM && *zoom <= MAX_ZOOM) ||
           error_set(error, "use a number from 0.001 to the limit of 1e300");
}

static bool take_points(Options *options, const char *value, Error *error)
{
    return whole(value, 1, MAX_POINTS, &options->request.points, error);
}

static bool take_count(const char *value, int low, int high, int *count, Error *error)
{
    double number;
    if (!whole(value, low, high, &number, error))
        return false;
    *count = (int)number;
    return true;
}

static bool take_threads(Options *options, const char *value, Error *error)
{
    return take_count(value, 1, 1024, &options->request.threads, error);
}

static bool take_grow(Options *options, const char *value, Error *error)
{
    options->request.show = SHOW_GROWTH;
    options->framing.stages = false;
    return take_count(value, 1, MAX_GROWTH, &options->request.count, error);
}

static bool take_stage(Options *options, const char *value, Error *error)
{
    options->request.show = SHOW_STAGE;
    options->framing.stages = true;
    return take_count(value, 0, MAX_STAGE, &options->request.count, error);
}

static bool take_iterations(Options *options, const char *value, Error *error)
{
    return take_count(value, 1, MAX_ITERATIONS, &options->iterations, error);
}

static bool take_animate(Options *options, const char *value, Error *error)
{
    int choice;
    options->animate = choose(FILM_KIND_NAMES, value, &choice, error);
    options->settings.kind = (FilmKind)choice;
    return options->animate;
}

static bool take_frames(Options *options, const char *value, Error *error)
{
    return take_count(value, 1, MAX_FRAMES, &options->settings.frames, error);
}

static bool take_fps(Options *options, const char *value, Error *error)
{
    return take_count(value, 1, MAX_FPS, &options->settings.fps, error);
}

static bool take_seed(Options *options, const char *value, Error *error)
{
    char *end;
    errno = 0;
    options->seed = strtoull(value, &end, 10);
    return (*value >= '0' && *value <= '9' && !*end && errno == 0) ||
           error_set(error, "use a whole number, 0 or more");
}

static bool take_color_by(Options *options, const char *value, Error *error)
{
    double map;
    if (number_parse_whole(value, 1, MAX_MAPS, &map)) {
        options->request.layering = LAYERS_HIGHLIGHT;
        options->request.selected = (int)map - 1;
        return true;
    }
    options->request.layering = LAYERS_ONE;
    return choose((const char *const[]){"density", "map", NULL}, value, &options->by_map, error) ||
           error_set(error, "use density, map, or the number of a map to highlight");
}

static bool take_glyphs(Options *options, const char *value, Error *error)
{
    return choose(GLYPH_NAMES, value, &options->glyphs, error);
}

static bool take_colors(Options *options, const char *value, Error *error)
{
    return choose(COLOR_NAMES, value, &options->colors, error);
}

static bool take_pixels(Options *options, const char *value, Error *error)
{
    int choice;
    const bool good = choose(PROTOCOL_NAMES, value, &choice, error);
    options->pixels = (Protocol)(PIXELS_KITTY + choice);
    return good;
}

const Option OPTIONS[] = {
    {'e', "entry", "NAME", "which entry of a file; default the first", take_entry},
    {0, "columns", "LIST", "a table's order, such as a,b,e,c,d,f,p", take_columns},
    {'l', "list", NULL, "list the presets, or the file's entries", take_list},
    {'i', "info", NULL, "print the table, bounds, dimension and warnings", take_info},
    {'o', "output", "FILE", "render once and exit; - is standard output", take_output},
    {'f', "format", "F", "a format named below", take_format},
    {'s', "size", "WxH", "pixels; cells for ansi and text", take_size},
    {0, "center", "X,Y", "the view's centre, to any number of digits", take_centre},
    {0, "span", "H", "the view's height in world units", take_span},
    {0, "zoom", "Z", "magnification of the fitted view, up to 1e300", take_zoom},
    {0, "turn", "YAW,PITCH", "turn a 3D system, in degrees", take_turn},
    {'n', "points", "N", "sample budget, such as 2e6", take_points},
    {0, "grow", "N", "show only the chaos game's first N points", take_grow},
    {0, "stage", "N", "show a box after N rounds of the maps", take_stage},
    {0, "animate", "WHAT", "a film: dive, morph, grow, stages or turn", take_animate},
    {0, "to", "SYSTEM", "where a morph ends", take_to},
    {0, "frames", "N", "the film's length", take_frames},
    {0, "fps", "N", "its frames a second", take_fps},
    {0, "iterations", "N", "a Julia set's limit, up to 100000", take_iterations},
    {0, "seed", "N", "the same seed gives the same bytes", take_seed},
    {0, "threads", "N", "default one for each processor, up to 8", take_threads},
    {0, "palette", "NAME", "a palette named below, or a Fractint .map file", take_palette},
    {0, "color-by", "WHAT", "density, map, or the number of a map to highlight", take_color_by},
    {0, "glyphs", "KIND", "half, quadrant, sextant, braille or ascii", take_glyphs},
    {0, "colors", "DEPTH", "24bit, 256, 16, 8 or none", take_colors},
    {0, "sharp", NULL, "the best picture that this terminal can show", take_sharp},
    {0, "no-sharp", NULL, "the usual picture, whatever was last chosen", take_no_sharp},
    {0, "pixels", "KIND", "kitty or sixel, without asking the terminal", take_pixels},
    {0, "no-mouse", NULL, "leave the mouse to the terminal", take_no_mouse},
    {0, "resume", NULL, "restore edits that were left unsaved", take_resume},
    {'h', "help", NULL, "print this help", take_help},
    {'V', "version", NULL, "print the version", take_version},
    {0},
};

/* Abbreviations that 1.0 took, and that later options would make ambiguous. */
static const char *const SHORTENED[][2] = {
    {"f", "format"}, {"i", "info"}, {"n", "no-mouse"}, {"no", "no-mouse"}, {"no-", "no-mouse"}};

static const Option *find(int code)
{
    for (const Option *option = OPTIONS; option->name; option++)
        if (code == FIRST_LONG + (option - OPTIONS) || (code && code == option->letter))
            return option;
    return NULL;
}

static bool take(Options *options, int code, const char *word, Error *error)
{
    const Option *option = find(code == '?' || code == ':' ? optopt : code);
    Error cause;
    if (!option)
        return optopt ? error_set(error, "unknown option '-%c'", optopt)
                      : error_set(error, "unknown option '%.60s'", word);
    if (code == '?' || code == ':')
        return error_set(error, "--%s takes %s", option->name,
                         option->argument ? option->argument : "no value");
    return option->take(options, optarg, &cause) ||
           error_set(error, "--%s '%.60s': %.200s", option->name, optarg, cause.text);
}

bool options_parse(Options *options, int argc, char **argv, Error *error)
{
    *options = (Options){
        .seed = DEFAULT_SEED, .by_map = UNSET, .glyphs = UNSET, .colors = UNSET, .sharp = UNSET};
    options->request.aspect = 1;
    options->request.threads = (int)clamp((double)sysconf(_SC_NPROCESSORS_ONLN), 1, 8);
    struct option longs[COUNT(OPTIONS) + COUNT(SHORTENED)] = {{0}};
    char shorts[2 * COUNT(OPTIONS)] = ":", *end = shorts + 1;
    for (int i = 0; OPTIONS[i].name; i++) {
        longs[i] =
            (struct option){OPTIONS[i].name, OPTIONS[i].argument ? required_argument : no_argument,
                            NULL, FIRST_LONG + i};
        for (int j = 0; j < COUNT(SHORTENED); j++)
            if (strcmp(SHORTENED[j][1], OPTIONS[i].name) == 0)
                longs[COUNT(OPTIONS) - 1 + j] =
                    (struct option){SHORTENED[j][0], longs[i].has_arg, NULL, longs[i].val};
        if (OPTIONS[i].letter)
            *end++ = OPTIONS[i].letter;
        if (OPTIONS[i].letter && OPTIONS[i].argument)
            *end++ = ':';
    }
    for (int code; (code = getopt_long(argc, argv, shorts, longs, NULL)) != -1;)
        if (!take(options, code, argv[optind - 1], error))
            return false;
    const int count = argc - optind;
    char **operands = argv + optind;
    options->system = count > 0 ? operands[0] : NULL;
    if (count > 1)
        return error_set(error,
                         "one system at a time, but '%.60s' is a second; --entry picks from a file",
                         operands[1]);
    return true;
}

void options_help(Buffer *out)
{
    buffer_put(out,
               "Usage: frond [OPTION]... [SYSTEM]\n"
               "Explore a fractal and edit its numbers, or render it once.\n"
               "SYSTEM is a preset, a file, or - for standard input; the default is fern.\n\n");
    for (const Option *option = OPTIONS; option->name; option++) {
        int used = option->letter ? buffer_print(out, "  -%c, ", option->letter)
                                  : buffer_print(out, "      ");
        used +=
            buffer_print(out, "--%s %s", option->name, option->argument ? option->argument : "");
        buffer_print(out, "%*s%s\n", 25 - used, "", option->help);
    }
    buffer_print(out, "\nFormats: %s\nPalettes:", format_list(false).text);
    for (int i = 0; i < palette_count(); i++)
        buffer_print(out, " %s", palette_name(&(Palette){.index = i}));
    buffer_put(out, "\nIn the explorer, ? lists the keys. 'man frond' has a tour.\n");
}
