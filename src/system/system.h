/* A System is a fractal as the user writes it: a name and a table of numbers, usually one row for
 * each map. It is a plain value with no pointers, so it can be copied and needs no freeing. */
#ifndef FROND_SYSTEM_H
#define FROND_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"
#include "system/affine.h"
#include "system/julia.h"

enum {
    MAX_MAPS = 1024,
    MAX_ROW = 13, /* the numbers in the longest row, which is that of a 3D map */

    /* The sizes of the texts, in bytes, including the final zero. */
    NAME_SIZE = 64,
    LABEL_SIZE = 128,
};

/* The largest size of any number in a map. */
#define MAX_COEFFICIENT 1e100

typedef enum {
    KIND_IFS,   /* an iterated function system, drawn as the invariant measure of its maps */
    KIND_BARS,  /* maps of x alone, drawn as the images of an interval, level under level */
    KIND_JULIA, /* the filled Julia set of z^2 + c */
    KIND_COUNT
} Kind;

typedef struct {
    Affine f;
    double p; /* the weight: how often the map is picked. At least 0; weights need not sum to 1 */
    char label[LABEL_SIZE]; /* says which part of the fractal the map makes, as in "stem" */
} Map;

/* Everything about a system except its maps. The texts are printable UTF-8. */
typedef struct {
    char name[NAME_SIZE];
    char note[160]; /* a one-line description */
    Kind kind;
    int dims; /* 2 or 3 */

    /* The numbers of kinds without maps must come last, starting with `julia`, because
     * system/kind_maps.c clears everything from there on. */
    Julia julia;
} Heading;

typedef struct {
    Heading head;
    int count; /* the number of maps in use; 0 for a Julia set */
    Map maps[MAX_MAPS];
} System;

/* This is quicker than assignment, because it copies only the maps in use. */
void system_copy(System *to, const System *from);

/* These compare the texts as well as the numbers. */
bool map_equal(const Map *a, const Map *b);
bool heading_equal(const Heading *a, const Heading *b);
bool system_equal(const System *a, const System *b);

/* Returns a hash of the system's bytes. Systems that are not equal almost certainly have different
 * digests. */
uint64_t system_digest(const System *system);

/* A map can be treated as a row of numbers: the matrix row by row, the translation, and the weight.
 * The columns are counted from 0, and have these names:
 *
 *     2D:  a b c d  e f  p
 *     3D:  xx xy xz yx yy yz zx zy zz  dx dy dz  p
 */
int system_row_length(int dims);
const char *system_column_name(int dims, int column);
double map_get(const Map *map, int dims, int column);
void map_set(Map *map, int dims, int column, double value);

/* Returns whether `value` is allowed in that column of a map. If not, `error` says why. */
bool map_accepts(int dims, int column, double value, Error *error);

/* Rounds a translation to the nearest multiple of `unit`, and keeps it within MAX_COEFFICIENT. */
double map_snap_shift(double value, double unit);

/* Returns the length, in characters, of the longest number in one column of `count` maps. */
int maps_column_width(const Map *maps, int count, int dims, int column);

/* Inserts a copy of `map` at `index`, without changing any weight. `map` may be one of the system's
 * own. Fails if the system already has MAX_MAPS maps. */
bool system_insert(System *system, int index, const Map *map, Error *error);

/* Removes the map at `index`, without changing any weight. Fails if it is the only map. */
bool system_remove(System *system, int index, Error *error);

#endif
