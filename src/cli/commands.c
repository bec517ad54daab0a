#include "cli/commands.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "cli/environment.h"
#include "cli/progress.h"
#include "formats/write/report.h"
#include "formats/write/save.h"
#include "term/terminal.h"

int command_print(Buffer *text)
{
    Error error;
    text->fd = STDOUT_FILENO;
    const bool good = buffer_flush(text) || error_cannot(&error, "write", text->failure);
    if (!good)
        complain(NULL, &error);
    buffer_free(text);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

static bool list_entry(Buffer *out, const Options *options, const Collection *collection, int index,
                       Document *document)
{
    Error error;
    const Heading head = collection_heading(collection, index);
    const bool good = collection_peek(collection, index, document, &error);
    const System *system = &document->system;
    if (!good && error.no_memory) {
        out->failure = ENOMEM;
    } else if (!good) {
        buffer_print(out, "%s\tcannot be read\n", head.name);
        buffer_flush(out);
        complain(load_label(options), &error);
    } else if (collection->form == FORM_PRESETS || system->count == 0) {
        buffer_print(out, "%s\t%s\n", head.name, head.note);
    } else {
        buffer_print(out, "%s\t%d map%s%s%s%s\n", head.name, system->count,
                     system->count == 1 ? "" : "s", system->head.dims == 3 ? " in 3D" : "",
                     system->head.note[0] ? ", " : "", system->head.note);
    }
    return good;
}

int command_list(const Options *options)
{
    Collection collection;
    Document *document = malloc(sizeof *document);
    Buffer out = {.drains = true, .fd = STDOUT_FILENO, .failure = document ? 0 : ENOMEM};
    int readable = 0;
    if (document && load_collection(options, &collection)) {
        for (int i = 0; i < collection.count && !out.failure; i++)
            readable += list_entry(&out, options, &collection, i, document);
        collection_free(&collection);
    }
    free(document);
    return command_print(&out) == EXIT_SUCCESS && readable > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int command_info(const Options *options, const Loaded *loaded)
{
    Error fault;
    Scene *scene = scene_new(&loaded->document.system, options->seed, &fault);
    Buffer out = {.failure = !scene && fault.no_memory ? ENOMEM : 0};
    report_write(&out, &loaded->document, scene, &fault);
    scene_free(scene);
    return command_print(&out);
}

static const Format *choose_format(const Options *options, bool to_terminal)
{
    if (options->format)
        return options->format;
    const char *term = getenv("TERM");
    if (!options->output && !to_terminal && getenv("SSH_CONNECTION") && !getenv("SSH_TTY"))
        fputs("frond: no terminal, so here is one picture; use ssh -t to explore\n", stderr);
    const bool able = term && term[0] && strcmp(term, "dumb") != 0;
    return format_named(to_terminal && able && options->output ? "ansi" : "text");
}

static void choose_size(const Options *options, const Format *format, bool to_terminal, Export *job)
{
    Shot *shot = &job->shot;
    struct winsize size;
    Error ignored; /* options_parse has checked it */
    shot->width = format->width;
    shot->height = format->height;
    if (to_terminal && format->in_cells && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 &&
        size.ws_col && size.ws_row) {
        shot->width = min_int(size.ws_col, MAX_COLUMNS);
        shot->height = clamp_int(size.ws_row - 1, 1, MAX_ROWS);
        job->style.cell_aspect =
            cells_aspect(size.ws_col, size.ws_row, size.ws_xpixel, size.ws_ypixel);
    }
    if (options->size)
        format_parse_size(format, options->size, &shot->width, &shot->height, &ignored);
}

static int write_out(const Options *options, const Format *format, const char *path, Export *job)
{
    Error error;
    Progress progress;
    job->shot.watch = progress_start(&progress, file_is_terminal(path) ? NULL : path);
    const bool good = export_to(path, format, job, &error);
    progress_finish(&progress);
    const char *label = strcmp(path, "-") == 0 ? "standard output" : path;
    if (!good)
        complain(label, &error);
    else if (!format->write && !save_suits_fractint(&job->document->system, &error))
        warn_of(label, &error);
    if (good && job->scene && scene_outcome(job->scene)->sketch)
        warn_of(load_label(options), &(Error){.text = SKETCH_NOTE});
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

int command_render(const Options *options, Loaded *loaded)
{
    Document *document = &loaded->document;
    const char *path = options->output ? options->output : "-";
    const bool to_terminal = file_is_terminal(path);
    const Format *format = choose_format(options, to_terminal);
    if (format->binary && to_terminal) {
        fprintf(stderr, "frond: %s is not for a terminal; name a file with --output\n",
                format->name);
        return EXIT_USAGE;
    }
    Error error;
    if (document->warning.text[0])
        warn_of(load_label(options), &document->warning);

    const int colors = environment_colors(options->colors);
    Export job = {document,
                  scene_new(&document->system, options->seed, &error),
                  options->shot,
                  {environment_glyphs(options->glyphs),
                   colors >= 0   ? (Colors)colors
                   : to_terminal ? terminal_declared_colors()
                                 : COLORS_256,
                   USUAL_CELL_ASPECT}};
    choose_size(options, format, to_terminal, &job);
    const double ratio =
        job.shot.width * (format->in_cells ? job.style.cell_aspect : 1) / job.shot.height;
    int status = EXIT_FAILURE;
    if (job.scene ? document_frame(document, &options->framing, job.scene, ratio, &error)
                  : !format->write && !error.no_memory) {
        job.shot.view = document->view;
        job.shot.layering = document->by_map ? LAYERS_BY_MAP : LAYERS_ONE;
        status = write_out(options, format, path, &job);
    } else {
        complain(load_label(options), &error);
    }
    scene_free(job.scene);
    return status;
}
