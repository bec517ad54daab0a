/* The render command writes one picture or one film, and ends. It chooses the format and size,
 * checks that the output would destroy nothing, finds the maps for any picture that was given,
 * makes the scene and frames the view, and writes. Last, it warns of anything doubtful in the
 * result. */
#include "cli/commands.h"

#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "cli/complain.h"
#include "cli/finding.h"
#include "cli/ignored.h"
#include "cli/play.h"
#include "cli/printing.h"
#include "cli/progress.h"
#include "film/film_file.h"
#include "film/series.h"
#include "formats/write/destination.h"
#include "formats/write/save.h"
#include "formats/write/svg_polygons.h"

/* One run of the command. */
typedef struct {
    const Options *options;
    Loaded *loaded;
    const char *path; /* "-" for standard output */
    Printing printing;
    Export export;       /* the picture, or the still that a film is based on */
    Recording recording; /* the film. A still uses it too, to hold its flatness */
} Rendering;

/* An .ifs file holds the system's numbers and no picture. It is the one format with no writer. */
static bool is_ifs(const Format *format)
{
    return format->write == NULL;
}

/* The output's name in messages. */
static const char *output_label(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard output" : path;
}

/* Complains, and returns false, if writing to `path` would destroy something. */
static bool may_write(const Loaded *loaded, const char *path, const Format *format)
{
    Error error;
    if (!inputs_check(&loaded->inputs, path, format, &loaded->document, &error) ||
        !destination_check_contents(path, format, &error)) {
        complain(path, &error);
        return false;
    }
    if (destination_is_misnamed(path, format)) {
        error_set(&error,
                  "the file will hold %s, as --format says, although its name says otherwise",
                  format->name);
        warn_of(path, &error);
    }
    return true;
}

/* A dive chooses its own centre and depth, unless the options or the saved view give them. Call
 * this before the document is framed, because framing marks the view as placed. */
static FilmSettings make_film_settings(const Options *options, const Loaded *loaded)
{
    const Framing *framing = &options->framing;
    const bool has_saved_view = loaded->document.placed;
    FilmSettings settings = options->settings;
    settings.has_centre = has_saved_view || framing->centred;
    settings.has_depth = has_saved_view || framing->span > 0 || framing->zoom > 0;
    settings.limit_is_set = options->iterations > 0;
    settings.to = &loaded->to;
    settings.seed = options->seed;
    return settings;
}

/* Fills in the export and the recording. The caller frees export.scene, even after a failure. */
static bool prepare(Rendering *rendering, Error *error)
{
    const Options *options = rendering->options;
    const Printing *printing = &rendering->printing;
    const Format *format = printing->format;
    Document *document = &rendering->loaded->document;
    Export *export = &rendering->export;

    Scene *scene = scene_new(&document->system, options->seed, error);
    *export = (Export){.document = document,
                       .scene = scene,
                       .request = options->request,
                       .style = printing->style,
                       .place = printing->place};
    export->request.width = printing->width;
    export->request.height = printing->height;
    const double ratio = export_ratio(format, export);

    /* A PNG saves even a fitted view. A film must not take that for a view that the user chose. */
    if (options->animate && scene && document_shows_whole(document, scene))
        document->placed = false;
    rendering->recording = (Recording){.settings = make_film_settings(options, rendering->loaded),
                                       .format = format,
                                       .export = export};

    if (scene) {
        if (!document_frame(document, &options->framing, scene, ratio, error))
            return false;
    } else if (!is_ifs(format) || error->no_memory) {
        return false; /* a system with no picture can be written only as numbers */
    }
    export->request.view = document->view;
    if (document->by_map && export->request.layering != LAYERS_HIGHLIGHT)
        export->request.layering = LAYERS_BY_MAP;
    return true;
}

static bool write_still(Rendering *rendering, Error *error)
{
    const Format *format = rendering->printing.format;
    rendering->recording.flatness = flatness_check(format, &rendering->export);
    return export_to(rendering->path, format, &rendering->export, error);
}

static bool write_film(Rendering *rendering, Error *error)
{
    const char *path = rendering->path;
    Recording *recording = &rendering->recording;
    if (file_is_terminal(path)) {
        int rows;
        if (!printing_check_film(&rendering->printing, &rows, error))
            return false;
        return play_film(recording, rows, error);
    }
    if (rendering->options->numbered)
        return series_write(path, recording, &rendering->loaded->inputs, error);
    return film_file_write(path, recording, error);
}

/* Writes the picture or film. If a signal cancels the work, this does not return. */
static bool write_with_progress(Rendering *rendering, Error *error)
{
    if (rendering->printing.needs_new_line)
        dprintf(file_descriptor(rendering->path), "\n");

    Progress progress;
    const bool wants_bar = !file_is_terminal(rendering->path); /* a bar would spoil the picture */
    rendering->export.request.cancel = progress_start(&progress, wants_bar);
    const bool written =
        rendering->options->animate ? write_film(rendering, error) : write_still(rendering, error);
    progress_finish(&progress);
    rendering->export.request.cancel = (Cancellation){0}; /* it points to `progress` */
    return written;
}

/* Warns of anything that is doubtful about output that was written successfully. */
static void warn_about_result(const Rendering *rendering)
{
    const Options *options = rendering->options;
    const Recording *recording = &rendering->recording;
    const Export *export = &rendering->export;
    const char *path = rendering->path;

    Error warning;
    const int frames = film_length(&recording->settings);
    if (is_ifs(recording->format) && !save_suits_fractint(&export->document->system, &warning))
        warn_of(output_label(path), &warning);
    else if (options->numbered && series_has_leftovers(path, frames, &warning))
        warn_of(NULL, &warning);

    if (export->scene && (recording->sketch || scene_outcome(export->scene)->sketch))
        warn_of(load_label(options), &(Error){.text = SKETCH_NOTE});

    const bool is_svg_still = recording->format->write == write_svg && !options->animate;
    if (is_svg_still && svg_polygons_too_many(export))
        warn_of(output_label(path), &(Error){.text = TOO_MANY_POLYGONS_NOTE});

    /* This advice is printed directly, because it may be too long for an Error. */
    if (recording->flatness.why)
        fprintf(stderr, "frond: warning: %s; try %s\n", recording->flatness.why,
                recording->flatness.options);
}

int command_render(const Options *options, Loaded *loaded)
{
    const char *path = options_output_path(options);
    const bool to_terminal = file_is_terminal(path);
    Rendering rendering = {.options = options,
                           .loaded = loaded,
                           .path = path,
                           .printing = printing_choose(options, to_terminal)};

    const Format *format = rendering.printing.format;
    const bool is_binary = format->medium == MEDIUM_BINARY || format->medium == MEDIUM_FILM;
    if (is_binary && to_terminal) {
        fprintf(stderr, "frond: %s is not for a terminal; name a file with --output\n",
                format->name);
        return EXIT_USAGE;
    }
    if (!may_write(loaded, path, format))
        return EXIT_FAILURE;
    ignored_by_format(options, format);
    ignored_background(options, format, loaded->document.background,
                       rendering.printing.style.colors);
    if (loaded->document.warning.text[0])
        warn_of(load_label(options), &loaded->document.warning);
    const int finding_status = finding_run(options, loaded);
    if (finding_status != EXIT_SUCCESS)
        return finding_status;

    Error error;
    int status = EXIT_FAILURE;
    if (!prepare(&rendering, &error)) {
        complain(load_label(options), &error);
    } else if (!write_with_progress(&rendering, &error)) {
        complain(output_label(path), &error);
    } else {
        warn_about_result(&rendering);
        status = EXIT_SUCCESS;
    }
    scene_free(rendering.export.scene);
    return status;
}
