/* The player scrolls the terminal to make room for the film, and saves the cursor's position at the
 * top of that room. Each frame restores the cursor, draws over the previous frame, and then leaves
 * the cursor below the film.
 *
 * Ctrl-Z can come in the middle of a frame. So its signal only sets a flag, and the player tidies
 * the screen before it stops itself. */
#include "cli/play.h"

#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "base/util.h"
#include "formats/write/terminal_codes.h"
#include "term/signals.h"

#define CURSOR_INVISIBLE "\033[?25l"
#define CURSOR_VISIBLE "\033[?25h"
#define CURSOR_DOWN_ROWS "\033[%dB" /* a format for printf */
#define CURSOR_DOWN_ONE "\033[B"
#define ERASE_REST_OF_ROW "\033[K"
#define END_CONTROL_STRING "\033\\"
#define DEFAULT_COLOURS "\033[m"

#define BACKGROUND_POLL_MILLISECONDS 50

/* No frame waits longer than this many seconds, which is the interval at the lowest frame rate. */
#define LONGEST_WAIT 1

/* A frame may be this many seconds late without delaying the frames after it. Any further delay is
 * not made up, so that the film does not rush after a slow frame. */
#define LATENESS_MADE_UP 0.005

typedef struct {
    const Recording *recording;
    Cancellation callers_cancel;
    int rows;
    bool has_room; /* the film has its rows on the screen, and the saved cursor is at their top */
    double due;    /* the time for the next frame, by seconds_now */
} Player;

static volatile sig_atomic_t suspend_requested;

static void on_suspend_key(UNUSED int number)
{
    suspend_requested = true;
}

static void show_cursor_below_film(Buffer *out, int rows)
{
    buffer_print(out, RESTORE_CURSOR CURSOR_DOWN_ROWS "\r" CURSOR_VISIBLE, rows);
}

/* Leaves the terminal ready for the shell. Ctrl-C and Ctrl-Z discard pending output, so the
 * terminal may have been left in the middle of an image's control string, or with a colour set. */
static void tidy_terminal(Player *player)
{
    if (!player->has_room)
        return;
    Buffer out = {.fd = STDOUT_FILENO};
    buffer_put(&out, END_CONTROL_STRING DEFAULT_COLOURS);
    show_cursor_below_film(&out, player->rows);
    buffer_flush(&out);
    buffer_free(&out);
    player->has_room = false;
}

/* Stops the process, as Ctrl-Z asked. After "fg", the film goes on in new rows below the shell's
 * text. After "bg", this function waits until frond is in the foreground again. */
static void suspend(Player *player)
{
    tidy_terminal(player);

    const struct sigaction stop_process = {.sa_handler = SIG_DFL};
    struct sigaction own_handler;
    sigaction(SIGTSTP, &stop_process, &own_handler);
    raise(SIGTSTP); /* returns once the process has been continued */
    suspend_requested = false;
    sigaction(SIGTSTP, &own_handler, NULL);

    while (signals_in_background() && !cancel_requested(&player->callers_cancel, 0))
        poll(NULL, 0, BACKGROUND_POLL_MILLISECONDS);
}

/* The film's Cancellation. It is called often, so it also carries out a pending Ctrl-Z. */
static bool suspend_or_cancel(void *context, double done)
{
    Player *player = context;
    if (suspend_requested)
        suspend(player);
    return cancel_requested(&player->callers_cancel, done);
}

/* Whether the frames are text without colour. Each line of such a frame ends at its last visible
 * character, so it may not cover the same line of the previous frame. */
static bool has_ragged_lines(const Recording *recording)
{
    const Format *format = recording->format;
    if (format->medium != MEDIUM_CELLS)
        return false;
    return format->write == write_text || recording->export->style.colors == COLORS_NONE;
}

static void erase_previous_frame(Buffer *out, int rows)
{
    for (int row = 0; row < rows; row++)
        buffer_put(out, ERASE_REST_OF_ROW CURSOR_DOWN_ONE);
    buffer_put(out, RESTORE_CURSOR);
}

static bool draw_frame(Player *player, const Buffer *frame, Error *error)
{
    Buffer out = {.fd = STDOUT_FILENO};
    if (!player->has_room)
        ansi_make_room(&out, player->rows);
    player->has_room = true;
    buffer_put(&out, RESTORE_CURSOR CURSOR_INVISIBLE);
    if (has_ragged_lines(player->recording))
        erase_previous_frame(&out, player->rows);
    buffer_add(&out, frame->bytes, frame->size);
    show_cursor_below_film(&out, player->rows);

    const bool written = buffer_flush(&out);
    if (!written)
        error_cannot(error, "write", out.failure);
    buffer_free(&out);
    return written;
}

/* The film's FrameTaker. It waits until the frame is due, and then draws it. */
static bool play_frame(void *context, UNUSED int number, const Buffer *frame, Error *error)
{
    Player *player = context;
    const double wait = clamp(player->due - seconds_now(), 0, LONGEST_WAIT);
    poll(NULL, 0, (int)(1000 * wait));
    if (suspend_or_cancel(player, 0))
        return error_set(error, "cancelled");

    const double interval = 1.0 / player->recording->settings.fps;
    player->due = greater(player->due, seconds_now() - LATENESS_MADE_UP) + interval;
    return draw_frame(player, frame, error);
}

/* Catches Ctrl-Z, unless frond was started with it ignored. Sets `previous` to the old action. */
static void catch_suspend_key(struct sigaction *previous)
{
    const struct sigaction catching = {.sa_handler = on_suspend_key, .sa_flags = SA_RESTART};
    sigaction(SIGTSTP, NULL, previous);
    if (previous->sa_handler != SIG_IGN)
        sigaction(SIGTSTP, &catching, NULL);
}

bool play_film(Recording *recording, int rows, Error *error)
{
    /* The film is made from a copy of the caller's export, which has the player's cancellation. */
    const Export *callers_export = recording->export;
    Player player = {
        .recording = recording, .callers_cancel = callers_export->request.cancel, .rows = rows};
    Export export = *callers_export;
    export.request.cancel = (Cancellation){.stop = suspend_or_cancel, .context = &player};

    struct sigaction previous;
    catch_suspend_key(&previous);
    recording->export = &export;
    const bool finished = recording_run(recording, play_frame, &player, error);
    recording->export = callers_export;
    if (!finished || suspend_requested)
        tidy_terminal(&player);
    sigaction(SIGTSTP, &previous, NULL);
    return finished;
}
