/* What the locale and environment say about how to draw. */
#ifndef FROND_ENVIRONMENT_H
#define FROND_ENVIRONMENT_H

#include <stdbool.h>

#include "paint/cells.h"

/* Takes up the user's character set alone; numbers always have a decimal point. */
void environment_set_locale(void);
bool environment_is_unicode(void);

/* Each gives the option's choice, or else the environment's. For colours, the environment may have
 * nothing to say, and the result is then negative too. */
Glyphs environment_glyphs(int choice);
int environment_colors(int choice);

#endif
