#include "formats/read/table/path.h"

enum { LONGEST_PATH = 24 };   /* tokens; bounds the work at one place, so that reading is linear */
enum { LARGEST_INDEX = 99 };  /* a larger number is no index into a point or a row */
enum { LAST_INDEX_SIZE = 4 }; /* the tokens of [-1] */

static void note_name(const Token *name, Path *path)
{
    const Axis axis = axis_of(name);
    if (axis != NO_AXIS) {
        path->axis = axis;
        path->false_axis = name->false_axis;
    }
}

/* [1], (i, 2) or ["x"] */
static void note_index(const Token *open, Path *path)
{
    if (*open->text == '[' && open->mate == 2 && open[1].kind == TOKEN_NAME &&
        token_is(open + 1, "x y"))
        note_name(open + 1, path);
    for (const Token *at = open + 1; at < open + open->mate; at++) {
        const bool is_small = at->kind == TOKEN_NUMBER && !at->mark && at->value <= LARGEST_INDEX;
        if (is_small && token_is(at - 1, "( [ ,") && token_is(at + 1, ") ] ,"))
            path->index = (int)at->value;
    }
}

/* .x, ->x, ::x or Fortran's %x */
static bool is_member(const Token *at)
{
    return !at->gap && at[1].kind == TOKEN_NAME && !at[1].gap && token_is(at, ". -> :: %");
}

/* [i - 1] or (2), or the braces of x_{n+1} */
static bool is_index(const Token *at)
{
    if (at->kind != TOKEN_OPEN || at->gap || at->mate >= LONGEST_PATH)
        return false;
    return *at->text != '{' || at->text[-1] == '_';
}

/* The n of `x n`, which is how a subscript comes out when it is copied from a page. */
static bool is_loose_subscript(const Token *at, const Path *path)
{
    return at == path->first + 1 && path->first->length == 1 && path->axis != NO_AXIS &&
           token_is(at, "n k");
}

static bool ends_with_last_index(const Path *path)
{
    if (path->end - path->first <= LAST_INDEX_SIZE)
        return false;
    const Token *open = path->end - LAST_INDEX_SIZE;
    return token_is(open, "[") && token_is(open + 1, "-") && open[2].kind == TOKEN_NUMBER &&
           open[2].value == 1;
}

bool path_read(const Token *at, Path *path)
{
    if (at->kind != TOKEN_NAME)
        return false;
    *path = (Path){.first = at, .last_name = at, .axis = NO_AXIS, .index = -1};
    note_name(at, path);
    at++;
    while (at < path->first + LONGEST_PATH) {
        if (is_member(at)) {
            path->last_name = at + 1;
            note_name(path->last_name, path);
            at += 2;
        } else if (is_index(at)) {
            note_index(at, path);
            at += at->mate + 1;
        } else if (is_loose_subscript(at, path)) {
            at++;
        } else {
            break;
        }
    }
    path->end = at;
    path->stem_end = at;
    if (ends_with_last_index(path)) {
        path->stem_end = at - LAST_INDEX_SIZE;
        path->ending = ENDING_LAST_ELEMENT;
    }
    return true;
}

bool path_same(const Path *a, const Path *b)
{
    if (!a->first || !b->first || a->ending != b->ending)
        return false;
    const ptrdiff_t size = a->stem_end - a->first;
    if (size != b->stem_end - b->first)
        return false;
    for (ptrdiff_t i = 0; i < size; i++)
        if (!token_same(a->first + i, b->first + i))
            return false;
    return true;
}
