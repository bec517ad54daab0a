/* A key is an int. A key that types a character, or a control character, is that character's
 * Unicode code point. The other keys have values beyond the end of Unicode. */
#ifndef FROND_KEYS_H
#define FROND_KEYS_H

#include <stdbool.h>

/* The key that Ctrl with a letter gives, such as CONTROL('C'). */
#define CONTROL(letter) ((letter)&0x1f)

enum {
    K_TAB = '\t',
    K_ENTER = '\r',
    K_ESCAPE = 0x1b,
    K_BACKSPACE = 0x7f,
    K_UP = 0x110000, /* the first value beyond Unicode */
    K_DOWN,
    K_RIGHT,
    K_LEFT,
    K_HOME,
    K_END,
    K_PAGE_UP,
    K_PAGE_DOWN,
    K_DELETE,
    K_F1,
    K_DIGIT, /* not a real key: in the table of actions it stands for any of 0 to 9 */
};

typedef struct {
    char text[12];
} KeyName;

/* A key's name as the help screen and the man page spell it, such as "PageUp", "Ctrl-C" or "q".
 * Backspace and the characters beyond ASCII have no proper name. */
KeyName key_name(int key);

/* Whether the key is a code point, which may be a control character. */
bool key_is_character(int key);

/* Whether the key is a printable character. */
bool key_is_text(int key);

/* Returns 1 for the Right arrow, -1 for Left, and 0 for any other key. */
int key_across(int key);

/* Returns 1 for the Down arrow, -1 for Up, and 0 for any other key. */
int key_down(int key);

#endif
