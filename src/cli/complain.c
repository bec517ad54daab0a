#include "cli/complain.h"

#include <stdio.h>

#include "base/text.h"
#include "formats/file.h"

void complain(const char *file, const Error *error)
{
    char raw[PATH_SIZE + sizeof error->text + 16], clean[sizeof raw];
    error_describe(raw, sizeof raw, file, error);
    text_clean(clean, sizeof clean, raw, sizeof raw);
    fprintf(stderr, "frond: %s\n", clean);
}

void warn_of(const char *file, const Error *warning)
{
    Error error;
    error_at(&error, warning->line, "warning: %s", warning->text);
    complain(file, &error);
}
