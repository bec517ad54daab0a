#include "cli/environment.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

static bool asks_for_utf8(void)
{
    static const char *const VARIABLES[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (int i = 0; i < COUNT(VARIABLES); i++) {
        const char *name = getenv(VARIABLES[i]);
        if (!name || !name[0])
            continue;
        const char *codeset = strchr(name, '.') ? strchr(name, '.') + 1 : name;
        return strncasecmp(codeset, "UTF-8", 5) == 0 || strncasecmp(codeset, "UTF8", 4) == 0;
    }
    return false;
}

/* SSH forwards the client's locale, which the server may lack. The terminal still speaks UTF-8. */
void environment_set_locale(void)
{
    if (!setlocale(LC_CTYPE, "") && asks_for_utf8() && !setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "en_US.UTF-8");
}

bool environment_is_unicode(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

Glyphs environment_glyphs(int choice)
{
    if (choice < 0)
        return environment_is_unicode() ? GLYPHS_HALF : GLYPHS_ASCII;
    if (choice != GLYPHS_ASCII && !environment_is_unicode())
        setlocale(LC_CTYPE, "C.UTF-8"); /* whoever asks for blocks has a terminal that shows them */
    return (Glyphs)choice;
}

int environment_colors(int choice)
{
    const char *no_color = getenv("NO_COLOR");
    return choice < 0 && no_color && no_color[0] ? COLORS_NONE : choice;
}
