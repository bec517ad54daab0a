#include "term/description.h"

#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "term/curses_wide.h"

/* <term.h> has these too, among macros named after every capability, such as `columns`. */
int setupterm(const char *name, int fd, int *problem);
struct term *set_curterm(struct term *description);
int del_curterm(struct term *description);

/* The colours of a terminal that can place its cursor; 0 if it cannot, -1 if it is unknown here. */
static int describe(const char *name)
{
    int problem = 0;
    if (setupterm(name, STDOUT_FILENO, &problem) != OK)
        return problem == 1 ? 0 : -1;
    const int colours = tigetstr("cup") ? max_int(tigetnum("colors"), 1) : 0;
    del_curterm(set_curterm(NULL));
    return colours;
}

Colors description_depth(int colours)
{
    return colours >= 256  ? COLORS_256
           : colours >= 16 ? COLORS_16
           : colours >= 8  ? COLORS_8
                           : COLORS_NONE;
}

/* Whether the terminal declares few colours, under a name that also comes with 256. */
static bool find_richer(const char *term, int has, char richer[DESCRIPTION_SIZE])
{
    snprintf(richer, DESCRIPTION_SIZE, "%s-256color", term);
    return has >= 8 && has < 256 && describe(richer) == 256;
}

Colors description_for_printing(void)
{
    char richer[DESCRIPTION_SIZE];
    const char *term = getenv("TERM");
    const int has = describe(term);
    return has < 0 || find_richer(term, has, richer) ? COLORS_256 : description_depth(has);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

Multiplexer description_multiplexer(void)
{
    const char *term = variable("TERM");
    /* A kitty that was started from within tmux inherits TMUX. */
    const bool in_tmux = variable("TMUX")[0] && strcmp(term, "xterm-kitty") != 0;
    if (in_tmux || starts_with(term, "tmux"))
        return MULTIPLEXER_TMUX;
    return starts_with(term, "screen") ? MULTIPLEXER_SCREEN : MULTIPLEXER_NONE;
}

static bool terminfo_has_direct_colour(const char *term)
{
    if (setupterm(term, STDOUT_FILENO, &(int){0}) != OK)
        return false;
    const char *set_colour = tigetstr("setrgbf");
    const bool has_setter = set_colour && (intptr_t)set_colour != -1; /* -1: no such capability */
    const bool has = tigetflag("RGB") > 0 || tigetflag("Tc") > 0 || has_setter;
    del_curterm(set_curterm(NULL));
    return has;
}

/* SSH passes TERM on, but not COLORTERM, and the server may lack the terminfo entry. */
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
    const char *term = variable("TERM"), *colorterm = variable("COLORTERM");
    /* People set COLORTERM in their profile, which the Linux console reads too. */
    const bool is_console =
        starts_with(term, "linux") || starts_with(term, "vt1") || starts_with(term, "vt2");
    const bool says_so = strcmp(colorterm, "truecolor") == 0 || strcmp(colorterm, "24bit") == 0;
    can->multiplexer = description_multiplexer();
    can->claims_direct_colour = (says_so && !is_console) || is_known_for_direct_colour(term) ||
                                (term[0] && terminfo_has_direct_colour(term));
}

/* Terminals whose descriptions are missing are new ones, and all of those follow xterm. */
bool description_choose(Description *chosen, int colors)
{
    static const char *const FALLBACKS[] = {"xterm-256color", "screen-256color", "xterm", "vt100"};
    static const int NEEDS[] = {[COLORS_256] = 256,
                                [COLORS_16] = 16,
                                [COLORS_8] = 8,
                                [COLORS_NONE] = 1,
                                [COLORS_24BIT] = 256};
    const char *term = getenv("TERM");
    const int has = term && term[0] ? describe(term) : 0;
    *chosen = (Description){.unconfirmed = COLORS_256};
    if (has == 0)
        return false;
    if (colors < 0 && find_richer(term, has, chosen->name)) {
        chosen->unconfirmed = description_depth(has);
        return true;
    }
    snprintf(chosen->name, sizeof chosen->name, "%s", term);
    if (has >= (colors < 0 ? 1 : NEEDS[colors]) && has <= 256) /* more than 256 are not indices */
        return true;
    const bool multiplexed = starts_with(term, "screen") || starts_with(term, "tmux");
    for (int i = multiplexed; i < COUNT(FALLBACKS); i++) {
        if (describe(FALLBACKS[i]) <= 0)
            continue;
        if (has < 0)
            snprintf(chosen->note, sizeof chosen->note, "TERM=%.30s is unknown here; using %s",
                     term, FALLBACKS[i]);
        snprintf(chosen->name, sizeof chosen->name, "%s", FALLBACKS[i]);
        return true;
    }
    return has > 0;
}
