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

/* Whether the system is an edited preset, not yet in any file, that still has the preset's name and
 * note although its numbers are no longer the preset's. */
bool naming_is_stale(const Editor *editor);

#endif
