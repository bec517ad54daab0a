#include "formats/read/table/map_group.h"

#include <stdarg.h>
#include <stdio.h>

void map_group_say(Error *message, const char *format, ...)
{
    char clause[sizeof message->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    if (!clause[0])
        return;
    const Error earlier = *message;
    error_at(message, earlier.line, "%s%s%s", earlier.text, earlier.text[0] ? "; " : "", clause);
}

const Token *map_group_first(const MapGroup *group)
{
    return group->matches->first;
}

const Token *map_group_end(const MapGroup *group)
{
    return group->matches[group->count - 1].end;
}

void map_group_column(const MapGroup *group, int column, double *out)
{
    for (int i = 0; i < group->count; i++)
        out[i] = group->matches[i].numbers[column];
}
