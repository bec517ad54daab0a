/* These functions look things up in the table of actions. actions.c runs the action for a key, and
 * action_hints.c chooses the hints for the bar. */
#ifndef FROND_ACTIONS_H
#define FROND_ACTIONS_H

#include "ui/action.h"

/* The mask of the places, such as IN_TABLE, that apply now. */
int actions_place(const Ui *ui);

/* Runs the key's action in `place`, which is a mask. Returns false if the key has no action there.
 * A key that means nothing while arranging, but does mean something in the picture, ends the
 * arranging and then acts. */
bool actions_run(Ui *ui, int key, int place);

enum { MOST_HINTS = 32 };

/* Fills `hints` with the most useful hints that fit in the bar, followed by NULL. They are in the
 * order of the table, except that the essential ones come last. The strings are static. */
void actions_hints(const Ui *ui, const char *hints[MOST_HINTS + 1]);

typedef enum { KEY_IS_UNBOUND, KEY_LOOKS, KEY_ACTS } KeyEffect;

/* What a key would do now, while exploring: nothing, an action that only looks, or another. */
KeyEffect actions_effect(const Ui *ui, int key);

#endif
