/* Names the control sequences that frond sends to the terminal itself, rather than through curses.
 * The abbreviations in the comments are the ones to look up in "XTerm Control Sequences". */
#ifndef FROND_CONTROLS_H
#define FROND_CONTROLS_H

/* The cursor and erasing. A name that ends in _FORMAT is for printf. */
#define SEQ_MOVE_TO_FORMAT "\033[%d;%dH"     /* CUP: the row and the column, from 1 */
#define SEQ_MOVE_TO_COLUMN_FORMAT "\033[%dG" /* CHA: the column, from 1 */
#define SEQ_MOVE_RIGHT_FORMAT "\033[%dC"     /* CUF: a number of columns */
#define SEQ_MOVE_UP "\033[A"
#define SEQ_ERASE_REST_OF_LINE "\033[K"
#define SEQ_ERASE_SCREEN "\033[2J"
#define SEQ_RESET_COLOURS "\033[m"

/* Deletes the kitty image of a given number, and frees its memory, without any answer. */
#define SEQ_KITTY_DELETE_FORMAT "\033_Ga=d,d=I,i=%d,q=2\033\\"

/* Bracketed paste: the terminal sends a mark before and after pasted text. */
#define SEQ_PASTE_MARKS_ON "\033[?2004h"
#define SEQ_PASTE_MARKS_OFF "\033[?2004l"

/* Which mouse actions the terminal reports. */
#define SEQ_MOUSE_PRESSES_ON "\033[?1000h"
#define SEQ_MOUSE_PRESSES_OFF "\033[?1000l"
#define SEQ_MOUSE_DRAGS_ON "\033[?1002h"
#define SEQ_MOUSE_DRAGS_OFF "\033[?1002l"

/* The form of mouse reports. The SGR form counts cells, and is not limited to 223 columns as the
 * original form is. The pixel form replaces the SGR form while it is on. */
#define SEQ_MOUSE_SGR_ON "\033[?1006h"
#define SEQ_MOUSE_SGR_OFF "\033[?1006l"
#define SEQ_MOUSE_PIXELS_ON "\033[?1016h"
#define SEQ_MOUSE_PIXELS_OFF "\033[?1016l"

/* Synchronised output: the terminal shows all that comes between these at once. */
#define SEQ_FRAME_BEGIN "\033[?2026h"
#define SEQ_FRAME_END "\033[?2026l"

/* kitty's keyboard protocol, whose settings form a stack, and xterm's modifyOtherKeys. */
#define SEQ_KITTY_KEYS_PUSH_PLAIN "\033[>0u"
#define SEQ_KITTY_KEYS_POP "\033[<u"
#define SEQ_OTHER_KEYS_OFF "\033[>4;0m"
#define SEQ_OTHER_KEYS_RESET "\033[>4m"

/* DSR: asks for the terminal's status. The reply, ESC [ 0 n, shows that all earlier output has
 * arrived. The queries about what the terminal can do are in probe.c. */
#define SEQ_ASK_STATUS "\033[5n"

#endif
