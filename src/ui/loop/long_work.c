/* The loop cannot run while the main thread renders. But long work polls its cancellation every few
 * milliseconds, and each poll stands in for the loop: it queues new input, shows the work's
 * progress, and decides whether the work should give way. No event is applied here, so the
 * explorer's state never changes under the work. */
#include "ui/loop/long_work.h"

#include "base/util.h"
#include "term/keys.h"
#include "term/signals.h"
#include "ui/loop/send.h"

/* Work that takes fewer seconds than this is finished even if a key is waiting. Otherwise a held
 * key would cancel every frame, and the picture would freeze. */
#define SHORT_WORK 0.05

/* The seconds between reads of the input. The link's speed is measured from the times at which the
 * terminal's replies are read, so they must not lie unread for long. */
#define LISTEN_INTERVAL 0.004

/* Work gives way to an autosave that is overdue by this many seconds. */
#define AUTOSAVE_PATIENCE 1.0

static void queue_input(Device *device, double now)
{
    if (now > device->last_listen + LISTEN_INTERVAL)
        device_listen(device, 0);
}

static void show_progress(Loop *loop, double done, double now)
{
    const bool is_first_report = loop->sent_at < loop->work_began_at;
    const bool is_due = is_first_report || now > loop->sent_at + PROGRESS_INTERVAL;
    if (is_due && send_text_is_ready(loop))
        send_text(loop, done);
}

/* Takes a waiting Esc or Ctrl-C out of the queue, and leaves other keys for after the work. */
static bool take_cancel_key(Input *input)
{
    return input_take_key(input, K_ESCAPE) || input_take_key(input, CONTROL('C'));
}

static bool should_cancel(Loop *loop, double now)
{
    Device *device = &loop->terminal.device;
    if (device->gone || signals_fatal())
        return true;
    if (loop->ui.mode->ops->busy)
        return take_cancel_key(&device->input);
    if (input_waiting(&device->input) || signals_pending())
        return true;
    return now > loop->autosave.due + AUTOSAVE_PATIENCE;
}

static bool on_poll(void *context, double done)
{
    Loop *loop = context;
    const double now = seconds_now();
    queue_input(&loop->terminal.device, now);
    if (now < loop->work_began_at + SHORT_WORK)
        return false;
    show_progress(loop, done, now);
    return should_cancel(loop, now);
}

Cancellation long_work_cancellation(Loop *loop)
{
    return (Cancellation){.stop = on_poll, .context = loop};
}
