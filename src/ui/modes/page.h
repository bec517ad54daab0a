/* A page of text to read and scroll: the help, or the facts about the system. */
#ifndef FROND_MODES_PAGE_H
#define FROND_MODES_PAGE_H

#include <stdbool.h>

#include "editor/editor.h"

/* In a page's text, this byte turns the accent on and off. */
enum { PAGE_ACCENT = '\1' };

/* Shows the text, which the page then owns. NULL stands for a lack of memory. */
void page_open(Explorer *x, char *text);
void page_key(Explorer *x, int key);

/* The length of the first screen line of `text`, which is folded at `width` characters. */
size_t page_line(const char *text, int width);
int page_lines(const Explorer *x);

/* An action. */
void page_info(Explorer *x, int unused);

#endif
