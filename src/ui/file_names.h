/* Opening, saving and exporting share these ways of asking for a file's name and checking it. A
 * check that fails returns false and leaves a message for the user. */
#ifndef FROND_FILE_NAMES_H
#define FROND_FILE_NAMES_H

#include "ui/modes/prompt.h"
#include "ui/ui.h"

/* Prompts for a path. The suggestion is the system's name between `prefix` and `extension`, as in
 * "my-fern.ifs". */
void file_names_ask(Ui *ui, const char *label, const char *prefix, const char *extension,
                    PromptHandler *take);

/* Checks that `path` is an ordinary file or does not exist. A pipe or a device could hang the
 * explorer or write over its screen, and so could "-". */
bool file_names_check_ordinary(Ui *ui, const char *path);

/* Copies `typed` to `path` with any leading ~/ expanded, and makes the check above. */
bool file_names_expand(Ui *ui, const char *typed, char path[PATH_SIZE]);

/* Checks that writing `path` in `format` would not destroy a file that frond has read. */
bool file_names_check_spares_inputs(Ui *ui, const char *path, const Format *format);

#endif
