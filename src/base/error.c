#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool error_set(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->line = 0;
    error->no_memory = false;
    return false;
}

bool error_at(Error *error, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->line = line;
    error->no_memory = false;
    return false;
}

bool error_no_memory(Error *error)
{
    *error = (Error){.text = "out of memory", .no_memory = true};
    return false;
}

bool error_cannot(Error *error, const char *verb, int cause)
{
    if (cause == ENOMEM)
        return error_no_memory(error);
    return error_set(error, "cannot %s: %s", verb, strerror(cause));
}

void error_describe(char *out, size_t size, const char *file, const Error *error)
{
    if (file && error->line)
        snprintf(out, size, "%s:%d: %s", file, error->line, error->text);
    else if (error->line)
        snprintf(out, size, "line %d: %s", error->line, error->text);
    else if (file)
        snprintf(out, size, "%s: %s", file, error->text);
    else
        snprintf(out, size, "%s", error->text);
}
