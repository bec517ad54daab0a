/* One table of everything that a key can do. It drives dispatch, the help and the bar of keys, and
 * a test holds the man page to it. */
#ifndef FROND_ACTIONS_H
#define FROND_ACTIONS_H

#include "ui/action.h"

/* Ended by one without help. */
extern const Action ACTIONS[];

/* Runs the key's action; false when it has none in that place. */
bool actions_run(Ui *ui, int key, int place);

#endif
