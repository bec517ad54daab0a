/* A page of text to read and scroll: the help, or the facts about the system. */
#ifndef FROND_MODES_PAGE_H
#define FROND_MODES_PAGE_H

#include "ui/ui.h"

/* In a page's text, this byte turns the accent on and off. */
enum { PAGE_ACCENT = '\1' };

/* Shows the text, which the page then owns. NULL stands for a lack of memory. */
void page_enter(Ui *ui, char *text);

#endif
