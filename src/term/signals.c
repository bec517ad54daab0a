#include "term/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "base/util.h"

/* The first FATAL_COUNT of the caught signals ask frond to end. */
static const int CAUGHT[] = {SIGHUP, SIGINT, SIGTERM, SIGQUIT, SIGWINCH, SIGTSTP, SIGCONT};
enum { FATAL_COUNT = 4 };

/* A flag for each signal of CAUGHT. */
static volatile sig_atomic_t arrived[COUNT(CAUGHT)];

enum { READ_END, WRITE_END };
static int wake_pipe[2] = {-1, -1};

void signals_wake(void)
{
    /* The write fails if the pipe is full, but a full pipe wakes select anyway. */
    const ssize_t written = write(wake_pipe[WRITE_END], "", 1);
    (void)written;
}

void signals_drain(void)
{
    char bytes[64];
    while (read(wake_pipe[READ_END], bytes, sizeof bytes) > 0)
        continue;
}

static void on_signal(int number)
{
    const int saved_errno = errno;
    for (int i = 0; i < COUNT(CAUGHT); i++)
        if (CAUGHT[i] == number)
            arrived[i] = 1;
    signals_wake();
    errno = saved_errno;
}

static void set_handler(int number, void (*handler)(int))
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

bool signals_in_background(void)
{
    const pid_t foreground_group = tcgetpgrp(STDOUT_FILENO);
    return foreground_group > 0 && foreground_group != getpgrp();
}

/* In the background, any use of the terminal stops the job, again and again. The main loop would
 * never get to act on a flag, so no handler is set until the job is in the foreground. */
static void catch_in_foreground(void)
{
    /* In the background, tcdrain raises SIGTTOU, which stops the job until the shell resumes it. */
    set_handler(SIGTTOU, SIG_DFL);
    tcdrain(STDOUT_FILENO);
    for (int i = 0; i < COUNT(CAUGHT); i++)
        set_handler(CAUGHT[i], on_signal);
    /* If frond is put in the background later, it must still be able to restore the terminal. */
    set_handler(SIGTTOU, SIG_IGN);
}

int signals_catch(void)
{
    if (pipe(wake_pipe) != 0)
        return -1;
    fcntl(wake_pipe[READ_END], F_SETFL, O_NONBLOCK);
    fcntl(wake_pipe[WRITE_END], F_SETFL, O_NONBLOCK);
    catch_in_foreground();
    set_handler(SIGPIPE, SIG_IGN);
    return wake_pipe[READ_END];
}

bool signals_take(int number)
{
    for (int i = 0; i < COUNT(CAUGHT); i++)
        if (CAUGHT[i] == number && arrived[i]) {
            arrived[i] = 0;
            return true;
        }
    return false;
}

int signals_fatal(void)
{
    for (int i = 0; i < FATAL_COUNT; i++)
        if (arrived[i])
            return CAUGHT[i];
    return 0;
}

bool signals_pending(void)
{
    for (int i = 0; i < COUNT(CAUGHT); i++)
        if (arrived[i])
            return true;
    return false;
}

void signals_stop(bool whole_job)
{
    for (int i = 0; i < COUNT(CAUGHT); i++)
        set_handler(CAUGHT[i], SIG_DFL);
    const pid_t own_process_group = 0; /* as kill understands it */
    kill(whole_job ? own_process_group : getpid(), SIGTSTP);
    catch_in_foreground();
}
