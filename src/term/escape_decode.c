/* Terminals differ in how they send the same key, so several forms are understood. CSI stands for
 * ESC [, and SS3 for ESC O.
 *
 *     CSI A, SS3 A                  an arrow, Home or End, named by a letter
 *     CSI 5 ~                       an editing key or a function key, named by a number
 *     CSI code ; modifiers u        any key, in kitty's keyboard protocol
 *     CSI 27 ; modifiers ; code ~   any key, with xterm's modifyOtherKeys
 *     CSI < code ; x ; y M          the mouse, in the SGR form; a release ends in m
 *     CSI M and three bytes         the mouse, in the older X10 form */
#include "term/escape_decode.h"

#include <ctype.h>
#include <string.h>

#include "base/util.h"
#include "term/keys.h"

enum { MOST_PARAMETERS = 3 };

/* Special values of the first parameter of a sequence that ends in ~. */
enum { TILDE_OTHER_KEY = 27, TILDE_PASTE_START = 200 };

/* The bits of a key's modifiers. Terminals send their sum plus 1. */
enum {
    WITH_SHIFT = 1,
    WITH_ALT = 2,
    WITH_CONTROL = 4,
    WITH_CAPS_LOCK = 64,
    WITH_NUM_LOCK = 128,
};

/* The bits of a mouse report's code. */
enum {
    MOUSE_BUTTON_BITS = 3,
    MOUSE_MOVED = 32,
    MOUSE_WHEEL = 64,
    MOUSE_EXTRA_BUTTON = 128,
};

/* Special values of the button bits. With MOUSE_WHEEL, 2 and 3 scroll sideways. */
enum { WHEEL_UP = 0, WHEEL_DOWN = 1, X10_BUTTON_RELEASED = 3 };

/* Larger coordinates of the mouse are cut to this, so that they fit in an int. */
#define LARGEST_COORDINATE 1e5

static const Sequence IGNORED = {.kind = SEQUENCE_IGNORED};

/* A key of 0 stands for one that frond does not use. */
static Sequence plain_key(int key)
{
    return key ? (Sequence){.kind = SEQUENCE_KEY, .key = key} : IGNORED;
}

/* The key of a sequence such as CSI A, or 0. */
static int key_of_letter(char final)
{
    switch (final) {
    case 'A':
        return K_UP;
    case 'B':
        return K_DOWN;
    case 'C':
        return K_RIGHT;
    case 'D':
        return K_LEFT;
    case 'F':
        return K_END;
    case 'H':
        return K_HOME;
    default:
        return 0;
    }
}

/* The key of a sequence such as CSI 5 ~, or 0. rxvt has its own numbers for Home and End. */
static int key_of_number(long number)
{
    static const int KEYS[] = {[1] = K_HOME,      [3] = K_DELETE, [4] = K_END, [5] = K_PAGE_UP,
                               [6] = K_PAGE_DOWN, [7] = K_HOME,   [8] = K_END, [11] = K_F1};
    return number >= 0 && number < COUNT(KEYS) ? KEYS[number] : 0;
}

/* The key of a sequence such as SS3 A, or 0. */
static int key_of_ss3(char final)
{
    /* The keypad sends * + , - . / and 0 to 9, which are consecutive in ASCII, as j to y. */
    if (final >= 'j' && final <= 'y')
        return '*' + (final - 'j');
    if (final == 'M')
        return K_ENTER;
    if (final == 'P')
        return K_F1;
    return key_of_letter(final);
}

/* A key as kitty's keyboard protocol or xterm's modifyOtherKeys reports it. frond turns both off,
 * but keys may be on their way already, and a multiplexer may keep either on. */
static Sequence decode_modified_key(long code, long modifiers)
{
    enum { FIRST_PRIVATE_USE = 0xe000 }; /* kitty's codes for keys that have no character */
    if (code <= 0 || code >= FIRST_PRIVATE_USE)
        return IGNORED;

    long held = modifiers > 0 ? modifiers - 1 : 0;
    held &= ~(long)(WITH_CAPS_LOCK | WITH_NUM_LOCK);
    if (held & ~(long)(WITH_SHIFT | WITH_ALT | WITH_CONTROL))
        return IGNORED;

    int key = (int)code;
    const bool is_letter = key >= 'a' && key <= 'z';
    if (held & WITH_CONTROL) {
        if (!is_letter && key != '[') /* Ctrl-[ is Esc */
            return IGNORED;
        key = CONTROL(key);
    } else if ((held & WITH_SHIFT) && is_letter) {
        key = toupper(key);
    }
    return (Sequence){.kind = SEQUENCE_KEY, .key = key, .with_alt = (held & WITH_ALT) != 0};
}

/* Whether the text starts with an integer. It may be negative, because a mouse that is reported in
 * pixels has negative coordinates above and left of the window. */
static bool starts_number(const char *text)
{
    if (*text == '-')
        text++;
    return isdigit((unsigned char)*text);
}

/* Reads up to MOST_PARAMETERS integers that have ';' between them. If there are fewer, the later
 * elements of `numbers` keep the values that the caller gave them. Returns whether the byte after
 * the numbers is `final`, as it is in every sequence that frond understands. */
static bool read_parameters(const char *at, char final, long numbers[MOST_PARAMETERS])
{
    for (int i = 0; i < MOST_PARAMETERS && starts_number(at); i++) {
        char *end;
        numbers[i] = strtol(at, &end, 10);
        at = *end == ';' ? end + 1 : end;
    }
    return *at == final;
}

/* `rest` follows CSI <. */
static Sequence decode_sgr_mouse(const char *rest, char final)
{
    long numbers[MOST_PARAMETERS] = {0};
    if (final != 'M' && final != 'm')
        return IGNORED;
    if (!read_parameters(rest, final, numbers))
        return IGNORED;
    const MouseReport report = {
        .code = numbers[0], .x = numbers[1], .y = numbers[2], .released = final == 'm'};
    return (Sequence){.kind = SEQUENCE_MOUSE, .mouse = report};
}

/* `rest` follows CSI M. Each of its three bytes is a number plus 32, which makes it printable. */
static Sequence decode_x10_mouse(const char *rest)
{
    enum { OFFSET = 32 };
    const unsigned char *bytes = (const unsigned char *)rest;
    const MouseReport report = {
        .code = bytes[0] - OFFSET, .x = bytes[1] - OFFSET, .y = bytes[2] - OFFSET};
    return (Sequence){.kind = SEQUENCE_MOUSE, .mouse = report};
}

/* `rest` follows CSI, and should hold only numbers and the final. */
static Sequence decode_numbered(const char *rest, char final)
{
    long numbers[MOST_PARAMETERS] = {0};
    if (!read_parameters(rest, final, numbers))
        return IGNORED;
    switch (final) {
    case 'n':
        return (Sequence){.kind = SEQUENCE_STATUS_REPLY};
    case 'u':
        return decode_modified_key(numbers[0], numbers[1]);
    case '~':
        if (numbers[0] == TILDE_OTHER_KEY)
            return decode_modified_key(numbers[2], numbers[1]);
        if (numbers[0] == TILDE_PASTE_START)
            return (Sequence){.kind = SEQUENCE_PASTE_START};
        return plain_key(key_of_number(numbers[0]));
    default:
        /* An arrow has no number, or 1 and then its modifiers, which frond ignores. */
        return numbers[0] <= 1 ? plain_key(key_of_letter(final)) : IGNORED;
    }
}

/* `rest` follows CSI. */
static Sequence decode_csi(const char *rest, char final)
{
    if (rest[0] == 'M')
        return decode_x10_mouse(rest + 1);
    if (rest[0] == '[') /* a function key of the Linux console */
        return final == 'A' ? plain_key(K_F1) : IGNORED;

    const bool is_private_answer = rest[0] == '?' || rest[0] == '>';
    const bool is_size_or_cursor_answer = final == 't' || final == 'R';
    if (is_private_answer || is_size_or_cursor_answer)
        return (Sequence){.kind = SEQUENCE_ANSWER};

    if (rest[0] == '<')
        return decode_sgr_mouse(rest + 1, final);
    return decode_numbered(rest, final);
}

Sequence escape_decode(const char *body)
{
    const char final = body[strlen(body) - 1];
    if (body[0] == 'O')
        return plain_key(key_of_ss3(final));
    return decode_csi(body + 1, final);
}

/* The middle of the cell or pixel that has this coordinate, in cells from the window's edge. */
static double position_in_cells(long coordinate, int units_per_cell)
{
    return (clamp((double)coordinate, 1, LARGEST_COORDINATE) - 0.5) / units_per_cell;
}

bool escape_mouse_event(MouseReport report, int cell_width, int cell_height, Event *event)
{
    if (report.code & MOUSE_EXTRA_BUTTON)
        return false;
    const bool in_pixels = cell_width > 0;
    const double column = position_in_cells(report.x, in_pixels ? cell_width : 1);
    const double row = position_in_cells(report.y, in_pixels ? cell_height : 1);
    const int button = (int)(report.code & MOUSE_BUTTON_BITS);
    *event = (Event){.key = button,
                     .x = (int)column,
                     .y = (int)row,
                     .across = column - floor(column),
                     .down = row - floor(row)};
    if (report.code & MOUSE_WHEEL) {
        if (button != WHEEL_UP && button != WHEEL_DOWN)
            return false;
        event->kind = EVENT_WHEEL;
        event->key = button == WHEEL_UP ? 1 : -1;
    } else if (report.code & MOUSE_MOVED) {
        event->kind = EVENT_DRAG;
    } else if (report.released || button == X10_BUTTON_RELEASED) {
        event->kind = EVENT_RELEASE;
    } else {
        event->kind = EVENT_PRESS;
    }
    return true;
}
