#include "cli/commands.h"

#include <stdlib.h>
#include <unistd.h>

#include "cli/complain.h"

int command_print(Buffer *text)
{
    text->fd = STDOUT_FILENO;
    const bool written = buffer_flush(text);
    if (!written) {
        Error error;
        error_cannot(&error, "write", text->failure);
        complain(NULL, &error);
    }
    buffer_free(text);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
