#include "term/description.h"

#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "term/curses_wide.h"

/* These are declared here because <term.h> also defines a macro for every terminfo capability, with
 * names as common as `columns`. */
int setupterm(const char *name, int fd, int *problem);
struct term *set_curterm(struct term *description);
int del_curterm(struct term *description);

/* The results of count_colours that are not counts. */
enum { UNKNOWN_TERMINAL = -1, NO_CURSOR_ADDRESSING = 0 };

/* The number of colours in the terminfo entry `name`, which is 1 for a monochrome terminal. */
static int count_colours(const char *name)
{
    enum { PROBLEM_HARDCOPY = 1 }; /* the entry exists, but is for a printing terminal */
    int problem = 0;
    if (setupterm(name, STDOUT_FILENO, &problem) != OK)
        return problem == PROBLEM_HARDCOPY ? NO_CURSOR_ADDRESSING : UNKNOWN_TERMINAL;
    const bool can_place_cursor = tigetstr("cup") != NULL;
    const int colours = max_int(tigetnum("colors"), 1);
    del_curterm(set_curterm(NULL));
    return can_place_cursor ? colours : NO_CURSOR_ADDRESSING;
}

Colors description_depth(int colours)
{
    if (colours >= 256)
        return COLORS_256;
    if (colours >= 16)
        return COLORS_16;
    if (colours >= 8)
        return COLORS_8;
    return COLORS_NONE;
}

/* Whether `term`, which declares `colours`, has only a few and also has a variant with 256, as
 * "xterm" has "xterm-256color". Writes the variant's name to `variant` in either case. */
static bool find_256_colour_variant(const char *term, int colours, char variant[DESCRIPTION_SIZE])
{
    snprintf(variant, DESCRIPTION_SIZE, "%s-256color", term);
    const bool has_few_colours = colours >= 8 && colours < 256;
    return has_few_colours && count_colours(variant) == 256;
}

Colors description_for_printing(void)
{
    char variant[DESCRIPTION_SIZE];
    const char *term = getenv("TERM");
    const int colours = count_colours(term);
    if (colours == UNKNOWN_TERMINAL || find_256_colour_variant(term, colours, variant))
        return COLORS_256;
    return description_depth(colours);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* The value of an environment variable, or "" if it is not set. */
static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

Multiplexer description_multiplexer(void)
{
    const char *term = variable("TERM");
    /* A kitty that was started from within tmux inherits TMUX. */
    const bool in_tmux = variable("TMUX")[0] != '\0' && strcmp(term, "xterm-kitty") != 0;
    if (in_tmux || starts_with(term, "tmux"))
        return MULTIPLEXER_TMUX;
    return starts_with(term, "screen") ? MULTIPLEXER_SCREEN : MULTIPLEXER_NONE;
}

static bool terminfo_has_direct_colour(const char *term)
{
    int problem = 0;
    if (term[0] == '\0' || setupterm(term, STDOUT_FILENO, &problem) != OK)
        return false;
    /* There are three conventions. tigetstr returns -1 for a name that the entry does not know. */
    const char *set_colour = tigetstr("setrgbf");
    const bool has_setter = set_colour && (intptr_t)set_colour != -1;
    const bool has_flag = tigetflag("RGB") > 0 || tigetflag("Tc") > 0;
    del_curterm(set_curterm(NULL));
    return has_flag || has_setter;
}

/* SSH passes TERM on, but not COLORTERM, and the server may lack the terminfo entry. So some
 * terminals are known by name, with or without a suffix such as "-256color". */
static bool is_known_for_direct_colour(const char *term)
{
    static const char *const FAMILIES[] = {"alacritty", "contour", "foot",          "iterm2",
                                           "konsole",   "mintty",  "rio",           "st",
                                           "stterm",    "wezterm", "xterm-ghostty", "xterm-kitty"};
    for (int i = 0; i < COUNT(FAMILIES); i++) {
        if (!starts_with(term, FAMILIES[i]))
            continue;
        const char after = term[strlen(FAMILIES[i])];
        if (after == '\0' || after == '-')
            return true;
    }
    return false;
}

void description_guess(Capabilities *can)
{
    const char *term = variable("TERM");
    const char *colorterm = variable("COLORTERM");
    /* People set COLORTERM in their profile, which the Linux console reads too. */
    const bool is_console =
        starts_with(term, "linux") || starts_with(term, "vt1") || starts_with(term, "vt2");
    const bool colorterm_says_so =
        strcmp(colorterm, "truecolor") == 0 || strcmp(colorterm, "24bit") == 0;
    can->multiplexer = description_multiplexer();
    can->claims_direct_colour = (colorterm_says_so && !is_console) ||
                                is_known_for_direct_colour(term) ||
                                terminfo_has_direct_colour(term);
}

/* Whether an entry with so many colours will do. `wanted` is as for description_choose. */
static bool has_suitable_colours(int colours, int wanted)
{
    static const int FEWEST[] = {[COLORS_256] = 256,
                                 [COLORS_16] = 16,
                                 [COLORS_8] = 8,
                                 [COLORS_NONE] = 1,
                                 [COLORS_24BIT] = 256};
    const int fewest = wanted < 0 ? 1 : FEWEST[wanted];
    /* An entry with more than 256 takes colours as red, green and blue, and not as indices. */
    return colours >= fewest && colours <= 256;
}

/* The name of an installed entry that can stand in for `term`, or NULL. A terminal whose entry is
 * missing is likely to be new, and new terminals follow xterm. */
static const char *find_fallback(const char *term)
{
    static const char *const FALLBACKS[] = {"xterm-256color", "screen-256color", "xterm", "vt100"};
    const bool is_multiplexer = starts_with(term, "screen") || starts_with(term, "tmux");
    const int first = is_multiplexer ? 1 : 0; /* a multiplexer starts from "screen-256color" */
    for (int i = first; i < COUNT(FALLBACKS); i++)
        if (count_colours(FALLBACKS[i]) > 0)
            return FALLBACKS[i];
    return NULL;
}

bool description_choose(Description *chosen, int colors)
{
    *chosen = (Description){.unconfirmed = COLORS_256};
    const char *term = variable("TERM");
    if (term[0] == '\0')
        return false;
    const int declared = count_colours(term);
    if (declared == NO_CURSOR_ADDRESSING)
        return false;

    if (colors < 0 && find_256_colour_variant(term, declared, chosen->name)) {
        chosen->unconfirmed = description_depth(declared);
        return true;
    }
    snprintf(chosen->name, sizeof chosen->name, "%s", term);
    if (has_suitable_colours(declared, colors))
        return true;

    const char *fallback = find_fallback(term);
    if (!fallback) /* make do with TERM's own entry, if there is one */
        return declared != UNKNOWN_TERMINAL;
    snprintf(chosen->name, sizeof chosen->name, "%s", fallback);
    if (declared == UNKNOWN_TERMINAL)
        snprintf(chosen->note, sizeof chosen->note, "TERM=%.30s is unknown here; using %s", term,
                 fallback);
    return true;
}
