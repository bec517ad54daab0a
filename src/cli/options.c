/* Each option has a row in OPTIONS, and a function named take_... that checks its value and stores
 * it. The tables for getopt_long, and the text of --help, are made from those rows. How the options
 * combine is checked later, in options_check.c. */
#include "cli/options.h"

#include <errno.h>
#include <getopt.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/number.h"
#include "base/rng.h"
#include "base/util.h"
#include "formats/read/picture/stream.h"
#include "formats/read/table/text_systems.h"

enum {
    MAX_DEFAULT_THREADS = 8,
    MAX_THREADS_OPTION = 1024, /* the most that --threads accepts */
    HELP_COLUMN = 25,          /* where --help starts each option's description */
};

/* Reading values */

/* Finds `value`, in any letter case, among `names`, which ends with NULL. Sets `*choice` to its
 * index, or else fails with a message that lists the names. */
static bool parse_choice(const char *const *names, const char *value, int *choice, Error *error)
{
    char list[100] = "";
    for (int i = 0; names[i]; i++) {
        if (strcasecmp(value, names[i]) == 0) {
            *choice = i;
            return true;
        }
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, " %s", names[i]);
    }
    return error_set(error, "use one of:%s", list);
}

/* Reads a whole number from `low` to `high`, which may be too large for an int. */
static bool parse_whole(const char *value, double low, double high, double *number, Error *error)
{
    enum { LIMIT_WIDTH = 8 }; /* a longer limit is shown with an exponent */
    return number_parse_whole(value, low, high, number) ||
           error_set(error, "use a whole number from %s to %s", number_text(low).text,
                     number_fit(high, LIMIT_WIDTH).text);
}

static bool parse_int(const char *value, int low, int high, int *result, Error *error)
{
    double number;
    if (!parse_whole(value, low, high, &number, error))
        return false;
    *result = (int)number;
    return true;
}

static bool parse_in_range(const char *value, double low, double high, double *number)
{
    return number_parse(value, number) && *number >= low && *number <= high;
}

/* Taking options */

/* Defines the function for an option that has nothing to check. The function sets `field` to
 * `what`, which is either `value`, the option's argument, or a constant. */
#define STORE(function, field, what)                                                               \
    static bool function(Options *options, UNUSED const char *value, UNUSED Error *error)          \
    {                                                                                              \
        options->field = what;                                                                     \
        return true;                                                                               \
    }

STORE(take_entry, entry, value)
STORE(take_trace, trace, value)
STORE(take_output, output, value)
STORE(take_size, size, value)
STORE(take_palette, palette, value)
STORE(take_to, to, value)
STORE(take_bounce, settings.bounce, true)
STORE(take_list, list, true)
STORE(take_info, info, true)
STORE(take_no_mouse, no_mouse, true)
STORE(take_sharp, sharp, true)
STORE(take_no_sharp, sharp, false)
STORE(take_resume, resume, true)
STORE(take_help, help, true)
STORE(take_version, version, true)

static bool take_format(Options *options, const char *value, Error *error)
{
    const char *names[16] = {NULL};
    for (int i = 0; FORMATS[i].name && i + 1 < COUNT(names); i++)
        names[i] = FORMATS[i].name;
    int choice = 0;
    if (!parse_choice(names, value, &choice, error))
        return false;
    options->format = &FORMATS[choice];
    return true;
}

static bool take_columns(Options *options, const char *value, Error *error)
{
    options->columns = value;
    return text_systems_check_columns(value, error);
}

static bool take_maps(Options *options, const char *value, Error *error)
{
    return parse_int(value, 2, SEARCH_MAX_MAPS, &options->maps, error);
}

static bool take_effort(Options *options, const char *value, Error *error)
{
    return parse_in_range(value, SEARCH_MIN_EFFORT, SEARCH_MAX_EFFORT, &options->effort) ||
           error_set(error, "use a number from %s to %s, where 1 is the default",
                     number_text(SEARCH_MIN_EFFORT).text, number_text(SEARCH_MAX_EFFORT).text);
}

/* Reads a count of pixels that is followed by `ending`, and moves `*at` past both. */
static bool parse_pixels(const char **at, char ending, int least, int *pixels)
{
    char *end;
    const long number = strtol(*at, &end, 10);
    if (end == *at || *end != ending || number < least || number > PICTURE_MAX_SIDE)
        return false;
    *pixels = (int)number;
    *at = end + 1;
    return true;
}

static bool take_crop(Options *options, const char *value, Error *error)
{
    Rect *crop = &options->crop;
    const char *at = value;
    if (parse_pixels(&at, ',', 0, &crop->x) && parse_pixels(&at, ',', 0, &crop->y) &&
        parse_pixels(&at, ',', 1, &crop->width) && parse_pixels(&at, '\0', 1, &crop->height))
        return true;
    return error_set(error,
                     "use four whole numbers of pixels, up to %d: the left edge, the top edge, and "
                     "a width and height above 0, as in 100,50,640,480",
                     PICTURE_MAX_SIDE);
}

/* The centre is only checked here. It is read again into the document's view, once that exists. */
static bool take_centre(Options *options, const char *value, Error *error)
{
    options->centre = value;
    options->framing.centred = true;
    View scratch = {0};
    return view_parse_centre(&scratch, value) || error_set(error, "use two numbers, as in 0.25,5");
}

/* Like the centre, the turn is only checked here. */
static bool take_turn(Options *options, const char *value, Error *error)
{
    options->turn = value;
    View scratch = {0};
    return view_parse_turn(&scratch, value) ||
           error_set(error, "use two angles in degrees, as in 30,15");
}

static bool take_span(Options *options, const char *value, Error *error)
{
    return parse_in_range(value, MIN_SPAN, MAX_SPAN, &options->framing.span) ||
           error_set(error, "use a height above 0, within the zoom limit of 1e300");
}

static bool take_zoom(Options *options, const char *value, Error *error)
{
    return parse_in_range(value, MIN_ZOOM, MAX_ZOOM, &options->framing.zoom) ||
           error_set(error, "use a number from 0.001 to the limit of 1e300");
}

static bool take_points(Options *options, const char *value, Error *error)
{
    return parse_whole(value, 1, MAX_POINTS, &options->request.points, error);
}

static bool take_threads(Options *options, const char *value, Error *error)
{
    return parse_int(value, 1, MAX_THREADS_OPTION, &options->request.threads, error);
}

static bool take_grow(Options *options, const char *value, Error *error)
{
    options->request.show = SHOW_GROWTH;
    options->framing.stages = false;
    return parse_int(value, 1, MAX_GROWTH, &options->request.count, error);
}

static bool take_stage(Options *options, const char *value, Error *error)
{
    options->request.show = SHOW_STAGE;
    options->framing.stages = true;
    return parse_int(value, 0, MAX_STAGE, &options->request.count, error);
}

static bool take_iterations(Options *options, const char *value, Error *error)
{
    return parse_int(value, 1, MAX_ITERATIONS, &options->iterations, error);
}

static bool take_animate(Options *options, const char *value, Error *error)
{
    int choice = 0;
    if (!parse_choice(FILM_KIND_NAMES, value, &choice, error))
        return false;
    options->animate = true;
    options->settings.kind = (FilmKind)choice;
    return true;
}

static bool take_frames(Options *options, const char *value, Error *error)
{
    return parse_int(value, 1, MAX_FRAMES, &options->settings.frames, error);
}

static bool take_fps(Options *options, const char *value, Error *error)
{
    return parse_int(value, 1, MAX_FPS, &options->settings.fps, error);
}

/* A seed may need all 64 bits, so it cannot be read as a double. */
static bool take_seed(Options *options, const char *value, Error *error)
{
    const bool starts_with_digit = value[0] >= '0' && value[0] <= '9'; /* strtoull allows a sign */
    char *end;
    errno = 0;
    options->seed = strtoull(value, &end, 10);
    options->has_seed = true;
    const bool valid = starts_with_digit && *end == '\0' && errno == 0;
    return valid || error_set(error, "use a whole number, 0 or more");
}

/* Like the centre, the background is only checked here. */
static bool take_background(Options *options, const char *value, Error *error)
{
    options->background = value;
    return background_parse(value, &(Background){0}, error);
}

static bool take_color_by(Options *options, const char *value, Error *error)
{
    double map_number;
    if (number_parse_whole(value, 1, MAX_MAPS, &map_number)) {
        options->request.layering = LAYERS_HIGHLIGHT;
        options->request.selected = (int)map_number - 1;
        return true;
    }
    options->request.layering = LAYERS_ONE; /* cancels the highlight of an earlier --color-by */
    if (strcasecmp(value, "density") == 0)
        options->by_map = false;
    else if (strcasecmp(value, "map") == 0)
        options->by_map = true;
    else
        return error_set(error, "use density, map, or the number of a map to highlight");
    return true;
}

static bool take_glyphs(Options *options, const char *value, Error *error)
{
    return parse_choice(GLYPH_NAMES, value, &options->glyphs, error);
}

static bool take_colors(Options *options, const char *value, Error *error)
{
    return parse_choice(COLOR_NAMES, value, &options->colors, error);
}

static bool take_pixels(Options *options, const char *value, Error *error)
{
    int choice = 0;
    if (!parse_choice(PROTOCOL_NAMES, value, &choice, error))
        return false;
    options->pixels = (Protocol)(PIXELS_KITTY + choice); /* the names start at PIXELS_KITTY */
    return true;
}

/* Each row gives the letter, the name, the argument, the help and the function. */
const Option OPTIONS[] = {
    {'e', "entry", "NAME", "open this system from a file that holds several", take_entry},
    {0, "columns", "LIST", "the order of a table's columns, as in a,b,e,c,d,f,p", take_columns},
    {'l', "list", NULL, "list the presets, or the systems in a file", take_list},
    {'i', "info", NULL, "print the table, bounds, dimension and warnings", take_info},
    {0, "trace", "PICTURE", "fit the system to this picture (F in the explorer)", take_trace},
    {0, "maps", "N", "find at most N maps for a picture", take_maps},
    {0, "effort", "N", "search for maps N times as much as usual", take_effort},
    {0, "crop", "X,Y,W,H", "use only this part of the picture, in pixels", take_crop},
    {'o', "output", "FILE", "write the picture and exit; - is standard output", take_output},
    {'f', "format", "F", "the output's format; see the list below", take_format},
    {'s', "size", "WxH", "the size in pixels, or in characters for text", take_size},
    {0, "center", "X,Y", "the point in the middle of the picture", take_centre},
    {0, "span", "H", "how much of the y axis the picture covers", take_span},
    {0, "zoom", "Z", "magnify the picture Z times, up to 1e300", take_zoom},
    {0, "turn", "YAW,PITCH", "turn a 3D system, in degrees", take_turn},
    {'n', "points", "N", "how many points to compute, such as 2e6", take_points},
    {0, "grow", "N", "draw only N single points", take_grow},
    {0, "stage", "N", "draw stage N of building the shape from boxes", take_stage},
    {0, "animate", "WHAT", "make a film: loop, dive, morph, grow, stages or turn", take_animate},
    {0, "to", "SYSTEM", "the system that a morph turns into", take_to},
    {0, "frames", "N", "the number of frames in the film", take_frames},
    {0, "fps", "N", "the number of frames a second", take_fps},
    {0, "bounce", NULL, "play the film forwards and then backwards", take_bounce},
    {0, "iterations", "N", "a Julia set's iteration limit, up to 100000", take_iterations},
    {0, "seed", "N", "where the random numbers start", take_seed},
    {0, "threads", "N", "how many threads to compute with", take_threads},
    {0, "palette", "NAME", "a name below, a .map file, or '#rrggbb,#rrggbb,...'", take_palette},
    {0, "background", "COLOR", "export on white, black, transparent or '#rrggbb'", take_background},
    {0, "color-by", "WHAT", "colour by density or map, or highlight map number N", take_color_by},
    {0, "glyphs", "KIND", "draw with half, quadrant, sextant, braille or ascii", take_glyphs},
    {0, "colors", "DEPTH", "how many colours: 24bit, 256, 16, 8 or none", take_colors},
    {0, "sharp", NULL, "show the sharpest picture that this terminal can", take_sharp},
    {0, "no-sharp", NULL, "show the usual picture of coloured blocks", take_no_sharp},
    {0, "pixels", "KIND", "send kitty or sixel images without checking first", take_pixels},
    {0, "no-mouse", NULL, "do not use the mouse, so that it can select text", take_no_mouse},
    {0, "resume", NULL, "restore edits that were left unsaved", take_resume},
    {'h', "help", NULL, "print this help", take_help},
    {'V', "version", NULL, "print the version", take_version},
    {0},
};

/* Parsing the command line */

typedef struct {
    const char *abbreviation, *name;
} Abbreviation;

/* getopt_long accepts any prefix that fits only one option. These prefixes fit several, but frond
 * 1.0 accepted them, so they are listed as options in their own right. */
static const Abbreviation ABBREVIATIONS[] = {{"e", "entry"},     {"f", "format"},
                                             {"i", "info"},      {"n", "no-mouse"},
                                             {"no", "no-mouse"}, {"no-", "no-mouse"}};

/* getopt_long returns a code for each option: its letter if the short form was used, and otherwise
 * FIRST_LONG_CODE plus its index in OPTIONS. The long codes lie above every letter. */
enum { FIRST_LONG_CODE = 256 };

/* The options, in the forms that getopt_long needs. Both arrays end with zeros. */
typedef struct {
    char shorts[2 * COUNT(OPTIONS)];
    struct option longs[COUNT(OPTIONS) + COUNT(ABBREVIATIONS)];
} GetoptTables;

static void list_short_options(char *shorts)
{
    *shorts++ = ':'; /* makes getopt_long silent, and return ':' when a value is missing */
    for (const Option *option = OPTIONS; option->name; option++) {
        if (!option->letter)
            continue;
        *shorts++ = option->letter;
        if (option->argument)
            *shorts++ = ':';
    }
}

/* An entry for getopt_long that makes `name` stand for OPTIONS[index]. */
static struct option long_option(const char *name, int index)
{
    return (struct option){.name = name,
                           .has_arg = OPTIONS[index].argument ? required_argument : no_argument,
                           .val = FIRST_LONG_CODE + index};
}

static void list_long_options(struct option *longs)
{
    for (int i = 0; OPTIONS[i].name; i++)
        *longs++ = long_option(OPTIONS[i].name, i);
    for (int a = 0; a < COUNT(ABBREVIATIONS); a++)
        for (int i = 0; OPTIONS[i].name; i++)
            if (strcmp(ABBREVIATIONS[a].name, OPTIONS[i].name) == 0)
                *longs++ = long_option(ABBREVIATIONS[a].abbreviation, i);
}

/* Returns NULL if no option has that code. */
static const Option *find_option(int code)
{
    for (int i = 0; OPTIONS[i].name; i++) {
        const Option *option = &OPTIONS[i];
        if (code == FIRST_LONG_CODE + i || (option->letter && code == option->letter))
            return option;
    }
    return NULL;
}

/* Whether the option's value may start with '#', which a shell takes for the start of a comment. */
static bool takes_colours(const Option *option)
{
    return option->take == take_palette || option->take == take_background;
}

/* Explains why getopt_long refused `word`. It has left the option's code in optopt, or 0 for an
 * unknown long option. */
static bool refuse_option(const char *word, Error *error)
{
    const Option *option = find_option(optopt);
    if (option && takes_colours(option))
        return error_set(error, "--%s takes %s; put quotes around a value that starts with #",
                         option->name, option->argument);
    if (option)
        return error_set(error, "--%s takes %s", option->name,
                         option->argument ? option->argument : "no value");
    if (optopt)
        return error_set(error, "unknown option '-%c'", optopt);
    return error_set(error, "unknown option '%.60s'", word);
}

/* Takes every option, and leaves optind at the first operand. */
static bool take_options(Options *options, int argc, char **argv, Error *error)
{
    GetoptTables tables = {0};
    list_short_options(tables.shorts);
    list_long_options(tables.longs);
    for (;;) {
        const int code = getopt_long(argc, argv, tables.shorts, tables.longs, NULL);
        if (code == -1)
            return true;
        const Option *option = find_option(code);
        if (!option) /* the code is '?' or ':' */
            return refuse_option(argv[optind - 1], error);
        Error cause;
        if (!option->take(options, optarg, &cause))
            return error_set(error, "--%s '%.60s': %.200s", option->name, optarg, cause.text);
    }
}

bool options_parse(Options *options, int argc, char **argv, Error *error)
{
    const int processors = (int)sysconf(_SC_NPROCESSORS_ONLN);
    *options = (Options){
        .seed = DEFAULT_SEED, .by_map = UNSET, .glyphs = UNSET, .colors = UNSET, .sharp = UNSET};
    options->request.aspect = 1;
    options->request.threads = clamp_int(processors, 1, MAX_DEFAULT_THREADS);
    if (!take_options(options, argc, argv, error))
        return false;

    const int operands = argc - optind;
    if (operands > 1)
        return error_set(error,
                         "frond opens one system at a time, but '%.60s' is a second one; to choose "
                         "a system within a file, use --entry",
                         argv[optind + 1]);
    if (operands == 1)
        options->system = argv[optind];
    return true;
}

const char *options_output_path(const Options *options)
{
    return options->output ? options->output : "-";
}

SearchOptions options_search(const Options *options)
{
    return (SearchOptions){.most_maps = options->maps,
                           .effort = options->effort > 0 ? options->effort : 1,
                           .seed = options->seed,
                           .threads = options->request.threads};
}

const Format *options_pixel_format(Protocol pixels)
{
    return format_named(PROTOCOL_NAMES[pixels - PIXELS_KITTY]);
}

/* Help */

static void describe_option(Buffer *out, const Option *option)
{
    int column;
    if (option->letter)
        column = buffer_print(out, "  -%c, ", option->letter);
    else
        column = buffer_print(out, "      ");
    column += buffer_print(out, "--%s %s", option->name, option->argument ? option->argument : "");
    buffer_print(out, "%*s%s\n", HELP_COLUMN - column, "", option->help);
}

void options_help(Buffer *out)
{
    buffer_put(out,
               "Usage: frond [OPTION]... [SYSTEM]\n"
               "Explore a fractal and edit its numbers, or write its picture to a file.\n"
               "SYSTEM is a preset, a file, or - for standard input; the default is fern.\n"
               "If the file is a PNG, JPEG or GIF picture, frond finds maps for its shape.\n\n");
    for (const Option *option = OPTIONS; option->name; option++)
        describe_option(out, option);
    buffer_print(out, "\nFormats: %s\nPalettes:", format_list(false).text);
    for (int i = 0; i < palette_count(); i++)
        buffer_print(out, " %s", palette_name(&(Palette){.index = i}));
    buffer_put(out, "\nIn the explorer, ? lists the keys. 'man frond' has a tour.\n");
}
