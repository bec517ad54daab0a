/* The actions that work on the table. */
#ifndef FROND_EDIT_H
#define FROND_EDIT_H

#include "editor/editor.h"

/* Moves by an arrow, Home or End. */
void edit_move(Explorer *x, int key);

/* Starts typing in the cell with that key, or with Enter on its present value. */
void edit_begin(Explorer *x, int key);
void edit_key(Explorer *x, int key);

void edit_nudge(Explorer *x, int direction);
void edit_step(Explorer *x, int direction);
void edit_add(Explorer *x, int duplicate);
void edit_delete(Explorer *x, int unused);
void edit_weigh(Explorer *x, int unused);
void edit_mutate(Explorer *x, int unused);
void edit_revert(Explorer *x, int unused);
void edit_form(Explorer *x, int unused);

#endif
