#include "cli/load.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/complain.h"
#include "formats/read/palette_file.h"
#include "formats/read/palette_list.h"
#include "formats/read/photo_file.h"
#include "system/kind.h"
#include "system/presets.h"

void loaded_free(Loaded *loaded)
{
    inputs_free(&loaded->inputs);
    photo_free(&loaded->photo);
}

const char *load_file_label(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

const char *load_label(const Options *options)
{
    const char *path = options->system;
    if (!path || preset_find(path) >= 0)
        return NULL;
    return load_file_label(path);
}

/* Whether the system comes from a file or standard input. A preset wins over a file of its name. */
static bool reads_file(const Options *options)
{
    return load_label(options) != NULL;
}

/* Whether `name` is more likely a misspelt preset or palette than a file: it has no dot or slash,
 * and no such file exists. */
static bool looks_misspelt(const char *name)
{
    return !strpbrk(name, "./") && access(name, F_OK) != 0;
}

/* After a failure, the collection has been freed. */
static bool apply_columns(const Options *options, Collection *collection, Error *error)
{
    if (!options->columns)
        return true;
    if (collection->form != FORM_TABLE) {
        warn_of(load_label(options), &(Error){.text = "--columns is ignored, because an .ifs "
                                                      "file's columns are always a b c d e f p"});
        return true;
    }
    if (collection_set_columns(collection, options->columns, error))
        return true;
    collection_free(collection);
    return false;
}

/* Opens the file that the options name, or else the presets, and complains if that fails. `photo`
 * is as for photo_file_open. */
static Opened open_operand(const Options *options, Collection *collection, Photo *photo)
{
    if (!reads_file(options)) {
        collection_presets(collection);
        return OPENED_SYSTEMS;
    }
    Error error;
    const Opened opened =
        photo_file_open(options->system, options->crop, collection, photo, &error);
    if (opened == OPENED_PHOTO)
        return OPENED_PHOTO;
    if (opened == OPENED_SYSTEMS && apply_columns(options, collection, &error))
        return OPENED_SYSTEMS;
    if (strcmp(options->system, "-") != 0 && looks_misspelt(options->system))
        error_set(&error, "no such preset or file; frond --list shows the presets");
    complain(load_label(options), &error);
    return OPENED_NOTHING;
}

bool load_collection(const Options *options, Collection *collection)
{
    const Opened opened = open_operand(options, collection, NULL);
    if (opened == OPENED_PHOTO)
        complain(load_label(options), &(Error){.text = HOLDS_NO_SYSTEM});
    return opened == OPENED_SYSTEMS;
}

/* The name of the entry to read, or NULL for the first. A preset is an entry among the presets. */
static const char *entry_name(const Options *options)
{
    if (options->entry)
        return options->entry;
    return reads_file(options) ? NULL : options->system;
}

/* Adds to a document's warning that its text held `count` systems. */
static void mention_other_systems(Error *warning, int count)
{
    const size_t used = strlen(warning->text);
    snprintf(warning->text + used, sizeof warning->text - used,
             "%sthis is the first of %d systems; --list shows their names", used > 0 ? "; " : "",
             count);
}

/* Reads the entry that the options name. Complains if that fails. */
static bool read_entry(const Options *options, const Collection *collection, Document *document)
{
    Error error;
    const char *name = entry_name(options);
    const int index = name ? collection_find(collection, name, 0) : 0;
    if (index < 0) {
        error_set(&error, "no entry is named '%.60s'; --list shows the names", name);
        complain(load_label(options), &error);
        return false;
    }
    const bool is_first_of_several = !name && collection->count > 1;
    if (!collection_read(collection, index, document, &error)) {
        complain(load_label(options), &error);
        if (is_first_of_several)
            fputs("frond: the file has other entries; see --list and --entry\n", stderr);
        return false;
    }
    if (is_first_of_several && collection->form == FORM_TABLE)
        mention_other_systems(&document->warning, collection->count);
    return true;
}

/* Like read_entry, but also prints any warning about how the entry was read. */
static bool read_entry_and_warn(const Options *options, const Collection *collection,
                                Document *document)
{
    if (!read_entry(options, collection, document))
        return false;
    if (document->warning.text[0])
        warn_of(load_label(options), &document->warning);
    return true;
}

/* Reads the system that --to names. That is an entry of `own`, the first system's collection, if
 * there is an entry of that name. Otherwise it is a preset or a file. */
static bool read_morph_end(const Options *options, const Collection *own, Document *to)
{
    if (collection_find(own, options->to, 0) >= 0) {
        const Options as_entry = {.system = options->system, .entry = options->to};
        return read_entry_and_warn(&as_entry, own, to);
    }
    const Options as_system = {.system = options->to};
    Collection collection = {0};
    if (!load_collection(&as_system, &collection))
        return false;
    const bool was_read = read_entry_and_warn(&as_system, &collection, to);
    collection_free(&collection);
    return was_read;
}

/* Complains, and returns false, if the system at which the morph ends has no picture. */
static bool check_morph_end(const Options *options, const Document *to)
{
    Error error;
    Range unused_box[2] = {{0, 0}, {0, 0}};
    if (scene_measure(&to->system, options->seed, &to->view, unused_box, &error))
        return true;
    complain(options->to, &error);
    return false;
}

/* Makes the document that stands in until maps have been found for the picture. */
static void await_maps(const char *picture, Loaded *loaded)
{
    Document *document = &loaded->document;
    document_init(document);
    const Heading untitled = document->system.head;
    preset_load(preset_find(BLANK_PRESET), &document->system);
    document->system.head = untitled;
    photo_file_name(picture, document->system.head.name);
    loaded->picture = picture;
}

/* Reads the document, unless --resume has supplied it, and the end of any morph. */
static bool read_systems(const Options *options, Loaded *loaded)
{
    Collection collection = {0};
    Photo *photo = options->trace ? NULL : &loaded->photo;
    const Opened opened = open_operand(options, &collection, photo);
    if (opened == OPENED_NOTHING)
        return false;
    loaded->entries = 1;
    bool ok = true;
    if (opened == OPENED_PHOTO) {
        await_maps(options->system, loaded);
    } else if (!options->resume) {
        if (collection.form == FORM_IFS)
            loaded->entries = collection.count;
        ok = read_entry(options, &collection, &loaded->document);
    }
    if (ok && options->to)
        ok = read_morph_end(options, &collection, &loaded->to) &&
             check_morph_end(options, &loaded->to);
    collection_free(&collection);
    return ok;
}

/* Reads the picture that --trace names. Complains if that fails. */
static bool read_traced_picture(const Options *options, Loaded *loaded)
{
    Error error;
    loaded->picture = options->trace;
    if (photo_file_read(options->trace, options->crop, &loaded->photo, &error))
        return true;
    complain(load_file_label(options->trace), &error);
    return false;
}

/* Reads the entry or preset that resumed edits were made to. Returns false, without complaint, if
 * it can no longer be read. */
static bool read_original(const Source *source, Document *original)
{
    Collection collection;
    Error ignored;
    if (source->path[0]) {
        const bool is_ordinary_file = file_would_replace(source->path);
        if (!is_ordinary_file || !collection_open(&collection, source->path, &ignored))
            return false;
    } else {
        collection_presets(&collection);
    }
    const int index = collection_find(&collection, source->entry, source->twin);
    const bool found = index >= 0 && collection_peek(&collection, index, original, &ignored);
    collection_free(&collection);
    return found;
}

/* Whether the value of --palette is meant as a list of colours. A file of that name comes first. */
static bool is_colour_list(const char *value)
{
    const bool looks_like_list = value[0] == '#' || (strchr(value, ',') && looks_misspelt(value));
    return looks_like_list && access(value, F_OK) != 0;
}

/* Returns an exit status. */
static int load_colour_list(const char *list, Palette *palette)
{
    Error error;
    if (palette_list_parse(list, palette, &error))
        return EXIT_SUCCESS;
    complain("--palette", &error);
    return EXIT_USAGE;
}

/* Sets `palette` to the built-in palette, the list of colours or the file that `name` gives.
 * Returns an exit status. */
static int load_palette(const char *name, Palette *palette)
{
    const int builtin = palette_find(name);
    if (builtin >= 0) {
        *palette = palette_builtin(builtin);
        return EXIT_SUCCESS;
    }
    if (is_colour_list(name))
        return load_colour_list(name, palette);
    Error error;
    if (palette_file_read(name, palette, &error))
        return EXIT_SUCCESS;
    const bool misspelt = looks_misspelt(name);
    if (misspelt)
        error_set(&error, "no such palette or file; frond --help shows the palettes");
    complain(name, &error);
    return misspelt ? EXIT_USAGE : EXIT_FAILURE;
}

/* Lists the files that were read, so that no output replaces one of them. The name of a preset or a
 * built-in palette is not listed, even if a file has that name too. False when out of memory. */
static bool list_inputs(const Options *options, Loaded *loaded)
{
    Inputs *inputs = &loaded->inputs;
    const char *source_path = loaded->document.source.path;
    bool ok = true;
    if (loaded->picture)
        ok &= inputs_add_picture(inputs, options->system);
    else if (reads_file(options))
        ok &= inputs_add(inputs, options->system);
    if (options->trace)
        ok &= inputs_add_picture(inputs, options->trace);
    if (options->resume && source_path[0])
        ok &= inputs_add(inputs, source_path);
    if (options->to && preset_find(options->to) < 0)
        ok &= inputs_add(inputs, options->to);
    if (options->palette && palette_find(options->palette) < 0 && !is_colour_list(options->palette))
        ok &= inputs_add(inputs, options->palette);
    return ok;
}

bool load_check_highlight(const Options *options, const System *system, Error *error)
{
    const RenderRequest *request = &options->request;
    if (request->layering == LAYERS_HIGHLIGHT && request->selected >= system->count)
        return error_set(error, "--color-by: this system has no map %d", request->selected + 1);
    return true;
}

/* Call this before the traced picture is read, while only the operand can be a picture. */
static bool check_can_trace(const Loaded *loaded, Error *error)
{
    const System *system = &loaded->document.system;
    if (loaded->picture)
        return error_set(error, "--trace needs a system to fit, but both files are pictures; give "
                                "one picture by itself to find maps for it");
    if (kind_axes(system) == 2)
        return true;
    return error_set(error, "--trace needs a 2D system of maps, such as fern, but this is %s",
                     kind_axes(system) == 3 ? "a 3D system" : kind_rules(system)->noun);
}

/* Fails if the options ask for something that the loaded system cannot do. */
static bool check_options_suit(const Options *options, const Loaded *loaded, Error *error)
{
    const System *system = &loaded->document.system;
    const RenderRequest *request = &options->request;
    if (options->iterations && !kind_rules(system)->has_limit)
        return error_set(error, "--iterations needs a Julia set");
    if (request->show != SHOW_WHOLE && !kind_rules(system)->grows)
        return error_set(error, "--grow and --stage need a 2D or 3D system of maps, such as fern");
    if (options->trace && !check_can_trace(loaded, error))
        return false;
    const bool has_its_maps = !loaded->picture;
    if (has_its_maps && !load_check_highlight(options, system, error))
        return false;
    if (!options->animate)
        return true;
    const FilmSettings settings = {.kind = options->settings.kind, .to = &loaded->to};
    return film_suits(&settings, system, error);
}

/* Applies --iterations and --turn, which affect both ends of a morph. */
static void apply_limit_and_turn(const Options *options, Document *document)
{
    if (options->iterations && kind_rules(&document->system)->has_limit)
        document->system.head.julia.limit = options->iterations;
    if (options->turn && document->system.head.dims == 3)
        view_parse_turn(&document->view, options->turn);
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
    if (!list_inputs(options, loaded)) {
        error_no_memory(&error);
        complain(NULL, &error);
        return EXIT_FAILURE;
    }
    if (!check_options_suit(options, loaded, &error)) {
        complain(NULL, &error);
        return EXIT_USAGE;
    }
    if (options->trace && !read_traced_picture(options, loaded))
        return EXIT_FAILURE;

    apply_limit_and_turn(options, document);
    apply_limit_and_turn(options, &loaded->to);
    if (!options->resume) /* only a recovery file may place the table's cursor */
        document->cursor = (Cursor){0};

    loaded->original = *document;
    loaded->has_original = true;
    if (options->resume)
        loaded->has_original = read_original(&document->source, &loaded->original);

    if (options->centre)
        view_parse_centre(&document->view, options->centre);
    if (options->background)
        background_parse(options->background, &document->background, &error);
    if (options->by_map != UNSET)
        document->by_map = options->by_map;
    if (options->palette)
        return load_palette(options->palette, &document->palette);
    return EXIT_SUCCESS;
}
