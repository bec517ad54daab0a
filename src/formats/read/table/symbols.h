/* A symbol table, which holds what a text does with each of its names. Names are compared in full,
 * and letter case matters. */
#ifndef FROND_TABLE_SYMBOLS_H
#define FROND_TABLE_SYMBOLS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name; /* has no NUL after it, and is NULL in an empty slot */
    size_t length;
    int assignments; /* such as `n = 1` */
    bool varies;     /* as after `n += 1`, `n++` or `for n in` */
    bool has_value;
    double value;
    bool holds_point; /* the name is given a value that is computed from x or y */
} SymbolEntry;

/* Start from {0}. */
typedef struct {
    SymbolEntry *slots;
    size_t count, capacity;
} Symbols;

/* The entry for a name, or NULL if it has none. */
SymbolEntry *symbols_find(const Symbols *symbols, const char *name, size_t length);

/* The entry for a name, which is added if it is new; or NULL without memory. The name is not
 * copied. Adding a name may move the other entries. */
SymbolEntry *symbols_add(Symbols *symbols, const char *name, size_t length);

void symbols_free(Symbols *symbols);

#endif
