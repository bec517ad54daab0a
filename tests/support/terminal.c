#include "terminal.h"

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <vterm.h>

#include "check.h"
#include "graphics.h"
#include "link.h"

#ifndef PATIENCE
#define PATIENCE 60.0 /* seconds; only a failing test waits this long */
#endif

static struct {
    Setup setup;
    VTerm *vterm;
    int master, slave, status;
    pid_t pid;
    bool running;
    struct termios modes;
    Link up, down;
    char *received;
    size_t size, capacity, shown;
    int images, pictures;
    double last_change;
    int mouse, alternate, cursor;
} term;

static int on_property(VTermProp property, VTermValue *value, void *user)
{
    (void)user;
    if (property == VTERM_PROP_MOUSE)
        term.mouse = value->number;
    else if (property == VTERM_PROP_ALTSCREEN)
        term.alternate = value->boolean;
    else if (property == VTERM_PROP_CURSORVISIBLE)
        term.cursor = value->boolean;
    return 1;
}

static void on_reply(const char *bytes, size_t size, void *user)
{
    (void)user;
    const char *other = size < 4 || bytes[size - 1] != 'c' ? NULL
                        : bytes[2] == '>'                  ? term.setup.identity
                                                           : term.setup.attributes;
    if (!term.setup.mute && (!other || other[0]))
        link_send(&term.up, other ? other : bytes, other ? strlen(other) : size);
}

static int on_damage(VTermRect rect, void *user)
{
    const int wide = term.setup.cell_width, high = term.setup.cell_height;
    (void)user;
    graphics_wipe(rect.start_col * wide, rect.start_row * high,
                  (rect.end_col - rect.start_col) * wide, (rect.end_row - rect.start_row) * high);
    return 1;
}

static void tell_size(int columns, int rows)
{
    const struct winsize size = {(unsigned short)rows, (unsigned short)columns,
                                 (unsigned short)(columns * term.setup.cell_width),
                                 (unsigned short)(rows * term.setup.cell_height)};
    ioctl(term.slave, TIOCSWINSZ, &size);
}

static void size_screen(int columns, int rows)
{
    graphics_wipe(0, 0, term.setup.columns * term.setup.cell_width,
                  term.setup.rows * term.setup.cell_height);
    term.setup.columns = columns;
    term.setup.rows = rows;
    vterm_set_size(term.vterm, rows, columns);
}

/* libvterm 0.1 can crash on output that was meant for a larger screen. */
void term_jolt(int columns, int rows)
{
    size_screen(max_int(columns, term.setup.columns), max_int(rows, term.setup.rows));
    tell_size(columns, rows);
}

static void become(const char *command)
{
    static const int SIGNALS[] = {SIGINT, SIGQUIT, SIGHUP, SIGTSTP, SIGPIPE};
    setsid();
    ioctl(term.slave, TIOCSCTTY, 0);
    for (int fd = 0; fd < 3; fd++)
        dup2(term.slave, fd);
    close(term.master);
    close(term.slave);
    for (int i = 0; i < COUNT(SIGNALS); i++)
        signal(SIGNALS[i], SIG_DFL);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
}

void term_open(Setup setup, const char *format, ...)
{
    static const VTermScreenCallbacks CALLBACKS = {.damage = on_damage, .settermprop = on_property};
    char command[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    term_close();
    term.setup = setup;
    term.up = (Link){.delay = setup.round_trip / 2};
    term.down = (Link){.delay = setup.round_trip / 2, .rate = setup.bytes_per_second};
    term.master = posix_openpt(O_RDWR | O_NOCTTY);
    require(term.master >= 0 && grantpt(term.master) == 0 && unlockpt(term.master) == 0, "no pty");
    term.slave = open(ptsname(term.master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    fcntl(term.master, F_SETFL, O_NONBLOCK);
    fcntl(term.master, F_SETFD, FD_CLOEXEC);
    tcgetattr(term.slave, &term.modes);
    term.vterm = vterm_new(24, 80);
    vterm_set_utf8(term.vterm, 1);
    vterm_output_set_callback(term.vterm, on_reply, NULL);
    VTermScreen *screen = vterm_obtain_screen(term.vterm);
    vterm_screen_set_callbacks(screen, &CALLBACKS, NULL);
    vterm_screen_enable_altscreen(screen, 1);
    vterm_screen_reset(screen, 1);
    size_screen(setup.columns ? setup.columns : 80, setup.rows ? setup.rows : 24);
    tell_size(term.setup.columns, term.setup.rows);
    term.pid = fork();
    if (term.pid == 0)
        become(command);
    term.running = true;
    for (const double limit = seconds_now() + PATIENCE;
         term.size == 0 && term.running && seconds_now() < limit;)
        term_run(0.005);
    term_settle();
}

void term_frond(const char *arguments)
{
    term_open((Setup){0}, "exec $FROND %s", arguments);
}

void term_close(void)
{
    if (!term.vterm)
        return;
    if (term.running) {
        kill(term.pid, SIGKILL);
        waitpid(term.pid, NULL, 0);
    }
    term_hang_up();
    vterm_free(term.vterm);
    link_free(&term.up);
    link_free(&term.down);
    free(term.received);
    graphics_reset();
    memset(&term, 0, sizeof term);
}

int term_leave(void **state)
{
    term_close();
    return sandbox_leave(state);
}

void term_hang_up(void)
{
    if (term.master >= 0) {
        close(term.master);
        close(term.slave);
    }
    term.master = term.slave = -1;
}

static void take_graphics(const char *command, size_t size)
{
    VTermPos cursor;
    vterm_state_get_cursorpos(vterm_obtain_state(term.vterm), &cursor);
    if (strncmp(command, "\033_Gi=31,", 8) == 0) {
        if (term.setup.kitty && !term.setup.mute)
            link_send(&term.up, "\033_Gi=31;OK\033\\", 12);
        return;
    }
    const bool is_image = strncmp(command, "\033_Ga=d", 6) != 0;
    if (is_image)
        term.images++;
    if (is_image && cursor.row == 0 && cursor.col == 0)
        term.pictures++;
    if (!term.setup.blind)
        graphics_take(command, size, cursor.col * term.setup.cell_width,
                      cursor.row * term.setup.cell_height);
}

/* libvterm loses a character that is split between two writes, so each goes in whole. */
static size_t text_length(const char *text, size_t size)
{
    const char *escape = memchr(text + 1, '\033', size - 1);
    size_t start = size;
    while (start > 0 && (text[start - 1] & 0xc0) == 0x80)
        start--;
    const unsigned lead = start > 0 ? (unsigned char)text[start - 1] : 0;
    if (escape)
        return (size_t)(escape - text);
    return lead >= 0xc0 && size - start < 1U + (lead >= 0xe0) + (lead >= 0xf0) ? start - 1 : size;
}

static void receive(const char *bytes, size_t size)
{
    term.received = grow(term.received, &term.capacity, term.size + size + 1, 1);
    require(term.received, "out of memory");
    memcpy(term.received + term.size, bytes, size);
    term.size += size;
    term.received[term.size] = '\0';
    term.last_change = seconds_now();
}

static void show(void)
{
    for (size_t size = 1; size > 0 && term.shown < term.size; term.shown += size) {
        const char *at = term.received + term.shown;
        const long graphics = graphics_length(at);
        size = graphics < 0 ? 0
               : graphics   ? (size_t)graphics
                            : text_length(at, term.size - term.shown);
        if (graphics > 0)
            take_graphics(at, size);
        else
            vterm_input_write(term.vterm, at, size);
    }
}

void term_run(double seconds)
{
    const double end = seconds_now() + seconds;
    do {
        char bytes[4096];
        size_t size;
        for (const char *due; (due = link_due(&term.up, &size));) {
            const ssize_t written = term.master < 0 ? (ssize_t)size : write(term.master, due, size);
            if (written <= 0)
                break;
            link_take(&term.up, (size_t)written);
        }
        poll(&(struct pollfd){term.master, POLLIN, 0}, 1, 1);
        for (ssize_t got; (got = read(term.master, bytes, sizeof bytes)) > 0;)
            link_send(&term.down, bytes, (size_t)got);
        for (const char *due; (due = link_due(&term.down, &size)); link_take(&term.down, size))
            receive(due, size);
        show();
        if (term.running && waitpid(term.pid, &term.status, WNOHANG) == term.pid)
            term.running = false;
    } while (seconds_now() < end);
}

double term_cpu_seconds(void)
{
    struct timespec used = {0, 0};
#ifndef __APPLE__ /* which has no clock for another process */
    clockid_t clock;
    if (term.running && clock_getcpuclockid(term.pid, &clock) == 0)
        clock_gettime(clock, &used);
#endif
    return (double)used.tv_sec + (double)used.tv_nsec * 1e-9;
}

double term_peak_megabytes(void)
{
    return strtod(run("sed -n 's/VmHWM://p' /proc/%d/status", (int)term.pid).out, NULL) / 1024;
}

/* What a process is doing, from the surest sign that it has finished to the least. */
typedef enum {
    AWAITS_INPUT, /* it is frond, and only input or a signal will wake it */
    SLEEPS,       /* it is not known what will wake it, or when */
    IS_BUSY       /* it has work to do, or has set itself a short timer */
} Activity;

/* frond's pauses before it draws are all shorter than this many seconds. Longer timers are for
 * giving up on a reply, or for trying a failed write again. */
#define SHORT_TIMER 0.45

/* Reads the start of a file in /proc. The text is empty if there is no such file. */
static void read_proc(pid_t pid, const char *name, char *text, size_t size)
{
    char path[100];
    snprintf(path, sizeof path, "/proc/%d/%s", (int)pid, name);
    FILE *in = fopen(path, "r");
    text[in ? fread(text, 1, size - 1, in) : 0] = '\0';
    if (in)
        fclose(in);
}

/* On a busy machine a thread can have work to do, and yet get no time. */
static bool is_asleep(pid_t pid)
{
    char text[512];
    glob_t threads = {0};
    bool asleep = true;
    snprintf(text, sizeof text, "/proc/%d/task/*/stat", (int)pid);
    if (glob(text, 0, NULL, &threads) != 0)
        return true;
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        FILE *in = fopen(threads.gl_pathv[i], "r");
        const char *name_end = in && fgets(text, sizeof text, in) ? strrchr(text, ')') : NULL;
        asleep &= name_end && !strchr("RD", name_end[2]);
        if (in)
            fclose(in);
    }
    globfree(&threads);
    return asleep;
}

/* The timeout of the select in which a process sleeps, in seconds. It is infinite if there is no
 * timeout, and NaN if the process is elsewhere or the system does not tell. The C library makes
 * select from the system call pselect6, whose fifth argument points to the timeout. */
static double select_timeout(pid_t pid)
{
    double seconds = NAN;
#ifdef SYS_pselect6
    enum { TIMEOUT_ARGUMENT = 5 };
    char text[256];
    read_proc(pid, "syscall", text, sizeof text);
    char *rest;
    if (strtol(text, &rest, 10) != SYS_pselect6)
        return NAN;
    unsigned long long address = 0;
    for (int i = 0; i < TIMEOUT_ARGUMENT; i++)
        address = strtoull(rest, &rest, 16);
    if (address == 0)
        return INFINITY;

    snprintf(text, sizeof text, "/proc/%d/mem", (int)pid);
    const int memory = open(text, O_RDONLY | O_CLOEXEC);
    if (memory < 0)
        return NAN;
    struct timespec timeout;
    if (pread(memory, &timeout, sizeof timeout, (off_t)address) == sizeof timeout)
        seconds = (double)timeout.tv_sec + (double)timeout.tv_nsec * 1e-9;
    close(memory);
#else
    (void)pid;
#endif
    return seconds;
}

static Activity own_activity(pid_t pid)
{
    if (!is_asleep(pid))
        return IS_BUSY;
    char name[32];
    read_proc(pid, "comm", name, sizeof name);
    if (strcmp(name, "frond\n") != 0)
        return SLEEPS;
    const double timeout = select_timeout(pid);
    if (timeout < SHORT_TIMER)
        return IS_BUSY;
    return isinf(timeout) ? AWAITS_INPUT : SLEEPS;
}

/* A shell is busy while any of its children is. */
static Activity activity(pid_t pid)
{
    char name[64], children[512];
    snprintf(name, sizeof name, "task/%d/children", (int)pid);
    read_proc(pid, name, children, sizeof children);
    char *rest = children;
    for (long child = strtol(rest, &rest, 10); child > 0; child = strtol(rest, &rest, 10))
        if (activity((pid_t)child) == IS_BUSY)
            return IS_BUSY;
    return own_activity(pid);
}

/* The kernel passes bytes through a pty in its own time, unless the other end is polled. */
static void flush_pty(void)
{
    poll(&(struct pollfd){term.slave, POLLIN, 0}, 1, 0);
}

/* How many looks in a row must find the program idle. */
static int looks_needed(Activity seen)
{
    if (seen == AWAITS_INPUT)
        return 2;
    return term.setup.mute || term.setup.pauses ? 50 : 7;
}

/* Quiet alone does not show that the screen is finished. On a busy machine replies are late, so
 * frond takes the link for a slow one, and pauses for longer before it draws. This therefore asks
 * the system what frond is waiting for. Where that is unknown, it counts looks rather than seconds,
 * as this process too may be kept waiting. */
void term_settle(void)
{
    const double limit = seconds_now() + PATIENCE;
    double cpu = -1;
    Activity seen = SLEEPS;
    for (int still = 0; still < looks_needed(seen);) {
        const size_t size = term.size;
        term_run(0.01);
        flush_pty();
        seen = term.running ? activity(term.pid) : SLEEPS;
        const double used = term_cpu_seconds();
        const bool idle = used == cpu && term.size == size && seen != IS_BUSY &&
                          link_is_empty(&term.up) && link_is_empty(&term.down);
        still = idle ? still + 1 : 0;
        cpu = used;
        require(seconds_now() < limit, "the screen never became still:\n%s", term_screen());
    }
}

void term_send(const char *bytes)
{
    link_send(&term.up, bytes, strlen(bytes));
    term_run(0);
}

void term_type(const char *keys)
{
    term_send(keys);
    if (keys[strlen(keys) - 1] == '\033') { /* which is known to be alone only after a while */
        term_settle();
        term_run(0.4);
    }
    term_settle();
}

void term_repeat(const char *keys, int times)
{
    for (int i = 0; i < times; i++)
        link_send(&term.up, keys, strlen(keys));
    term_settle();
}

void term_paste(const char *text)
{
    vterm_keyboard_start_paste(term.vterm);
    link_send(&term.up, text, strlen(text));
    vterm_keyboard_end_paste(term.vterm);
    term_settle();
}

/* libvterm encodes these as the program asked it to. */
void term_click(int button, int x, int y)
{
    if (term.mouse == VTERM_PROP_MOUSE_NONE)
        return;
    vterm_mouse_move(term.vterm, y, x, VTERM_MOD_NONE);
    vterm_mouse_button(term.vterm, button, true, VTERM_MOD_NONE);
    if (button < 4)
        vterm_mouse_button(term.vterm, button, false, VTERM_MOD_NONE);
    term_settle();
}

void term_wheel(int direction, int x, int y)
{
    term_click(direction > 0 ? 4 : 5, x, y);
}

void term_resize(int columns, int rows)
{
    term_settle();
    size_screen(columns, rows);
    tell_size(columns, rows);
    term_settle();
}

void term_set_font(int cell_width, int cell_height)
{
    size_screen(term.setup.columns, term.setup.rows);
    term.setup.cell_width = cell_width;
    term.setup.cell_height = cell_height;
    term_resize(term.setup.columns, term.setup.rows);
}

int term_pictures(void)
{
    return term.pictures;
}

int term_images(void)
{
    return term.images;
}

static int colour_of(const VTermColor *colour)
{
    if (VTERM_COLOR_IS_INDEXED(colour))
        return colour->indexed.idx;
    if (VTERM_COLOR_IS_DEFAULT_FG(colour) || VTERM_COLOR_IS_DEFAULT_BG(colour))
        return -1;
    return SEEN_DIRECT | colour->rgb.red << 16 | colour->rgb.green << 8 | colour->rgb.blue;
}

static VTermScreenCell cell_at(int x, int y)
{
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(vterm_obtain_screen(term.vterm), (VTermPos){y, x}, &cell);
    return cell;
}

Seen term_seen(int x, int y)
{
    const VTermScreenCell cell = cell_at(x, y);
    int fg = colour_of(&cell.fg);
    fg += cell.attrs.bold && fg >= 0 && fg < 8 ? 8 : 0; /* as on the Linux console */
    const int bg = colour_of(&cell.bg);
    const bool reverse = cell.attrs.reverse;
    return (Seen){cell.chars[0] ? cell.chars[0] : ' ', reverse ? bg : fg, reverse ? fg : bg,
                  reverse};
}

/* What is not ASCII reads as '~', so that a column is a byte. */
static void row_text(int y, char *text)
{
    for (int x = 0; x < term.setup.columns; x++)
        text[x] = (char)(term_seen(x, y).glyph < 0x7f ? term_seen(x, y).glyph : '~');
    text[term.setup.columns] = '\0';
}

const char *term_screen(void)
{
    static char screen[1 << 20];
    char row[2048], *out = screen;
    for (int y = 0; y < term.setup.rows; y++) {
        row_text(y, row);
        for (const char *at = row; *at; at++)
            if (at[0] != ' ' || at[1] != ' ')
                *out++ = *at;
        *out++ = '\n';
    }
    *out = '\0';
    return screen;
}

bool term_find(const char *text, int *x, int *y)
{
    char row[2048];
    for (*y = 0; *y < term.setup.rows; ++*y) {
        row_text(*y, row);
        if (strstr(row, text)) {
            *x = (int)(strstr(row, text) - row);
            return true;
        }
    }
    return false;
}

void term_expect(const char *text)
{
    for (const double limit = seconds_now() + PATIENCE;
         !strstr(term_screen(), text) && term.running && seconds_now() < limit;)
        term_run(0.01);
    const bool seen = strstr(term_screen(), text) != NULL; /* it may be gone after another look */
    term_run(0);
    if (!seen)
        assert_contains(term_screen(), text);
}

uint64_t term_picture(int columns, int rows)
{
    uint64_t hash = 0;
    for (int i = 0; i < columns * rows; i++) {
        const Seen seen = term_seen(i % columns, i / columns);
        const bool block = seen.glyph == ' ' || seen.glyph == 0x2580 || seen.glyph == 0x2584 ||
                           seen.glyph == 0x2588;
        const int upper = seen.glyph == ' ' || seen.glyph == 0x2584 ? seen.bg : seen.fg;
        const int lower = seen.glyph == 0x2588 || seen.glyph == 0x2584 ? seen.fg : seen.bg;
        hash = ((hash * 1000003 + (uint64_t)upper) * 1000003 + (uint64_t)lower) * 1000003 +
               (block && seen.bg >= 0 ? 0 : seen.glyph);
    }
    return hash;
}

int term_lit(int columns, int rows)
{
    int lit = 0;
    for (int i = 0; i < columns * rows; i++) {
        const Seen seen = term_seen(i % columns, i / columns);
        const int colour = seen.glyph == 0x2588 ? seen.fg : seen.bg;
        lit += (seen.glyph != ' ' && seen.glyph != 0x2588) || (colour > 0 && colour != 16) ||
               (seen.glyph != ' ' && colour < 0);
    }
    return lit;
}

const char *term_received(size_t *size)
{
    *size = term.size;
    return term.received ? term.received : "";
}

double term_last_change(void)
{
    return term.last_change;
}

int term_device(void)
{
    return term.slave;
}

pid_t term_foreground(void)
{
    return tcgetpgrp(term.master);
}

pid_t term_pid(void)
{
    return term.pid;
}

int term_wait(void)
{
    for (const double limit = seconds_now() + PATIENCE; term.running; term_run(0.005))
        require(seconds_now() < limit, "the program did not end:\n%s", term_screen());
    term_settle();
    require(!term.received || !strstr(term.received, "Sanitizer"), "%s",
            strstr(term.received, "Sanitizer"));
    return WIFEXITED(term.status) ? WEXITSTATUS(term.status) : 128 + WTERMSIG(term.status);
}

void term_expect_restored(void)
{
    struct termios now;
    tcgetattr(term.slave, &now);
    assert_int_equal(now.c_lflag, term.modes.c_lflag);
    assert_int_equal(now.c_iflag, term.modes.c_iflag);
    assert_int_equal(now.c_oflag, term.modes.c_oflag);
    assert_int_equal(term.mouse, VTERM_PROP_MOUSE_NONE);
    assert_false(term.alternate);
    assert_true(term.cursor);
    assert_int_equal(graphics_kitty_images(), 0);
    assert_lacks(term_screen(), "[0n"); /* a late reply would be echoed */

    int unread = 0;
    struct termios bytewise = now;
    bytewise.c_lflag &= ~(tcflag_t)ICANON;
    tcsetattr(term.slave, TCSANOW, &bytewise);
    ioctl(term.slave, FIONREAD, &unread);
    tcsetattr(term.slave, TCSANOW, &now);
    assert_int_equal(unread, 0);
    vterm_keyboard_start_paste(term.vterm);
    assert_true(link_is_empty(&term.up)); /* pastes are no longer marked */
}
