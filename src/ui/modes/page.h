/* This mode fills the screen with a text to read and scroll, such as the help or the facts about
 * the system. Any key that does not scroll leaves the mode. */
#ifndef FROND_MODES_PAGE_H
#define FROND_MODES_PAGE_H

#include "ui/ui.h"

/* In a page's text, this byte turns the accent colour on or off. Each line of the screen starts
 * with the accent off. */
enum { PAGE_ACCENT = '\1' };

/* Shows `text`, which must be from malloc and which the page frees. If `text` is NULL, the user is
 * told that memory ran out. */
void page_enter(Ui *ui, char *text);

#endif
