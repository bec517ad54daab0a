/* A document being worked on. It keeps the scene, the view and the history in line with the
 * numbers, and knows nothing of terminals or clocks. */
#ifndef FROND_EDITOR_H
#define FROND_EDITOR_H

#include "editor/history.h"
#include "editor/motion.h"
#include "editor/outlines.h"
#include "editor/table.h"
#include "formats/document.h"

typedef struct Origin Origin;

/* Start from {0}. It points into itself, so it must not be moved. */
typedef struct {
    Document document;
    Scene *scene; /* NULL when the system has no picture, */
    Error fault;  /* for this reason */
    Table table;
    Camera camera;
    Motion motion;
    Outlines outlines;
    Message message;
    Palette custom; /* the last that came from a file; its count is 0 if none has */
    uint64_t seed;
    Rng rng;

    History history;
    bool in_edit;     /* between editor_begin and editor_end */
    System recorded;  /* the system as the history knows it */
    System built;     /* and as the scene does */
    Origin **origins; /* each system that has been opened. Undo can go back through them */
    size_t origin, origin_count, origin_capacity;
} Editor;

/* `original` is the system as it exists elsewhere, or NULL. False when out of memory. Call
 * editor_frame next, once the picture's shape is known. */
bool editor_open(Editor *editor, const Document *document, const System *original, uint64_t seed);
void editor_frame(Editor *editor, const Framing *framing, double ratio);
void editor_free(Editor *editor);

/* Makes another document the present one, as a step that can be undone. */
void editor_adopt(Editor *editor, const Document *document, bool saved);

/* Call after changing the system. Each change is a step to undo, except that all those between
 * editor_begin and editor_end make one. */
void editor_changed(Editor *editor);
void editor_begin(Editor *editor);
void editor_end(Editor *editor);

/* The scene and the view follow a change at once, unless the camera's watch stops that. This
 * finishes the job, and is false if it is stopped too. */
bool editor_lags(const Editor *editor);
bool editor_catch_up(Editor *editor, const Cancellation *cancel);

/* Raises a Julia set's limit to suit the view, unless the user has set it. That is no edit. */
void editor_raise_limit(Editor *editor);

/* Undoes (-1) or redoes (1). */
void editor_undo(Editor *editor, int direction);
const System *editor_as_opened(const Editor *editor);

/* Call after saving, with the stamp that the file had before. */
void editor_saved(Editor *editor, uint64_t old_stamp);
bool editor_is_unsaved(const Editor *editor);

/* If not, each says so. The second also takes maps in space. */
bool editor_has_maps(Editor *editor);
bool editor_has_plane_maps(Editor *editor);

#endif
