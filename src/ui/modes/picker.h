/* Choosing from a collection, with a filter and a live preview. */
#ifndef FROND_MODES_PICKER_H
#define FROND_MODES_PICKER_H

#include <stdbool.h>

#include "editor/editor.h"

/* Takes over the collection. If it has a single entry, that is opened at once. `saved` tells that
 * its entries exist somewhere besides this screen. */
void picker_offer(Explorer *x, Collection *collection, const char *title, bool saved);
void picker_close(Explorer *x);

void picker_key(Explorer *x, int key);
void picker_select(Explorer *x, int index);

/* Call when the filter's text has changed. */
void picker_filter(Explorer *x);

/* The rows of the panel that list entries. */
Rect picker_list(const Explorer *x);

#endif
