/* This module quotes the arguments of the shell commands that frond suggests or copies. */
#ifndef FROND_SHELL_H
#define FROND_SHELL_H

#include "base/buffer.h"

/* Adds `length` bytes of text as one word for a POSIX shell, in single quotes. */
void shell_quote(Buffer *out, const char *text, size_t length);

#endif
