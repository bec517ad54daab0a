/* A system as the user writes it: a name and a table of numbers. It is a plain value. */
#ifndef FROND_SYSTEM_H
#define FROND_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"
#include "system/affine.h"

enum { MAX_MAPS = 1024, MAX_ITERATIONS = 100000, MAX_ROW = 13, NAME_SIZE = 64, LABEL_SIZE = 128 };
#define MAX_COEFFICIENT 1e100

typedef enum {
    KIND_IFS,   /* the invariant measure of the maps */
    KIND_BARS,  /* the maps' images of an interval of x, level under level */
    KIND_JULIA, /* the filled Julia set of z^2 + c */
    KIND_COUNT
} Kind;

typedef struct {
    Affine f;
    double p; /* a weight, at least 0; weights need not sum to 1 */
    char label[LABEL_SIZE];
} Map;

typedef struct {
    double re, im;
    int limit; /* iterations */
} Julia;

/* Everything about a system but its maps. The texts are printable UTF-8. */
typedef struct {
    char name[NAME_SIZE];
    char note[160];
    Kind kind;
    int dims;    /* 2 or 3 */
    Julia julia; /* from here on, the numbers of kinds without maps */
} Heading;

typedef struct {
    Heading head;
    int count; /* 0 for a Julia set */
    Map maps[MAX_MAPS];
} System;

/* Copies only the maps in use. */
void system_copy(System *to, const System *from);
bool map_equal(const Map *a, const Map *b);
bool heading_equal(const Heading *a, const Heading *b);
bool system_equal(const System *a, const System *b);

/* Differs, all but certainly, between systems that are not equal. */
uint64_t system_digest(const System *system);

/* A row holds the matrix by rows, the translation and p: 7 numbers in 2D and 13 in 3D. */
int system_row_length(int dims);
const char *system_column_name(int dims, int column);
double map_get(const Map *map, int dims, int column);
void map_set(Map *map, int dims, int column, double value);

/* Whether `value` may stand in that column; if not, says why. */
bool map_accepts(int dims, int column, double value, Error *error);

/* The nearest multiple of `unit` that a map accepts as a shift. */
double map_snap_shift(double value, double unit);

/* The characters in the longest number of a column. */
int maps_column_width(const Map *maps, int count, int dims, int column);

/* The steps for which the orbit of 0 stays within 2, up to the limit. */
int julia_escape_count(const Julia *julia);

/* Both fail, saying why, where the count would leave 1..MAX_MAPS. Neither changes a weight. */
bool system_insert(System *system, int index, const Map *map, Error *error);
bool system_remove(System *system, int index, Error *error);

#endif
