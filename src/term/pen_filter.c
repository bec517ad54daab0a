#include "term/pen_filter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INDEXED = 256, SHIFT_IN = 0x0f };

/* Applies the parameters of ESC [ ... m. False if any is one that a Pen cannot hold. */
static bool read_pen(const char *at, Pen *pen)
{
    char *end;
    do {
        const int code = (int)strtol(at, &end, 10);
        const int group = code / 10, digit = code % 10;
        int *colour = group == 3 || group == 9    ? &pen->fg
                      : group == 4 || group == 10 ? &pen->bg
                                                  : NULL;
        if (code == 0)
            *pen = (Pen){0};
        else if (group == 0)
            pen->attributes |= 1U << code;
        else if (code == 24 || code == 27)
            pen->attributes &= ~(1U << digit);
        else if (colour && digit != 8)
            *colour = digit == 9 ? 0 : code;
        else if (colour && strncmp(end, ";5;", 3) == 0)
            *colour = INDEXED + (int)strtol(end + 3, &end, 10);
        else if (code != 10) /* the usual font, which frond never leaves */
            return false;
        at = end + 1;
    } while (*end == ';');
    return *end == 'm';
}

static int add_colour(char *text, int colour, int base)
{
    if (colour >= INDEXED)
        return sprintf(text, "%d;5;%d;", base + 8, colour - INDEXED);
    return sprintf(text, "%d;", colour ? colour : base + 9);
}

static void take_up(PenFilter *filter, Pen pen, Buffer *out)
{
    char text[80];
    int used = 0;
    Pen *actual = &filter->actual;
    if (!filter->known || (actual->attributes & ~pen.attributes)) {
        used += sprintf(text, "0;");
        *actual = (Pen){0};
    }
    for (int code = 1; code < 10; code++)
        if ((pen.attributes & ~actual->attributes) >> code & 1)
            used += sprintf(text + used, "%d;", code);
    if (pen.fg != actual->fg)
        used += add_colour(text + used, pen.fg, 30);
    if (pen.bg != actual->bg)
        used += add_colour(text + used, pen.bg, 40);
    if (used > 0)
        buffer_print(out, "\033[%.*sm", used - 1, text);
    *actual = pen;
    filter->known = true;
}

void pen_filter_flush(PenFilter *filter, Buffer *out)
{
    take_up(filter, filter->wanted, out);
}

/* A plain blank shows no foreground, and a full block no background. */
static void prepare_for(PenFilter *filter, const char *at, bool blank, Buffer *out)
{
    Pen pen = filter->wanted;
    if (filter->known && pen.attributes == 0 && filter->actual.attributes == 0) {
        pen.fg = blank ? filter->actual.fg : pen.fg;
        pen.bg = strncmp(at, "\xe2\x96\x88", 3) == 0 ? filter->actual.bg : pen.bg;
    }
    take_up(filter, pen, out);
}

/* Passes on one escape sequence, and returns its length. */
static size_t pass_sequence(PenFilter *filter, const char *at, Buffer *out)
{
    if (strncmp(at, "\033(B", 3) == 0) /* the usual character set, which frond never leaves */
        return 3;
    const size_t body = at[1] == '[' ? 2 + strspn(at + 2, "0123456789;:?<=> ") : 1;
    const size_t length = body + (at[body] != '\0');
    const int final = at[1] == '[' && at[body] ? at[body] : '?';
    Pen pen = filter->wanted;
    if (final == 'm' && read_pen(at + 2, &pen)) {
        filter->wanted = pen;
        return length;
    }
    if (!strchr("ABCDGHdb", final)) /* moves and repeats need no pen */
        prepare_for(filter, at, strchr("JKX", final) != NULL, out);
    buffer_add(out, at, length);
    return length;
}

void pen_filter_run(PenFilter *filter, const char *bytes, size_t size, Buffer *out)
{
    for (const char *at = bytes; at < bytes + size;) {
        if (*at == '\033') {
            at += pass_sequence(filter, at, out);
            continue;
        }
        const bool blank = *at == ' ' || *at == '\n'; /* a line feed may scroll a blank line in */
        if ((*at & 0xc0) != 0x80 && *at != '\r' && *at != '\b' && *at != SHIFT_IN)
            prepare_for(filter, at, blank, out);
        if (*at != SHIFT_IN)
            buffer_add(out, at, 1);
        at++;
    }
}
