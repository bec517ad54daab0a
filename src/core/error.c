#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>

bool error_set(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->line = 0;
    return false;
}

bool error_at(Error *error, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->line = line;
    return false;
}

bool error_no_memory(Error *error)
{
    return error_set(error, "out of memory");
}

void error_describe(char *out, size_t size, const char *file, const Error *error)
{
    if (file && error->line)
        snprintf(out, size, "%s:%d: %s", file, error->line, error->text);
    else if (error->line)
        snprintf(out, size, "line %d: %s", error->line, error->text);
    else
        snprintf(out, size, "%s%s%s", file ? file : "", file ? ": " : "", error->text);
}
