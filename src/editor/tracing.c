#include "editor/tracing.h"

#include <string.h>

#include "editor/placement.h"
#include "system/kind.h"
#include "system/presets.h"

void tracing_begin(Editor *editor, Motif *motif)
{
    editor_catch_up(editor, &(Cancellation){0});
    Range box[2];
    if (!placement_square(editor_as_opened(editor), editor->scene, box))
        scene_bounds(editor->scene, &editor->document.view, box);
    editor_set_tracing(editor, (Tracing){motif, motif_place_over(motif, box)});
}

static void name_after(const Motif *motif, Heading *head)
{
    snprintf(head->name, sizeof head->name, "%s", motif->name);
    head->note[0] = '\0';
}

/* Returns an empty document, which the caller frees, or NULL with a message. */
static Document *new_document(Editor *editor)
{
    Document *document = malloc(sizeof *document);
    if (document)
        document_init(document);
    else
        message_refuse(&editor->message, "out of memory");
    return document;
}

bool tracing_open_empty(Editor *editor, Motif *motif)
{
    Document *document = new_document(editor);
    if (!document)
        return false;
    preset_load(preset_find(BLANK_PRESET), &document->system);
    name_after(motif, &document->system.head);
    const bool opened = editor_adopt(editor, document, true);
    free(document);
    if (opened)
        tracing_begin(editor, motif);
    return opened;
}

/* Copies an answer's system, which has no name. It gets the present system's name and note, unless
 * those are a preset's. */
static void copy_named(const Editor *editor, const Answer *answer, System *system)
{
    const Heading present = editor->document.system.head;
    const bool is_preset = !editor->document.source.path[0] && preset_find(present.name) >= 0;
    system_copy(system, &answer->system);
    memcpy(system->head.name, present.name, sizeof present.name);
    memcpy(system->head.note, present.note, sizeof present.note);
    if (is_preset)
        name_after(editor->tracing.motif, &system->head);
}

bool tracing_open_answer(Editor *editor, const Answer *answer)
{
    Motif *motif = editor->tracing.motif;
    Document *document = new_document(editor);
    if (!document)
        return false;
    copy_named(editor, answer, &document->system);
    document->source = editor->document.source;
    const bool opened = editor_adopt(editor, document, false);
    free(document);
    if (!opened)
        return false;
    editor_set_tracing(editor, (Tracing){motif, answer->place});
    motif_add_verdict(motif, answer);
    return true;
}

/* Changes the view so that it shows the same part of a picture that has moved. */
static void follow_picture(View *view, FigurePlace from, FigurePlace to)
{
    const double scale = to.pixel / from.pixel;
    const double x = to.left + (view_coordinate(view, 0) - from.left) * scale;
    const double y = to.bottom + (view_coordinate(view, 1) - from.bottom) * scale;
    view_place(view, x, y, fmax(view->span * scale, MIN_SPAN));
}

void tracing_revise(Editor *editor, const Answer *answer)
{
    const Tracing old = editor->tracing;
    copy_named(editor, answer, &editor->document.system);
    follow_picture(&editor->document.view, old.place, answer->place);
    editor_revise(editor);
    editor_set_tracing(editor, (Tracing){old.motif, answer->place});
    motif_add_verdict(old.motif, answer);
}

void tracing_adjust(Editor *editor, const Answer *answer)
{
    system_copy(&editor->document.system, &answer->system);
    editor_changed(editor);
    motif_add_verdict(editor->tracing.motif, answer);
}

const Verdict *tracing_verdict(const Editor *editor)
{
    const Tracing *tracing = &editor->tracing;
    if (!tracing->motif)
        return NULL;
    return motif_verdict(tracing->motif, &editor->document.system, tracing->place);
}

bool tracing_frames_maps(const Editor *editor)
{
    return editor->tracing.motif && kind_axes(&editor->document.system) == 2;
}
