#include "cli/load.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/complain.h"
#include "formats/read/palette_file.h"
#include "system/kind.h"
#include "system/presets.h"

const char *load_label(const Options *options)
{
    if (!options->system || preset_find(options->system) >= 0)
        return NULL;
    return strcmp(options->system, "-") == 0 ? "standard input" : options->system;
}

bool load_collection(const Options *options, Collection *collection)
{
    const char *path = options->system;
    Error error;
    if (!load_label(options)) {
        collection_presets(collection);
        return true;
    }
    if (collection_open(collection, path, &error)) {
        if (options->columns && collection->form != FORM_TABLE)
            warn_of(load_label(options),
                    &(Error){.text = "--columns is ignored, as an .ifs file has one order"});
        if (!options->columns || collection->form != FORM_TABLE ||
            collection_set_columns(collection, options->columns, &error))
            return true;
        collection_free(collection);
    }
    if (strcmp(path, "-") != 0 && !strpbrk(path, "./") && access(path, F_OK) != 0)
        error_set(&error, "no such preset or file; frond --list names the presets");
    complain(load_label(options), &error);
    return false;
}

static bool read_entry(const Options *options, const Collection *collection, Document *document)
{
    Error error;
    const char *name = options->entry || load_label(options) ? options->entry : options->system;
    const int index = name ? collection_find(collection, name, 0) : 0;
    const bool good = index >= 0
                          ? collection_read(collection, index, document, &error)
                          : error_set(&error, "no entry is named '%.60s'; --list names them", name);
    Error *warning = &document->warning;
    if (good && !name && collection->form == FORM_TABLE && collection->count > 1)
        snprintf(warning->text + strlen(warning->text),
                 sizeof warning->text - strlen(warning->text),
                 "%sthis is the first of %d systems, which --list names",
                 warning->text[0] ? "; " : "", collection->count);
    if (!good)
        complain(load_label(options), &error);
    if (!good && !name && collection->count > 1)
        fputs("frond: the file has other entries; see --list and --entry\n", stderr);
    return good;
}

/* An entry of the system's own collection, if there is one of that name. */
static bool read_destination(const Options *options, const Collection *own, Document *to)
{
    const bool is_entry = collection_find(own, options->to, 0) >= 0;
    const Options other = {is_entry ? options->system : options->to, is_entry ? options->to : NULL,
                           .output = NULL};
    Collection collection = {0};
    const bool good = (is_entry || load_collection(&other, &collection)) &&
                      read_entry(&other, is_entry ? own : &collection, to);
    collection_free(&collection);
    if (!good)
        return false;
    if (to->warning.text[0])
        warn_of(load_label(&other), &to->warning);
    Error error;
    if (scene_measure(&to->system, options->seed, &to->view, (Range[2]){{0, 0}}, &error))
        return true;
    complain(options->to, &error);
    return false;
}

static bool read_systems(const Options *options, Loaded *loaded)
{
    Collection collection;
    if (!load_collection(options, &collection))
        return false;
    loaded->entries = collection.form == FORM_IFS && !options->resume ? collection.count : 1;
    const bool good = (options->resume || read_entry(options, &collection, &loaded->document)) &&
                      (!options->to || read_destination(options, &collection, &loaded->to));
    collection_free(&collection);
    return good;
}

/* The entry or preset that resumed edits were made to. */
static bool find_original(Loaded *loaded)
{
    const Source *source = &loaded->document.source;
    Collection collection;
    Error ignored;
    if (!source->path[0])
        collection_presets(&collection);
    else if (!file_would_replace(source->path) ||
             !collection_open(&collection, source->path, &ignored))
        return false;
    const int index = collection_find(&collection, source->entry, source->twin);
    const bool found =
        index >= 0 && collection_peek(&collection, index, &loaded->original, &ignored);
    collection_free(&collection);
    return found;
}

static int apply_palette(const char *name, Palette *palette)
{
    Error error;
    if (palette_find(name) >= 0) {
        *palette = palette_builtin(palette_find(name));
        return EXIT_SUCCESS;
    }
    if (palette_file_read(name, palette, &error))
        return EXIT_SUCCESS;
    const bool misnamed = !strpbrk(name, "./") && access(name, F_OK) != 0;
    if (misnamed)
        error_set(&error, "no such palette or file; frond --help names the palettes");
    complain(name, &error);
    return misnamed ? EXIT_USAGE : EXIT_FAILURE;
}

/* What the options say of a system, they say of both ends of a morph. */
static void apply_to(const Options *options, Document *document)
{
    if (options->iterations && kind_rules(&document->system)->has_limit)
        document->system.head.julia.limit = options->iterations;
    if (options->turn && document->system.head.dims == 3)
        view_parse_turn(&document->view, options->turn);
}

/* The name of a preset or a built-in palette is no input, even if a file has that name too. */
static bool note_inputs(const Options *options, Loaded *loaded)
{
    Inputs *inputs = &loaded->inputs;
    const char *resumed_from = options->resume ? loaded->document.source.path : "";
    if (load_label(options) && !inputs_add(inputs, options->system))
        return false;
    if (resumed_from[0] && !inputs_add(inputs, resumed_from))
        return false;
    if (options->to && preset_find(options->to) < 0 && !inputs_add(inputs, options->to))
        return false;
    const bool has_palette_file = options->palette && palette_find(options->palette) < 0;
    return !has_palette_file || inputs_add(inputs, options->palette);
}

/* Whether the options make sense for this system. `to` is where a morph ends. */
static bool options_suit(const Options *options, const System *system, const Document *to,
                         Error *error)
{
    const RenderRequest *request = &options->request;
    if (options->iterations && !kind_rules(system)->has_limit)
        return error_set(error, "--iterations needs a Julia set");
    if (request->show != SHOW_WHOLE && !kind_rules(system)->grows)
        return error_set(error,
                         "--grow and --stage need a system of maps in the plane or in space");
    if (request->layering == LAYERS_HIGHLIGHT && request->selected >= system->count)
        return error_set(error, "--color-by: this system has no map %d", request->selected + 1);
    const FilmSettings settings = {options->settings.kind, .to = to};
    return !options->animate || film_suits(&settings, system, error);
}

int load(const Options *options, Loaded *loaded)
{
    Document *document = &loaded->document;
    Error error;
    if (options->resume && !recovery_resume(&loaded->recovery, document, &error)) {
        complain(NULL, &error);
        return EXIT_FAILURE;
    }
    if (!read_systems(options, loaded))
        return EXIT_FAILURE;
    if (!note_inputs(options, loaded)) {
        error_no_memory(&error);
        complain(NULL, &error);
        return EXIT_FAILURE;
    }
    if (!options_suit(options, &loaded->document.system, &loaded->to, &error)) {
        complain(NULL, &error);
        return EXIT_USAGE;
    }
    apply_to(options, document);
    apply_to(options, &loaded->to);
    if (!options->resume) /* which an ordinary file does not get to set */
        document->cursor = (Cursor){0};
    loaded->original = *document;
    loaded->has_original = !options->resume || find_original(loaded);
    if (options->centre)
        view_parse_centre(&document->view, options->centre);
    if (options->by_map != UNSET)
        document->by_map = options->by_map;
    return options->palette ? apply_palette(options->palette, &document->palette) : EXIT_SUCCESS;
}
