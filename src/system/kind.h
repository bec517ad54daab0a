/* From a system to the rules of its kind. */
#ifndef FROND_KIND_H
#define FROND_KIND_H

#include "system/kind_rules.h"

const KindRules *kind_rules(const System *system);

/* The axes that its maps act on. */
int kind_axes(const System *system);

/* The name that a file gives the system's kind; empty for the usual one, which needs none. */
const char *kind_saved_name(const System *system);
bool kind_parse(const char *name, Heading *head);

/* Call once the rows are read. If they do not suit the kind, they become plain maps, and the result
 * is false. */
bool kind_adopt(System *system);

#endif
