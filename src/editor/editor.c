/* The editor holds three copies of the system, and finds out what work is due by comparing them:
 *
 *     document.system   the numbers as they are now
 *     built             if this differs, the scene must be made again (editor_catch_up)
 *     recorded          if this differs, an undo step must be recorded (editor_end)
 *
 * Opening another document is an undo step like any other. The history holds only systems, so the
 * rest of each document (its file, view, colours and picture) is kept in an Origin, for undo to
 * restore. */
#include "editor/editor.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"

struct Origin {
    System opened;  /* the system before any edits */
    System saved;   /* the system as its file or preset has it */
    bool has_saved; /* false for work that exists nowhere else */
    Tracing tracing;

    /* These fields of the Document are stored when the user leaves it for another. */
    Source source;
    View view;
    bool placed, by_map;
    Palette palette;
    Background background;
    Citations citations;
};

/* Origins */

static Origin *present_origin(const Editor *editor)
{
    return editor->origins[editor->origin];
}

/* Appends an origin, without making it the present one. Returns false when out of memory. */
static bool add_origin(Editor *editor, const System *system, bool saved)
{
    Origin **origins =
        grow(editor->origins, &editor->origin_capacity, editor->origin_count + 1, sizeof(Origin *));
    if (!origins)
        return false;
    editor->origins = origins;

    Origin *origin = calloc(1, sizeof *origin);
    if (!origin)
        return false;
    origin->has_saved = saved;
    system_copy(&origin->saved, system);
    system_copy(&origin->opened, system);
    origins[editor->origin_count++] = origin;
    return true;
}

static void store_in_origin(Origin *origin, const Document *document)
{
    origin->source = document->source;
    origin->view = document->view;
    origin->placed = document->placed;
    origin->palette = document->palette;
    origin->background = document->background;
    origin->by_map = document->by_map;
    origin->citations = document->citations;
}

static void restore_from_origin(Document *document, const Origin *origin)
{
    document->source = origin->source;
    document->view = origin->view;
    document->placed = origin->placed;
    document->palette = origin->palette;
    document->background = origin->background;
    document->by_map = origin->by_map;
    document->citations = origin->citations;
    document->warning = (Error){0};
}

const System *editor_as_opened(const Editor *editor)
{
    return &present_origin(editor)->opened;
}

bool editor_is_unsaved(const Editor *editor)
{
    const Origin *origin = present_origin(editor);
    return !origin->has_saved || !system_equal(&origin->saved, &editor->document.system);
}

/* Earlier documents may have come from the file that was just saved, and undo can return to them.
 * They get the file's new stamp, so that this save is not taken for another program's change. Any
 * that came from the same entry also learn what the entry now holds. */
void editor_saved(Editor *editor, uint64_t old_stamp)
{
    const Source *source = &editor->document.source;
    const System *system = &editor->document.system;
    for (size_t i = 0; i < editor->origin_count; i++) {
        Origin *origin = editor->origins[i];
        const bool same_file = source->path[0] && strcmp(origin->source.path, source->path) == 0;
        const bool same_name = strcasecmp(origin->saved.head.name, system->head.name) == 0;
        const bool same_entry = same_file && same_name && origin->source.twin == source->twin;
        if (same_file && origin->source.stamp == old_stamp)
            origin->source.stamp = source->stamp;
        if (i == editor->origin || same_entry) {
            system_copy(&origin->saved, system);
            origin->has_saved = true;
        }
    }
}

/* Keeping the scene up to date */

static void rebuild_scene(Editor *editor)
{
    const System *system = &editor->document.system;
    system_copy(&editor->built, system);
    scene_free(editor->scene);
    editor->scene = scene_new(system, editor->seed, &editor->fault);
    table_measure(&editor->table, system);
}

bool editor_lags(const Editor *editor)
{
    return !system_equal(&editor->built, &editor->document.system);
}

/* The row at which a map was added or deleted. Weights may have been rescaled, so are ignored. */
static int first_different_row(const System *before, const System *after)
{
    const int common = min_int(before->count, after->count);
    int row = 0;
    while (row < common && affine_equal(&before->maps[row].f, &after->maps[row].f))
        row++;
    return row;
}

bool editor_catch_up(Editor *editor, const Cancellation *cancel)
{
    if (!editor_lags(editor))
        return true;
    const System *before = &editor->built;
    const System *after = &editor->document.system;
    Camera *camera = &editor->camera;
    table_measure(&editor->table, after);

    /* The anchor names maps by their rows, and can be renumbered for only one added or deleted map
     * at a time. Such edits must not pile up, so following them cannot be cancelled. */
    const int maps_added = after->count - before->count;
    const Cancellation never = {0};
    if (!camera_drop_anchor(camera, maps_added == 0 ? cancel : &never))
        return false;
    if (camera->anchored && abs(maps_added) == 1)
        word_renumber(&camera->anchor.word, first_different_row(before, after), maps_added);

    rebuild_scene(editor);
    camera_follow(camera, editor->scene);
    return true;
}

/* Catches up, unless the camera's cancellation stops the work and leaves the editor lagging. */
static void try_to_catch_up(Editor *editor)
{
    editor_catch_up(editor, &editor->camera.cancel);
}

void editor_raise_limit(Editor *editor)
{
    Document *document = &editor->document;
    const bool may_raise = editor->scene && document->placed && !editor->table.limit_is_set;
    const int limit = may_raise ? scene_needed_iterations(editor->scene, &document->view) : 0;
    document->raised_limit = limit;
    editor->table.raised_limit = limit;
    if (limit != 0)
        table_measure(&editor->table, &document->system);
}

/* Opening documents */

static void begin_camera(Editor *editor)
{
    Camera *camera = &editor->camera;
    const Tracing *tracing = &editor->tracing;
    camera->has_shape = tracing->motif != NULL;
    if (tracing->motif)
        motif_box(tracing->motif, tracing->place, camera->shape_box);
    camera_begin(camera, editor->scene, kind_axes(&editor->document.system));
}

/* Resets the editor for a document that is unrelated to the previous one. */
static void start_afresh(Editor *editor)
{
    const Document *document = &editor->document;
    editor->motion = (Motion){0};
    editor->outlines = (Outlines){0};
    editor->camera.still = false;
    editor->camera.stages = false;
    editor->table.last.valid = false;
    editor->table.limit_is_set = false;
    const bool has_custom_palette = document->palette.index < 0;
    if (has_custom_palette)
        editor->custom = document->palette;
    system_copy(&editor->recorded, &document->system);
    rebuild_scene(editor);
    begin_camera(editor);
}

/* Makes `document` the present one. Its origin must be the one that was added last. */
static void take_document(Editor *editor, const Document *document)
{
    editor->document = *document;
    editor->tracing = (Tracing){0};
    editor->origin = editor->origin_count - 1;
    editor->table.row = 0;
    editor->table.column = 0;
    editor->table.on_label = false;
    start_afresh(editor);
    if (document->warning.text[0])
        message_warn(&editor->message, NULL, &document->warning);
}

bool editor_open(Editor *editor, const Document *document, const System *original, uint64_t seed)
{
    editor->seed = seed;
    editor->rng.state = seed;
    editor->camera = (Camera){.view = &editor->document.view,
                              .placed = &editor->document.placed,
                              .message = &editor->message};
    const bool saved = original != NULL;
    if (!add_origin(editor, saved ? original : &document->system, saved))
        return false;
    take_document(editor, document);
    editor->table.shaped = document->cursor.shaped;
    editor->table.row = document->cursor.row;
    editor->table.column = document->cursor.column;
    table_measure(&editor->table, &document->system);
    return true;
}

void editor_frame(Editor *editor, const Framing *framing, double ratio)
{
    Error error;
    if (editor->scene && !document_frame(&editor->document, framing, editor->scene, ratio, &error))
        message_warn(&editor->message, NULL, &error);
    camera_resize(&editor->camera, ratio);
}

static Mark present_mark(const Editor *editor)
{
    return (Mark){
        .origin = editor->origin, .row = editor->table.row, .column = editor->table.column};
}

bool editor_adopt(Editor *editor, const Document *document, bool saved)
{
    editor_end(editor);
    const System *system = &document->system;
    if (!add_origin(editor, system, saved) ||
        !history_record_whole(&editor->history, &editor->recorded, system, present_mark(editor)))
        return message_refuse(&editor->message, "out of memory");
    Origin *previous = present_origin(editor);
    store_in_origin(previous, &editor->document);
    message_say(&editor->message, "%s", document->system.head.note);
    take_document(editor, document);
    camera_resize(&editor->camera, editor->camera.ratio);
    if (!document->has_colours) {
        editor->document.palette = previous->palette;
        editor->document.background = previous->background;
        editor->document.by_map = previous->by_map;
    }
    return true;
}

void editor_revise(Editor *editor)
{
    const System *system = &editor->document.system;
    Origin *origin = present_origin(editor);
    origin->has_saved = false;
    system_copy(&origin->opened, system);
    history_revise(&editor->history, system);
    system_copy(&editor->recorded, system);
    rebuild_scene(editor);
    begin_camera(editor);
}

void editor_own_motif(Editor *editor, Motif *motif)
{
    motif->next = editor->motifs;
    editor->motifs = motif;
}

void editor_set_tracing(Editor *editor, Tracing tracing)
{
    editor->tracing = tracing;
    present_origin(editor)->tracing = tracing;
    begin_camera(editor);
    camera_resize(&editor->camera, editor->camera.ratio);
}

void editor_free(Editor *editor)
{
    for (size_t i = 0; i < editor->origin_count; i++)
        free(editor->origins[i]);
    free(editor->origins);
    while (editor->motifs) {
        Motif *motif = editor->motifs;
        editor->motifs = motif->next;
        motif_free(motif);
    }
    camera_free(&editor->camera);
    history_free(&editor->history);
    scene_free(editor->scene);
}

/* Edits and undo */

bool editor_has_maps(Editor *editor)
{
    const System *system = &editor->document.system;
    if (system->count > 0)
        return true;
    message_say(&editor->message, "%s has no maps", kind_rules(system)->noun);
    return false;
}

bool editor_can_grow(Editor *editor)
{
    if (kind_rules(&editor->document.system)->grows)
        return true;
    message_say(&editor->message, "that key needs a 2D or 3D system of maps");
    return false;
}

void editor_changed(Editor *editor)
{
    try_to_catch_up(editor);
    if (!editor->in_edit)
        editor_end(editor);
}

void editor_begin(Editor *editor)
{
    editor->in_edit = true;
}

void editor_end(Editor *editor)
{
    System *system = &editor->document.system;
    editor->in_edit = false;
    if (system_equal(&editor->recorded, system))
        return;
    if (history_record(&editor->history, &editor->recorded, system, present_mark(editor))) {
        system_copy(&editor->recorded, system);
        return;
    }
    /* The history must always lead to the present system, so take the change back. */
    system_copy(system, &editor->recorded);
    try_to_catch_up(editor);
    message_refuse(&editor->message, "out of memory");
}

/* Goes to another document that was opened earlier. The history has already restored its system. */
static void switch_origin(Editor *editor, size_t index)
{
    store_in_origin(present_origin(editor), &editor->document);
    editor->origin = index;
    restore_from_origin(&editor->document, present_origin(editor));
    editor->tracing = present_origin(editor)->tracing;
    start_afresh(editor);
    camera_resize(&editor->camera, editor->camera.ratio);
}

void editor_undo(Editor *editor, int direction)
{
    editor_end(editor);
    Mark mark = present_mark(editor);
    if (!history_move(&editor->history, direction, &editor->document.system, &mark)) {
        message_say(&editor->message, "nothing to %s", direction < 0 ? "undo" : "redo");
        return;
    }
    editor->table.row = mark.row;
    editor->table.column = mark.column;
    if (mark.origin == editor->origin) {
        system_copy(&editor->recorded, &editor->document.system);
        try_to_catch_up(editor);
    } else {
        switch_origin(editor, mark.origin);
    }
}
