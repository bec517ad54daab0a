#include "cli/complain.h"

#include <stdio.h>

#include "base/text.h"
#include "formats/file.h"

void complain(const char *file, const Error *error)
{
    enum { LINE_NUMBER_SIZE = 16 }; /* with the punctuation around it */
    char raw[PATH_SIZE + LINE_NUMBER_SIZE + sizeof error->text];
    char clean[sizeof raw];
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
