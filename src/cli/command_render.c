#include "cli/commands.h"

#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "cli/complain.h"
#include "cli/ignored.h"
#include "cli/play.h"
#include "cli/printing.h"
#include "cli/progress.h"
#include "film/film_file.h"
#include "film/series.h"
#include "formats/write/destination.h"
#include "formats/write/save.h"

static bool deliver(const Options *options, const Loaded *loaded, const char *path,
                    Recording *recording, const Printing *printing, Error *error)
{
    if (!options->animate) {
        recording->flatness = flatness_check(recording->format, recording->job);
        return export_to(path, recording->format, recording->job, error);
    }
    int rows;
    if (file_is_terminal(path))
        return printing_check_film(printing, &rows, error) && play_film(recording, rows, error);
    if (options->numbered)
        return series_write(path, recording, &loaded->inputs, error);
    return film_file_write(path, recording, error);
}

static int write_out(const Options *options, const Loaded *loaded, Export *job, const char *path,
                     Recording *recording, const Printing *printing)
{
    Error error;
    Progress progress;
    const Format *format = recording->format;
    if (printing->needs_new_line)
        dprintf(file_descriptor(path), "\n");
    job->request.cancel = progress_start(&progress, file_is_terminal(path) ? NULL : path);
    const bool good = deliver(options, loaded, path, recording, printing, &error);
    progress_finish(&progress);
    const char *label = strcmp(path, "-") == 0 ? "standard output" : path;
    if (!good)
        complain(label, &error);
    else if (!format->write && !save_suits_fractint(&job->document->system, &error))
        warn_of(label, &error);
    else if (options->numbered && series_has_leftovers(path, recording->settings.frames, &error))
        warn_of(NULL, &error);
    if (good && job->scene && (recording->sketch || scene_outcome(job->scene)->sketch))
        warn_of(load_label(options), &(Error){.text = SKETCH_NOTE});
    if (good && recording->flatness.why) /* the advice may be too long for an Error */
        fprintf(stderr, "frond: warning: %s; try %s\n", recording->flatness.why,
                recording->flatness.options);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Call before the document is framed. A saved view of the whole, as a PNG has, counts as none. */
static FilmSettings make_film_settings(const Options *options, Loaded *loaded, const Scene *scene)
{
    const Framing *framing = &options->framing;
    Document *document = &loaded->document;
    if (options->animate && scene && document_shows_whole(document, scene))
        document->placed = false;
    FilmSettings settings = options->settings;
    settings.has_centre = document->placed || framing->centred;
    settings.has_depth = document->placed || framing->span > 0 || framing->zoom > 0;
    settings.limit_is_set = options->iterations > 0;
    settings.to = &loaded->to;
    settings.seed = options->seed;
    return settings;
}

/* Complains if writing there would destroy something. */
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

int command_render(const Options *options, Loaded *loaded)
{
    Document *document = &loaded->document;
    const char *path = options->output ? options->output : "-";
    const bool to_terminal = file_is_terminal(path);
    const Printing printing = printing_choose(options, to_terminal);
    const Format *format = printing.format;
    if (format->medium >= MEDIUM_BINARY && to_terminal) {
        fprintf(stderr, "frond: %s is not for a terminal; name a file with --output\n",
                format->name);
        return EXIT_USAGE;
    }
    Error error;
    if (!may_write(loaded, path, format))
        return EXIT_FAILURE;
    ignored_by_format(options, format);
    if (document->warning.text[0])
        warn_of(load_label(options), &document->warning);

    Export job = {document, scene_new(&document->system, options->seed, &error), options->request,
                  .style = printing.style, .place = printing.place};
    job.request.width = printing.width;
    job.request.height = printing.height;
    const double ratio = export_ratio(format, &job);
    Recording recording = {make_film_settings(options, loaded, job.scene), format, &job,
                           .sketch = false};
    int status = EXIT_FAILURE;
    if (job.scene ? document_frame(document, &options->framing, job.scene, ratio, &error)
                  : !format->write && !error.no_memory) {
        job.request.view = document->view;
        if (document->by_map && job.request.layering != LAYERS_HIGHLIGHT)
            job.request.layering = LAYERS_BY_MAP;
        status = write_out(options, loaded, &job, path, &recording, &printing);
    } else {
        complain(load_label(options), &error);
    }
    scene_free(job.scene);
    return status;
}
