/* Tracing is working on a system with a picture behind it. These actions put a picture there, and
 * take in the answers that searches find for it.
 *
 * A document keeps its picture in one place for good. An answer has units of its own, and so a
 * place of its own, and is therefore opened as another document. That way undo and redo always
 * bring back the place together with the maps. */
#ifndef FROND_TRACING_H
#define FROND_TRACING_H

#include "editor/editor.h"

/* Puts a motif behind the present system, with its shape over the fractal. A system that has no
 * shape yet is taken to fill the unit square. The editor must own the motif already. */
void tracing_begin(Editor *editor, Motif *motif);

/* Opens an empty system with the motif behind it, as a step that can be undone. Returns false,
 * with a message, when out of memory. */
bool tracing_open_empty(Editor *editor, Motif *motif);

/* Opens an answer for the present motif, as a step that can be undone. It fails likewise. */
bool tracing_open_answer(Editor *editor, const Answer *answer);

/* Puts an answer in place of the document that has just been opened, without a further undo step.
 * The picture stays where it is on the screen. */
void tracing_revise(Editor *editor, const Answer *answer);

/* Takes an answer that adjusts the present maps, as an ordinary edit. */
void tracing_adjust(Editor *editor, const Answer *answer);

/* How well the present maps match the picture. NULL if there is no picture, or if no search has
 * judged these maps. */
const Verdict *tracing_verdict(const Editor *editor);

/* Whether the maps are arranged as copies of a picture's shape, and not of the fractal. */
bool tracing_frames_maps(const Editor *editor);

#endif
