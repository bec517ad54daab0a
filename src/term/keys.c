#include "term/keys.h"

#include <stdio.h>

#include "base/text.h"
#include "base/util.h"

KeyName key_name(int key)
{
    static const struct {
        int key;
        KeyName name;
    } NAMES[] = {{K_TAB, {"Tab"}},       {K_ENTER, {"Enter"}},    {K_ESCAPE, {"Esc"}},
                 {' ', {"Space"}},       {K_UP, {"Up"}},          {K_DOWN, {"Down"}},
                 {K_RIGHT, {"Right"}},   {K_LEFT, {"Left"}},      {K_HOME, {"Home"}},
                 {K_END, {"End"}},       {K_PAGE_UP, {"PageUp"}}, {K_PAGE_DOWN, {"PageDown"}},
                 {K_DELETE, {"Delete"}}, {K_F1, {"F1"}},          {K_DIGIT, {"0-9"}}};
    for (int i = 0; i < COUNT(NAMES); i++)
        if (NAMES[i].key == key)
            return NAMES[i].name;
    KeyName name;
    if (key < ' ') /* Ctrl-A is 1, Ctrl-B is 2, and so on */
        snprintf(name.text, sizeof name.text, "Ctrl-%c", 'A' + key - 1);
    else
        snprintf(name.text, sizeof name.text, "%c", key);
    return name;
}

bool key_is_character(int key)
{
    return key < K_UP;
}

bool key_is_text(int key)
{
    return key_is_character(key) && text_is_printable((uint32_t)key);
}

int key_across(int key)
{
    if (key == K_RIGHT)
        return 1;
    return key == K_LEFT ? -1 : 0;
}

int key_down(int key)
{
    if (key == K_DOWN)
        return 1;
    return key == K_UP ? -1 : 0;
}
