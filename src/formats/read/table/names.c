#include "formats/read/table/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"

/* Each way to name the matrix, by rows. A shift may follow that belongs to it alone. */
static const struct {
    const char *names[6];
    bool polar;
} MATRICES[] = {{{"m00", "m01", "m10", "m11", "m02", "m12"}, false},
                {{"a00", "a01", "a10", "a11", "a02", "a12"}, false},
                {{"m11", "m21", "m12", "m22", "m31", "m32"}, false},
                {{"m11", "m12", "m21", "m22", "m13", "m23"}, false},
                {{"a11", "a12", "a21", "a22", "a13", "a23"}, false},
                {{"m11", "m12", "m21", "m22"}, false},
                {{"a11", "a12", "a21", "a22"}, false},
                {{"m00", "m01", "m10", "m11"}, false},
                {{"a00", "a01", "a10", "a11"}, false},
                {{"a", "b", "c", "d"}, false},
                {{"xx", "xy", "yx", "yy"}, false},
                {{"r", "s", "theta", "phi"}, true},
                {{"r", "s", "theta", "psi"}, true},
                {{"scalex", "scaley", "rotation", "rotation"}, true},
                {{"scalex", "scaley", "angle", "angle"}, true},
                {{"scale", "scale", "rotation", "rotation"}, true},
                {{"scale", "scale", "angle", "angle"}, true}};

static const char *const SHIFTS[][2] = {{"e", "f"},
                                        {"tx", "ty"},
                                        {"dx", "dy"},
                                        {"b1", "b2"},
                                        {"b11", "b21"},
                                        {"t1", "t2"},
                                        {"h", "k"},
                                        {"xshift", "yshift"},
                                        {"shiftx", "shifty"},
                                        {"xoffset", "yoffset"},
                                        {"offsetx", "offsety"},
                                        {"translatex", "translatey"},
                                        {"xoff", "yoff"},
                                        {"ox", "oy"},
                                        {"cx", "cy"},
                                        {"x0", "y0"},
                                        {"x", "y"}};

Key key_of(const char *text, size_t length)
{
    Key key = {"", 0};
    size_t used = 0;
    for (size_t i = 0;
         i < length && used + 1 < KEY_SIZE && (isalnum((unsigned char)text[i]) || text[i] == '_');
         i++) {
        const bool starts =
            i == 0 || text[i - 1] == '_' ||
            (isupper((unsigned char)text[i]) && islower((unsigned char)text[i - 1]));
        const bool ends = i + 1 == length || text[i + 1] == '_' ||
                          (i == 0 && length == 2 && strchr("0123456789is", text[1]));
        if (starts && ends && strchr("abcdefp", tolower((unsigned char)text[i])) &&
            !(i == 0 && length == 4 && isdigit((unsigned char)text[2])))
            key.brief = (char)tolower((unsigned char)text[i]);
        if (text[i] != '_')
            key.text[used++] = (char)tolower((unsigned char)text[i]);
    }
    return key;
}

bool key_is_weight(const Key *key)
{
    static const char *const STEMS[] = {"prob",    "weight", "chance", "odds",  "freq",
                                        "percent", "likel",  "thresh", "cumul", "cdf"};
    for (int i = 0; i < COUNT(STEMS); i++)
        if (strstr(key->text, STEMS[i]))
            return true;
    return key->brief == 'p' || strcmp(key->text, "pr") == 0;
}

/* Its place among the keys, or -1. */
static int match(const Key *keys, int count, const char *name)
{
    for (int i = 0; i < 2 * count; i++)
        if (i < count ? strcmp(keys[i].text, name) == 0
                      : keys[i - count].brief == name[0] && name[0] && !name[1])
            return i % count;
    return -1;
}

bool key_is_known(const Key *key, const Legend *legend)
{
    bool known = key_is_weight(key) || strcmp(key->text, "w") == 0;
    for (int slot = 0; slot < 6; slot++) {
        known |= legend->keys[slot].text[0] && strcmp(key->text, legend->keys[slot].text) == 0;
        for (int i = 0; i < COUNT(MATRICES) && !known; i++)
            known = MATRICES[i].names[slot] && match(key, 1, MATRICES[i].names[slot]) == 0;
    }
    for (int i = 0; i < 2 * COUNT(SHIFTS) && !known; i++)
        known = match(key, 1, SHIFTS[i / 2][i % 2]) == 0;
    return known;
}

static bool place_all(const Key *keys, int count, const char *const *names, int from, int to,
                      Order *order)
{
    for (int slot = from; slot < to; slot++)
        if (!names[slot - from][0] ||
            (order->place[slot] = match(keys, count, names[slot - from])) < 0)
            return false;
    return true;
}

bool names_order(const Key *keys, int count, const Legend *legend, Order *order)
{
    *order = (Order){count, .place[SLOT_P] = -1};
    for (int i = count - 1; i >= 0; i--)
        order->place[SLOT_P] =
            key_is_weight(&keys[i]) && !strstr(keys[i].text, "cum") ? i : order->place[SLOT_P];
    if (order->place[SLOT_P] < 0 &&
        match(keys, count, "w") > 0) /* at the head of a table, w names the maps */
        order->place[SLOT_P] = match(keys, count, "w");
    const char *stated[6];
    for (int slot = 0; slot < 6; slot++)
        stated[slot] = legend->keys[slot].text;
    if (place_all(keys, count, stated, 0, 6, order))
        return true;
    for (int i = 0; i < COUNT(MATRICES); i++) {
        const bool whole = MATRICES[i].names[4] != NULL;
        order->polar = MATRICES[i].polar;
        if (!place_all(keys, count, MATRICES[i].names, 0, whole ? 6 : 4, order))
            continue;
        for (int shift = 0; shift < COUNT(SHIFTS); shift++)
            if (whole || (place_all(keys, count, SHIFTS[shift], 4, 6, order) &&
                          order->place[4] != order->place[1]))
                return true;
    }
    order->count = 0;
    return false;
}

bool names_parse(const char *list, Order *order, Error *error)
{
    const Legend none = {0};
    Key keys[MOST_COLUMNS];
    int count = 0;
    for (size_t length; *list && count < MOST_COLUMNS;
         list += length + strspn(list + length, ", ")) {
        length = strcspn(list, ", ");
        keys[count] = key_of(list, length);
        if (!(length == 1 && *list == '-') &&
            (!key_is_known(&keys[count], &none) || match(keys, count, keys[count].text) >= 0))
            return error_set(error, "'%.*s' is no column, or is named twice; '-' skips one",
                             min_int((int)length, 20), list);
        count++;
    }
    return (!*list && names_order(keys, count, &none, order)) ||
           error_set(error, "name all of a,b,c,d,e,f or of r,s,theta,phi,e,f, and perhaps p");
}

OrderText names_text(const Order *order)
{
    static const char *const NAMES[2][SLOTS] = {{"a", "b", "c", "d", "e", "f", "p"},
                                                {"r", "s", "theta", "phi", "e", "f", "p"}};
    OrderText out = {""};
    for (int column = 0; column < order->count; column++) {
        const char *name = "-";
        for (int slot = 0; slot < SLOTS; slot++)
            name = order->place[slot] == column ? NAMES[order->polar][slot] : name;
        snprintf(out.text + strlen(out.text), sizeof out.text - strlen(out.text), "%s%s",
                 column ? "," : "", name);
    }
    return out;
}
