#include "cli/commands.h"

#include <unistd.h>

#include "base/util.h"
#include "cli/complain.h"

int command_print(Buffer *text)
{
    Error error;
    text->fd = STDOUT_FILENO;
    const bool good = buffer_flush(text) || error_cannot(&error, "write", text->failure);
    if (!good)
        complain(NULL, &error);
    buffer_free(text);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
