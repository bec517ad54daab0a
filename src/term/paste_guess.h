/* Guesses whether input was pasted, for terminals that do not mark pastes. Pasted text that was
 * taken for keys would run a command for each letter.
 *
 * The clue is that a paste arrives in a burst, so that one read returns many bytes. A held key or a
 * stalled link gives a burst too, so the bytes must also look like text or like a path. */
#ifndef FROND_PASTE_GUESS_H
#define FROND_PASTE_GUESS_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the bytes of one read, up to any ESC, look like words or like a table of numbers. */
bool paste_looks_like_text(const char *bytes, size_t size);

/* Whether the first line of one read is a path, as when a file is dropped on the terminal's window.
 * This may look in the file system. */
bool paste_looks_like_path(const char *bytes, size_t size);

/* Whether the text is a single line, with at most one byte of line end, as quick typing followed by
 * Enter would be. */
bool paste_is_one_line(const char *text);

#endif
