#include "base/shell.h"

void shell_quote(Buffer *out, const char *text, size_t length)
{
    buffer_put(out, "'");
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '\'')
            buffer_put(out, "'\\''"); /* close the quotes, add an escaped quote, and reopen them */
        else
            buffer_add(out, &text[i], 1);
    }
    buffer_put(out, "'");
}
