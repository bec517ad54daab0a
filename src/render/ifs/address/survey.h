/* A few pieces about a view, with the words that lead to them. A plan has more, but no words. */
#ifndef FROND_SURVEY_H
#define FROND_SURVEY_H

#include "render/ifs/deep/ladder.h"
#include "render/word.h"

typedef struct {
    const Model *model;
    const Ladder *ladder; /* which must stay as it is while words are spelt */
    int rung;
    bool lottery; /* on the way, so the pieces only stand for the true ones */
    Trail trail;
    Pieces pieces; /* in spans, except for those whose frame is not 0 */
} Survey;

/* `sweep` gives the model, the window, when a piece is finished, and the watch. Free the survey
 * whatever this returns. */
Work survey_take(Survey *survey, Ladder *ladder, const View *view, Sweep sweep);
void survey_free(Survey *survey);

/* Sets `word` to the one that ends at that node of the survey's trail. A negative node is a piece
 * of its rung, as in any trail. False when out of memory. */
bool survey_spell(const Survey *survey, int32_t node, Word *word);

#endif
