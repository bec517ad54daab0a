/* Short words that can be repeated for ever without flattening the picture. */
#ifndef FROND_CYCLES_H
#define FROND_CYCLES_H

#include "render/ifs/descent/piece.h"
#include "render/word.h"

enum { LONGEST_CYCLE = 10, MOST_CYCLES = 48 };

/* In model coordinates. */
typedef struct {
    int maps[LONGEST_CYCLE], length;
    Affine once, often; /* the word, and the matrix of many rounds of it at some scale */
    Point fixed;
    double cost; /* 0 at best */
} Cycle;

/* Gives the best of them, for a model seen at that turn. Returns how many. */
int cycles_find(const Model *model, const View *turn, Cycle cycles[MOST_CYCLES]);

/* How many doublings a piece shrinks by under rounds of the cycle, before its roundness falls below
 * `least`. */
double cycle_zoom_bits(const Cycle *cycle, const Model *model, const Placement *at, double least);

/* Centres `target`, to the digits that its span needs, on the image of the cycle's fixed point
 * under the word. */
void cycle_locate(const Cycle *cycle, const Model *model, const Word *word, View *target);

#endif
