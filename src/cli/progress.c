#include "cli/progress.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "base/util.h"

static const char FULL_BAR[] = "#########################";

enum {
    BAR_WIDTH = sizeof FULL_BAR - 1,
    LINE_WIDTH = 60, /* enough spaces to erase the bar and the words around it */
};

/* The bar appears only after this many seconds, so that a quick export shows none. */
#define BAR_DELAY 0.5

static volatile sig_atomic_t caught_signal; /* 0 until one is caught */

static void on_signal(int number)
{
    caught_signal = number;
}

static void update_bar(Progress *progress, int percent)
{
    const bool has_advanced = percent > progress->shown_percent;
    if (!has_advanced || seconds_now() - progress->start_time <= BAR_DELAY)
        return;
    progress->shown_percent = percent;
    const int filled = percent * BAR_WIDTH / 100;
    fprintf(stderr, "\rfrond: [%-*.*s] %2d%%  Ctrl-C cancels", BAR_WIDTH, filled, FULL_BAR,
            percent);
}

/* The export's Cancellation. It returns true, to stop the work, once a signal has been caught. */
static bool report_progress(void *context, double done)
{
    Progress *progress = context;
    if (progress->has_bar)
        update_bar(progress, (int)(100 * done));
    return caught_signal != 0;
}

/* Leaves alone a signal that frond was started with ignored, as SIGHUP is under nohup. */
static void catch_unless_ignored(int number)
{
    struct sigaction previous;
    sigaction(number, NULL, &previous);
    if (previous.sa_handler != SIG_IGN)
        sigaction(number, &(struct sigaction){.sa_handler = on_signal}, NULL);
}

Cancellation progress_start(Progress *progress, bool wants_bar)
{
    *progress = (Progress){.has_bar = wants_bar && isatty(STDERR_FILENO),
                           .start_time = seconds_now(),
                           .shown_percent = -1};
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
    catch_unless_ignored(SIGHUP);
    return (Cancellation){.stop = report_progress, .context = progress};
}

void progress_finish(const Progress *progress)
{
    if (progress->shown_percent >= 0)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    if (caught_signal) {
        signal(caught_signal, SIG_DFL);
        raise(caught_signal);
    }
}
