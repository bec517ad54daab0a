#include "paint/indexed_colours.h"

#include <string.h>

#include "base/util.h"

/* However coarse the steps, a tone above this is not rounded to nothing. */
enum { BARELY_SEEN = 4 };

void indexed_colours_make(IndexedColours *indexed, const ColourMap *colour_map, int layers,
                          int steps, int most, bool outlined)
{
    steps = min_int(steps, (most - 1 - outlined) / layers);
    *indexed = (IndexedColours){1, {colour_map->rgb[0][0]}, {{0}}};
    for (int layer = 0; layer < layers; layer++) {
        for (int tone = 1; tone <= TONE_MAX; tone++) {
            const int step = max_int((tone * steps + TONE_MAX / 2) / TONE_MAX, tone > BARELY_SEEN);
            indexed->index[layer][tone] = (uint8_t)(step ? indexed->count + step - 1 : 0);
        }
        for (int step = 1; step <= steps; step++)
            indexed->rgb[indexed->count++] =
                colour_map->rgb[layer][(step * TONE_MAX + steps / 2) / steps];
    }
    if (outlined) {
        memset(indexed->index[LAYER_OUTLINE], indexed->count, TONE_MAX + 1);
        indexed->rgb[indexed->count++] = colour_map->rgb[LAYER_OUTLINE][PURE_TONE];
    }
}
