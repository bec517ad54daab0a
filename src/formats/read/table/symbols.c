/* This is a hash table with linear probing. It is doubled whenever it is half full, so a search
 * takes constant time on average however many names there are. */
#include "formats/read/table/symbols.h"

#include <stdlib.h>
#include <string.h>

#include "base/digest.h"

enum { FIRST_CAPACITY = 64 }; /* a power of two, as every later capacity is */

/* The slot that holds the name, or the empty slot where the name belongs. */
static SymbolEntry *slot_for(const Symbols *symbols, const char *name, size_t length)
{
    const uint64_t digest = digest_add(DIGEST_START, name, length);
    size_t index = (size_t)(digest ^ (digest >> 32)); /* the low bits alone are poorly mixed */
    for (;; index++) {
        SymbolEntry *slot = &symbols->slots[index & (symbols->capacity - 1)];
        if (!slot->name || (slot->length == length && memcmp(slot->name, name, length) == 0))
            return slot;
    }
}

static bool enlarge(Symbols *symbols)
{
    Symbols larger = {.count = symbols->count,
                      .capacity = symbols->capacity > 0 ? 2 * symbols->capacity : FIRST_CAPACITY};
    larger.slots = calloc(larger.capacity, sizeof(SymbolEntry));
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < symbols->capacity; i++) {
        const SymbolEntry *entry = &symbols->slots[i];
        if (entry->name)
            *slot_for(&larger, entry->name, entry->length) = *entry;
    }
    free(symbols->slots);
    *symbols = larger;
    return true;
}

SymbolEntry *symbols_find(const Symbols *symbols, const char *name, size_t length)
{
    if (symbols->count == 0)
        return NULL;
    SymbolEntry *slot = slot_for(symbols, name, length);
    return slot->name ? slot : NULL;
}

SymbolEntry *symbols_add(Symbols *symbols, const char *name, size_t length)
{
    if (2 * symbols->count >= symbols->capacity && !enlarge(symbols))
        return NULL;
    SymbolEntry *slot = slot_for(symbols, name, length);
    if (!slot->name) {
        *slot = (SymbolEntry){.name = name, .length = length};
        symbols->count++;
    }
    return slot;
}

void symbols_free(Symbols *symbols)
{
    free(symbols->slots);
    *symbols = (Symbols){0};
}
