#include "term/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "base/util.h"

enum { FATAL_COUNT = 4 };

static const int CAUGHT[] = {SIGHUP, SIGINT, SIGTERM, SIGQUIT, SIGWINCH, SIGTSTP, SIGCONT};
static volatile sig_atomic_t came[COUNT(CAUGHT)];
static int wake[2] = {-1, -1};

void signals_wake(void)
{
    const ssize_t written = write(wake[1], "", 1); /* a full pipe will wake select anyway */
    (void)written;
}

static void on_signal(int number)
{
    const int saved = errno;
    for (int i = 0; i < COUNT(CAUGHT); i++)
        if (CAUGHT[i] == number)
            came[i] = 1;
    signals_wake();
    errno = saved;
}

static void handle(int number, void (*handler)(int))
{
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

bool signals_in_background(void)
{
    const pid_t group = tcgetpgrp(STDOUT_FILENO);
    return group > 0 && group != getpgrp();
}

/* In the background, any use of the terminal stops the job, again and again. A handler would then
 * never get to act, so none is set until the job is in the foreground. */
static void catch_in_foreground(void)
{
    handle(SIGTTOU, SIG_DFL);
    tcdrain(STDOUT_FILENO);
    for (int i = 0; i < COUNT(CAUGHT); i++)
        handle(CAUGHT[i], on_signal);
    /* If it is put in the background after all, it must still be able to tidy up. */
    handle(SIGTTOU, SIG_IGN);
}

int signals_catch(void)
{
    if (pipe(wake) != 0)
        return -1;
    fcntl(wake[0], F_SETFL, O_NONBLOCK);
    fcntl(wake[1], F_SETFL, O_NONBLOCK);
    catch_in_foreground();
    handle(SIGPIPE, SIG_IGN);
    return wake[0];
}

bool signals_take(int number)
{
    for (int i = 0; i < COUNT(CAUGHT); i++)
        if (CAUGHT[i] == number && came[i]) {
            came[i] = 0;
            return true;
        }
    return false;
}

int signals_fatal(void)
{
    for (int i = 0; i < FATAL_COUNT; i++)
        if (came[i])
            return CAUGHT[i];
    return 0;
}

bool signals_pending(void)
{
    char bytes[64];
    while (read(wake[0], bytes, sizeof bytes) > 0)
        continue;
    for (int i = 0; i < COUNT(CAUGHT); i++)
        if (came[i])
            return true;
    return false;
}

void signals_stop(bool whole_job)
{
    for (int i = 0; i < COUNT(CAUGHT); i++)
        handle(CAUGHT[i], SIG_DFL);
    kill(whole_job ? 0 : getpid(), SIGTSTP);
    catch_in_foreground();
}
