#include "cli/environment.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

/* The locale that the environment names for character sets, such as "en_GB.UTF-8", or "". */
static const char *requested_locale(void)
{
    static const char *const VARIABLES[] = {"LC_ALL", "LC_CTYPE", "LANG"}; /* strongest first */
    for (int i = 0; i < COUNT(VARIABLES); i++) {
        const char *name = getenv(VARIABLES[i]);
        if (name && name[0])
            return name;
    }
    return "";
}

static bool is_utf8_locale(const char *name)
{
    const char *dot = strchr(name, '.');
    const char *codeset = dot ? dot + 1 : name;
    return strncasecmp(codeset, "UTF-8", strlen("UTF-8")) == 0 ||
           strncasecmp(codeset, "UTF8", strlen("UTF8")) == 0;
}

void environment_set_locale(void)
{
    if (setlocale(LC_CTYPE, ""))
        return;
    /* SSH forwards the name of the client's locale, which the server may not have installed. If the
     * name says UTF-8, the terminal speaks UTF-8, so any other UTF-8 locale will do. */
    if (!is_utf8_locale(requested_locale()))
        return;
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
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
    /* A user who asks for Unicode glyphs has a terminal that shows them, whatever the locale says.
     */
    if (choice != GLYPHS_ASCII && !environment_is_unicode())
        setlocale(LC_CTYPE, "C.UTF-8");
    return (Glyphs)choice;
}

int environment_colors(int choice)
{
    const char *no_color = getenv("NO_COLOR");
    const bool wants_no_colour = no_color && no_color[0];
    if (choice < 0 && wants_no_colour)
        return COLORS_NONE;
    return choice;
}
