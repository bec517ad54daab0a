/* The folder in which frond keeps things between runs: $XDG_STATE_HOME/frond. */
#ifndef FROND_WRITE_STATE_FOLDER_H
#define FROND_WRITE_STATE_FOLDER_H

#include "formats/file.h"

enum { FOLDER_SIZE = PATH_SIZE - 300 };

#define NO_STATE_FOLDER "neither XDG_STATE_HOME nor HOME is set"

/* The first is false if it has no name. A failure of the second shows when a file is written. */
bool state_folder_find(char folder[FOLDER_SIZE]);
void state_folder_make(char *folder);

/* A choice is on while an empty file of its name is there. */
bool state_folder_recall(const char *choice);
bool state_folder_remember(const char *choice, bool on, Error *error);

#endif
