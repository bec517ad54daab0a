#include "paint/indexed_colours.h"

#include <string.h>

#include "base/util.h"

/* However coarse the steps are, a tone above this is never rounded down to the background. */
enum { BARELY_SEEN = 4 };

/* Rounds a tone to the nearest step, from 0 for the background to `steps` for TONE_MAX. */
static int step_of_tone(int tone, int steps)
{
    const int step = (tone * steps + TONE_MAX / 2) / TONE_MAX;
    return tone > BARELY_SEEN ? max_int(step, 1) : step;
}

static int tone_of_step(int step, int steps)
{
    return (step * TONE_MAX + steps / 2) / steps;
}

static void add_layer(IndexedColours *indexed, const ColourMap *colour_map, int layer, int steps)
{
    const int first = indexed->count; /* the index of step 1 */
    for (int step = 1; step <= steps; step++)
        indexed->rgb[indexed->count++] = colour_map->rgb[layer][tone_of_step(step, steps)];
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        const int step = step_of_tone(tone, steps);
        indexed->index[layer][tone] = (uint8_t)(step == 0 ? 0 : first + step - 1);
    }
}

void indexed_colours_make(IndexedColours *indexed, const ColourMap *colour_map, int layers,
                          int steps, int most, bool outlined)
{
    const int reserved = outlined ? 3 : 1; /* for the background and any lines */
    steps = min_int(steps, (most - reserved) / layers);
    *indexed = (IndexedColours){.count = 1, .rgb = {colour_map->rgb[0][0]}};
    for (int layer = 0; layer < layers; layer++)
        add_layer(indexed, colour_map, layer, steps);
    if (outlined) {
        /* A line has one of two colours: that of a guide, or that of an outline. */
        memset(indexed->index[LAYER_OUTLINE], indexed->count, GUIDE_TONE + 1);
        indexed->rgb[indexed->count++] = colour_map->rgb[LAYER_OUTLINE][GUIDE_TONE];
        memset(indexed->index[LAYER_OUTLINE] + GUIDE_TONE + 1, indexed->count,
               TONE_MAX - GUIDE_TONE);
        indexed->rgb[indexed->count++] = colour_map->rgb[LAYER_OUTLINE][PURE_TONE];
    }
}
