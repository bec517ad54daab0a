/* The presets are the systems that are built into frond. They are numbered from 0. */
#ifndef FROND_PRESETS_H
#define FROND_PRESETS_H

#include "system/system.h"

/* The preset with a single map in the unit square. It draws only a point. */
#define BLANK_PRESET "blank"

/* The name that an edited preset takes once nothing of the preset is left. */
#define UNTITLED "untitled"

int preset_count(void);
const char *preset_name(int index);

/* Returns a one-line description of the preset. */
const char *preset_note(int index);

/* Returns the index of the preset called `name`, in any letter case, or -1 if there is none. */
int preset_find(const char *name);

/* Replaces `system` with a copy of the preset. */
void preset_load(int index, System *system);

/* Returns whether the system is exactly one of the presets, even in its name, note and labels. */
bool preset_matches(const System *system);

#endif
