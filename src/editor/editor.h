/* The explorer's whole state. Actions change it, and drawing only reads it. */
#ifndef FROND_EDITOR_H
#define FROND_EDITOR_H

#include <stdbool.h>

#include "editor/history.h"
#include "editor/table.h"
#include "formats/read/collection.h"
#include "paint/cells.h"
#include "render/scene.h"
#include "ui/layout.h"
#include "ui/line.h"

typedef struct Explorer Explorer;

/* What the keys go to. */
typedef enum { MODE_EXPLORE, MODE_CELL, MODE_PROMPT, MODE_QUESTION, MODE_PICKER, MODE_PAGE } Mode;

/* What only the loop can do. */
typedef enum {
    REQUEST_NONE,
    REQUEST_QUIT,
    REQUEST_INTERRUPT,
    REQUEST_SUSPEND,
    REQUEST_REPAINT
} Request;

/* A system as it was opened. Undo can go back through several. */
typedef struct {
    bool has_saved; /* false for work that exists nowhere else */
    Source source;
    View view; /* as it was left */
    bool placed, by_map;
    Palette palette;
    System opened, saved;
} Origin;

typedef struct {
    View view;
    bool placed;
} Waypoint;

typedef struct {
    Range box[2];  /* the shape's extent now */
    Range home[2]; /* and when it was last fitted */
    double fitted_span;
    Waypoint *trail; /* the views that zooming in has left */
    size_t depth, capacity;
    Anchor anchor;
    bool anchored;
} Camera;

/* What moves by itself. Times are in seconds. */
typedef struct {
    bool growing, diving;
    int goal; /* the count at which growth stops, or 0 */
    double last_tick;
    Spot target;
    double aimed_at; /* the span at which the dive last chose its target */
} Motion;

/* A line to type or a question to answer, and who takes the answer. */
typedef struct {
    char label[200];
    char choices[400]; /* what Tab found */
    bool completes;
    Line line;
    void (*then)(Explorer *x);
} Dialog;

typedef struct {
    Collection collection;
    char title[NAME_SIZE];
    int *matches; /* the entries that pass the filter */
    int count, selected, top;
    Document *preview;
    bool readable;
    Scene *scene; /* NULL when the preview has no picture, */
    Error fault;  /* for this reason */
} Picker;

typedef struct {
    char *text;
    int top;
} Page;

typedef struct {
    bool down, moved;
    int x, y;
} Drag;

struct Explorer {
    Mode mode;
    Request request;
    int columns, rows;
    Layout layout;
    bool in_picture, table_hidden, highlight;
    Style style;
    bool unicode;
    Shot shot; /* its points, threads, show, count and watch */
    uint64_t seed;
    Rng rng;
    Palette custom; /* its count is 0 unless a file gave one */

    Scene *scene;      /* NULL when the system has no picture, */
    Error fault;       /* for this reason */
    unsigned revision; /* counts changes to whatever a picture is drawn from, but for the view */

    char message[500];
    bool alarming;
    bool exporting;

    Table table;
    Camera camera;
    Motion motion;
    Dialog dialog;
    Picker picker;
    Page page;
    Drag drag;
    History history;
    Origin **origins;
    size_t origin, origin_count, origin_capacity;
    char path[PATH_SIZE]; /* that a question is about */
    Document *incoming;   /* waiting for leave to replace unsaved edits */
    bool incoming_saved;
    Document document;
    System before; /* the system as the history knows it */
};

/* Needs the size, style, shot and seed to be set, and the rest to be zero. `original` is the system
 * as it exists elsewhere, or NULL. */
bool explorer_start(Explorer *x, const Document *document, const Framing *framing,
                    const System *original);
void explorer_free(Explorer *x);

/* Makes another document the present one, as a step that can be undone. */
void explorer_adopt(Explorer *x, const Document *document, bool saved);

/* Call after changing the system: records the step, and brings everything else into line. */
void explorer_edited(Explorer *x);
void explorer_undo(Explorer *x, int direction);

/* Call when the size or the panel may have changed. */
void explorer_arrange(Explorer *x);

/* Call after saving, with the stamp that the file had before. */
void explorer_saved(Explorer *x, uint64_t old_stamp);
bool explorer_is_unsaved(const Explorer *x);

/* If not, it says so. */
bool explorer_has_maps(Explorer *x);

/* The picture's width over its height. */
double explorer_ratio(const Explorer *x);

/* The present view and colouring, without a size. */
Shot explorer_shot(const Explorer *x);

/* Both last until the next key. */
void explorer_say(Explorer *x, const char *format, ...) __attribute__((format(printf, 2, 3)));
void explorer_warn(Explorer *x, const char *file, const Error *error);
void explorer_refuse(Explorer *x, const char *why);

#endif
