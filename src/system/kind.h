/* This module finds the rules for a system's kind of fractal, so that other code need not ask which
 * kind it has. system/kind_rules.h says what the rules cover. */
#ifndef FROND_KIND_H
#define FROND_KIND_H

#include "system/kind_rules.h"

const KindRules *kind_rules(const System *system);

/* Returns the number of axes that the system's maps act on: 2 or 3 for ordinary maps, 1 for bars,
 * and 0 for a Julia set. */
int kind_axes(const System *system);

/* Returns the name under which a file records the system's kind. The name is empty for ordinary
 * maps, which are the default and need none. */
const char *kind_saved_name(const System *system);

/* Sets `head->kind` to the kind called `name`. Returns false if there is no such kind. */
bool kind_parse(const char *name, Heading *head);

/* Finishes a system whose heading and rows have just been read from a file, by passing the rows to
 * its kind. If the rows do not suit that kind, the system becomes one of ordinary maps, and the
 * result is false. */
bool kind_adopt(System *system);

#endif
