#include "paint/indexed_colours.h"

#include <string.h>

#include "base/util.h"

/* However coarse the steps are, a tone above this is never rounded down to the background. */
enum { BARELY_SEEN = 4 };

/* The backdrop is so dim that this many steps look smooth. More would only take more bytes. */
enum { MOST_BACKDROP_STEPS = 16 };

/* Rounds a tone to the nearest step, from 0 for the background to `steps` for `top_tone`. */
static int step_of_tone(int tone, int top_tone, int steps)
{
    const int step = (tone * steps + top_tone / 2) / top_tone;
    return tone > BARELY_SEEN ? max_int(step, 1) : step;
}

static int tone_of_step(int step, int top_tone, int steps)
{
    return (step * top_tone + steps / 2) / steps;
}

static void add_colour(IndexedColours *indexed, const ColourMap *colour_map, int layer, int tone)
{
    indexed->rgb[indexed->count] = colour_map->rgb[layer][tone];
    indexed->opacity[indexed->count] = colour_map->opacity[layer][tone];
    indexed->count++;
}

static void add_layer(IndexedColours *indexed, const ColourMap *colour_map, int layer, int steps)
{
    const int top_tone = layer == LAYER_BACKDROP ? BACKDROP_TONE_MAX : TONE_MAX;
    const int first = indexed->count; /* the index of step 1 */
    for (int step = 1; step <= steps; step++)
        add_colour(indexed, colour_map, layer, tone_of_step(step, top_tone, steps));
    for (int tone = 1; tone <= top_tone; tone++) {
        const int step = step_of_tone(tone, top_tone, steps);
        indexed->index[layer][tone] = (uint8_t)(step == 0 ? 0 : first + step - 1);
    }
}

void indexed_colours_make(IndexedColours *indexed, const ColourMap *colour_map, int layers,
                          int steps, int most, bool outlined)
{
    const int reserved = outlined ? 3 : 1; /* for the background and any lines */
    steps = min_int(steps, (most - reserved) / layers);
    *indexed = (IndexedColours){.is_transparent = colour_map->is_transparent};
    add_colour(indexed, colour_map, 0, 0);
    for (int layer = 0; layer < layers; layer++)
        add_layer(indexed, colour_map, layer, steps);
    if (outlined) {
        /* A line has one of two colours: that of a guide, or that of an outline. */
        memset(indexed->index[LAYER_OUTLINE], indexed->count, GUIDE_TONE + 1);
        add_colour(indexed, colour_map, LAYER_OUTLINE, GUIDE_TONE);
        memset(indexed->index[LAYER_OUTLINE] + GUIDE_TONE + 1, indexed->count,
               TONE_MAX - GUIDE_TONE);
        add_colour(indexed, colour_map, LAYER_OUTLINE, PURE_TONE);
    }
}

int indexed_colours_backdrop_steps(int most)
{
    return min_int(most / 4, MOST_BACKDROP_STEPS);
}

void indexed_colours_add_backdrop(IndexedColours *indexed, const ColourMap *colour_map, int steps)
{
    add_layer(indexed, colour_map, LAYER_BACKDROP, steps);
}
