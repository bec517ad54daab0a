/* The one line that tells the user what has just happened. */
#ifndef FROND_MESSAGE_H
#define FROND_MESSAGE_H

#include "base/error.h"

typedef struct {
    char text[500];
    bool alarming;
} Message;

void message_say(Message *message, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Both return false, for a function that has failed. `file` may be NULL. */
bool message_warn(Message *message, const char *file, const Error *error);
bool message_refuse(Message *message, const char *why);

#endif
