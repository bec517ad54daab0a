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
    snprintf(name.text, sizeof name.text, key < ' ' ? "Ctrl-%c" : "%c",
             key < ' ' ? key + '@' : key);
    return name;
}

int key_across(int key)
{
    return (key == K_RIGHT) - (key == K_LEFT);
}

int key_down(int key)
{
    return (key == K_DOWN) - (key == K_UP);
}

bool key_is_text(int key)
{
    return key < K_UP && text_is_printable((uint32_t)key);
}
