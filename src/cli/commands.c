#include "cli/commands.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "cli/environment.h"
#include "cli/ignored.h"
#include "cli/play.h"
#include "cli/progress.h"
#include "film/footage.h"
#include "film/series.h"
#include "formats/write/destination.h"
#include "formats/write/report.h"
#include "formats/write/save.h"
#include "term/description.h"
#include "term/device.h"
#include "term/tmux.h"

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

static bool is_able_terminal(void)
{
    const char *term = getenv("TERM");
    return term && term[0] && strcmp(term, "dumb") != 0;
}

/* Only --sharp asks the terminal anything. What the explorer remembers plays no part. */
static Style choose_style(const Options *options, bool to_terminal, const struct winsize *size)
{
    const Wishes wishes = {options->glyphs, environment_colors(options->colors), options->pixels};
    Style style = {environment_glyphs(wishes.glyphs),
                   wishes.colors >= 0 ? (Colors)wishes.colors
                   : to_terminal      ? description_for_printing()
                                      : COLORS_256,
                   .cell_aspect =
                       cells_aspect(size->ws_col, size->ws_row, size->ws_xpixel, size->ws_ypixel)};
    Probe probe = {0};
    probe_note_window(&probe, size->ws_col, size->ws_row, size->ws_xpixel, size->ws_ypixel);
    if (options->sharp == true && !wishes.pixels && to_terminal && is_able_terminal()) {
        description_guess(&probe.can);
        device_ask_once(&probe);
        if (probe.can.multiplexer == MULTIPLEXER_TMUX)
            probe.can.outer = tmux_ask();
    }
    abilities_sharpen(&probe.can, wishes, environment_is_unicode(), &style);
    if (!style.pixels) { /* for -f sixel and -f kitty */
        style.cell_width = probe.can.cell_width;
        style.cell_height = probe.can.cell_height;
    }
    return style;
}

static const Format *choose_format(const Options *options, bool to_terminal, const Style *style)
{
    if (options->format)
        return options->format;
    if (!options->output && !to_terminal && getenv("SSH_CONNECTION") && !getenv("SSH_TTY"))
        fputs("frond: no terminal, so here is one picture; use ssh -t to explore\n", stderr);
    if (style->pixels)
        return format_named(PROTOCOL_NAMES[style->pixels - PIXELS_KITTY]);
    return format_named(to_terminal && is_able_terminal() && (options->output || options->animate)
                            ? "ansi"
                            : "text");
}

/* On a terminal a picture fills the window, but for a line for the prompt. With --sharp, --size
 * counts cells whatever the terminal turns out to show. */
static void choose_size(const Options *options, const Format *format, const struct winsize *size,
                        Export *job)
{
    Shot *shot = &job->shot;
    const Style *style = &job->style;
    const bool pixels = format->medium == MEDIUM_PIXELS;
    const bool by_window = size->ws_col && size->ws_row &&
                           (format->medium == MEDIUM_CELLS || (pixels && style->cell_width));
    const bool in_cells = options->size ? !options->format && !options->pixels : by_window;
    shot->width = by_window ? min_int(size->ws_col, MAX_COLUMNS) : format->width;
    shot->height = by_window ? clamp_int(size->ws_row - 1, 1, MAX_ROWS) : format->height;
    if (options->size) /* which options_parse has checked */
        format_parse_size(format, options->size, &shot->width, &shot->height, &(Error){0});
    if (pixels && in_cells) {
        const int limit = format->write == write_sixel ? USUAL_SIXEL_LIMIT : MAX_PIXELS_SIDE;
        shot->width = min_int(shot->width * style->cell_width, limit);
        shot->height = min_int(shot->height * style->cell_height, limit);
    }
}

/* A frame that scrolled could not be drawn over. */
static bool play(Reel *reel, const struct winsize *size, Error *error)
{
    const Export *job = reel->job;
    const int room = size->ws_row ? max_int(size->ws_row - 1, 1) : MAX_ROWS;
    const bool cells = reel->format->medium == MEDIUM_CELLS;
    const int high = cells                    ? 1
                     : job->style.cell_height ? job->style.cell_height
                                              : USUAL_CELL_HEIGHT;
    const int rows = (job->shot.height + high - 1) / high;
    if (!is_able_terminal())
        return error_set(error, "this terminal cannot play a film; name a file with --output");
    if (rows > room || (cells && size->ws_col && job->shot.width > size->ws_col))
        return error_set(error, "the film would not fit this window; give a smaller --size");
    return play_film(reel, rows, error);
}

static bool deliver(const Options *options, const Loaded *loaded, const char *path, Reel *reel,
                    const struct winsize *size, Error *error)
{
    if (!options->animate) {
        reel->flatness = flatness_check(reel->format, reel->job);
        return export_to(path, reel->format, reel->job, error);
    }
    if (file_is_terminal(path))
        return play(reel, size, error);
    if (options->numbered)
        return series_write(path, reel, &loaded->inputs, error);
    return footage_write(path, reel, error);
}

static int write_out(const Options *options, const Loaded *loaded, Export *job, const char *path,
                     Reel *reel, const struct winsize *size)
{
    Error error;
    Progress progress;
    const Format *format = reel->format;
    job->shot.watch = progress_start(&progress, file_is_terminal(path) ? NULL : path);
    const bool good = deliver(options, loaded, path, reel, size, &error);
    progress_finish(&progress);
    const char *label = strcmp(path, "-") == 0 ? "standard output" : path;
    if (!good)
        complain(label, &error);
    else if (!format->write && !save_suits_fractint(&job->document->system, &error))
        warn_of(label, &error);
    else if (options->numbered && series_has_leftovers(path, reel->script.frames, &error))
        warn_of(NULL, &error);
    if (good && job->scene && (reel->sketch || scene_outcome(job->scene)->sketch))
        warn_of(load_label(options), &(Error){.text = SKETCH_NOTE});
    if (good && reel->flatness.why) /* the advice may be too long for an Error */
        fprintf(stderr, "frond: warning: %s; try %s\n", reel->flatness.why, reel->flatness.options);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Call before the document is framed. A saved view of the whole, as a PNG has, counts as none. */
static Script make_script(const Options *options, Loaded *loaded, const Scene *scene)
{
    const Framing *framing = &options->framing;
    Document *document = &loaded->document;
    if (options->animate && scene && document_shows_whole(document, scene))
        document->placed = false;
    Script script = options->script;
    script.has_centre = document->placed || framing->centred;
    script.has_depth = document->placed || framing->span > 0 || framing->zoom > 0;
    script.limit_is_set = options->iterations > 0;
    script.to = &loaded->to;
    script.seed = options->seed;
    return script;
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
    struct winsize size = {0};
    if (to_terminal)
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    const Style style = choose_style(options, to_terminal, &size);
    const Format *format = choose_format(options, to_terminal, &style);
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

    Export job = {document, scene_new(&document->system, options->seed, &error), options->shot,
                  .style = style};
    choose_size(options, format, &size, &job);
    const double ratio = export_ratio(format, &job);
    Reel reel = {make_script(options, loaded, job.scene), format, &job, .sketch = false};
    int status = EXIT_FAILURE;
    if (job.scene ? document_frame(document, &options->framing, job.scene, ratio, &error)
                  : !format->write && !error.no_memory) {
        job.shot.view = document->view;
        if (document->by_map && job.shot.layering != LAYERS_HIGHLIGHT)
            job.shot.layering = LAYERS_BY_MAP;
        status = write_out(options, loaded, &job, path, &reel, &size);
    } else {
        complain(load_label(options), &error);
    }
    scene_free(job.scene);
    return status;
}
