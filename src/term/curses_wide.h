/* Includes the wide-character form of curses, from wherever this system keeps its header. */
#ifndef FROND_CURSES_WIDE_H
#define FROND_CURSES_WIDE_H

#define NCURSES_WIDECHAR 1
#ifdef HAVE_NCURSESW_CURSES_H
#include <ncursesw/curses.h>
#else
#include <curses.h>
#endif

#include "paint/cells.h"

/* The arguments and results of curs_set. */
enum { CURSOR_HIDDEN = 0, CURSOR_VISIBLE = 1 };

/* The largest size of window that curses is told of. frond draws in a smaller part of so large a
 * window, and leaves the rest blank. */
enum { MOST_CURSES_COLUMNS = 2 * MAX_COLUMNS, MOST_CURSES_ROWS = 2 * MAX_ROWS };

#endif
