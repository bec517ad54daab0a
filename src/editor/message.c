#include "editor/message.h"

#include <stdarg.h>
#include <stdio.h>

void message_say(Message *message, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message->text, sizeof message->text, format, arguments);
    va_end(arguments);
    message->alarming = false;
}

bool message_warn(Message *message, const char *file, const Error *error)
{
    error_describe(message->text, sizeof message->text, file, error);
    message->alarming = true;
    return false;
}

bool message_refuse(Message *message, const char *why)
{
    message_say(message, "%s", why);
    message->alarming = true;
    return false;
}
