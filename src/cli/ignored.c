#include "cli/ignored.h"

#include <strings.h>
#include <unistd.h>

#include "formats/write/export_colours.h"
#include "system/presets.h"

static void warn_if(bool is_ignored, const char *option, const char *reason)
{
    if (is_ignored)
        fprintf(stderr, "frond: warning: %s is ignored, because %s\n", option, reason);
}

static bool colours_by_map(const Options *options)
{
    return options->by_map == true; /* as against false or UNSET */
}

static bool highlights_a_map(const Options *options)
{
    return options->request.layering == LAYERS_HIGHLIGHT;
}

static void ignored_by_list_or_info(const Options *options)
{
    const char *reason = "--list and --info only print text to standard output";
    if (options->output)
        warn_if(file_descriptor(options->output) != STDOUT_FILENO, "--output", reason);
    else if (options->format) /* with --output, the format may have come from the file's name */
        warn_if(options->format->write != write_text, "--format", reason);
    warn_if(options->animate, "--animate", reason);
    warn_if(options->list && options->info, "--info", "--list was given too");
    warn_if(options->list && options->trace, "--trace", "--list was given too");
}

static void ignored_by_loop(const Options *options)
{
    const char *any_depth = "a loop looks the same at every depth";
    const char *must_be_whole = "only the finished fractal repeats itself";
    warn_if(options->framing.span > 0, "--span", any_depth);
    warn_if(options->framing.zoom > 0, "--zoom", any_depth);
    warn_if(options->request.show == SHOW_STAGE, "--stage", must_be_whole);
    warn_if(options->request.show == SHOW_GROWTH, "--grow", must_be_whole);
}

void ignored_by_command(const Options *options)
{
    if (options->list || options->info)
        ignored_by_list_or_info(options);

    const bool is_preset = options->system && preset_find(options->system) >= 0;
    const bool reads_file = options->system && !is_preset;
    if (is_preset && options->entry)
        warn_if(strcasecmp(options->system, options->entry) != 0, options->system,
                "--entry names another preset");
    warn_if(options->columns && !reads_file, "--columns", "no table is being read");

    if (options->animate) {
        const FilmKind kind = options->settings.kind;
        const Show show = options->request.show;
        warn_if(kind == FILM_GROW && show == SHOW_STAGE, "--stage", "the film is of growth");
        warn_if(kind == FILM_STAGES && show == SHOW_GROWTH, "--grow", "the film is of stages");
        if (kind == FILM_LOOP)
            ignored_by_loop(options);
    }
}

void ignored_by_system(const Options *options, const System *system, const System *to)
{
    const bool either_is_3d = system->head.dims == 3 || to->head.dims == 3;
    warn_if(options->turn && !either_is_3d, "--turn", "the system is not 3D");
    warn_if(colours_by_map(options) && system->count == 0, "--color-by", "the system has no maps");
}

void ignored_by_picture(const Options *options, const char *picture, bool will_explore)
{
    if (picture && !options->trace) {
        const char *reason = "the file is a picture without a saved system";
        warn_if(options->entry != NULL, "--entry", reason);
        warn_if(options->columns != NULL, "--columns", reason);
    }
    warn_if(options->crop.width > 0 && !picture, "--crop",
            "no picture is being searched or traced");
    if (will_explore) /* where --maps and --effort hold for any picture that is opened later */
        return;
    warn_if(options->maps && !picture, "--maps", "no picture is being searched");
    warn_if(options->effort > 0 && !picture, "--effort", "no picture is being searched");
    warn_if(options->maps && picture && options->trace, "--maps",
            "--trace keeps the number of maps");
}

static void ignored_by_csv(const Options *options)
{
    const char *reason = "csv is always an orbit over the whole system";
    const Framing *framing = &options->framing;
    const FilmKind kind = options->settings.kind;
    warn_if(framing->centred, "--center", reason);
    warn_if(framing->span > 0, "--span", reason);
    warn_if(framing->zoom > 0, "--zoom", reason);
    warn_if(options->request.show == SHOW_STAGE, "--stage", reason);
    warn_if(options->animate && (kind == FILM_DIVE || kind == FILM_STAGES), "--animate", reason);
}

static void ignored_without_colours(const Options *options, const Format *format)
{
    const char *reason = "this format has no colours";
    const bool can_highlight = format->write == write_text; /* text shows it without colour */
    const bool loses_highlight = highlights_a_map(options) && !can_highlight;
    warn_if(options->palette != NULL, "--palette", reason);
    warn_if(options->background != NULL, "--background", reason);
    warn_if(colours_by_map(options) || loses_highlight, "--color-by", reason);
}

static void ignored_by_ifs(const Options *options)
{
    const char *reason = "an .ifs file cannot hold it";
    warn_if(options->request.show == SHOW_STAGE, "--stage", reason);
    warn_if(options->request.show == SHOW_GROWTH, "--grow", reason);
    warn_if(highlights_a_map(options), "--color-by's highlight", reason);
}

void ignored_background(const Options *options, const Format *format, Background background,
                        Colors colors)
{
    const char *reason = export_colours_obstacle(format, background, colors);
    warn_if(reason != NULL, options->background ? "--background" : "the saved background", reason);
}

void ignored_by_format(const Options *options, const Format *format)
{
    if (format->write == write_csv)
        ignored_by_csv(options);
    if (format->write == write_csv || format->write == write_pfm || format->write == write_text)
        ignored_without_colours(options, format);
    if (!format->write) /* only .ifs has no writer */
        ignored_by_ifs(options);
}
