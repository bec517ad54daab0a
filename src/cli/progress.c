#include "cli/progress.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "base/util.h"

enum { BAR_WIDTH = 25, LINE_WIDTH = 60 };

static volatile sig_atomic_t caught;

static void on_signal(int number)
{
    caught = number;
}

static bool report(void *context, double done)
{
    Progress *progress = context;
    const int percent = (int)(100 * done);
    if (progress->wanted && percent > progress->shown && seconds_now() - progress->start > 0.5) {
        progress->shown = percent;
        fprintf(stderr, "\rfrond: [%-*.*s] %2d%%  Ctrl-C cancels", BAR_WIDTH,
                percent * BAR_WIDTH / 100, "#########################", percent);
    }
    return caught != 0;
}

Cancellation progress_start(Progress *progress, const char *path)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    *progress = (Progress){path && isatty(STDERR_FILENO), seconds_now(), -1};
    for (int i = 0; i < COUNT(SIGNALS); i++) {
        struct sigaction before;
        sigaction(SIGNALS[i], NULL, &before);
        if (before.sa_handler != SIG_IGN) /* as under nohup */
            sigaction(SIGNALS[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
    return (Cancellation){report, progress};
}

void progress_finish(const Progress *progress)
{
    if (progress->shown >= 0)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    if (caught) {
        signal(caught, SIG_DFL);
        raise(caught);
    }
}
