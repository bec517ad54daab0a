/* A Message is the one line of text that tells the user what has just happened. Each function here
 * replaces the previous text. */
#ifndef FROND_MESSAGE_H
#define FROND_MESSAGE_H

#include "base/error.h"

typedef struct {
    char text[500];
    bool alarming; /* the text reports a failure or a warning, and should stand out */
} Message;

/* Sets an ordinary message, formatted as by printf. */
void message_say(Message *message, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Sets an alarming message, "FILE:LINE: text", from an Error. `file` may be NULL. Returns false, so
 * that a failing function can end with `return message_warn(...)`. */
bool message_warn(Message *message, const char *file, const Error *error);

/* Sets an alarming message that says why something was refused. This too returns false. */
bool message_refuse(Message *message, const char *why);

#endif
