/* In this mode the user chooses a system from a collection. The panel lists the entries, typing
 * filters the list, and the picture is a preview of the selected entry. */
#ifndef FROND_MODES_PICKER_H
#define FROND_MODES_PICKER_H

#include "formats/read/collection.h"
#include "ui/ui.h"

/* Starts the mode, which takes ownership of the collection's contents even if it fails. A
 * collection with a single entry is opened at once. `saved` is true if the entries exist somewhere
 * else, as in a file, and false if the chosen entry should count as unsaved work. */
void picker_enter(Ui *ui, Collection *collection, const char *title, bool saved);

/* A table of bare numbers may not show which column is which. If the present document came from
 * such a table, this lets the user choose among the likely orders. Otherwise it does nothing. */
void picker_offer_orders(Ui *ui);

#endif
