/* Two writers share the terminal: curses, which writes through stdout, and the Device, which has a
 * buffer of its own. Each is flushed before the other writes, to keep the bytes in order.
 *
 * These are the terminfo capabilities that are used by name:
 *
 *     cup           moves the cursor            smcup, rmcup   enter and leave the alternate screen
 *     el, ed        erase a line, the screen    clear          clears the screen
 *     sgr, sgr0     set and reset attributes    cnorm          shows the cursor
 *     kmous         begins a mouse report       bce            erasing uses the present background
 *     xon           has XON/XOFF flow control */
#include "term/terminal.h"

#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/util.h"
#include "term/controls.h"
#include "term/curses_wide.h"
#include "term/signals.h"
#include "term/traffic.h"

/* The size to assume if the terminal gives none. */
enum { DEFAULT_COLUMNS = 80, DEFAULT_ROWS = 24 };

/* With fewer colour pairs than 8 foregrounds on 8 backgrounds, no colours are used. */
enum { FEWEST_COLOUR_PAIRS = 64 };

typedef struct {
    int columns, rows;
} WindowSize;

static void set_variable(const char *name, int value)
{
    char text[16];
    snprintf(text, sizeof text, "%d", value);
    setenv(name, text, 1);
}

/* Updates all that depends on the window's size, and returns the size for curses to use. */
static WindowSize read_size(Terminal *terminal)
{
    struct winsize reported = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &reported);
    WindowSize size = {.columns = DEFAULT_COLUMNS, .rows = DEFAULT_ROWS};
    if (reported.ws_col > 0)
        size.columns = min_int(reported.ws_col, MOST_CURSES_COLUMNS);
    if (reported.ws_row > 0)
        size.rows = min_int(reported.ws_row, MOST_CURSES_ROWS);

    terminal->columns = min_int(size.columns, MAX_COLUMNS);
    terminal->rows = min_int(size.rows, MAX_ROWS);
    terminal->cell_aspect =
        cells_aspect(reported.ws_col, reported.ws_row, reported.ws_xpixel, reported.ws_ypixel);
    probe_note_window(&terminal->device.probe, reported.ws_col, reported.ws_row, reported.ws_xpixel,
                      reported.ws_ypixel);

    /* Curses prefers these variables to the size that the terminal gives, so they are kept true. */
    set_variable("COLUMNS", size.columns);
    set_variable("LINES", size.rows);
    return size;
}

/* An earlier program may have left on kitty's keyboard protocol or xterm's modifyOtherKeys. kitty
 * keeps a stack of settings for each screen, so call this while the alternate screen is on. The
 * terminals that have no such screen are old, and might print these sequences. */
static void set_plain_keys(Terminal *terminal, bool on)
{
    Device *device = &terminal->device;
    if (!device->ansi || !tigetstr("smcup"))
        return;
    if (on)
        device_put(device, SEQ_KITTY_KEYS_PUSH_PLAIN SEQ_OTHER_KEYS_OFF);
    else
        device_put(device, SEQ_KITTY_KEYS_POP SEQ_OTHER_KEYS_RESET);
}

static bool mouse_is_in_pixels(const Terminal *terminal)
{
    return terminal->device.input.cell_width > 0;
}

/* Has the terminal mark pastes and report the mouse. */
static void start_reports(Terminal *terminal)
{
    Device *device = &terminal->device;
    if (device->ansi)
        device_put(device, SEQ_PASTE_MARKS_ON);
    if (terminal->mouse)
        device_put(device, SEQ_MOUSE_PRESSES_ON SEQ_MOUSE_DRAGS_ON SEQ_MOUSE_SGR_ON);
    if (mouse_is_in_pixels(terminal))
        device_put(device, SEQ_MOUSE_PIXELS_ON);
}

static void stop_reports(Terminal *terminal)
{
    Device *device = &terminal->device;
    if (device->ansi)
        device_put(device, SEQ_PASTE_MARKS_OFF);
    if (terminal->mouse)
        device_put(device, SEQ_MOUSE_SGR_OFF SEQ_MOUSE_DRAGS_OFF SEQ_MOUSE_PRESSES_OFF);
    if (mouse_is_in_pixels(terminal))
        device_put(device, SEQ_MOUSE_PIXELS_OFF);
}

void terminal_point_in_pixels(Terminal *terminal, bool on)
{
    Device *device = &terminal->device;
    const Capabilities *can = &device->probe.can;
    const bool is_possible = can->pixel_mouse && !can->misplaces_pixel_mouse && can->cell_width > 0;
    const bool in_pixels = on && terminal->mouse && is_possible;
    if (in_pixels != mouse_is_in_pixels(terminal))
        device_put(device, in_pixels ? SEQ_MOUSE_PIXELS_ON : SEQ_MOUSE_PIXELS_OFF SEQ_MOUSE_SGR_ON);
    device->input.cell_width = in_pixels ? can->cell_width : 0;
    device->input.cell_height = can->cell_height;
}

/* The values of Colors run from most to fewest, apart from COLORS_24BIT, which is not allowed. */
static Colors fewer_colours(Colors a, Colors b)
{
    return a > b ? a : b;
}

Colors terminal_colors(const Terminal *terminal)
{
    if (terminal->device.probe.can.many_colours)
        return terminal->colors;
    return fewer_colours(terminal->colors, terminal->description.unconfirmed);
}

/* Turns on colour in curses, and returns whether the terminal has enough of it to use. */
static bool start_curses_colour(void)
{
    if (!has_colors() || start_color() != OK)
        return false;
    return COLOR_PAIRS >= FEWEST_COLOUR_PAIRS;
}

/* Returns the most colours that curses may use. `wanted` is as for terminal_open. */
static Colors start_colours(int wanted)
{
    if (wanted == COLORS_NONE || !start_curses_colour())
        return COLORS_NONE;
    const Colors available = description_depth(COLORS);
    if (wanted < 0 || wanted == COLORS_24BIT)
        return available;
    return fewer_colours((Colors)wanted, available);
}

/* Sends a terminfo capability, if the terminal has it. */
static void put_capability(const char *name)
{
    if (tigetstr(name))
        putp(tigetstr(name));
    fflush(stdout);
}

/* Whether the description asks for a delay, written as $<5>, after any common operation. */
static bool needs_delays(void)
{
    static const char *const COMMON[] = {"cup", "clear", "ed", "el", "sgr"};
    for (int i = 0; i < COUNT(COMMON); i++) {
        const char *sequence = tigetstr(COMMON[i]);
        if (sequence && strstr(sequence, "$<"))
            return true;
    }
    return false;
}

/* Curses leaves out a slow terminal's delays if its description says "xon", and relies on flow
 * control. But raw mode turns flow control off, so this turns it on again. On other terminals it
 * stays off, since Ctrl-S would freeze the screen. */
static void keep_flow_control(void)
{
    if (!needs_delays() || tigetflag("xon") <= 0)
        return;
    struct termios modes;
    if (tcgetattr(STDOUT_FILENO, &modes) != 0)
        return;
    modes.c_iflag |= IXON;
    tcsetattr(STDOUT_FILENO, TCSADRAIN, &modes);
    def_prog_mode();
}

static void set_curses_modes(void)
{
    raw();
    noecho();
    nonl();
    keep_flow_control();
    typeahead(-1);        /* waiting input must not interrupt a refresh */
    idcok(stdscr, FALSE); /* inserting or deleting characters would shift the pane */
    curs_set(CURSOR_HIDDEN);
}

bool terminal_open(Terminal *terminal, int colors, bool mouse, Error *error)
{
    Device *device = &terminal->device;
    *terminal = (Terminal){0};
    if (!description_choose(&terminal->description, colors))
        return error_set(error, "TERM does not name a terminal that can run the explorer, so the "
                                "picture is printed once");
    if (!device_open(device))
        return error_set(error, "there is no keyboard to read, so the picture is printed once");
    description_guess(&device->probe.can);
    device->wake = signals_catch();
    if (signals_in_background())
        return error_set(error,
                         "frond is running in the background, so the picture is printed once");
    read_size(terminal);
    if (device->wake >= 0)
        terminal->screen = newterm(terminal->description.name, stdout, device->keyboard);
    if (!terminal->screen)
        return error_set(error, "the terminal could not be set up, so the picture is printed once");

    device_take(device);
    set_curses_modes();
    terminal->colors = start_colours(colors);
    /* A terminal is taken to be ANSI if its sequence for moving the cursor begins with ESC [. */
    device->ansi = strncmp(tigetstr("cup"), "\033[", 2) == 0;
    terminal->mouse = mouse && device->ansi && tigetstr("kmous");
    fflush(stdout);
    set_plain_keys(terminal, true);
    start_reports(terminal);
    device_ping(device);
    if (terminal->description.unconfirmed != COLORS_256)
        device_probe(device, false);
    return true;
}

/* Where several lines have moved, curses scrolls them, and the pane would scroll with them. Curses
 * cannot do that if it is shown only one changed line at a time. */
static void refresh_by_lines(void)
{
    for (int y = 0; y < LINES; y++) {
        untouchwin(stdscr);
        touchline(stdscr, y, 1);
        refresh();
    }
}

/* Sends what the pane lacks of the picture, and then puts the cursor and the colours back as curses
 * believes them to be. Returns the number of bytes sent. */
static double send_pane(Terminal *terminal, const Picture *picture)
{
    Device *device = &terminal->device;
    const bool cursor_was_visible = curs_set(CURSOR_HIDDEN) > CURSOR_HIDDEN;
    fflush(stdout);
    pane_write(&terminal->pane, picture, &device->probe.can, pace_rate(&device->pace),
               &device->out);
    buffer_print(&device->out, SEQ_RESET_COLOURS SEQ_MOVE_TO_FORMAT, getcury(stdscr) + 1,
                 getcurx(stdscr) + 1);
    const double bytes = (double)device->out.size;
    if (!device_flush(device))
        pane_lose(&terminal->pane);
    curs_set(cursor_was_visible ? CURSOR_VISIBLE : CURSOR_HIDDEN);
    fflush(stdout);
    return bytes;
}

/* tmux drops a sixel image when anything on its rows is erased, even in other columns. Curses
 * erases coloured cells only if TERM promises "bce", which tmux's own descriptions do not. */
static bool text_drops_image(const Terminal *terminal)
{
    const bool in_tmux = terminal->device.probe.can.multiplexer == MULTIPLEXER_TMUX;
    const bool curses_may_erase = tigetflag("bce") > 0 || terminal->colors == COLORS_NONE;
    return terminal->pane.covered == PIXELS_SIXEL && in_tmux && curses_may_erase;
}

void terminal_send(Terminal *terminal, FrameKind kind, Rect pane, const Picture *picture)
{
    Device *device = &terminal->device;
    const double began = seconds_now(); /* read first, as the writes may wait for the terminal */
    const bool pane_has_moved = !rect_equal(pane, terminal->pane.rect);
    const bool is_synchronised =
        device->probe.can.synchronises && (kind != FRAME_TEXT || pane_has_moved);
    if (is_synchronised)
        buffer_put(&device->out, SEQ_FRAME_BEGIN);
    if (pane_has_moved) {
        const bool must_clear = pane_move(&terminal->pane, pane, &device->out);
        if (must_clear)
            clearok(curscr, TRUE);
    }
    device_flush(device);

    double bytes = traffic_expected();
    if (pane.width > 0 && !is_cleared(curscr))
        refresh_by_lines();
    else
        refresh();

    if (bytes > 0 && text_drops_image(terminal))
        pane_resend(&terminal->pane);
    if (kind != FRAME_TEXT && picture && pane_lacks(&terminal->pane, picture))
        bytes += send_pane(terminal, picture);

    if (is_synchronised)
        device_put(device, SEQ_FRAME_END);
    if (bytes > 0)
        device_sent(device, kind, bytes, began);
}

/* Restores the screen and the modes as endwin would. A suspension does without endwin, because
 * curses would reset the terminal's palette on coming back. */
static void pause_curses(void)
{
    put_capability("sgr0");
    putp(tiparm(tigetstr("cup"), LINES - 1, 0));
    put_capability("el");
    put_capability("rmcup");
    reset_shell_mode();
}

/* Gives the terminal back to the shell, either for good or for a suspension. */
static void leave(Terminal *terminal, bool for_good)
{
    Device *device = &terminal->device;
    const bool must_clear = pane_move(&terminal->pane, (Rect){0}, &device->out);
    if (must_clear)
        buffer_put(&device->out, SEQ_ERASE_SCREEN);
    stop_reports(terminal);
    set_plain_keys(terminal, false);
    device_await_replies(device);
    if (for_good)
        endwin();
    else
        pause_curses();
    /* Scrolling saves the cursor, and some terminals then restore it as hidden on leaving. */
    put_capability("cnorm");
    device_give_back(device);
}

void terminal_close(Terminal *terminal)
{
    leave(terminal, true);
    delscreen(terminal->screen);
    device_close(&terminal->device);
}

void terminal_suspend(Terminal *terminal, bool whole_job)
{
    leave(terminal, false);
    signals_stop(whole_job);
    if (signals_in_background()) /* no shell is left to bring frond to the foreground */
        terminal->device.gone = true;
}

/* Sets frond's modes again, after a suspension or after another program may have changed them. */
static void resume_modes(Terminal *terminal)
{
    Device *device = &terminal->device;
    reset_prog_mode();
    if (device->leaving) { /* frond itself left the alternate screen */
        put_capability("smcup");
        set_plain_keys(terminal, true);
    }
    device_take(device);
    /* Curses sends only changes to the cursor. After this it knows the cursor's true state. */
    curs_set(CURSOR_VISIBLE);
    start_reports(terminal);
}

void terminal_refresh(Terminal *terminal, bool modes)
{
    Device *device = &terminal->device;
    if (modes)
        resume_modes(terminal);
    const WindowSize size = read_size(terminal);
    resize_term(size.rows, size.columns);
    clearok(curscr, TRUE);
    pane_move(&terminal->pane, (Rect){0}, &device->out);
    device_ask(device, probe_resized(&device->probe));
}
