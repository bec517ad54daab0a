#include "editor/editor.h"

#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"
#include "editor/camera.h"

void explorer_say(Explorer *x, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(x->message, sizeof x->message, format, arguments);
    va_end(arguments);
    x->alarming = false;
}

void explorer_warn(Explorer *x, const char *file, const Error *error)
{
    error_describe(x->message, sizeof x->message, file, error);
    x->alarming = true;
}

void explorer_refuse(Explorer *x, const char *why)
{
    explorer_say(x, "%s", why);
    x->alarming = true;
}

bool explorer_has_maps(Explorer *x)
{
    if (x->document.system.count == 0)
        explorer_say(x, "a Julia set has no maps");
    return x->document.system.count > 0;
}

double explorer_ratio(const Explorer *x)
{
    return x->layout.picture.width * x->style.cell_aspect / x->layout.picture.height;
}

Shot explorer_shot(const Explorer *x)
{
    Shot shot = x->shot;
    shot.view = x->document.view;
    shot.layering = x->highlight         ? LAYERS_HIGHLIGHT
                    : x->document.by_map ? LAYERS_BY_MAP
                                         : LAYERS_ONE;
    shot.selected = x->highlight ? x->table.row : 0;
    if (x->document.system.count == 0)
        shot.layering = LAYERS_ONE;
    return shot;
}

bool explorer_is_unsaved(const Explorer *x)
{
    const Origin *origin = x->origins[x->origin];
    return !origin->has_saved || !system_equal(&origin->saved, &x->document.system);
}

void explorer_arrange(Explorer *x)
{
    const Panel panel = x->mode == MODE_PICKER ? PANEL_LIST
                        : x->table_hidden      ? PANEL_NONE
                                               : PANEL_TABLE;
    x->layout = layout_make(x->columns, x->rows, panel, &x->table, &x->document.system);
    camera_settle(x);
}

static void rebuild(Explorer *x)
{
    const System *system = &x->document.system;
    system_copy(&x->before, system);
    scene_free(x->scene);
    x->scene = scene_new(system, x->seed, &x->fault);
    x->revision++;
    table_measure(&x->table, system);
}

/* Starts on a system that has nothing to do with the last. */
static void begin(Explorer *x)
{
    x->shot.show = SHOW_WHOLE;
    x->motion = (Motion){0};
    if (x->document.palette.index < 0)
        x->custom = x->document.palette;
    x->table.last.valid = false;
    rebuild(x);
    camera_begin(x);
    explorer_arrange(x);
}

static Mark mark_of(const Explorer *x)
{
    return (Mark){x->origin, x->table.row, x->table.column};
}

static void leave_origin(const Explorer *x)
{
    Origin *origin = x->origins[x->origin];
    origin->source = x->document.source;
    origin->view = x->document.view;
    origin->placed = x->document.placed;
    origin->palette = x->document.palette;
    origin->by_map = x->document.by_map;
}

static bool add_origin(Explorer *x, const System *system, bool saved)
{
    Origin **origins = grow(x->origins, &x->origin_capacity, x->origin_count + 1, sizeof(Origin *));
    x->origins = origins ? origins : x->origins;
    Origin *origin = origins ? calloc(1, sizeof *origin) : NULL;
    if (!origin)
        return false;
    origins[x->origin_count++] = origin;
    origin->has_saved = saved;
    system_copy(&origin->saved, system);
    system_copy(&origin->opened, system);
    return true;
}

static void take_document(Explorer *x, const Document *document)
{
    x->document = *document;
    x->origin = x->origin_count - 1;
    x->table.row = x->table.column = 0;
    begin(x);
    if (document->warning.text[0])
        explorer_warn(x, NULL, &document->warning);
}

bool explorer_start(Explorer *x, const Document *document, const Framing *framing,
                    const System *original)
{
    if (!add_origin(x, original ? original : &document->system, original != NULL))
        return false;
    const Show show = x->shot.show;
    take_document(x, document);
    x->shot.show = show;
    x->document.view = document->view;
    Error error;
    if (x->scene && !document_frame(&x->document, framing, x->scene, explorer_ratio(x), &error))
        explorer_warn(x, NULL, &error);
    return true;
}

void explorer_adopt(Explorer *x, const Document *document, bool saved)
{
    if (!add_origin(x, &document->system, saved) ||
        !history_record(&x->history, &x->before, &document->system, mark_of(x))) {
        explorer_refuse(x, "out of memory");
        return;
    }
    const Palette palette = x->document.palette;
    const bool by_map = x->document.by_map;
    leave_origin(x);
    explorer_say(x, "%s", document->system.head.note);
    take_document(x, document);
    if (!document->has_colours) {
        x->document.palette = palette;
        x->document.by_map = by_map;
    }
}

/* Follows a change of the present system, of which `step` is the way back. */
static void follow(Explorer *x, const Step *step)
{
    camera_hold(x);
    if (x->camera.anchored && step->moved_row >= 0)
        anchor_renumber(&x->camera.anchor, step->moved_row, step->present - step->held);
    rebuild(x);
    camera_follow(x);
    explorer_arrange(x);
}

void explorer_edited(Explorer *x)
{
    if (system_equal(&x->before, &x->document.system))
        return;
    if (history_record(&x->history, &x->before, &x->document.system, mark_of(x))) {
        follow(x, &x->history.steps[x->history.done - 1]);
    } else {
        system_copy(&x->document.system, &x->before);
        table_measure(&x->table, &x->before);
        explorer_refuse(x, "out of memory");
    }
}

void explorer_undo(Explorer *x, int direction)
{
    Mark mark = mark_of(x);
    const Step *step = history_move(&x->history, direction, &x->document.system, &mark);
    if (!step) {
        explorer_say(x, "nothing to %s", direction < 0 ? "undo" : "redo");
        return;
    }
    x->table.row = mark.row;
    x->table.column = mark.column;
    if (mark.origin == x->origin) {
        follow(x, step);
        return;
    }
    leave_origin(x);
    x->origin = mark.origin;
    x->document.source = x->origins[x->origin]->source;
    x->document.view = x->origins[x->origin]->view;
    x->document.placed = x->origins[x->origin]->placed;
    x->document.palette = x->origins[x->origin]->palette;
    x->document.by_map = x->origins[x->origin]->by_map;
    x->document.warning = (Error){0};
    begin(x);
}

void explorer_saved(Explorer *x, uint64_t old_stamp)
{
    const Source *source = &x->document.source;
    const System *system = &x->document.system;
    for (size_t i = 0; i < x->origin_count; i++) {
        Origin *origin = x->origins[i];
        const bool same_file = source->path[0] && strcmp(origin->source.path, source->path) == 0;
        if (same_file && origin->source.stamp == old_stamp)
            origin->source.stamp = source->stamp;
        if (i == x->origin || (same_file && origin->source.twin == source->twin &&
                               strcasecmp(origin->saved.head.name, system->head.name) == 0)) {
            system_copy(&origin->saved, system);
            origin->has_saved = true;
        }
    }
}

void explorer_free(Explorer *x)
{
    for (size_t i = 0; i < x->origin_count; i++)
        free(x->origins[i]);
    free(x->origins);
    free(x->incoming);
    free(x->page.text);
    free(x->camera.trail);
    free(x->camera.anchor.word);
    history_free(&x->history);
    scene_free(x->scene);
}
