/* frond keeps recovery files and remembered choices between runs in its state folder. The folder is
 * $XDG_STATE_HOME/frond, or by default ~/.local/state/frond. */
#ifndef FROND_WRITE_STATE_FOLDER_H
#define FROND_WRITE_STATE_FOLDER_H

#include "formats/file.h"

enum { FOLDER_SIZE = PATH_SIZE - 300 }; /* leaves room in a path for a file's name */

/* The message for a failure of state_folder_find. */
#define NO_STATE_FOLDER "neither XDG_STATE_HOME nor HOME is set"

/* Gives the folder's path, whether or not the folder exists. Returns false if the environment gives
 * no path, or one that is too long, and `folder` must then not be used. */
bool state_folder_find(char folder[FOLDER_SIZE]);

/* Creates the folder and any missing parents. A failure is not reported here, because it shows when
 * a file is written there. `folder` is altered during the call, and then restored. */
void state_folder_make(char *folder);

/* Whether a choice is on. A choice is on while the folder has a file with the choice's name. */
bool state_folder_recall(const char *choice);

/* Turns a choice on or off for later runs, by creating or removing its empty file. */
bool state_folder_remember(const char *choice, bool on, Error *error);

#endif
