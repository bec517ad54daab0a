#include "formats/read/foreign.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"
#include "formats/read/table/notebook.h"

enum { LONGEST_QUOTED_WORD = 60 }; /* so that a message is not cut short */
enum { ASCII_CASE_BIT = 0x20 };    /* the bit by which 'a' differs from 'A' */

/* Looks for `key` at the start of a word, in any letter case. Returns the text just after the first
 * match, or NULL. */
static const char *find_key(const char *text, const char *key)
{
    const size_t length = strlen(key);
    for (const char *at = text; *at; at++) {
        if ((*at | ASCII_CASE_BIT) != (*key | ASCII_CASE_BIT))
            continue; /* a quick test of the first character, as the text may be megabytes long */
        const bool starts_word = at == text || strchr(" \t\r\n{>", at[-1]);
        if (starts_word && strncasecmp(at, key, length) == 0)
            return at + length;
    }
    return NULL;
}

static bool is_flame(const char *text)
{
    const char *first = text + strspn(text, "\xef\xbb\xbf \t\r\n"); /* after any byte-order mark */
    return *first == '<' && find_key(text, "<xform ") && find_key(text, "<flame");
}

static bool is_gimp_fractal(const char *text)
{
    return find_key(text, "element {") && find_key(text, "asym ") && find_key(text, "shear ");
}

static bool is_fractint_parameters(const char *text)
{
    if (!find_key(text, "reset") || !find_key(text, "type="))
        return false;
    return find_key(text, "ifs=") || find_key(text, "center-mag=") || find_key(text, "corners=");
}

/* How many bytes of a parameter's value a message should quote. */
static int quoted_length(const char *value)
{
    return min_int((int)strcspn(value, " \t\r\n};"), LONGEST_QUOTED_WORD);
}

/* A parameter file for an IFS names the file and entry that hold the maps, and frond can open
 * those. A parameter file for any other type of fractal is of no use. */
static void describe_parameters(const char *text, Error *error)
{
    const char *entry = find_key(text, "ifs=");
    if (!entry) {
        const char *type = find_key(text, "type=");
        error_set(
            error,
            "this is a Fractint parameter file (.par) of type %.*s, which frond does not draw",
            quoted_length(type), type);
        return;
    }
    const char *file = find_key(text, "ifsfile=");
    if (!file)
        file = "fractint.ifs";
    error_set(error,
              "this is a Fractint parameter file (.par), which only points to the maps; "
              "open %.*s with --entry %.*s",
              quoted_length(file), file, quoted_length(entry), entry);
}

bool foreign_strip_ifs_prefix(Entry *entry)
{
    static const char PREFIX[] = "ifs:";
    if (strncasecmp(entry->start, PREFIX, strlen(PREFIX)) != 0)
        return false;
    entry->start += strlen(PREFIX);
    return true;
}

bool foreign_carries_maps(const char *text)
{
    if (!find_key(text, "type=ifs") || !find_key(text, "ifs="))
        return false;
    Scan scan = {.at = text, .line = 1};
    Entry entry;
    while (ifs_next(&scan, &entry))
        if (foreign_strip_ifs_prefix(&entry))
            return true;
    return false;
}

bool foreign_detect(const char *text, Error *error)
{
    if (notebook_detect(text)) /* whose outputs may hold any words at all */
        return false;
    if (is_flame(text))
        error_set(error, "this is a flam3 or Apophysis flame; frond draws plain affine "
                         "maps, and not flames with their variations");
    else if (is_gimp_fractal(text))
        error_set(error, "this is a file of GIMP's IFS Fractal filter, which frond does "
                         "not read; it shares only the ending .ifs with Fractint's");
    else if (is_fractint_parameters(text))
        describe_parameters(text, error);
    else
        return false;
    return true;
}
