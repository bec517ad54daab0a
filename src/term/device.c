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
#include "term/signals.h"

/* Seconds: the most to wait for replies on leaving, and how long after a report more may come. */
#define LONGEST_GOODBYE 5.0
#define MOUSE_IN_USE 1.0

/* Curses and the C library would spin, or drop bytes, where a terminal is set not to block. The
 * setting is shared with other programs, so it is put back. */
static void set_blocking(Device *device, bool blocking)
{
    const int flags = fcntl(STDOUT_FILENO, F_GETFL);
    if (blocking ? flags & O_NONBLOCK : device->unblocked)
        device->unblocked = fcntl(STDOUT_FILENO, F_SETFL,
                                  blocking ? flags & ~O_NONBLOCK : flags | O_NONBLOCK) == 0 &&
                            blocking;
}

bool device_open(Device *device)
{
    *device = (Device){.out = {.fd = STDOUT_FILENO}, .wake = -1, .ansi = true};
    device->keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    return device->keyboard != NULL;
}

void device_take(Device *device)
{
    device->leaving = device->hands_on = false;
    set_blocking(device, true);
}

void device_close(Device *device)
{
    input_free(&device->input);
    buffer_free(&device->out);
    if (device->keyboard != stdin)
        fclose(device->keyboard);
}

bool device_put(Device *device, const char *sequence)
{
    buffer_put(&device->out, sequence);
    const bool whole = buffer_flush(&device->out);
    device->out.failure = 0;
    return whole;
}

void device_sent(Device *device, FrameKind kind, double bytes, double when)
{
    if (pace_send(&device->pace, kind, bytes, when) && device->ansi)
        device_put(device, "\033[5n");
}

/* Questions wait their turn behind whatever the link is still carrying. */
static double earliest_answer(const Device *device)
{
    return greater(seconds_now(), device->pace.answers ? device->pace.link_free : 0);
}

void device_ask(Device *device, const char *queries)
{
    if (queries[0] && device_put(device, queries))
        device_sent(device, FRAME_PART, 0, seconds_now());
}

void device_probe(Device *device, bool deep)
{
    if (device->ansi)
        device_ask(device, probe_start(&device->probe, deep, earliest_answer(device)));
}

static void take_answers(Device *device)
{
    Buffer *answers = &device->input.answers;
    for (size_t at = 0; at < answers->size; at += strlen(answers->bytes + at) + 1) {
        device->probe.deep &= !device->leaving;
        device->news = true;
        device_ask(device,
                   probe_answer(&device->probe, answers->bytes + at, earliest_answer(device)));
    }
    buffer_free(answers);
}

/* On leaving, nothing past the last reply is read. The bytes came no earlier than `since`. */
static void receive(Device *device, double since, double now)
{
    char bytes[4096];
    const ssize_t size = read(fileno(device->keyboard), bytes, device->leaving ? 1 : sizeof bytes);
    if (size > 0)
        input_feed(&device->input, bytes, (size_t)size, now);
    else if (size == 0 || (errno != EINTR && errno != EAGAIN))
        device->gone = true;
    for (; device->input.replies > 0; device->input.replies--)
        pace_reply(&device->pace, since);
    take_answers(device);
}

/* By select, because poll does not work on /dev/tty under macOS. */
void device_listen(Device *device, double until)
{
    if (signals_in_background()) /* where reading would stop the job */
        return;
    const double deadline = input_deadline(&device->input, device->pace.round_trip);
    const double wait =
        lesser(lesser(until, deadline), probe_deadline(&device->probe)) - seconds_now();
    const long micros = (long)ceil(clamp(wait, 0, 1000) * 1e6);
    struct timeval limit = {micros / 1000000, (suseconds_t)(micros % 1000000)};
    int unread = 0; /* what came while frond was busy must not make the link seem slow */
    const int keyboard = fileno(device->keyboard);
    fd_set ready;
    ioctl(keyboard, FIONREAD, &unread);
    FD_ZERO(&ready);
    FD_SET(keyboard, &ready);
    if (device->wake >= 0)
        FD_SET(device->wake, &ready);
    if (select(max_int(keyboard, device->wake) + 1, &ready, NULL, NULL,
               isinf(wait) ? NULL : &limit) < 0)
        return;
    const bool came = FD_ISSET(keyboard, &ready);
    if (seconds_now() >= deadline && (!came || device->input.reading == READING_STRING))
        input_expire(&device->input, seconds_now());
    if (came && !signals_in_background())
        receive(device, unread ? device->last_listen : seconds_now(), seconds_now());
    device->last_listen = seconds_now();
    if (!came && seconds_now() >= probe_deadline(&device->probe)) {
        probe_give_up(&device->probe);
        device->news = true;
    }
    if (device->wake >= 0 && FD_ISSET(device->wake, &ready))
        signals_drain();
}

/* Replies and mouse reports that are still on their way must not reach the shell, but keys must.
 * So no new query is sent unless the mouse is in use. */
void device_await_replies(Device *device)
{
    device->leaving = true;
    const double limit = seconds_now() + LONGEST_GOODBYE;
    if (device->pace.answers && seconds_now() < device->input.last_mouse + MOUSE_IN_USE)
        device_sent(device, FRAME_PART, 0, seconds_now());
    while (device->ansi && !device->gone && !signals_in_background()) {
        const double until =
            probe_is_busy(&device->probe) ? limit : lesser(pace_settled(&device->pace), limit);
        if (seconds_now() >= until)
            break;
        device_listen(device, until);
    }
}

/* Takes whatever waits in the terminal's queue, even an unfinished line. */
static void take_queued_keys(const Device *device, Buffer *typed)
{
    const int keyboard = fileno(device->keyboard);
    struct termios before;
    if (signals_in_background() || tcgetattr(keyboard, &before) != 0)
        return;
    struct termios bytewise = before;
    bytewise.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    bytewise.c_cc[VMIN] = bytewise.c_cc[VTIME] = 0;
    if (tcsetattr(keyboard, TCSANOW, &bytewise) != 0)
        return;
    char bytes[256];
    ssize_t size = read(keyboard, bytes, sizeof bytes);
    while (size > 0) {
        buffer_add(typed, bytes, (size_t)size);
        size = read(keyboard, bytes, sizeof bytes);
    }
    tcsetattr(keyboard, TCSANOW, &before);
}

/* Puts the keys that were typed too early for the shell back in the terminal's queue. Some systems
 * forbid that. */
static void return_keys(Device *device, const Buffer *typed)
{
    const int keyboard = fileno(device->keyboard);
    size_t returned = 0;
#ifdef TIOCSTI
    while (returned < typed->size && ioctl(keyboard, TIOCSTI, typed->bytes + returned) == 0)
        returned++;
#endif
    if (returned < typed->size) {
        char text[80];
        text_clean(text, sizeof text, typed->bytes + returned, typed->size - returned);
        buffer_print(&device->out, "frond: typed too early for the shell: %s\n", text);
        device_put(device, "");
    }
}

void device_give_back(Device *device)
{
    Buffer typed = {0};
    if (device->hands_on)
        input_take_typed(&device->input, &typed);
    if (typed.size > 0) /* returned keys go to the end of the queue, so later ones must follow */
        take_queued_keys(device, &typed);
    return_keys(device, &typed);
    buffer_free(&typed);
    set_blocking(device, false);
}

void device_ask_once(Probe *probe)
{
    Device device;
    struct termios before;
    if (signals_in_background() || tcgetattr(STDOUT_FILENO, &before) != 0 || !device_open(&device))
        return;
    sigset_t all, mask; /* no signal may end frond while echo is off */
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &mask);
    device.hands_on = true;
    struct termios quiet = before;
    quiet.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ISIG);
    quiet.c_cc[VMIN] = 1;
    quiet.c_cc[VTIME] = 0;
    tcsetattr(STDOUT_FILENO, TCSADRAIN, &quiet);
    device.probe = *probe;
    device_probe(&device, true);
    while (probe_is_busy(&device.probe) && !device.gone && !signals_in_background())
        device_listen(&device, INFINITY);
    device_await_replies(&device);
    probe_erase_printed(&device.probe, &device.out);
    device_put(&device, "");
    tcsetattr(STDOUT_FILENO, TCSADRAIN, &before);
    device_give_back(&device);
    device_close(&device);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    *probe = device.probe;
}
