/* Opens an input file, tells from its first bytes whether it is text or a picture, and passes it to
 * the right reader. A file's name plays no part. The file is read once, from its start, so it may
 * be a pipe. */
#ifndef FROND_READ_CONTENTS_H
#define FROND_READ_CONTENTS_H

#include <stdio.h>

#include "formats/read/wanted.h"

/* Reads a file, or standard input if `path` is "-". */
Contents contents_read(const char *path, const Wanted *wanted, Error *error);

/* Like contents_read, for a stream that is already open. */
Contents contents_read_stream(FILE *file, const Wanted *wanted, Error *error);

#endif
