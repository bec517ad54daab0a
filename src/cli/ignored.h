/* Warnings for options that were given but have no effect, so that no one takes the result for what
 * they asked. They are not errors, because earlier releases accepted these command lines. */
#ifndef FROND_IGNORED_H
#define FROND_IGNORED_H

#include "cli/options.h"

/* For options that contradict each other, whatever the system. */
void ignored_by_command(const Options *options);

/* For options that do not apply to this system, nor to the end of a morph. */
void ignored_by_system(const Options *options, const System *system, const System *to);

/* For options that this format cannot express. */
void ignored_by_format(const Options *options, const Format *format);

#endif
