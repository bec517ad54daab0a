/* Keys are Unicode code points, control characters, or one of these. */
#ifndef FROND_KEYS_H
#define FROND_KEYS_H

#include <stdbool.h>

#define CONTROL(letter) ((letter)&0x1f)

enum {
    K_TAB = '\t',
    K_ENTER = '\r',
    K_ESCAPE = 0x1b,
    K_BACKSPACE = 0x7f,
    K_UP = 0x110000,
    K_DOWN,
    K_RIGHT,
    K_LEFT,
    K_HOME,
    K_END,
    K_PAGE_UP,
    K_PAGE_DOWN,
    K_DELETE,
    K_F1,
    K_DIGIT, /* in the action table: any of 0 to 9 */
};

typedef struct {
    char text[12];
} KeyName;

/* As the help screen and the man page spell it. */
KeyName key_name(int key);

bool key_is_text(int key);

/* 1 for the arrow that points right or down, -1 for its opposite, and otherwise 0. */
int key_across(int key);
int key_down(int key);

#endif
