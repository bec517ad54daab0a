/* These functions edit the texts in a system: its name, its note and its maps' labels. */
#ifndef FROND_NAMING_H
#define FROND_NAMING_H

#include "editor/editor.h"

/* Gives a heading a new name. If the heading had a preset's name and note, the note is cleared.
 * Returns false, having changed nothing, if the new name is empty or the same as the old one. */
bool naming_rename(Heading *head, const char *text);

/* Each of these three makes an edit that can be undone. The label is that of the selected map. */
void naming_set_name(Editor *editor, const char *text);
void naming_set_note(Editor *editor, const char *text);
void naming_set_label(Editor *editor, const char *text);

/* Call after the user has typed into, added or deleted a map, and before editor_changed. A map that
 * has become a different map loses the label that it was opened with. A preset that has none of
 * its labelled maps left loses its name and note too. */
void naming_drop_untrue(Editor *editor);

/* The name of a system that has lost its own. */
#define UNTITLED "untitled"

/* Whether the system is in no file and needs a name: it is untitled, or it still has a preset's
 * name and note although its numbers are no longer the preset's. */
bool naming_is_stale(const Editor *editor);

#endif
