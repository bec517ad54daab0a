#include "formats/citations.h"

#include "base/digest.h"

static uint64_t digest_of(const Map *map)
{
    return digest_add(DIGEST_START, &map->f, sizeof map->f);
}

void citations_add(Citations *citations, const System *system, const Citation *citation)
{
    Citation *added = &citations->items[citations->count++];
    *added = *citation;
    added->digest = digest_of(&system->maps[system->count - 1]);
}

/* If several maps are equal, the first gets the first of their citations, and so on. So a copy that
 * the user has added gets none. */
const Citation *citations_find(const Citations *citations, const System *system, int row)
{
    int earlier_copies = 0;
    for (int i = 0; i < row; i++)
        if (affine_equal(&system->maps[i].f, &system->maps[row].f))
            earlier_copies++;
    const uint64_t digest = digest_of(&system->maps[row]);
    for (int i = 0; i < citations->count; i++) {
        if (citations->items[i].digest != digest)
            continue;
        if (earlier_copies == 0)
            return &citations->items[i];
        earlier_copies--;
    }
    return NULL;
}
