#include "formats/write/state_folder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/write/output.h"

bool state_folder_find(char folder[FOLDER_SIZE])
{
    const char *state = getenv("XDG_STATE_HOME");
    if (state && state[0] == '/') /* the XDG specification says to ignore a relative path */
        return snprintf(folder, FOLDER_SIZE, "%s/frond", state) < FOLDER_SIZE;
    const char *home = getenv("HOME");
    if (!home || !home[0])
        return false;
    return snprintf(folder, FOLDER_SIZE, "%s/.local/state/frond", home) < FOLDER_SIZE;
}

void state_folder_make(char *folder)
{
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, 0700);
        *slash = '/';
    }
    mkdir(folder, 0700);
}

bool state_folder_recall(const char *choice)
{
    char folder[FOLDER_SIZE], path[PATH_SIZE];
    if (!state_folder_find(folder))
        return false;
    snprintf(path, sizeof path, "%s/%s", folder, choice);
    return access(path, F_OK) == 0;
}

bool state_folder_remember(const char *choice, bool on, Error *error)
{
    char folder[FOLDER_SIZE], path[PATH_SIZE];
    if (!state_folder_find(folder))
        return !on || error_set(error, NO_STATE_FOLDER);
    snprintf(path, sizeof path, "%s/%s", folder, choice);
    if (!on) {
        const bool is_gone = unlink(path) == 0 || errno == ENOENT;
        return is_gone || error_cannot(error, "remove", errno);
    }
    state_folder_make(folder);
    return output_write(path, "", 0, error);
}
