/* Passes keys on to the shell. A user who quits and at once types the next command may be so quick
 * that frond reads the start of that command. */
#ifndef FROND_TYPEAHEAD_H
#define FROND_TYPEAHEAD_H

#include "base/buffer.h"

/* Puts the bytes of `typed` back in the input queue of the terminal `keyboard`, ahead of any that
 * are still there, which are added to `typed` on the way. Some systems forbid this. A message that
 * shows the lost bytes is then added to `out`. */
void typeahead_return(int keyboard, Buffer *typed, Buffer *out);

#endif
