/* An Editor is a document that is being worked on. To make an edit, change document.system and then
 * call editor_changed. The editor brings the scene, the view and the undo history into line with
 * the new numbers. It knows nothing of terminals or clocks. */
#ifndef FROND_EDITOR_H
#define FROND_EDITOR_H

#include "editor/history.h"
#include "editor/motif.h"
#include "editor/motion.h"
#include "editor/outlines.h"
#include "editor/table.h"
#include "formats/document.h"

/* What the editor remembers about each document that has been opened in it. */
typedef struct Origin Origin;

/* Start from {0}. An Editor holds pointers into itself, so it must not be moved or copied. */
typedef struct {
    Document document;
    Scene *scene; /* NULL when the system has no picture */
    Error fault;  /* why the scene is NULL */
    Table table;
    Camera camera;
    Motion motion;
    Outlines outlines;
    Tracing tracing; /* the picture behind the present document, if it has one */
    Message message;
    Palette custom; /* the last palette that came from a file; its count is 0 if none has */
    uint64_t seed;  /* for making scenes */
    Rng rng;        /* for mutations */

    History history;
    bool in_edit;    /* true between editor_begin and editor_end */
    System recorded; /* the system at the end of the last undo step */
    System built;    /* the system that the scene was made from */

    Origin **origins; /* one for each document opened so far, since undo can go back to any */
    size_t origin;    /* the present document's index in `origins` */
    size_t origin_count, origin_capacity;
    Motif *motifs; /* likewise every picture opened so far, as a linked list */
} Editor;

/* Starts work on a copy of `document`. `original` is the system as its file or preset has it, or
 * NULL if the work exists nowhere else. Returns false when out of memory. Call editor_frame next,
 * once the picture's shape is known. */
bool editor_open(Editor *editor, const Document *document, const System *original, uint64_t seed);

/* Sets the first view as `framing` asks, for a picture `ratio` times as wide as it is high. */
void editor_frame(Editor *editor, const Framing *framing, double ratio);
void editor_free(Editor *editor);

/* Switches to a copy of another document, as a step that can be undone. `saved` says whether its
 * system also exists in a file or a preset. Returns false, with a message, when out of memory. */
bool editor_adopt(Editor *editor, const Document *document, bool saved);

/* Call this in place of editor_changed, to treat the system as the one that was opened. It makes no
 * undo step, and the system counts as unsaved. There must have been no step, undo or redo since
 * the document was opened. */
void editor_revise(Editor *editor);

/* Takes ownership of a motif, and keeps it until editor_free. */
void editor_own_motif(Editor *editor, Motif *motif);

/* Sets the picture behind the present document, and refits a fitted view to hold its shape. */
void editor_set_tracing(Editor *editor, Tracing tracing);

/* Call this after changing the system. The change becomes one undo step, unless editor_begin has
 * started a longer step. */
void editor_changed(Editor *editor);

/* Makes all the changes from now until editor_end into a single undo step. */
void editor_begin(Editor *editor);

/* Ends the undo step, and records it if the system has changed. No editor_begin need come first. */
void editor_end(Editor *editor);

/* Whether the scene and the view are behind the system. They normally follow a change at once, but
 * at a deep zoom that takes time, and the camera's cancellation may stop the work. */
bool editor_lags(const Editor *editor);

/* Brings the scene and the view up to date with the system. Returns false if `cancel` stopped the
 * work, in which case the editor still lags. */
bool editor_catch_up(Editor *editor, const Cancellation *cancel);

/* Raises a Julia set's limit of iterations to suit the view's depth, unless the user has set the
 * limit. The system itself does not change, so there is nothing to undo. */
void editor_raise_limit(Editor *editor);

/* Undoes (-1) or redoes (1) one step. */
void editor_undo(Editor *editor, int direction);

/* The present document's system as it was opened, before any edits. */
const System *editor_as_opened(const Editor *editor);

/* Call this after saving. `old_stamp` is the Source.stamp that the file had before the save. */
void editor_saved(Editor *editor, uint64_t old_stamp);
bool editor_is_unsaved(const Editor *editor);

/* Whether the system has maps. If it has none, the editor's message says so. */
bool editor_has_maps(Editor *editor);

/* Whether the system has 2D or 3D maps, which growing, stages and arranging all need. A Julia set,
 * for example, has none. If the answer is no, the editor's message says why. */
bool editor_can_grow(Editor *editor);

#endif
