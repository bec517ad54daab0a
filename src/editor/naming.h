/* The words of a system: its name, its note and its maps' labels. */
#ifndef FROND_NAMING_H
#define FROND_NAMING_H

#include "editor/editor.h"

/* Gives a heading a new name, and drops a preset's note along with the preset's name. Returns
 * false, having changed nothing, if the text is empty or the name is the same. */
bool naming_rename(Heading *head, const char *text);

/* Each is a step to undo. */
void naming_set_name(Editor *editor, const char *text);
void naming_set_note(Editor *editor, const char *text);
void naming_set_label(Editor *editor, const char *text);

/* Whether it still has the name of a preset, but no longer its numbers. */
bool naming_is_stale(const Editor *editor);

#endif
