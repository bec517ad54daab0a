/* Wide-character curses, wherever this system keeps its header. */
#ifndef FROND_CURSES_WIDE_H
#define FROND_CURSES_WIDE_H

#define NCURSES_WIDECHAR 1
#ifdef HAVE_NCURSESW_CURSES_H
#include <ncursesw/curses.h>
#else
#include <curses.h>
#endif

#endif
