#include "term/input.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/util.h"
#include "formats/file.h"
#include "formats/paths.h"
#include "term/keys.h"

enum { PASTE_BEGINS = 200, LEAST_BURST = 16, MOST_EVENTS = 1 << 16 };

/* Seconds to wait for the rest of a sequence that keys could also have begun, of any other, and of
 * a marked paste. */
#define DOUBTFUL_WAIT 0.5
#define SEQUENCE_WAIT 1.0
#define PASTE_WAIT 5.0

static const char PASTE_END[] = "\033[201~";
static const char DIGITS[] = "0123456789";

/* How the control strings that terminals send begin, after their ESC. A # is any digits. */
static const char *const STRING_STARTS[] = {"]#;", "P>|", "P!|", "P#$r", "P#+r", "_Gi="};

/* What the bytes after an ESC have turned out to be. */
typedef enum { SO_FAR_EITHER, SO_FAR_SEQUENCE, TYPED, WHOLE_SEQUENCE, STRING } Verdict;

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
    const bool fine = input->cell_width > 0;
    const double column = (clamp((double)x, 1, 1e5) - 0.5) / (fine ? input->cell_width : 1);
    const double row = (clamp((double)y, 1, 1e5) - 0.5) / (fine ? input->cell_height : 1);
    Event event = {.key = (int)(code & 3),
                   .x = (int)column,
                   .y = (int)row,
                   .across = column - floor(column),
                   .down = row - floor(row)};
    input->last_mouse = input->last_byte;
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

/* The bits of a key's modifiers, which terminals send plus 1. */
enum { WITH_SHIFT = 1, WITH_ALT = 2, WITH_CONTROL = 4, WITH_LOCKS = 64 | 128 };

/* A key as kitty's keyboard protocol or xterm's modifyOtherKeys reports it. frond turns both off,
 * but keys may be on their way already, and a multiplexer may keep them on. */
static void push_reported_key(Input *input, long code, long modifiers)
{
    enum { FIRST_PRIVATE_USE = 0xe000 }; /* kitty's codes for keys that have no character */
    const long held = (modifiers > 0 ? modifiers - 1 : 0) & ~(long)WITH_LOCKS;
    const bool is_letter = code >= 'a' && code <= 'z';
    if (code <= 0 || code >= FIRST_PRIVATE_USE || held > (WITH_SHIFT | WITH_ALT | WITH_CONTROL))
        return;
    if (held & WITH_CONTROL && !is_letter && code != '[')
        return;
    if (held & WITH_ALT)
        push_key(input, K_ESCAPE);
    if (held & WITH_CONTROL)
        push_key(input, CONTROL((int)code));
    else
        push_key(input, held & WITH_SHIFT && is_letter ? toupper((int)code) : (int)code);
}

/* Reads up to three numbers with ';' between them. Returns what follows them. A mouse that is
 * reported in pixels has negative coordinates above and to the left of the window. */
static const char *read_parameters(const char *at, long numbers[3])
{
    for (int i = 0; i < 3 && isdigit((unsigned char)at[*at == '-' ? 1 : 0]); i++) {
        char *end;
        numbers[i] = strtol(at, &end, 10);
        at = *end == ';' ? end + 1 : end;
    }
    return at;
}

/* A whole control sequence: ESC [ parameters final. */
static void take_csi(Input *input, const char *body, char final)
{
    enum { OTHER_KEY = 27 };
    long numbers[3] = {0, 0, 0};
    const bool is_mouse = *body == '<';
    if (*read_parameters(is_mouse ? body + 1 : body, numbers) != final)
        return;
    if (is_mouse && (final == 'M' || final == 'm'))
        push_mouse(input, numbers[0], numbers[1], numbers[2], final == 'm');
    else if (is_mouse)
        return;
    else if (final == 'n')
        input->replies++;
    else if (final == 'u')
        push_reported_key(input, numbers[0], numbers[1]);
    else if (final == '~' && numbers[0] == OTHER_KEY)
        push_reported_key(input, numbers[2], numbers[1]);
    else if (final == '~' && numbers[0] == PASTE_BEGINS)
        begin(input, READING_PASTE);
    else if (key_of(final, numbers[0]))
        push_key(input, key_of(final, numbers[0]));
}

static Verdict judge_string(const char *body)
{
    for (int i = 0; i < COUNT(STRING_STARTS); i++) {
        const char *at = body, *start = STRING_STARTS[i];
        for (; *at && (*start == '#' ? isdigit((unsigned char)*at) : *at == *start); start++)
            at += *start == '#' ? strspn(at, DIGITS) : 1;
        if (!*start || !*at)
            return *start ? SO_FAR_EITHER : STRING;
    }
    return TYPED;
}

/* `body` follows ESC [. Since [ is a key too, only the endings that terminals use will do. */
static Verdict judge_csi(const char *body)
{
    const size_t length = strlen(body), digits = strspn(body, DIGITS);
    const char last = body[length ? length - 1 : 0];
    if (body[0] == 'M') /* an old mouse report */
        return length < 4 ? SO_FAR_SEQUENCE : WHOLE_SEQUENCE;
    if (body[0] == '[') /* a function key of the Linux console */
        return length < 2 ? SO_FAR_EITHER : strchr("ABCDE", last) ? WHOLE_SEQUENCE : TYPED;
    if (digits == length)
        return SO_FAR_EITHER;
    if (strchr(digits ? ";:" : "<?>", body[digits]))
        return last < '@' ? SO_FAR_SEQUENCE : WHOLE_SEQUENCE;
    return strchr(digits ? "~$^@nuABCDEFHPQRS" : "ABCDEFGHIOPZ", last) ? WHOLE_SEQUENCE : TYPED;
}

static Verdict judge(const char *body)
{
    if (body[0] == '[')
        return judge_csi(body + 1);
    if (body[0] == 'O')
        return body[1 + strspn(body + 1, "0123456789;")] ? WHOLE_SEQUENCE : SO_FAR_EITHER;
    return body[0] ? judge_string(body) : SO_FAR_EITHER;
}

static void note_answer(Input *input)
{
    buffer_add(&input->answers, input->pending + 1, strlen(input->pending + 1) + 1);
}

static void take_sequence(Input *input)
{
    const unsigned char *bytes = (const unsigned char *)input->pending;
    const char last = input->pending[input->pending_size - 1];
    begin(input, READING_KEYS);
    if (bytes[1] == 'O' && last >= 'j' && last <= 'y') /* the keypad's * + , - . / and digits */
        push_key(input, last - 'j' + '*');
    else if (bytes[1] == 'O' && (last == 'M' || last == 'P' || key_of(last, 0)))
        push_key(input, last == 'M' ? K_ENTER : last == 'P' ? K_F1 : key_of(last, 0));
    else if (bytes[1] == '[' && bytes[2] == 'M')
        push_mouse(input, bytes[3] - 32, bytes[4] - 32, bytes[5] - 32, false);
    else if (bytes[1] == '[' && bytes[2] == '[' && last == 'A')
        push_key(input, K_F1);
    else if (bytes[1] == '[' && (bytes[2] == '?' || bytes[2] == '>' || last == 't' || last == 'R'))
        note_answer(input);
    else if (bytes[1] == '[')
        take_csi(input, input->pending + 2, last);
}

static void hold(Input *input, char byte)
{
    if (input->pending_size + 1 == sizeof input->pending) /* too long to mean anything to frond */
        input->pending[--input->pending_size - 1] = ':';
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

/* What was held is keys after all, unless it is plainly a sequence that was cut short. */
static void give_up_sequence(Input *input)
{
    char held[sizeof input->pending];
    memcpy(held, input->pending, sizeof held);
    begin(input, READING_KEYS);
    if (judge(held + 1) == SO_FAR_SEQUENCE)
        return;
    push_key(input, K_ESCAPE);
    for (const char *at = held + 1; *at; at++)
        feed_key(input, *at);
}

static void feed_sequence(Input *input, char byte)
{
    if ((unsigned char)byte < ' ') {
        give_up_sequence(input);
        feed_key(input, byte);
        return;
    }
    hold(input, byte);
    const Verdict verdict = judge(input->pending + 1);
    if (verdict == TYPED) {
        give_up_sequence(input);
    } else if (verdict == WHOLE_SEQUENCE) {
        take_sequence(input);
    } else if (verdict == STRING) {
        input->reading = READING_STRING;
        input->string_escaped = false;
        input->string_began = input->last_byte;
    }
}

/* A string ends with BEL or ESC \. Any other control character shows that it never will. */
static void feed_string(Input *input, char byte)
{
    const bool escaped = input->string_escaped;
    if (byte == K_ESCAPE) {
        input->string_escaped = true;
        return;
    }
    if (!escaped && (unsigned char)byte >= ' ') {
        hold(input, byte);
        return;
    }
    begin(input, READING_KEYS);
    if (byte == (escaped ? '\\' : '\a')) {
        note_answer(input);
    } else if (escaped) {
        feed_key(input, K_ESCAPE);
        feed_sequence(input, byte);
    } else {
        feed_key(input, byte);
    }
}

static void end_paste(Input *input)
{
    const char *text = input->paste.bytes, *rest = text ? text + strcspn(text, "\r\n") : "";
    input->maybe_typed |= input->reading == READING_BURST && strlen(rest) <= 1;
    if (input->paste.size > MAX_INPUT_BYTES)
        text_free(&input->paste);
    if (!input->paste.bytes || input->paste.size > 0)
        push(input, (Event){.kind = EVENT_PASTE,
                            .paste = input->paste,
                            .unmarked = input->reading == READING_BURST,
                            .maybe_typed = input->maybe_typed});
    else
        text_free(&input->paste);
    input->paste = (Text){0};
    input->paste_capacity = 0;
    input->maybe_typed = false;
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

static bool looks_dropped(const char *bytes, size_t size)
{
    char text[PATH_SIZE], path[PATH_SIZE];
    snprintf(text, sizeof text, "%.*s", (int)size, bytes);
    text[strcspn(text, "\r\n\033")] = '\0';
    return strlen(text) > 1 && paths_from_paste(text, path);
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
    if (input->reading == READING_PASTE && bytes[0] == CONTROL('C') &&
        now > input->last_byte + DOUBTFUL_WAIT)
        end_paste(input); /* whose end was lost */
    if (input->reading == READING_KEYS && is_late_tail(input, bytes, size, now))
        feed_key(input, K_ESCAPE);
    if (input->reading == READING_KEYS) {
        input->maybe_typed = looks_dropped(bytes, size);
        if (input->maybe_typed || looks_pasted(bytes, size))
            begin(input, READING_BURST);
    }
    input->last_byte = now;
    for (size_t i = 0; i < size; i++) {
        const char byte = bytes[i];
        if (input->reading == READING_BURST && (byte == K_ESCAPE || byte == CONTROL('C')))
            end_paste(input);
        if (input->reading == READING_KEYS)
            feed_key(input, byte);
        else if (input->reading == READING_SEQUENCE)
            feed_sequence(input, byte);
        else if (input->reading == READING_STRING)
            feed_string(input, byte);
        else
            feed_paste(input, byte);
    }
}

double input_deadline(const Input *input, double round_trip)
{
    const bool lone_escape = input->reading == READING_SEQUENCE && input->pending_size == 1;
    if (lone_escape || input->reading == READING_BURST)
        return input->last_byte + lesser(0.08 + round_trip, 0.35);
    if (input->reading == READING_SEQUENCE)
        return input->last_byte +
               (judge(input->pending + 1) == SO_FAR_EITHER ? DOUBTFUL_WAIT : SEQUENCE_WAIT);
    if (input->reading == READING_STRING) /* from its start, so that typing cannot prolong it */
        return input->string_began + SEQUENCE_WAIT;
    return input->reading == READING_PASTE ? input->last_byte + PASTE_WAIT : INFINITY;
}

void input_expire(Input *input, double now)
{
    if (input->reading == READING_SEQUENCE) {
        input->last_escape = input->pending_size == 1 ? now : 0;
        give_up_sequence(input);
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

void input_take_typed(Input *input, Buffer *typed)
{
    if (input->reading == READING_BURST)
        end_paste(input);
    for (Event event; input_next(input, &event); text_free(&event.paste)) {
        char bytes[4];
        if (event.kind == EVENT_KEY && event.key < K_UP)
            buffer_add(typed, bytes, text_put((uint32_t)event.key, bytes));
        else if (event.kind == EVENT_KEY && event.key <= K_LEFT)
            buffer_print(typed, "\033[%c", 'A' + event.key - K_UP);
        else if (event.kind == EVENT_PASTE && event.unmarked && event.paste.bytes)
            buffer_add(typed, event.paste.bytes, event.paste.size);
    }
}

void input_free(Input *input)
{
    for (Event event; input_next(input, &event);)
        text_free(&event.paste);
    text_free(&input->paste);
    free(input->events);
    buffer_free(&input->answers);
    *input = (Input){0};
}
