#include "cli/play.h"

#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "base/util.h"
#include "formats/write/terminal_codes.h"
#include "term/signals.h"

enum { BACKGROUND_POLL_MILLISECONDS = 50 };

typedef struct {
    const Recording *recording;
    Cancellation outer; /* the caller's */
    int rows;
    bool has_room; /* the film has its rows on the screen, and the saved cursor is at their top */
    double due;    /* the time for the next frame */
} Player;

static volatile sig_atomic_t wants_suspending;

static void on_suspend_key(UNUSED int number)
{
    wants_suspending = true;
}

static void go_below(Buffer *out, int rows)
{
    buffer_print(out, RESTORE_CURSOR "\033[%dB\r\033[?25h", rows);
}

/* Ctrl-C and Ctrl-Z drop pending output, perhaps from the middle of a control sequence. */
static void leave_picture(Player *player)
{
    if (!player->has_room)
        return;
    Buffer out = {.fd = STDOUT_FILENO};
    buffer_put(&out, "\033\\\033[m");
    go_below(&out, player->rows);
    buffer_flush(&out);
    buffer_free(&out);
    player->has_room = false;
}

/* After "fg", the film goes on in new rows below the shell's text. After "bg", it waits. */
static void suspend(Player *player)
{
    struct sigaction catching;
    leave_picture(player);
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &catching);
    raise(SIGTSTP);
    wants_suspending = false;
    sigaction(SIGTSTP, &catching, NULL);
    while (signals_in_background() && !cancel_requested(&player->outer, 0))
        poll(NULL, 0, BACKGROUND_POLL_MILLISECONDS);
}

static bool is_cancelled(void *context, double done)
{
    Player *player = context;
    if (wants_suspending)
        suspend(player);
    return cancel_requested(&player->outer, done);
}

/* Lines of text end at their last character, so they would not cover the frame before. */
static void erase_rows(Buffer *out, int rows)
{
    for (int row = 0; row < rows; row++)
        buffer_put(out, "\033[K\033[B");
    buffer_put(out, RESTORE_CURSOR);
}

static bool show(void *context, UNUSED int frame, const Buffer *bytes, Error *error)
{
    Player *player = context;
    const Recording *recording = player->recording;
    const bool is_colourless =
        recording->format->write == write_text || recording->job->style.colors == COLORS_NONE;
    poll(NULL, 0, (int)(1000 * clamp(player->due - seconds_now(), 0, 1)));
    if (is_cancelled(player, 0))
        return error_set(error, "cancelled");
    player->due = greater(player->due, seconds_now() - 0.005) + 1.0 / recording->settings.fps;

    Buffer out = {.fd = STDOUT_FILENO};
    if (!player->has_room)
        ansi_make_room(&out, player->rows);
    player->has_room = true;
    buffer_put(&out, RESTORE_CURSOR "\033[?25l");
    if (is_colourless && recording->format->medium == MEDIUM_CELLS)
        erase_rows(&out, player->rows);
    buffer_add(&out, bytes->bytes, bytes->size);
    go_below(&out, player->rows);
    const bool good = buffer_flush(&out) || error_cannot(error, "write", out.failure);
    buffer_free(&out);
    return good;
}

bool play_film(Recording *recording, int rows, Error *error)
{
    const Export *still = recording->job;
    Player player = {recording, still->request.cancel, rows, .has_room = false};
    Export job = *still;
    job.request.cancel = (Cancellation){is_cancelled, &player};
    struct sigaction before;
    sigaction(SIGTSTP, NULL, &before);
    if (before.sa_handler != SIG_IGN)
        sigaction(SIGTSTP,
                  &(struct sigaction){.sa_handler = on_suspend_key, .sa_flags = SA_RESTART}, NULL);
    recording->job = &job;
    const bool good = recording_run(recording, show, &player, error);
    recording->job = still;
    if (!good || wants_suspending)
        leave_picture(&player);
    sigaction(SIGTSTP, &before, NULL);
    return good;
}
