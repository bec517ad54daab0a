#include "term/device.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include "base/util.h"
#include "term/controls.h"
#include "term/signals.h"
#include "term/typeahead.h"

/* The most seconds to wait for replies on leaving. */
#define LONGEST_LEAVING_WAIT 5.0

/* For this many seconds after a mouse report, more reports may be on their way. */
#define MOUSE_IN_USE 1.0

/* A finite wait in select is cut to this many seconds, so that its microseconds fit in a long. */
#define LONGEST_SELECT 1000.0

bool device_open(Device *device)
{
    *device = (Device){.out = {.fd = STDOUT_FILENO}, .wake = -1, .ansi = true};
    device->keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    return device->keyboard != NULL;
}

void device_close(Device *device)
{
    input_free(&device->input);
    buffer_free(&device->out);
    if (device->keyboard != stdin)
        fclose(device->keyboard);
}

/* Curses and the C library would spin, or drop bytes, on a terminal that is set not to block. */
static void make_blocking(Device *device)
{
    const int flags = fcntl(STDOUT_FILENO, F_GETFL);
    if (flags & O_NONBLOCK)
        device->was_nonblocking = fcntl(STDOUT_FILENO, F_SETFL, flags & ~O_NONBLOCK) == 0;
}

/* Undoes make_blocking, since other programs share the setting. */
static void restore_nonblocking(Device *device)
{
    if (!device->was_nonblocking)
        return;
    const int flags = fcntl(STDOUT_FILENO, F_GETFL);
    fcntl(STDOUT_FILENO, F_SETFL, flags | O_NONBLOCK);
    device->was_nonblocking = false;
}

void device_take(Device *device)
{
    device->leaving = false;
    device->returns_keys = false;
    make_blocking(device);
}

bool device_flush(Device *device)
{
    const bool all_sent = buffer_flush(&device->out);
    device->out.failure = 0; /* a later write may succeed */
    return all_sent;
}

bool device_put(Device *device, const char *sequence)
{
    buffer_put(&device->out, sequence);
    return device_flush(device);
}

void device_sent(Device *device, FrameKind kind, double bytes, double when)
{
    const bool wants_query = pace_send(&device->pace, kind, bytes, when);
    if (wants_query && device->ansi)
        device_put(device, SEQ_ASK_STATUS);
}

void device_ping(Device *device)
{
    device_sent(device, FRAME_PART, 0, seconds_now());
}

/* When a query that is sent now will set off. It waits behind whatever the link is carrying. */
static double query_start_time(const Device *device)
{
    const double now = seconds_now();
    return device->pace.answers ? greater(now, device->pace.link_free) : now;
}

void device_ask(Device *device, const char *queries)
{
    if (queries[0] == '\0')
        return;
    if (device_put(device, queries))
        device_ping(device);
}

void device_probe(Device *device, bool deep)
{
    if (device->ansi)
        device_ask(device, probe_start(&device->probe, deep, query_start_time(device)));
}

/* Gives the probe the answers that have been decoded, and sends any further queries that it has. */
static void pass_answers_to_probe(Device *device)
{
    Buffer *answers = &device->input.answers;
    size_t offset = 0;
    while (offset < answers->size) {
        const char *answer = answers->bytes + offset;
        if (device->leaving) /* it is too late for a second round */
            device->probe.deep = false;
        device->news = true;
        device_ask(device, probe_answer(&device->probe, answer, query_start_time(device)));
        offset += strlen(answer) + 1;
    }
    buffer_free(answers);
}

/* Reads and decodes the bytes that are waiting, which came no earlier than `earliest_arrival`. */
static void receive(Device *device, double earliest_arrival)
{
    const double now = seconds_now();
    char bytes[4096];
    /* On leaving, bytes are read singly, so that those after the last reply stay for the shell. */
    const size_t wanted = device->leaving ? 1 : sizeof bytes;
    const ssize_t size = read(fileno(device->keyboard), bytes, wanted);
    if (size > 0)
        input_feed(&device->input, bytes, (size_t)size, now);
    else if (size == 0 || (errno != EINTR && errno != EAGAIN))
        device->gone = true;

    for (int i = 0; i < device->input.replies; i++)
        pace_reply(&device->pace, earliest_arrival);
    device->input.replies = 0;
    pass_answers_to_probe(device);
}

static bool has_unread_bytes(int keyboard)
{
    int unread = 0;
    ioctl(keyboard, FIONREAD, &unread);
    return unread != 0;
}

/* Waits until the keyboard or the wake-up pipe can be read, or the clock reaches `until`. Returns
 * false if the wait failed or was interrupted. This uses select because poll does not work on
 * /dev/tty under macOS. */
static bool wait_until_readable(const Device *device, double until, fd_set *readable)
{
    enum { MICROSECONDS = 1000000 };
    const double seconds = until - seconds_now();
    const long micros = (long)ceil(clamp(seconds, 0, LONGEST_SELECT) * MICROSECONDS);
    struct timeval timeout = {.tv_sec = micros / MICROSECONDS,
                              .tv_usec = (suseconds_t)(micros % MICROSECONDS)};
    const int keyboard = fileno(device->keyboard);
    FD_ZERO(readable);
    FD_SET(keyboard, readable);
    if (device->wake >= 0)
        FD_SET(device->wake, readable);
    const int highest = max_int(keyboard, device->wake);
    return select(highest + 1, readable, NULL, NULL, isinf(seconds) ? NULL : &timeout) >= 0;
}

void device_listen(Device *device, double until)
{
    if (signals_in_background()) /* reading there would stop the job */
        return;
    const int keyboard = fileno(device->keyboard);
    const bool came_while_busy = has_unread_bytes(keyboard);
    const double input_timeout = input_deadline(&device->input, device->pace.round_trip);
    const double first_timeout = lesser(input_timeout, probe_deadline(&device->probe));
    fd_set readable;
    if (!wait_until_readable(device, lesser(until, first_timeout), &readable))
        return;
    const bool has_bytes = FD_ISSET(keyboard, &readable);

    /* Waiting bytes may complete what is unfinished. But a control string ends on time even so,
     * since it would swallow keys for as long as the user typed. */
    const bool may_continue = has_bytes && device->input.state != READING_STRING;
    if (seconds_now() >= input_timeout && !may_continue)
        input_expire(&device->input, seconds_now());

    /* A reply that came while frond was busy must not make the link seem slow. */
    if (has_bytes && !signals_in_background())
        receive(device, came_while_busy ? device->last_listen : seconds_now());
    device->last_listen = seconds_now();

    if (!has_bytes && seconds_now() >= probe_deadline(&device->probe)) {
        probe_give_up(&device->probe);
        device->news = true;
    }
    if (device->wake >= 0 && FD_ISSET(device->wake, &readable))
        signals_drain();
}

static bool can_listen(const Device *device)
{
    return !device->gone && !signals_in_background();
}

/* Replies and mouse reports that are still on their way must not reach the shell, but keys must.
 * Waiting for a reply also reads the keys before it, so a new query is sent only if the mouse is in
 * use. Its reply then marks the end of the mouse reports. */
void device_await_replies(Device *device)
{
    device->leaving = true;
    const double limit = seconds_now() + LONGEST_LEAVING_WAIT;
    const bool mouse_in_use = seconds_now() < device->input.last_mouse + MOUSE_IN_USE;
    if (device->pace.answers && mouse_in_use)
        device_ping(device);
    while (device->ansi && can_listen(device)) {
        double until = limit;
        if (!probe_is_busy(&device->probe))
            until = lesser(pace_settled(&device->pace), limit);
        if (seconds_now() >= until)
            break;
        device_listen(device, until);
    }
}

void device_give_back(Device *device)
{
    Buffer typed = {0};
    if (device->returns_keys)
        input_take_typed(&device->input, &typed);
    if (typed.size > 0) {
        typeahead_return(fileno(device->keyboard), &typed, &device->out);
        device_flush(device);
    }
    buffer_free(&typed);
    restore_nonblocking(device);
}

/* The modes in which answers are not echoed, and can be read without waiting for a line end. */
static struct termios modes_for_asking(struct termios modes)
{
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ISIG);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    return modes;
}

void device_ask_once(Probe *probe)
{
    struct termios old_modes;
    if (signals_in_background() || tcgetattr(STDOUT_FILENO, &old_modes) != 0)
        return;
    Device device;
    if (!device_open(&device))
        return;
    device.returns_keys = true;
    device.probe = *probe;

    /* No signal may end frond while echo is off. */
    sigset_t all_signals, old_mask;
    sigfillset(&all_signals);
    pthread_sigmask(SIG_SETMASK, &all_signals, &old_mask);
    const struct termios asking_modes = modes_for_asking(old_modes);
    tcsetattr(STDOUT_FILENO, TCSADRAIN, &asking_modes);

    device_probe(&device, true);
    while (probe_is_busy(&device.probe) && can_listen(&device))
        device_listen(&device, INFINITY);
    device_await_replies(&device);
    probe_erase_printed(&device.probe, &device.out);
    device_flush(&device);

    tcsetattr(STDOUT_FILENO, TCSADRAIN, &old_modes);
    device_give_back(&device);
    device_close(&device);
    pthread_sigmask(SIG_SETMASK, &old_mask, NULL);
    *probe = device.probe;
}
