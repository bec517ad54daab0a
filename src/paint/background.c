#include "paint/background.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

typedef struct {
    BackgroundName name;
    Background background;
} NamedBackground;

static const NamedBackground NAMED[] = {
    {{"white"}, {.kind = BACKGROUND_COLOUR, .rgb = {255, 255, 255}}},
    {{"black"}, {.kind = BACKGROUND_COLOUR, .rgb = {0, 0, 0}}},
    {{"transparent"}, {.kind = BACKGROUND_TRANSPARENT}},
    {{"default"}, {.kind = BACKGROUND_DEFAULT}},
};

bool background_parse(const char *text, Background *background, Error *error)
{
    for (int i = 0; i < COUNT(NAMED); i++) {
        if (strcasecmp(text, NAMED[i].name.text) == 0) {
            *background = NAMED[i].background;
            return true;
        }
    }
    Rgb rgb;
    if (!colour_parse(text, strlen(text), &rgb))
        return error_set(error, "use white, black, transparent, default, or a colour like #fff8e7");
    *background = (Background){.kind = BACKGROUND_COLOUR, .rgb = rgb};
    return true;
}

BackgroundName background_name(Background background)
{
    for (int i = 0; i < COUNT(NAMED); i++)
        if (background_equal(background, NAMED[i].background))
            return NAMED[i].name;
    BackgroundName name;
    snprintf(name.text, sizeof name.text, "#%s", colour_digits(background.rgb).text);
    return name;
}

bool background_equal(Background a, Background b)
{
    return a.kind == b.kind && memcmp(&a.rgb, &b.rgb, sizeof(Rgb)) == 0;
}
