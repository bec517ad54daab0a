/* These functions warn on standard error of options that were given but have no effect, so that no
 * one mistakes the result for what they asked for. Such options are not errors, because scripts
 * that were written for earlier releases may give them. */
#ifndef FROND_IGNORED_H
#define FROND_IGNORED_H

#include "cli/options.h"

/* Warns of options that the rest of the command line makes pointless, whatever the system is. */
void ignored_by_command(const Options *options);

/* Warns of options that do not apply to `system`. `to` is the system at which a morph ends, or all
 * zeros if there is no morph. */
void ignored_by_system(const Options *options, const System *system, const System *to);

/* Warns of the options for pictures that will have no effect, and of those that a picture has no
 * use for. `picture` is the path of the picture that was loaded, or NULL. */
void ignored_by_picture(const Options *options, const char *picture, bool will_explore);

/* Warns of options that the output format cannot express. */
void ignored_by_format(const Options *options, const Format *format);

/* The background, from --background or a saved file, if the format cannot show it. `colors` are the
 * terminal's. */
void ignored_background(const Options *options, const Format *format, Background background,
                        Colors colors);

#endif
