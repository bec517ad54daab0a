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

/* Call after a coefficient has been typed, and before editor_changed. If that has made the selected
 * map of a preset into a different map, the map loses the preset's label. Labels that the user
 * wrote, here or in a file, always stay. */
void naming_drop_untrue_label(Editor *editor);

/* Call after a map has been typed into, added or deleted, and before editor_changed. A preset that
 * has none of its labelled maps left loses its name and note. */
void naming_drop_untrue_title(Editor *editor);

/* Whether the system is in no file and needs a name: it is untitled, or it still has a preset's
 * name and note although its numbers are no longer the preset's. */
bool naming_is_stale(const Editor *editor);

#endif
