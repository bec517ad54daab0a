/* The Ui is the state that all modes share: the editor, how it is laid out and shown, and the stack
 * of modes itself.
 *
 * A mode is one way of responding to the user, such as exploring, typing at a prompt or answering a
 * question. The mode on top of the stack receives the events and draws the screen. Leaving it
 * uncovers the mode underneath. */
#ifndef FROND_UI_H
#define FROND_UI_H

#include "editor/editor.h"
#include "find/search.h"
#include "formats/write/inputs.h"
#include "term/capabilities.h"
#include "term/input.h"
#include "ui/draw.h"
#include "ui/job.h"
#include "ui/layout.h"

typedef struct Ui Ui;
typedef struct Mode Mode;

/* How one kind of mode behaves. Only `draw` is required. A mode ignores the events for which it has
 * no function. */
typedef struct {
    void (*key)(Mode *mode, int key);

    /* A mode that only waits for a job has this in place of `key`. Actions that only look are
     * carried out without it. It is called for the key of any other action, and for Esc and Space.
     * If it leaves the mode and returns true, the mode underneath gets the key. */
    bool (*interrupt)(Mode *mode, int key);
    void (*mouse)(Mode *mode, const Event *event);

    /* To keep the text, the mode moves it elsewhere and zeroes `text`. */
    void (*paste)(Mode *mode, Text *text);
    void (*draw)(const Mode *mode, Frame *frame);

    /* Frees whatever the mode's state points to. ui_leave frees the state itself. */
    void (*close)(Mode *mode);

    /* Says what to paint, for a mode that does not show the editor's picture. */
    Subject (*subject)(const Mode *mode);

    /* Takes the waiting results of the mode's job with job_take. The loop calls this on the main
     * thread when the job has news, even if the mode is not on top, and then redraws. It may start
     * another job or leave the mode. A mode that starts jobs must have it. */
    void (*take_results)(Mode *mode);

    bool lists; /* the panel holds a list in place of the table */
    bool fills; /* the picture takes the whole screen, with no panel */
    bool types; /* the mode edits a line, so a burst of keys may be typing rather than a paste */
    bool busy;  /* the mode is shown during long work that only Esc or Ctrl-C may cancel */
    bool keeps_moving; /* a dive or growth goes on under the mode, and is not paused */
} ModeOps;

/* Each mode's own state is a struct whose first member is a Mode. */
struct Mode {
    const ModeOps *ops;
    Ui *ui;
    Mode *under;            /* NULL for exploring, which is always at the bottom */
    Job *job;               /* the latest from ui_start_job, even if it has finished; or NULL */
    double gathering_since; /* when the job started, or its results were last delivered */
};

/* A task is something that a key asks for, but that needs the terminal, which only the loop has.
 * The loop carries out the task straight after the key. */
typedef enum {
    TASK_NONE,
    TASK_QUIT,      /* end, and discard any unsaved edits */
    TASK_INTERRUPT, /* end as Ctrl-C does, and keep unsaved edits for --resume */
    TASK_SUSPEND,   /* stop as Ctrl-Z does */
    TASK_REPAINT,   /* redraw the whole screen */
    TASK_SHARP,     /* turn the sharp picture on or off */
    TASK_COPY       /* put a command that shows this view on the clipboard */
} LoopTask;

/* What is shown behind the plant when there is a picture, in the order that the key B follows. */
typedef enum { BEHIND_PICTURE, BEHIND_SHAPE, BEHIND_NOTHING } Behind;

struct Ui {
    Mode *mode; /* the top of the stack */
    LoopTask loop_task;
    int columns, rows; /* the size of the screen */
    Layout layout;
    bool in_picture; /* the keys act on the picture rather than on the table */
    bool table_hidden;
    bool highlight; /* the selected map's part of the picture has its own colour */
    Behind behind;
    Style style;
    StyleChoices choices; /* what the options said about the style */
    bool is_sharp;        /* the sharp picture is on */
    bool unicode;
    RenderRequest request;     /* only the points, threads and cancellation are set */
    char save_path[PATH_SIZE]; /* the file to save in, while the user is being asked for a name */
    Inputs *inputs;            /* every file that has been opened */
    SearchOptions search;      /* for every search that the explorer runs */
    Error failure;             /* once this has a text, the explorer ends and reports it */
    JobPool jobs;
    Editor editor;
};

/* Puts a new mode on top, and returns its state: `size` bytes, zeroed apart from the Mode at their
 * start. When out of memory, it leaves a message and returns NULL. */
void *ui_enter(Ui *ui, const ModeOps *ops, size_t size);

/* Takes a mode out of the stack, even from below the top, and frees it. Its job is cancelled. */
void ui_leave(Mode *mode);

/* Starts long work for a mode, as job_start does. Any earlier job of the mode's is cancelled, and
 * none of that job's results will be delivered. When out of memory, it leaves a message and returns
 * false. */
bool ui_start_job(Mode *mode, const JobOps *ops, const void *state);

/* Whether the mode has a job that has not finished. */
bool ui_job_is_working(const Mode *mode);

/* Works out the layout again, and leaves the view alone. */
void ui_lay_out(Ui *ui);

/* Brings up to date all that follows from the document, the top mode and the screen's size: the
 * limit of iterations, the outlines, the layout, and the shape of the camera's view. Call it after
 * anything may have changed. */
void ui_update(Ui *ui);

/* The picture's width over its height. */
double ui_ratio(const Ui *ui);

/* When the next tick of any motion is due, or infinity. Things move only while every mode in the
 * stack has `keeps_moving`. */
double ui_next_tick(const Ui *ui);

/* A request for the editor's view and colouring. The caller fills in the size. */
RenderRequest ui_render_request(const Ui *ui);

/* The place in the view at which a mouse event points. */
Spot ui_spot(const Ui *ui, const Event *event);

/* The backdrop to show, or NULL. */
const Backdrop *ui_backdrop(const Ui *ui);

/* What the top mode wants painted. */
Subject ui_subject(const Ui *ui);

#endif
