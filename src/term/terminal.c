#include "term/terminal.h"

#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/util.h"
#include "term/curses_wide.h"
#include "term/signals.h"
#include "term/traffic.h"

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
    probe_note_window(&terminal->device.probe, size.ws_col, size.ws_row, size.ws_xpixel,
                      size.ws_ypixel);
    char text[16];
    snprintf(text, sizeof text, "%d", *columns);
    setenv("COLUMNS", text, 1);
    snprintf(text, sizeof text, "%d", *rows);
    setenv("LINES", text, 1);
}

/* An earlier program may have left on kitty's keyboard protocol or xterm's modifyOtherKeys. kitty
 * keeps a stack of settings for each screen, so call this while the alternate screen is on. The
 * terminals that have no such screen are old, and might print these sequences. */
static void set_plain_keys(Terminal *terminal, bool on)
{
    if (terminal->device.ansi && tigetstr("smcup"))
        device_put(&terminal->device, on ? "\033[>0u\033[>4;0m" : "\033[<u\033[>4m");
}

/* Marked pastes; presses and drags; mouse reports that have no last column, or are in pixels. */
static void set_reports(Terminal *terminal, bool on)
{
    Device *device = &terminal->device;
    if (device->ansi)
        device_put(device, on ? "\033[?2004h" : "\033[?2004l");
    if (terminal->mouse)
        device_put(device,
                   on ? "\033[?1000h\033[?1002h\033[?1006h" : "\033[?1006l\033[?1002l\033[?1000l");
    if (device->input.cell_width > 0)
        device_put(device, on ? "\033[?1016h" : "\033[?1016l");
}

void terminal_point_in_pixels(Terminal *terminal, bool on)
{
    Device *device = &terminal->device;
    const Capabilities *can = &device->probe.can;
    on = on && terminal->mouse && can->pixel_mouse && !can->misplaces_pixel_mouse &&
         can->cell_width > 0;
    if (on != (device->input.cell_width > 0))
        device_put(device, on ? "\033[?1016h" : "\033[?1016l\033[?1006h");
    device->input.cell_width = on ? can->cell_width : 0;
    device->input.cell_height = can->cell_height;
}

Colors terminal_colors(const Terminal *terminal)
{
    const Colors allowed =
        terminal->device.probe.can.many_colours ? COLORS_256 : terminal->description.unconfirmed;
    return (Colors)max_int((int)terminal->colors, (int)allowed);
}

static void start_colours(Terminal *terminal, int colors)
{
    const bool coloured =
        colors != COLORS_NONE && has_colors() && start_color() == OK && COLOR_PAIRS >= 64;
    terminal->colors = (Colors)max_int(colors == COLORS_24BIT ? COLORS_256 : colors,
                                       (int)description_depth(coloured ? COLORS : 0));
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

bool terminal_open(Terminal *terminal, int colors, bool mouse, Error *error)
{
    Device *device = &terminal->device;
    *terminal = (Terminal){0};
    if (!description_choose(&terminal->description, colors))
        return error_set(
            error, "TERM names no terminal that can place its cursor, so here is one picture");
    if (!device_open(device))
        return error_set(error, "there is no keyboard to read, so here is one picture");
    description_guess(&device->probe.can);
    int columns, rows;
    device->wake = signals_catch();
    if (signals_in_background())
        return error_set(error,
                         "no shell can bring frond to the foreground, so here is one picture");
    read_size(terminal, &columns, &rows);
    terminal->screen =
        device->wake < 0 ? NULL : newterm(terminal->description.name, stdout, device->keyboard);
    if (!terminal->screen)
        return error_set(error, "the terminal could not be set up, so here is one picture");
    device_take(device);
    raw();
    noecho();
    nonl();
    keep_flow_control();
    typeahead(-1);
    idcok(stdscr, FALSE);
    curs_set(0);
    start_colours(terminal, colors);
    device->ansi = strncmp(tigetstr("cup"), "\033[", 2) == 0;
    terminal->mouse = mouse && device->ansi && tigetstr("kmous");
    fflush(stdout);
    set_plain_keys(terminal, true);
    set_reports(terminal, true);
    device_sent(device, FRAME_PART, 0, seconds_now()); /* for the bare round trip */
    if (terminal->description.unconfirmed != COLORS_256)
        device_probe(device, false);
    return true;
}

/* Where several lines have moved, curses scrolls them, and a pane would go with them. */
static void refresh_by_lines(void)
{
    for (int y = 0; y < LINES; y++) {
        untouchwin(stdscr);
        touchline(stdscr, y, 1);
        refresh();
    }
}

/* Leaves the cursor and the colours as curses believes them to be. Returns the bytes sent. */
static double send_pane(Terminal *terminal, const Picture *picture)
{
    Device *device = &terminal->device;
    const bool caret = curs_set(0) > 0;
    fflush(stdout);
    pane_write(&terminal->pane, picture, &device->probe.can, pace_rate(&device->pace),
               &device->out);
    buffer_print(&device->out, "\033[m\033[%d;%dH", getcury(stdscr) + 1, getcurx(stdscr) + 1);
    const double bytes = (double)device->out.size;
    if (!device_put(device, ""))
        pane_lose(&terminal->pane);
    curs_set(caret);
    fflush(stdout);
    return bytes;
}

/* tmux drops a sixel image when anything on its rows is erased, even in other columns. Curses
 * erases coloured cells only if TERM promises "bce", which tmux's own descriptions do not. */
static bool text_drops_image(const Terminal *terminal)
{
    return terminal->pane.covered == PIXELS_SIXEL &&
           terminal->device.probe.can.multiplexer == MULTIPLEXER_TMUX &&
           (tigetflag("bce") > 0 || terminal->colors == COLORS_NONE);
}

void terminal_send(Terminal *terminal, FrameKind kind, Rect pane, const Picture *picture)
{
    Device *device = &terminal->device;
    const double now = seconds_now(); /* as the writes themselves may wait for the terminal */
    const bool at_once = device->probe.can.synchronises &&
                         (kind != FRAME_TEXT || !rect_equal(pane, terminal->pane.rect));
    buffer_put(&device->out, at_once ? "\033[?2026h" : "");
    if (!rect_equal(pane, terminal->pane.rect) && pane_move(&terminal->pane, pane, &device->out))
        clearok(curscr, TRUE);
    device_put(device, "");
    double bytes = traffic_expected();
    if (pane.width > 0 && !is_cleared(curscr))
        refresh_by_lines();
    else
        refresh();
    if (bytes > 0 && text_drops_image(terminal))
        pane_resend(&terminal->pane);
    if (kind != FRAME_TEXT && picture && pane_lacks(&terminal->pane, picture))
        bytes += send_pane(terminal, picture);
    device_put(device, at_once ? "\033[?2026l" : "");
    if (bytes > 0)
        device_sent(device, kind, bytes, now);
}

/* `for_good` ends curses. A pause does without that, because curses would reset the terminal's
 * palette on coming back. */
static void leave(Terminal *terminal, bool for_good)
{
    Device *device = &terminal->device;
    if (pane_move(&terminal->pane, (Rect){0}, &device->out))
        buffer_put(&device->out, "\033[2J");
    set_reports(terminal, false);
    set_plain_keys(terminal, false);
    device_await_replies(device);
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
    terminal->device.gone |= signals_in_background(); /* no shell is left to bring it back */
}

void terminal_refresh(Terminal *terminal, bool modes)
{
    Device *device = &terminal->device;
    int columns, rows;
    if (modes) {
        reset_prog_mode();
        if (device->leaving) {
            put_capability("smcup");
            set_plain_keys(terminal, true);
        }
        device_take(device);
        curs_set(1); /* so that the next frame sets it either way */
        set_reports(terminal, true);
    }
    read_size(terminal, &columns, &rows);
    resize_term(rows, columns);
    clearok(curscr, TRUE);
    pane_move(&terminal->pane, (Rect){0}, &device->out);
    device_ask(device, probe_resized(&device->probe));
}
