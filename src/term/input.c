/* A read may end anywhere, even inside an escape sequence or a character. So the input goes through
 * a state machine, one byte at a time:
 *
 *     KEYS --- ESC ---> SEQUENCE --- the start of a control string ---> STRING
 *       |                  |
 *       |                  +-------- the mark that starts a paste ----> MARKED_PASTE
 *       |
 *       +--- a read that looks pasted (paste_guess.h) ----------------> UNMARKED_PASTE
 *
 * Each state goes back to KEYS when what it was reading ends, or when the rest fails to come in
 * time. That timeout is the only way to tell the Esc key from the start of a sequence. */
#include "term/input.h"

#include <math.h>
#include <string.h>

#include "base/util.h"
#include "formats/file.h"
#include "term/escape_decode.h"
#include "term/escape_syntax.h"
#include "term/keys.h"
#include "term/paste_guess.h"

/* The seconds to wait after a lone ESC, and for more of an unmarked paste. The link's round trip is
 * added, up to a limit, since the user notices this wait. */
#define SHORT_WAIT 0.08
#define LONGEST_SHORT_WAIT 0.35

/* The seconds to wait for more bytes in the other cases. */
#define UNDECIDED_WAIT 0.5 /* the held bytes may be either keys or a sequence */
#define SEQUENCE_WAIT 1.0  /* the held bytes are a sequence or a control string */
#define MARKED_PASTE_WAIT 5.0

/* For this many seconds after an ESC was taken for a key, the rest of a sequence is still known. */
#define LATE_TAIL_WAIT 1.0

/* After this many seconds of silence in a marked paste, a Ctrl-C is taken to have been typed. */
#define STALLED_PASTE_WAIT 0.5

/* In UTF-8, the bytes from 0x80 to 0xbf continue a character, and higher ones begin one. */
enum { FIRST_NON_ASCII = 0x80, FIRST_UTF8_LEAD = 0xc0, LONGEST_UTF8 = 4 };

static const char PASTE_END_MARK[] = "\033[201~";

static void enter_state(Input *input, InputState state)
{
    input->state = state;
    input->pending_size = 0;
    input->paste_end_matched = 0;
}

/* Adds a byte to `pending`. A sequence that overflows is too long to mean anything to frond, but
 * its end must still be found. So the new byte replaces the last one, and the byte before becomes a
 * colon, which no key's parameters may contain. */
static void hold(Input *input, char byte)
{
    if (input->pending_size + 1 == sizeof input->pending) {
        input->pending_size--;
        input->pending[input->pending_size - 1] = ':';
    }
    input->pending[input->pending_size++] = byte;
    input->pending[input->pending_size] = '\0';
}

/* The bytes of the held sequence after its ESC. They stay valid until the next byte is held. */
static const char *held_body(const Input *input)
{
    return input->pending + 1;
}

static bool holds_lone_escape(const Input *input)
{
    return input->state == READING_SEQUENCE && input->pending_size == 1;
}

static bool is_control_byte(char byte)
{
    return (unsigned char)byte < ' ';
}

/* Enter and Backspace each have two codes, depending on the terminal's settings. */
static void push_key(Input *input, int key)
{
    if (key == '\n')
        key = K_ENTER;
    else if (key == '\b')
        key = K_BACKSPACE;
    event_queue_push(&input->queue, (Event){.kind = EVENT_KEY, .key = key});
}

static void push_mouse(Input *input, MouseReport report)
{
    input->last_mouse = input->last_byte;
    Event event;
    if (escape_mouse_event(report, input->cell_width, input->cell_height, &event))
        event_queue_push(&input->queue, event);
}

static void push_held_answer(Input *input)
{
    const char *answer = held_body(input);
    buffer_add(&input->answers, answer, strlen(answer) + 1);
}

/* Gathers the bytes of a character beyond ASCII. Bytes that are not valid UTF-8 are dropped. */
static void feed_utf8(Input *input, char byte)
{
    const bool begins_character = (unsigned char)byte >= FIRST_UTF8_LEAD;
    if (begins_character)
        input->pending_size = 0;
    else if (input->pending_size == 0)
        return;
    hold(input, byte);

    /* text_next passes over a single byte unless the character is whole and valid. */
    const char *end = input->pending;
    const uint32_t character = text_next(&end);
    const bool is_whole = end > input->pending + 1;
    if (is_whole)
        push_key(input, (int)character);
    if (is_whole || input->pending_size == LONGEST_UTF8)
        input->pending_size = 0;
}

static void feed_key(Input *input, char byte)
{
    if (byte == K_ESCAPE) {
        enter_state(input, READING_SEQUENCE);
        hold(input, byte);
    } else if ((unsigned char)byte < FIRST_NON_ASCII) {
        input->pending_size = 0; /* drops any unfinished character */
        push_key(input, byte);
    } else {
        feed_utf8(input, byte);
    }
}

/* Takes the held bytes for keys after all. If they are plainly a sequence that was cut short, they
 * are dropped instead. */
static void give_up_sequence(Input *input)
{
    char body[sizeof input->pending - 1]; /* a copy, since feed_key uses `pending` too */
    memcpy(body, held_body(input), sizeof body);
    enter_state(input, READING_KEYS);
    if (escape_classify(body) == ESCAPE_UNFINISHED)
        return;
    push_key(input, K_ESCAPE);
    for (const char *at = body; *at; at++)
        feed_key(input, *at);
}

static void finish_sequence(Input *input)
{
    const Sequence sequence = escape_decode(held_body(input));
    InputState next_state = READING_KEYS;
    switch (sequence.kind) {
    case SEQUENCE_KEY:
        if (sequence.with_alt)
            push_key(input, K_ESCAPE);
        push_key(input, sequence.key);
        break;
    case SEQUENCE_MOUSE:
        push_mouse(input, sequence.mouse);
        break;
    case SEQUENCE_PASTE_START:
        next_state = READING_MARKED_PASTE;
        break;
    case SEQUENCE_STATUS_REPLY:
        input->replies++;
        break;
    case SEQUENCE_ANSWER:
        push_held_answer(input);
        break;
    case SEQUENCE_IGNORED:
        break;
    }
    enter_state(input, next_state);
}

static void feed_sequence(Input *input, char byte)
{
    if (is_control_byte(byte)) {
        give_up_sequence(input);
        feed_key(input, byte);
        return;
    }
    hold(input, byte);
    const EscapeStatus status = escape_classify(held_body(input));
    if (status == ESCAPE_TYPED) {
        give_up_sequence(input);
    } else if (status == ESCAPE_COMPLETE) {
        finish_sequence(input);
    } else if (status == ESCAPE_STRING) {
        input->state = READING_STRING; /* not by enter_state, as the held bytes begin the string */
        input->string_escaped = false;
        input->string_began = input->last_byte;
    }
}

/* A control string ends with BEL or with ESC \. Any other control character shows that the string
 * was cut short. The string is then dropped, and the character is read as new input. */
static void feed_string(Input *input, char byte)
{
    if (byte == K_ESCAPE) {
        input->string_escaped = true;
        return;
    }
    const bool follows_escape = input->string_escaped;
    if (!follows_escape && !is_control_byte(byte)) {
        hold(input, byte);
        return;
    }
    const bool is_terminator = follows_escape ? byte == '\\' : byte == '\a';
    enter_state(input, READING_KEYS);
    if (is_terminator) {
        push_held_answer(input);
    } else if (follows_escape) {
        feed_key(input, K_ESCAPE);
        feed_sequence(input, byte);
    } else {
        feed_key(input, byte);
    }
}

/* Queues the paste, unless it is empty. A paste that was too large is queued without its text. */
static void finish_paste(Input *input)
{
    Event event = {.kind = EVENT_PASTE,
                   .paste = input->paste,
                   .unmarked = input->state == READING_UNMARKED_PASTE,
                   .maybe_typed = input->paste_is_path};
    if (event.unmarked && paste_is_one_line(event.paste.bytes ? event.paste.bytes : ""))
        event.maybe_typed = true;
    if (event.paste.size > MAX_INPUT_BYTES)
        text_free(&event.paste);

    const bool is_empty = event.paste.bytes && event.paste.size == 0;
    if (is_empty)
        text_free(&event.paste);
    else
        event_queue_push(&input->queue, event);

    input->paste = (Text){0};
    input->paste_capacity = 0;
    input->paste_is_path = false;
    enter_state(input, READING_KEYS);
}

/* Returns false if the paste has grown too large or memory has run out. The paste's size is then
 * left far above the limit, so that no more is stored and finish_paste discards the text. */
static bool append_to_paste(Input *input, char byte)
{
    Text *paste = &input->paste;
    char *bytes = NULL;
    if (paste->size <= MAX_INPUT_BYTES)
        bytes = grow(paste->bytes, &input->paste_capacity, paste->size + 2, 1);
    if (!bytes) {
        paste->size = 2 * (size_t)MAX_INPUT_BYTES;
        return false;
    }
    paste->bytes = bytes;
    bytes[paste->size++] = byte;
    bytes[paste->size] = '\0';
    return true;
}

/* The end mark is stored like any other text, and is cut off when the whole mark has come. */
static void feed_paste(Input *input, char byte)
{
    const bool stored = append_to_paste(input, byte);
    if (byte == PASTE_END_MARK[input->paste_end_matched])
        input->paste_end_matched++;
    else if (byte == PASTE_END_MARK[0])
        input->paste_end_matched = 1;
    else
        input->paste_end_matched = 0;

    const size_t mark_length = strlen(PASTE_END_MARK);
    if (input->paste_end_matched < mark_length)
        return;
    if (stored) {
        input->paste.size -= mark_length;
        input->paste.bytes[input->paste.size] = '\0';
    }
    finish_paste(input);
}

static void feed_byte(Input *input, char byte)
{
    if (input->state == READING_UNMARKED_PASTE && (byte == K_ESCAPE || byte == CONTROL('C')))
        finish_paste(input);
    switch (input->state) {
    case READING_KEYS:
        feed_key(input, byte);
        break;
    case READING_SEQUENCE:
        feed_sequence(input, byte);
        break;
    case READING_STRING:
        feed_string(input, byte);
        break;
    case READING_MARKED_PASTE:
    case READING_UNMARKED_PASTE:
        feed_paste(input, byte);
        break;
    }
}

/* The rest of an arrow key can come long after its ESC, which by then has counted as a key. */
static bool is_late_tail(const Input *input, const char *bytes, size_t size, double now)
{
    const bool follows_lone_escape = input->last_escape >= input->last_byte;
    return follows_lone_escape && now - input->last_escape < LATE_TAIL_WAIT &&
           escape_looks_like_tail(bytes, size);
}

void input_feed(Input *input, const char *bytes, size_t size, double now)
{
    /* Ctrl-C gets the user out of a paste whose end mark was lost. */
    const bool paste_has_stalled =
        input->state == READING_MARKED_PASTE && now > input->last_byte + STALLED_PASTE_WAIT;
    if (paste_has_stalled && bytes[0] == CONTROL('C'))
        finish_paste(input);

    if (input->state == READING_KEYS && is_late_tail(input, bytes, size, now))
        feed_key(input, K_ESCAPE); /* so that the tail is read as a sequence */

    if (input->state == READING_KEYS) {
        input->paste_is_path = paste_looks_like_path(bytes, size);
        if (input->paste_is_path || paste_looks_like_text(bytes, size))
            enter_state(input, READING_UNMARKED_PASTE);
    }

    input->last_byte = now;
    for (size_t i = 0; i < size; i++)
        feed_byte(input, bytes[i]);
}

double input_deadline(const Input *input, double round_trip)
{
    if (holds_lone_escape(input) || input->state == READING_UNMARKED_PASTE)
        return input->last_byte + lesser(SHORT_WAIT + round_trip, LONGEST_SHORT_WAIT);
    if (input->state == READING_SEQUENCE) {
        const bool may_be_keys = escape_classify(held_body(input)) == ESCAPE_UNDECIDED;
        return input->last_byte + (may_be_keys ? UNDECIDED_WAIT : SEQUENCE_WAIT);
    }
    if (input->state == READING_STRING) /* timed from its start, so that typing cannot prolong it */
        return input->string_began + SEQUENCE_WAIT;
    if (input->state == READING_MARKED_PASTE)
        return input->last_byte + MARKED_PASTE_WAIT;
    return INFINITY;
}

void input_expire(Input *input, double now)
{
    if (input->state == READING_SEQUENCE) {
        input->last_escape = holds_lone_escape(input) ? now : 0;
        give_up_sequence(input);
    }
    if (input->paste.size > 0)
        finish_paste(input);
    enter_state(input, READING_KEYS);
}

bool input_waiting(const Input *input)
{
    return !event_queue_is_empty(&input->queue);
}

bool input_next(Input *input, Event *event)
{
    return event_queue_pop(&input->queue, event);
}

bool input_take_key(Input *input, int key)
{
    return event_queue_remove_key(&input->queue, key);
}

/* Adds the bytes that a terminal sends for a character or an arrow. Other keys are left out. */
static void encode_key(int key, Buffer *typed)
{
    if (key_is_character(key)) {
        char bytes[LONGEST_UTF8];
        const size_t size = text_put((uint32_t)key, bytes);
        buffer_add(typed, bytes, size);
    } else if (key >= K_UP && key <= K_LEFT) { /* in the order of ESC [ A to ESC [ D */
        buffer_print(typed, "\033[%c", 'A' + (key - K_UP));
    }
}

void input_take_typed(Input *input, Buffer *typed)
{
    if (input->state == READING_UNMARKED_PASTE)
        finish_paste(input);
    Event event;
    while (input_next(input, &event)) {
        if (event.kind == EVENT_KEY)
            encode_key(event.key, typed);
        else if (event.kind == EVENT_PASTE && event.unmarked && event.paste.bytes)
            buffer_add(typed, event.paste.bytes, event.paste.size);
        text_free(&event.paste);
    }
}

void input_free(Input *input)
{
    event_queue_free(&input->queue);
    text_free(&input->paste);
    buffer_free(&input->answers);
    *input = (Input){0};
}
