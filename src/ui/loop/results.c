#include "ui/loop/results.h"

#include "base/util.h"

/* The seconds between deliveries from a job that is still working. */
#define DELIVERY_INTERVAL 0.2
#define DELIVERY_INTERVAL_WHEN_SLOW 1.0

static double delivery_due(const Loop *loop, const Mode *mode)
{
    if (!mode->job || !job_has_news(mode->job))
        return INFINITY;
    if (job_has_finished(mode->job))
        return 0;
    const Pace *pace = &loop->terminal.device.pace;
    const bool may_be_slow = !pace->answers || pace_is_slow(pace);
    return mode->gathering_since + (may_be_slow ? DELIVERY_INTERVAL_WHEN_SLOW : DELIVERY_INTERVAL);
}

static void deliver(Loop *loop, Mode *mode)
{
    loop->work_began_at = seconds_now();
    mode->gathering_since = loop->work_began_at;
    job_clear_news(mode->job);
    mode->ops->take_results(mode);
    ui_update(&loop->ui);
    loop->text_is_stale = true;
}

void results_deliver(Loop *loop)
{
    job_pool_tend(&loop->ui.jobs);
    for (Mode *mode = loop->ui.mode; mode; mode = mode->under) {
        if (seconds_now() >= delivery_due(loop, mode)) {
            deliver(loop, mode);
            return; /* the stack may have changed, so any other mode waits for the next call */
        }
    }
}

double results_due(const Loop *loop)
{
    double due = seconds_now() + job_pool_patience(&loop->ui.jobs);
    for (const Mode *mode = loop->ui.mode; mode; mode = mode->under)
        due = lesser(due, delivery_due(loop, mode));
    return due;
}
