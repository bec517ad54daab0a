/* This module reads what the locale and the environment variables say about how to draw. */
#ifndef FROND_ENVIRONMENT_H
#define FROND_ENVIRONMENT_H

#include <stdbool.h>

#include "paint/cells.h"

/* Adopts the character set of the user's locale. The rest of the locale is left alone, so that
 * numbers always have a decimal point. */
void environment_set_locale(void);

/* Whether the character set in use is UTF-8. */
bool environment_is_unicode(void);

/* The glyphs to draw with. `choice` is the value of --glyphs, or negative to let the locale decide.
 * A choice that needs Unicode switches the locale to UTF-8. */
Glyphs environment_glyphs(int choice);

/* The Colors to draw with. `choice` is the value of --colors, or negative to let NO_COLOR decide.
 * If NO_COLOR is not set either, the result is negative too. */
int environment_colors(int choice);

#endif
