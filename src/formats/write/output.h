/* Writing a file so that any failure leaves either the old contents or the new ones, whole.
 *
 * The bytes go to a draft beside the target, which is synced and then renamed over it. A new file
 * cannot always stand in for the old one: that may have other hard links, or an owner or ACL that
 * we may not give. The draft is then copied into the target, with a backup to restore it from. */
#ifndef FROND_WRITE_OUTPUT_H
#define FROND_WRITE_OUTPUT_H

#include <stdbool.h>

#include "base/buffer.h"
#include "formats/file.h"

enum { DRAFT_PATH_SIZE = PATH_SIZE + 32 };

typedef struct {
    Buffer buffer; /* to write to */
    char target[PATH_SIZE];
    char draft[DRAFT_PATH_SIZE]; /* empty for a pipe or device, which is written directly */
    bool in_place;
} Output;

/* "-" is standard output. After success, call output_commit or output_abandon. */
bool output_open(Output *output, const char *path, Error *error);
bool output_commit(Output *output, Error *error);
void output_abandon(Output *output);

/* All of that, for bytes that are ready. */
bool output_write(const char *path, const char *bytes, size_t size, Error *error);

/* For a process that must end in mid-write: removes the draft of the output that is open. */
void output_remove_draft(void);

#endif
