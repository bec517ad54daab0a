#include "ui/input.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "core/util.h"
#include "formats/file.h"
#include "ui/keys.h"

enum { PASTE_BEGINS = 200, LEAST_BURST = 16, MOST_EVENTS = 1 << 16 };

static const char PASTE_END[] = "\033[201~";

static void push(Input *input, Event event)
{
    if (input->taken == input->count)
        input->taken = input->count = 0;
    Event *events = input->count < MOST_EVENTS
                        ? grow(input->events, &input->capacity, input->count + 1, sizeof(Event))
                        : NULL;
    if (!events) {
        text_free(&event.paste);
        return;
    }
    input->events = events;
    events[input->count++] = event;
}

static void push_key(Input *input, int key)
{
    push(input, (Event){.key = key == '\n' ? K_ENTER : key == '\b' ? K_BACKSPACE : key});
}

static void begin(Input *input, Reading reading)
{
    input->reading = reading;
    input->pending_size = 0;
}

static void push_mouse(Input *input, long code, long x, long y, bool released)
{
    Event event = {.key = (int)(code & 3),
                   .x = (int)clamp((double)x, 1, 1e5) - 1,
                   .y = (int)clamp((double)y, 1, 1e5) - 1};
    if (code & 128 || (code & 64 && event.key > 1)) /* further buttons, and sideways wheels */
        return;
    if (code & 64) {
        event.kind = EVENT_WHEEL;
        event.key = event.key ? -1 : 1;
    } else {
        event.kind = code & 32                    ? EVENT_DRAG
                     : released || event.key == 3 ? EVENT_RELEASE
                                                  : EVENT_PRESS;
    }
    push(input, event);
}

static int key_of(char final, long number)
{
    static const int LETTERS[] = {K_UP, K_DOWN, K_RIGHT, K_LEFT, 0, K_END, 0, K_HOME};
    static const int NUMBERS[] = {0,           K_HOME, 0,     K_DELETE, K_END, K_PAGE_UP,
                                  K_PAGE_DOWN, K_HOME, K_END, 0,        0,     K_F1};
    if (final >= 'A' && final <= 'H')
        return number <= 1 ? LETTERS[final - 'A'] : 0;
    return final == '~' && number >= 0 && number < COUNT(NUMBERS) ? NUMBERS[number] : 0;
}

/* A whole control sequence: ESC [ parameters final. */
static void take_csi(Input *input, const char *body, char final)
{
    long numbers[3] = {0, 0, 0};
    const char *at = body + (*body == '<');
    for (int i = 0; i < 3 && isdigit((unsigned char)*at); i++) {
        char *end;
        numbers[i] = strtol(at, &end, 10);
        at = end + (*end == ';');
    }
    if (*at != final)
        return;
    if (*body == '<' && (final == 'M' || final == 'm'))
        push_mouse(input, numbers[0], numbers[1], numbers[2], final == 'm');
    else if (*body == '<')
        return;
    else if (final == 'n')
        input->replies++;
    else if (final == '~' && numbers[0] == PASTE_BEGINS)
        begin(input, READING_PASTE);
    else if (key_of(final, numbers[0]))
        push_key(input, key_of(final, numbers[0]));
}

/* Acts on the pending sequence if it is whole. */
static void try_sequence(Input *input)
{
    const unsigned char *bytes = (const unsigned char *)input->pending;
    const size_t size = input->pending_size;
    const char last = input->pending[size - 1];
    const bool old_mouse = size > 2 && bytes[1] == '[' && bytes[2] == 'M';
    const bool console_key = size > 2 && bytes[1] == '[' && bytes[2] == '[';
    if (size == 2 && strchr("]P_^X", last)) {
        begin(input, READING_STRING);
        return;
    }
    const bool introduced = bytes[1] == '[' || bytes[1] == 'O' || bytes[1] == 'N';
    if (old_mouse     ? size < 6
        : console_key ? size < 4
        : introduced  ? size == 2 || (bytes[size - 1] < '@' && last != '$')
                      : size == 2 && strchr("()#%", last))
        return;
    if (last == '$' && size > 2 && (bytes[2] == '?' || strchr(input->pending, ';')))
        return; /* rxvt ends keys with '$', but a mode report goes on */
    input->reading = READING_KEYS;
    if (old_mouse)
        push_mouse(input, bytes[3] - 32, bytes[4] - 32, bytes[5] - 32, false);
    else if ((console_key && last == 'A') || (bytes[1] == 'O' && last == 'P'))
        push_key(input, K_F1);
    else if (bytes[1] == 'O' && (last == 'M' || key_of(last, 0)))
        push_key(input, last == 'M' ? K_ENTER : key_of(last, 0));
    else if (bytes[1] == '[' && !console_key)
        take_csi(input, input->pending + 2, last);
    input->pending_size = 0;
}

static void hold(Input *input, char byte)
{
    if (input->pending_size + 1 == sizeof input->pending) /* too long to mean anything to frond */
        input->pending[--input->pending_size - 1] = '?';
    input->pending[input->pending_size++] = byte;
    input->pending[input->pending_size] = '\0';
}

static void feed_key(Input *input, char byte)
{
    const unsigned char code = (unsigned char)byte;
    if (code < 0x80 || code >= 0xc0)
        input->pending_size = 0;
    if (code == K_ESCAPE) {
        begin(input, READING_SEQUENCE);
        hold(input, byte);
    } else if (code < 0x80) {
        push_key(input, code);
    } else if (code >= 0xc0 || input->pending_size > 0) {
        hold(input, byte);
        const char *end = input->pending;
        const uint32_t character = text_next(&end);
        if (end > input->pending + 1)
            push_key(input, (int)character);
        if (end > input->pending + 1 || input->pending_size == 4)
            input->pending_size = 0;
    }
}

static void feed_sequence(Input *input, char byte)
{
    if ((unsigned char)byte >= ' ') {
        hold(input, byte);
        try_sequence(input);
        return;
    }
    if (input->pending_size == 1)
        push_key(input, K_ESCAPE);
    begin(input, READING_KEYS);
    feed_key(input, byte);
}

static void end_paste(Input *input)
{
    if (input->paste.size > MAX_INPUT_BYTES)
        text_free(&input->paste);
    if (!input->paste.bytes || input->paste.size > 0)
        push(input, (Event){.kind = EVENT_PASTE, .paste = input->paste});
    else
        text_free(&input->paste);
    input->paste = (Text){0};
    input->paste_capacity = 0;
    begin(input, READING_KEYS);
}

static void feed_paste(Input *input, char byte)
{
    Text *paste = &input->paste;
    char *bytes = paste->size <= MAX_INPUT_BYTES
                      ? grow(paste->bytes, &input->paste_capacity, paste->size + 2, 1)
                      : NULL;
    if (bytes) {
        paste->bytes = bytes;
        bytes[paste->size] = byte;
        bytes[paste->size + 1] = '\0';
    }
    paste->size = bytes ? paste->size + 1 : 2 * (size_t)MAX_INPUT_BYTES;
    /* pending_size counts how much of the closing sequence has come. */
    input->pending_size =
        byte == PASTE_END[input->pending_size] ? input->pending_size + 1 : byte == K_ESCAPE;
    if (input->pending_size < strlen(PASTE_END))
        return;
    if (bytes) {
        paste->size -= strlen(PASTE_END);
        bytes[paste->size] = '\0';
    }
    end_paste(input);
}

/* Where the terminal does not mark a paste, it shows as words that come faster than fingers. */
static bool looks_pasted(const char *bytes, size_t size)
{
    bool seen[256] = {false};
    int gaps = 0, lines = 0, kinds = 0;
    size_t length = 0;
    for (; length < size && bytes[length] != K_ESCAPE; length++) {
        const unsigned char byte = (unsigned char)bytes[length];
        if (byte < ' ' && !strchr("\t\r\n", byte))
            return false;
        gaps += byte == ' ' || byte == ',' || byte == ';' ||
                (byte == '\t' && length > 0 && isdigit((unsigned char)bytes[length - 1]));
        lines += byte == '\r' || byte == '\n';
        kinds += !seen[byte];
        seen[byte] = true;
    }
    return length >= LEAST_BURST && kinds >= 5 && gaps >= 2 + (lines > 0);
}

/* The rest of an arrow key can come long after its ESC, which by then has counted as a key. */
static bool is_late_tail(const Input *input, const char *bytes, size_t size, double now)
{
    return input->last_escape >= input->last_byte && now - input->last_escape < 1 && size >= 2 &&
           (bytes[0] == '[' || bytes[0] == 'O') && bytes[1] &&
           strchr("ABCDFHMP<0123456789", bytes[1]);
}

void input_feed(Input *input, const char *bytes, size_t size, double now)
{
    if (input->reading == READING_KEYS && is_late_tail(input, bytes, size, now))
        feed_key(input, K_ESCAPE);
    if (input->reading == READING_KEYS && looks_pasted(bytes, size))
        begin(input, READING_BURST);
    input->last_byte = now;
    for (size_t i = 0; i < size; i++) {
        const char byte = bytes[i];
        if (input->reading == READING_BURST && (byte == K_ESCAPE || byte == CONTROL('C')))
            end_paste(input);
        if (input->reading == READING_STRING && (byte == K_ESCAPE || byte == CONTROL('C')))
            begin(input, READING_KEYS); /* ESC \ then passes as an unknown sequence */
        if (input->reading == READING_KEYS)
            feed_key(input, byte);
        else if (input->reading == READING_SEQUENCE)
            feed_sequence(input, byte);
        else if (input->reading != READING_STRING)
            feed_paste(input, byte);
        else if (byte == '\a')
            begin(input, READING_KEYS);
    }
}

double input_deadline(const Input *input, double round_trip)
{
    const bool lone_escape = input->reading == READING_SEQUENCE && input->pending_size == 1;
    if (lone_escape || input->reading == READING_BURST)
        return input->last_byte + lesser(0.08 + round_trip, 0.35);
    return input->reading == READING_KEYS
               ? INFINITY
               : input->last_byte + (input->reading == READING_PASTE ? 5 : 1);
}

void input_expire(Input *input, double now)
{
    if (input->reading == READING_SEQUENCE && input->pending_size == 1) {
        push_key(input, K_ESCAPE);
        input->last_escape = now;
    }
    if (input->paste.size > 0)
        end_paste(input);
    begin(input, READING_KEYS);
}

bool input_waiting(const Input *input)
{
    return input->taken < input->count;
}

bool input_next(Input *input, Event *event)
{
    if (!input_waiting(input))
        return false;
    *event = input->events[input->taken++];
    return true;
}

bool input_pluck(Input *input, int key)
{
    for (size_t i = input->taken; i < input->count; i++)
        if (input->events[i].kind == EVENT_KEY && input->events[i].key == key) {
            memmove(&input->events[i], &input->events[i + 1], (--input->count - i) * sizeof(Event));
            return true;
        }
    return false;
}

void input_free(Input *input)
{
    for (Event event; input_next(input, &event);)
        text_free(&event.paste);
    text_free(&input->paste);
    free(input->events);
    *input = (Input){0};
}
