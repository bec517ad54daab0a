/* What the modes share: the editor, how it is laid out and shown, and the stack of modes itself. */
#ifndef FROND_UI_H
#define FROND_UI_H

#include "editor/editor.h"
#include "formats/write/inputs.h"
#include "term/capabilities.h"
#include "term/input.h"
#include "ui/draw.h"
#include "ui/layout.h"

typedef struct Ui Ui;
typedef struct Mode Mode;

/* A mode has the user's attention while it is on top. Events that it has no function for are
 * ignored. */
typedef struct {
    void (*key)(Mode *mode, int key);
    void (*mouse)(Mode *mode, const Event *event);
    void (*paste)(Mode *mode, Text *text); /* which it may take over */
    void (*draw)(const Mode *mode, Frame *frame);
    void (*close)(Mode *mode);
    Subject (*subject)(const Mode *mode); /* NULL if its picture is the editor's */
    bool lists;                           /* its panel is a list, not the table */
    bool fills;                           /* its picture takes the whole screen */
    bool types;                           /* it edits a line, so a burst of keys may be typing */
    bool busy; /* it stands for long work, which only Esc or Ctrl-C ends */
    /* Brings its subject up to date while the mode lags, unless the watch stops that. */
    void (*catch_up)(Mode *mode);
} ModeOps;

/* The first member of each mode's own state. */
struct Mode {
    const ModeOps *ops;
    Ui *ui;
    Mode *under; /* NULL for exploring, which is always at the bottom */
    bool lags;
};

/* What only the loop can do. */
typedef enum {
    TASK_NONE,
    TASK_QUIT,
    TASK_INTERRUPT,
    TASK_SUSPEND,
    TASK_REPAINT,
    TASK_SHARP,
    TASK_COPY
} LoopTask;

struct Ui {
    Mode *mode;
    LoopTask loop_task;
    int columns, rows;
    Layout layout;
    bool in_picture, table_hidden, highlight;
    Style style;
    StyleChoices choices; /* what the options said of the style */
    bool is_sharp;        /* the sharp picture is on */
    bool unicode;
    RenderRequest request;     /* its points, threads and watch */
    char save_path[PATH_SIZE]; /* while a name is being asked for */
    Inputs *inputs;            /* every file that has been opened */
    Editor editor;
};

/* Puts a mode on top, with `size` bytes of zeroed state. NULL, with a message, without memory. */
void *ui_enter(Ui *ui, const ModeOps *ops, size_t size);

/* Takes a mode out of the stack, wherever it is, and frees it. */
void ui_leave(Mode *mode);

/* Call when the size or the panel may have changed. The first leaves the view alone. */
void ui_lay_out(Ui *ui);
void ui_update(Ui *ui);

/* The picture's width over its height. */
double ui_ratio(const Ui *ui);

/* When the next tick of any motion is due, or infinity. Things move only while exploring. */
double ui_next_tick(const Ui *ui);

/* The editor's view and colouring, without a size. */
RenderRequest ui_render_request(const Ui *ui);

/* Where in the picture a mouse event is. */
Spot ui_spot(const Ui *ui, const Event *event);

/* What the mode on top has for a picture. */
Subject ui_subject(const Ui *ui);

#endif
