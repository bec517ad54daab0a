/* An Anchor lets a deep view stay on the same part of a fractal while the maps are edited.
 *
 * At depth, the smallest edit moves the fractal by far more than the size of the view. So the
 * anchor records the part in view by its address, which is the word of maps that leads to it,
 * rather than by its coordinates. See scene_drop_anchor and scene_follow_anchor. */
#ifndef FROND_ANCHOR_H
#define FROND_ANCHOR_H

#include "render/word.h"
#include "system/view.h"

/* Start from {0}, and free `word.letters` when done. The "piece" is the image of the whole fractal
 * under the word. */
typedef struct {
    Word word;
    View home;         /* the view in which the anchor was dropped */
    Spot offset;       /* where the middle of the piece was in that view */
    double log_length; /* log2 of the length that the piece had then */
} Anchor;

#endif
