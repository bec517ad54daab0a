/* Terminals send three families of escape sequence. The names are those of ECMA-48.
 *
 *     CSI             ESC [ parameters final     ESC [ 1 ; 5 C      Ctrl-Right
 *     SS3             ESC O parameters final     ESC O B            Down
 *     control string  ESC start text ESC \       ESC P > | foot ... the terminal's name
 *
 * The parameters are numbers with separators between them, and the final is a single byte. */
#include "term/escape_syntax.h"

#include <ctype.h>
#include <string.h>

#include "base/util.h"

static const char DIGITS[] = "0123456789";

/* How the control strings that terminals send begin. A # stands for one or more digits. */
static const char *const STRING_STARTS[] = {
    "]#;",  /* OSC: a colour, or the clipboard */
    "P>|",  /* XTVERSION: the terminal's name */
    "P!|",  /* DA3: the terminal's unit number */
    "P#$r", /* DECRQSS: one of the terminal's settings */
    "P#+r", /* XTGETTCAP: a terminfo capability */
    "_Gi=", /* kitty's graphics protocol */
};

static bool is_one_of(char byte, const char *choices)
{
    return byte != '\0' && strchr(choices, byte) != NULL;
}

/* Compares the body with one pattern of STRING_STARTS. */
static EscapeStatus match_string_start(const char *body, const char *pattern)
{
    for (; *pattern; pattern++) {
        if (*body == '\0')
            return ESCAPE_UNDECIDED;
        if (*pattern == '#' && isdigit((unsigned char)*body))
            body += strspn(body, DIGITS);
        else if (*pattern != '#' && *body == *pattern)
            body++;
        else
            return ESCAPE_TYPED;
    }
    return ESCAPE_STRING;
}

static EscapeStatus classify_string(const char *body)
{
    for (int i = 0; i < COUNT(STRING_STARTS); i++) {
        const EscapeStatus status = match_string_start(body, STRING_STARTS[i]);
        if (status != ESCAPE_TYPED)
            return status;
    }
    return ESCAPE_TYPED;
}

/* `rest` follows ESC [. Since [ is a key too, a short sequence counts only if it has one of the
 * finals that terminals use. */
static EscapeStatus classify_csi(const char *rest)
{
    enum { X10_MOUSE_LENGTH = 4, LOWEST_FINAL = '@' };
    static const char LINUX_FUNCTION_KEYS[] = "ABCDE";
    static const char FINALS_AFTER_NUMBER[] = "~$^@nuABCDEFHPQRS";
    static const char FINALS_ALONE[] = "ABCDEFGHIOPZ";

    const size_t length = strlen(rest);
    const size_t digits = strspn(rest, DIGITS);
    if (digits == length)
        return ESCAPE_UNDECIDED;
    const char last = rest[length - 1];

    /* A mouse report in the old X10 form: M, and a byte each for button, column and row. */
    if (rest[0] == 'M')
        return length < X10_MOUSE_LENGTH ? ESCAPE_UNFINISHED : ESCAPE_COMPLETE;

    /* The Linux console sends F1 to F5 as ESC [ [ A to ESC [ [ E. */
    if (rest[0] == '[') {
        if (length == 1)
            return ESCAPE_UNDECIDED;
        return is_one_of(last, LINUX_FUNCTION_KEYS) ? ESCAPE_COMPLETE : ESCAPE_TYPED;
    }

    /* Typing is unlikely to begin as "<" or "12;" do, so any final will end such a sequence. */
    const bool has_private_marker = is_one_of(rest[0], "<?>");
    const bool has_separator = digits > 0 && is_one_of(rest[digits], ";:");
    if (has_private_marker || has_separator)
        return last < LOWEST_FINAL ? ESCAPE_UNFINISHED : ESCAPE_COMPLETE;

    const char *finals = digits > 0 ? FINALS_AFTER_NUMBER : FINALS_ALONE;
    return is_one_of(last, finals) ? ESCAPE_COMPLETE : ESCAPE_TYPED;
}

/* `rest` follows ESC O. The first byte that is not part of a parameter is the final. */
static EscapeStatus classify_ss3(const char *rest)
{
    const char *after_parameters = rest + strspn(rest, "0123456789;");
    return *after_parameters ? ESCAPE_COMPLETE : ESCAPE_UNDECIDED;
}

EscapeStatus escape_classify(const char *body)
{
    switch (body[0]) {
    case '\0':
        return ESCAPE_UNDECIDED;
    case '[':
        return classify_csi(body + 1);
    case 'O':
        return classify_ss3(body + 1);
    default:
        return classify_string(body);
    }
}

bool escape_looks_like_tail(const char *bytes, size_t size)
{
    /* The arrows, End, Home, the mouse or Enter, F1, the mouse again, and any numbered key. */
    static const char SECOND_BYTES[] = "ABCDFHMP<0123456789";
    return size >= 2 && is_one_of(bytes[0], "[O") && is_one_of(bytes[1], SECOND_BYTES);
}
