#include "cli/ignored.h"

#include <strings.h>
#include <unistd.h>

#include "system/presets.h"

static void warn_if(bool given, const char *option, const char *reason)
{
    if (given)
        fprintf(stderr, "frond: warning: %s is ignored, because %s\n", option, reason);
}

void ignored_by_command(const Options *options)
{
    if (options->list || options->info) {
        const char *reason = "--list and --info only print text to standard output";
        warn_if(options->output && file_descriptor(options->output) != STDOUT_FILENO, "--output",
                reason);
        warn_if(options->format && !options->output && options->format->write != write_text,
                "--format", reason);
        warn_if(options->animate, "--animate", reason);
        warn_if(options->list && options->info, "--info", "--list was given too");
    }
    const bool is_preset = options->system && preset_find(options->system) >= 0;
    if (is_preset && options->entry)
        warn_if(strcasecmp(options->system, options->entry) != 0, options->system,
                "--entry names another preset");
    warn_if(options->columns && (is_preset || !options->system), "--columns",
            "no table is being read");
    if (options->animate) {
        const FilmKind kind = options->settings.kind;
        warn_if(kind == FILM_GROW && options->request.show == SHOW_STAGE, "--stage",
                "the film is of growth");
        warn_if(kind == FILM_STAGES && options->request.show == SHOW_GROWTH, "--grow",
                "the film is of stages");
    }
}

void ignored_by_system(const Options *options, const System *system, const System *to)
{
    warn_if(options->turn && system->head.dims != 3 && to->head.dims != 3, "--turn",
            "the system is not 3D");
    warn_if(options->by_map == true && system->count == 0, "--color-by", "the system has no maps");
}

void ignored_by_format(const Options *options, const Format *format)
{
    const Framing *framing = &options->framing;
    if (format->write == write_csv) {
        const char *reason = "csv is always an orbit over the whole system";
        warn_if(framing->centred, "--center", reason);
        warn_if(framing->span > 0, "--span", reason);
        warn_if(framing->zoom > 0, "--zoom", reason);
        warn_if(options->request.show == SHOW_STAGE, "--stage", reason);
        const FilmKind kind = options->settings.kind;
        warn_if(options->animate && (kind == FILM_DIVE || kind == FILM_STAGES), "--animate",
                reason);
    }
    if (format->write == write_csv || format->write == write_pfm || format->write == write_text) {
        const char *reason = "this format has no colours";
        warn_if(options->palette, "--palette", reason);
        const bool hides_highlight =
            options->request.layering == LAYERS_HIGHLIGHT && format->write != write_text;
        warn_if(options->by_map == true || hides_highlight, "--color-by", reason);
    }
    if (!format->write) {
        const char *reason = "an .ifs file cannot hold it";
        warn_if(options->request.show == SHOW_STAGE, "--stage", reason);
        warn_if(options->request.show == SHOW_GROWTH, "--grow", reason);
        warn_if(options->request.layering == LAYERS_HIGHLIGHT, "--color-by's highlight", reason);
    }
}
