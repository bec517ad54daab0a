#include "formats/read/table/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"

enum { SLOT_B = 1, SLOT_E = 4 }; /* the matrix has the slots before e, and the shift the next two */
enum { LONGEST_QUOTE = 20 };     /* bytes of a name that a message repeats */

/* Each way to name a, b, c and d, in the order in which they are tried. Some ways name e and f too,
 * and the others go with any of the SHIFTS. */
typedef struct {
    const char *names[SLOT_P];
    bool polar;
} MatrixNames;

static const MatrixNames MATRICES[] = {
    {.names = {"m00", "m01", "m10", "m11", "m02", "m12"}},
    {.names = {"a00", "a01", "a10", "a11", "a02", "a12"}},
    {.names = {"m11", "m21", "m12", "m22", "m31", "m32"}}, /* the point is a row, as in .NET */
    {.names = {"m11", "m12", "m21", "m22", "m13", "m23"}},
    {.names = {"a11", "a12", "a21", "a22", "a13", "a23"}},
    {.names = {"m11", "m12", "m21", "m22"}},
    {.names = {"a11", "a12", "a21", "a22"}},
    {.names = {"m00", "m01", "m10", "m11"}},
    {.names = {"a00", "a01", "a10", "a11"}},
    {.names = {"a", "b", "c", "d"}},
    {.names = {"xx", "xy", "yx", "yy"}},
    {.names = {"r", "s", "theta", "phi"}, .polar = true},
    {.names = {"r", "s", "theta", "psi"}, .polar = true},
    {.names = {"scalex", "scaley", "rotation", "rotation"}, .polar = true},
    {.names = {"scalex", "scaley", "angle", "angle"}, .polar = true},
    {.names = {"scale", "scale", "rotation", "rotation"}, .polar = true},
    {.names = {"scale", "scale", "angle", "angle"}, .polar = true}};

/* Each way to name e and f. */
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

/* Whether name[i] is a word by itself, as the a is in a, fern_a, fernA, a1, ai and as. The a of
 * a_11 is not, because that name is a matrix's a11. */
static bool stands_alone(const char *name, size_t length, size_t i)
{
    if (i == 0 && length == strlen("a_11") && isdigit((unsigned char)name[2]))
        return false;
    if (i == 0 && length == 2 && strchr("0123456789is", name[1]))
        return true;
    const bool starts_word =
        i == 0 || name[i - 1] == '_' ||
        (isupper((unsigned char)name[i]) && islower((unsigned char)name[i - 1]));
    return starts_word && (i + 1 == length || name[i + 1] == '_');
}

Key key_of(const char *text, size_t length)
{
    Key key = {0};
    size_t used = 0;
    for (size_t i = 0; i < length && used + 1 < KEY_SIZE; i++) {
        if (text[i] == '_')
            continue;
        if (!isalnum((unsigned char)text[i]))
            break;
        const char letter = (char)tolower((unsigned char)text[i]);
        key.text[used++] = letter;
        if (strchr("abcdefp", letter) && stands_alone(text, length, i))
            key.brief = letter;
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

/* The place among the keys of the one that has this name, or -1. A key that is spelt just so comes
 * before one, such as fern_a, whose brief form is the name. */
static int find_key(const Key *keys, int count, const char *name)
{
    for (int i = 0; i < count; i++)
        if (strcmp(keys[i].text, name) == 0)
            return i;
    const bool is_letter = name[0] && !name[1];
    for (int i = 0; i < count && is_letter; i++)
        if (keys[i].brief == name[0])
            return i;
    return -1;
}

/* The list ends after `count` names, or at a NULL. */
static bool is_listed(const Key *key, const char *const *names, int count)
{
    for (int i = 0; i < count && names[i]; i++)
        if (find_key(key, 1, names[i]) == 0)
            return true;
    return false;
}

bool key_is_known(const Key *key, const Legend *legend)
{
    if (key_is_weight(key) || strcmp(key->text, "w") == 0)
        return true;
    for (int slot = 0; slot < SLOT_P; slot++)
        if (key->text[0] && strcmp(key->text, legend->keys[slot].text) == 0)
            return true;
    for (int i = 0; i < COUNT(MATRICES); i++)
        if (is_listed(key, MATRICES[i].names, SLOT_P))
            return true;
    for (int i = 0; i < COUNT(SHIFTS); i++)
        if (is_listed(key, SHIFTS[i], 2))
            return true;
    return false;
}

/* Finds the key for each of `wanted` names, and puts its place in `places`. Returns false if any
 * name is empty or has no key. */
static bool place_names(const Key *keys, int count, const char *const *names, int wanted,
                        int *places)
{
    for (int i = 0; i < wanted; i++) {
        places[i] = names[i][0] ? find_key(keys, count, names[i]) : -1;
        if (places[i] < 0)
            return false;
    }
    return true;
}

/* A running sum is not taken for the weight. Nor is a w in the first column, where it heads the
 * maps' labels. Returns -1 if no key is the weight. */
static int find_weight(const Key *keys, int count)
{
    for (int i = 0; i < count; i++)
        if (key_is_weight(&keys[i]) && !strstr(keys[i].text, "cum"))
            return i;
    const int w = find_key(keys, count, "w");
    return w > 0 ? w : -1;
}

static bool place_matrix(const Key *keys, int count, const MatrixNames *matrix, Order *order)
{
    order->polar = matrix->polar;
    if (matrix->names[SLOT_E])
        return place_names(keys, count, matrix->names, SLOT_P, order->place);
    if (!place_names(keys, count, matrix->names, SLOT_E, order->place))
        return false;
    for (int i = 0; i < COUNT(SHIFTS); i++) {
        /* One key b1 cannot be both the matrix's b and the start of the shift b1, b2. */
        if (place_names(keys, count, SHIFTS[i], 2, order->place + SLOT_E) &&
            order->place[SLOT_E] != order->place[SLOT_B])
            return true;
    }
    return false;
}

bool names_order(const Key *keys, int count, const Legend *legend, Order *order)
{
    *order = (Order){.count = count, .place[SLOT_P] = find_weight(keys, count)};
    const char *stated[SLOT_P];
    for (int slot = 0; slot < SLOT_P; slot++)
        stated[slot] = legend->keys[slot].text;
    if (place_names(keys, count, stated, SLOT_P, order->place))
        return true;
    for (int i = 0; i < COUNT(MATRICES); i++)
        if (place_matrix(keys, count, &MATRICES[i], order))
            return true;
    order->count = 0;
    return false;
}

bool names_parse(const char *list, Order *order, Error *error)
{
    const Legend none = {0};
    Key keys[MOST_COLUMNS];
    int count = 0;
    while (*list && count < MOST_COLUMNS) {
        const size_t length = strcspn(list, ", ");
        const Key key = key_of(list, length);
        const bool skips = length == 1 && *list == '-';
        if (!skips && (!key_is_known(&key, &none) || find_key(keys, count, key.text) >= 0))
            return error_set(error, "'%.*s' is no column, or is named twice; '-' skips one",
                             min_int((int)length, LONGEST_QUOTE), list);
        keys[count++] = key;
        list += length;
        list += strspn(list, ", ");
    }
    if (*list || !names_order(keys, count, &none, order))
        return error_set(error, "name all of a,b,c,d,e,f or of r,s,theta,phi,e,f, and perhaps p");
    return true;
}

static const char *column_name(const Order *order, int column)
{
    static const char *const USUAL[SLOTS] = {"a", "b", "c", "d", "e", "f", "p"};
    static const char *const POLAR[SLOTS] = {"r", "s", "theta", "phi", "e", "f", "p"};
    for (int slot = SLOTS - 1; slot >= 0; slot--)
        if (order->place[slot] == column)
            return order->polar ? POLAR[slot] : USUAL[slot];
    return "-";
}

OrderText names_text(const Order *order)
{
    OrderText out = {""};
    for (int column = 0; column < order->count; column++) {
        const size_t used = strlen(out.text);
        snprintf(out.text + used, sizeof out.text - used, "%s%s", column > 0 ? "," : "",
                 column_name(order, column));
    }
    return out;
}
