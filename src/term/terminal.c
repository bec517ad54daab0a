#include "term/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include "base/util.h"
#include "paint/cells.h"
#include "term/curses_wide.h"
#include "term/signals.h"
#include "term/traffic.h"

/* Seconds: the most to wait for replies on leaving, and how long after a report more may come. */
#define LONGEST_GOODBYE 5.0
#define MOUSE_IN_USE 1.0

/* <term.h> has these too, among macros named after every capability, such as `columns`. */
int setupterm(const char *name, int fd, int *problem);
struct term *set_curterm(struct term *description);
int del_curterm(struct term *description);

/* Curses and the C library would spin, or drop bytes, where a terminal is set not to block. The
 * setting is shared with other programs, so it is put back. */
static void set_blocking(Terminal *terminal, bool blocking)
{
    const int flags = fcntl(STDOUT_FILENO, F_GETFL);
    if (blocking ? flags & O_NONBLOCK : terminal->unblocked)
        terminal->unblocked = fcntl(STDOUT_FILENO, F_SETFL,
                                    blocking ? flags & ~O_NONBLOCK : flags | O_NONBLOCK) == 0 &&
                              blocking;
}

/* Sends the sequence, after whatever was waiting. */
static void put(Terminal *terminal, const char *sequence)
{
    buffer_put(&terminal->out, sequence);
    buffer_flush(&terminal->out);
    terminal->out.failure = 0;
}

/* The colours of a terminal that can place its cursor; 0 if it cannot, -1 if it is unknown here. */
static int describe(const char *name)
{
    int problem = 0;
    if (setupterm(name, STDOUT_FILENO, &problem) != OK)
        return problem == 1 ? 0 : -1;
    const int colours = tigetstr("cup") ? max_int(tigetnum("colors"), 1) : 0;
    del_curterm(set_curterm(NULL));
    return colours;
}

/* Terminals whose descriptions are missing are new ones, and all of those follow xterm. */
static const char *choose_description(Terminal *terminal, const char *name, int colors)
{
    static const char *const FALLBACKS[] = {"xterm-256color", "screen-256color", "xterm", "vt100"};
    const int has = describe(name), wants = colors == COLORS_256  ? 256
                                            : colors == COLORS_16 ? 16
                                            : colors == COLORS_8  ? 8
                                                                  : 1;
    if (has == 0 || (has >= wants && has <= 256)) /* more than 256 means colours are not indices */
        return has ? name : NULL;
    const bool multiplexed = strncmp(name, "screen", 6) == 0 || strncmp(name, "tmux", 4) == 0;
    for (int i = multiplexed; i < COUNT(FALLBACKS); i++) {
        if (describe(FALLBACKS[i]) <= 0)
            continue;
        if (has < 0)
            snprintf(terminal->note, sizeof terminal->note, "TERM=%.30s is unknown here; using %s",
                     name, FALLBACKS[i]);
        return FALLBACKS[i];
    }
    return has > 0 ? name : NULL;
}

/* Curses prefers these variables to the terminal's own word, so they are kept true. */
static void read_size(Terminal *terminal, int *columns, int *rows)
{
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    *columns = size.ws_col ? min_int(size.ws_col, 2 * MAX_COLUMNS) : 80;
    *rows = size.ws_row ? min_int(size.ws_row, 2 * MAX_ROWS) : 24;
    terminal->columns = min_int(*columns, MAX_COLUMNS);
    terminal->rows = min_int(*rows, MAX_ROWS);
    terminal->cell_aspect = cells_aspect(size.ws_col, size.ws_row, size.ws_xpixel, size.ws_ypixel);
    char text[16];
    snprintf(text, sizeof text, "%d", *columns);
    setenv("COLUMNS", text, 1);
    snprintf(text, sizeof text, "%d", *rows);
    setenv("LINES", text, 1);
}

/* Marked pastes; presses and drags; mouse reports that have no last column. */
static void set_reports(Terminal *terminal, bool on)
{
    if (terminal->ansi)
        put(terminal, on ? "\033[?2004h" : "\033[?2004l");
    if (terminal->mouse)
        put(terminal,
            on ? "\033[?1000h\033[?1002h\033[?1006h" : "\033[?1006l\033[?1002l\033[?1000l");
}

static Colors depth_of(int colours)
{
    return colours >= 256  ? COLORS_256
           : colours >= 16 ? COLORS_16
           : colours >= 8  ? COLORS_8
                           : COLORS_NONE;
}

Colors terminal_declared_colors(void)
{
    const int colours = describe(getenv("TERM"));
    return colours < 0 ? COLORS_256 : depth_of(colours);
}

static void start_colours(Terminal *terminal, int colors)
{
    const bool coloured =
        colors != COLORS_NONE && has_colors() && start_color() == OK && COLOR_PAIRS >= 64;
    terminal->colors = (Colors)max_int(colors, (int)depth_of(coloured ? COLORS : 0));
}

static void put_capability(const char *name)
{
    if (tigetstr(name))
        putp(tigetstr(name));
    fflush(stdout);
}

/* Curses leaves out the delays that a description asks for if that also says "xon", but raw mode
 * turns XON and XOFF off. They stay off where nothing is slow, as Ctrl-S would freeze the screen.
 */
static void keep_flow_control(void)
{
    static const char *const USED[] = {"cup", "clear", "ed", "el", "sgr"};
    struct termios modes;
    bool slow = false;
    for (int i = 0; i < COUNT(USED); i++)
        slow |= tigetstr(USED[i]) && strstr(tigetstr(USED[i]), "$<");
    if (slow && tigetflag("xon") > 0 && tcgetattr(STDOUT_FILENO, &modes) == 0) {
        modes.c_iflag |= IXON;
        tcsetattr(STDOUT_FILENO, TCSADRAIN, &modes);
        def_prog_mode();
    }
}

static void ask(Terminal *terminal, FrameKind kind, double bytes, double sent)
{
    if (pace_send(&terminal->pace, kind, bytes, sent) && terminal->ansi)
        put(terminal, "\033[5n");
}

bool terminal_open(Terminal *terminal, int colors, bool mouse, Error *error)
{
    *terminal = (Terminal){.out = {.drains = true, .fd = STDOUT_FILENO}};
    const char *name = getenv("TERM");
    const char *description = name && name[0] ? choose_description(terminal, name, colors) : NULL;
    if (!description)
        return error_set(
            error, "TERM names no terminal that can place its cursor, so here is one picture");
    terminal->keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    if (!terminal->keyboard)
        return error_set(error, "there is no keyboard to read, so here is one picture");
    int columns, rows;
    read_size(terminal, &columns, &rows);
    terminal->wake = signals_catch();
    set_blocking(terminal, true);
    terminal->screen = terminal->wake < 0 ? NULL : newterm(description, stdout, terminal->keyboard);
    if (!terminal->screen)
        return error_set(error, "the terminal could not be set up, so here is one picture");
    raw();
    noecho();
    nonl();
    keep_flow_control();
    typeahead(-1);
    idcok(stdscr, FALSE);
    curs_set(0);
    start_colours(terminal, colors);
    terminal->ansi = strncmp(tigetstr("cup"), "\033[", 2) == 0;
    terminal->mouse = mouse && terminal->ansi && tigetstr("kmous");
    set_reports(terminal, true);
    ask(terminal, FRAME_PART, 0, seconds_now()); /* for the bare round trip */
    return true;
}

/* On leaving, nothing past the last reply is read. The bytes came no earlier than `since`. */
static void receive(Terminal *terminal, double since, double now)
{
    char bytes[4096];
    const ssize_t size = read(fileno(terminal->keyboard), bytes, terminal->away ? 1 : sizeof bytes);
    if (size > 0)
        input_feed(&terminal->input, bytes, (size_t)size, now);
    else if (size == 0 || (errno != EINTR && errno != EAGAIN))
        terminal->gone = true;
    for (; terminal->input.replies > 0; terminal->input.replies--)
        pace_reply(&terminal->pace, since);
}

/* By select, because poll does not work on /dev/tty under macOS. */
void terminal_listen(Terminal *terminal, double until)
{
    if (signals_in_background()) /* where reading would stop the job */
        return;
    const double deadline = input_deadline(&terminal->input, terminal->pace.round_trip);
    const double wait = lesser(until, deadline) - seconds_now();
    const long micros = (long)ceil(clamp(wait, 0, 1000) * 1e6);
    struct timeval limit = {micros / 1000000, (suseconds_t)(micros % 1000000)};
    int unread = 0; /* what came while frond was busy must not make the link seem slow */
    const int keyboard = fileno(terminal->keyboard);
    fd_set ready;
    ioctl(keyboard, FIONREAD, &unread);
    FD_ZERO(&ready);
    FD_SET(keyboard, &ready);
    FD_SET(terminal->wake, &ready);
    if (select(max_int(keyboard, terminal->wake) + 1, &ready, NULL, NULL,
               isinf(wait) ? NULL : &limit) < 0)
        return;
    const bool came = FD_ISSET(keyboard, &ready);
    if (seconds_now() >= deadline && (!came || terminal->input.reading == READING_STRING))
        input_expire(&terminal->input, seconds_now());
    if (came && !signals_in_background())
        receive(terminal, unread ? terminal->last_listen : seconds_now(), seconds_now());
    terminal->last_listen = seconds_now();
    if (FD_ISSET(terminal->wake, &ready))
        signals_pending();
}

void terminal_send(Terminal *terminal, FrameKind kind)
{
    const double bytes = traffic_expected();
    const double now = seconds_now(); /* as the write itself may wait for the terminal */
    refresh();
    if (bytes > 0)
        ask(terminal, kind, bytes, now);
}

/* Replies and mouse reports that are still on their way must not reach the shell, but keys must.
 * So no new query is sent unless the mouse is in use. */
static void await_replies(Terminal *terminal)
{
    const double limit = seconds_now() + LONGEST_GOODBYE;
    if (terminal->pace.answers && seconds_now() < terminal->input.last_mouse + MOUSE_IN_USE)
        ask(terminal, FRAME_PART, 0, seconds_now());
    while (terminal->ansi && !terminal->gone && !signals_in_background() &&
           seconds_now() < lesser(pace_settled(&terminal->pace), limit))
        terminal_listen(terminal, lesser(pace_settled(&terminal->pace), limit));
}

/* Puts the keys that were typed too early for the shell back in the terminal's queue. Some systems
 * forbid that. */
static void return_keys(Terminal *terminal, Buffer *typed)
{
    const int keyboard = fileno(terminal->keyboard);
    size_t returned = 0;
#ifdef TIOCSTI
    while (returned < typed->size && ioctl(keyboard, TIOCSTI, typed->bytes + returned) == 0)
        returned++;
#endif
    if (returned < typed->size) {
        char text[80];
        text_clean(text, sizeof text, typed->bytes + returned, typed->size - returned);
        buffer_print(&terminal->out, "frond: typed too early for the shell: %s\n", text);
        put(terminal, "");
    }
}

/* `for_good` ends curses. A pause does without that, because curses would reset the terminal's
 * palette on coming back. */
static void leave(Terminal *terminal, bool for_good)
{
    Buffer typed = {0};
    terminal->away = true;
    set_reports(terminal, false);
    await_replies(terminal);
    if (for_good) {
        endwin();
    } else {
        put_capability("sgr0");
        putp(tiparm(tigetstr("cup"), LINES - 1, 0));
        put_capability("el");
        put_capability("rmcup");
        reset_shell_mode();
    }
    /* Scrolling saves the cursor, and some terminals then restore it as hidden on leaving. */
    put_capability("cnorm");
    input_take_typed(&terminal->input, &typed);
    return_keys(terminal, &typed);
    buffer_free(&typed);
    set_blocking(terminal, false);
}

void terminal_close(Terminal *terminal)
{
    leave(terminal, true);
    delscreen(terminal->screen);
    input_free(&terminal->input);
    buffer_free(&terminal->out);
    if (terminal->keyboard != stdin)
        fclose(terminal->keyboard);
}

void terminal_suspend(Terminal *terminal, bool whole_job)
{
    leave(terminal, false);
    signals_stop(whole_job);
}

void terminal_refresh(Terminal *terminal, bool modes)
{
    int columns, rows;
    if (modes) {
        set_blocking(terminal, true);
        reset_prog_mode();
        if (terminal->away)
            put_capability("smcup");
        terminal->away = false;
        curs_set(1); /* so that the next frame sets it either way */
        set_reports(terminal, true);
    }
    read_size(terminal, &columns, &rows);
    resize_term(rows, columns);
    clearok(curscr, TRUE);
}
