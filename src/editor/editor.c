#include "editor/editor.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"
struct Origin {
    bool has_saved; /* false for work that exists nowhere else */
    Source source;
    View view; /* as it was left */
    bool placed, by_map;
    Palette palette;
    System opened, saved;
};

bool editor_has_maps(Editor *editor)
{
    if (editor->document.system.count == 0)
        message_say(&editor->message, "%s has no maps", kind_rules(&editor->document.system)->noun);
    return editor->document.system.count > 0;
}

bool editor_has_plane_maps(Editor *editor)
{
    const bool grows = kind_rules(&editor->document.system)->grows;
    if (!grows)
        message_say(&editor->message, "that needs a system of maps in the plane or in space");
    return grows;
}

const System *editor_as_opened(const Editor *editor)
{
    return &editor->origins[editor->origin]->opened;
}

bool editor_is_unsaved(const Editor *editor)
{
    const Origin *origin = editor->origins[editor->origin];
    return !origin->has_saved || !system_equal(&origin->saved, &editor->document.system);
}

static void rebuild(Editor *editor)
{
    const System *system = &editor->document.system;
    system_copy(&editor->built, system);
    scene_free(editor->scene);
    editor->scene = scene_new(system, editor->seed, &editor->fault);
    table_measure(&editor->table, system);
}

/* Starts on a system that has nothing to do with the last. */
static void start(Editor *editor)
{
    const Document *document = &editor->document;
    editor->motion = (Motion){0};
    editor->outlines = (Outlines){0};
    editor->camera.still = editor->camera.stages = false;
    if (document->palette.index < 0)
        editor->custom = document->palette;
    editor->table.last.valid = editor->table.limit_is_set = false;
    system_copy(&editor->recorded, &document->system);
    rebuild(editor);
    camera_begin(&editor->camera, editor->scene, kind_axes(&document->system));
}

static Mark mark_of(const Editor *editor)
{
    return (Mark){editor->origin, editor->table.row, editor->table.column};
}

static void leave_origin(const Editor *editor)
{
    Origin *origin = editor->origins[editor->origin];
    origin->source = editor->document.source;
    origin->view = editor->document.view;
    origin->placed = editor->document.placed;
    origin->palette = editor->document.palette;
    origin->by_map = editor->document.by_map;
}

static bool add_origin(Editor *editor, const System *system, bool saved)
{
    Origin **origins =
        grow(editor->origins, &editor->origin_capacity, editor->origin_count + 1, sizeof(Origin *));
    editor->origins = origins ? origins : editor->origins;
    Origin *origin = origins ? calloc(1, sizeof *origin) : NULL;
    if (!origin)
        return false;
    origins[editor->origin_count++] = origin;
    origin->has_saved = saved;
    system_copy(&origin->saved, system);
    system_copy(&origin->opened, system);
    return true;
}

static void take_document(Editor *editor, const Document *document)
{
    editor->document = *document;
    editor->origin = editor->origin_count - 1;
    editor->table.row = editor->table.column = 0;
    editor->table.on_label = false;
    start(editor);
    if (document->warning.text[0])
        message_warn(&editor->message, NULL, &document->warning);
}

bool editor_open(Editor *editor, const Document *document, const System *original, uint64_t seed)
{
    editor->seed = editor->rng.state = seed;
    editor->camera =
        (Camera){&editor->document.view, &editor->document.placed, .message = &editor->message};
    if (!add_origin(editor, original ? original : &document->system, original != NULL))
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

void editor_adopt(Editor *editor, const Document *document, bool saved)
{
    editor_end(editor);
    if (!add_origin(editor, &document->system, saved) ||
        !history_record(&editor->history, &editor->recorded, &document->system, mark_of(editor))) {
        message_refuse(&editor->message, "out of memory");
        return;
    }
    const Palette palette = editor->document.palette;
    const bool by_map = editor->document.by_map;
    leave_origin(editor);
    message_say(&editor->message, "%s", document->system.head.note);
    take_document(editor, document);
    camera_resize(&editor->camera, editor->camera.ratio);
    if (!document->has_colours) {
        editor->document.palette = palette;
        editor->document.by_map = by_map;
    }
}

bool editor_lags(const Editor *editor)
{
    return !system_equal(&editor->built, &editor->document.system);
}

bool editor_catch_up(Editor *editor, const Cancellation *cancel)
{
    const System *before = &editor->built, *now = &editor->document.system;
    if (!editor_lags(editor))
        return true;
    table_measure(&editor->table, now);
    /* The anchor can be renumbered for only one map at a time. */
    if (!camera_hold(&editor->camera, now->count == before->count ? cancel : &(Cancellation){0}))
        return false;
    if (editor->camera.anchored && abs(now->count - before->count) == 1) {
        int row = 0; /* where a map came or went, whatever that did to the weights */
        while (row < min_int(before->count, now->count) &&
               affine_equal(&before->maps[row].f, &now->maps[row].f))
            row++;
        word_renumber(&editor->camera.anchor.word, row, now->count - before->count);
    }
    rebuild(editor);
    camera_follow(&editor->camera, editor->scene);
    return true;
}

static void follow(Editor *editor)
{
    editor_catch_up(editor, &editor->camera.cancel);
}

void editor_changed(Editor *editor)
{
    follow(editor);
    if (!editor->in_edit)
        editor_end(editor);
}

void editor_raise_limit(Editor *editor)
{
    Document *document = &editor->document;
    const bool rises = editor->scene && !editor->table.limit_is_set && document->placed;
    document->raised_limit = editor->table.raised_limit =
        rises ? scene_fitting_limit(editor->scene, &document->view) : 0;
    if (document->raised_limit)
        table_measure(&editor->table, &document->system);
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
    if (history_record(&editor->history, &editor->recorded, system, mark_of(editor))) {
        system_copy(&editor->recorded, system);
    } else {
        system_copy(system, &editor->recorded);
        follow(editor);
        message_refuse(&editor->message, "out of memory");
    }
}

void editor_undo(Editor *editor, int direction)
{
    editor_end(editor);
    Mark mark = mark_of(editor);
    if (!history_move(&editor->history, direction, &editor->document.system, &mark)) {
        message_say(&editor->message, "nothing to %s", direction < 0 ? "undo" : "redo");
        return;
    }
    editor->table.row = mark.row;
    editor->table.column = mark.column;
    if (mark.origin == editor->origin) {
        system_copy(&editor->recorded, &editor->document.system);
        follow(editor);
        return;
    }
    leave_origin(editor);
    const Origin *origin = editor->origins[editor->origin = mark.origin];
    editor->document.source = origin->source;
    editor->document.view = origin->view;
    editor->document.placed = origin->placed;
    editor->document.palette = origin->palette;
    editor->document.by_map = origin->by_map;
    editor->document.warning = (Error){0};
    start(editor);
    camera_resize(&editor->camera, editor->camera.ratio);
}

void editor_saved(Editor *editor, uint64_t old_stamp)
{
    const Source *source = &editor->document.source;
    const System *system = &editor->document.system;
    for (size_t i = 0; i < editor->origin_count; i++) {
        Origin *origin = editor->origins[i];
        const bool same_file = source->path[0] && strcmp(origin->source.path, source->path) == 0;
        if (same_file && origin->source.stamp == old_stamp)
            origin->source.stamp = source->stamp;
        if (i == editor->origin || (same_file && origin->source.twin == source->twin &&
                                    strcasecmp(origin->saved.head.name, system->head.name) == 0)) {
            system_copy(&origin->saved, system);
            origin->has_saved = true;
        }
    }
}

void editor_free(Editor *editor)
{
    for (size_t i = 0; i < editor->origin_count; i++)
        free(editor->origins[i]);
    free(editor->origins);
    camera_free(&editor->camera);
    history_free(&editor->history);
    scene_free(editor->scene);
}
