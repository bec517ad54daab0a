#include "render/ifs/address/survey.h"

enum { SURVEY_CAP = 256 };
enum { UNPROVEN_TRIES = 100000 }; /* words that never shrink would be followed for long */

Work survey_take(Survey *survey, Ladder *ladder, const View *view, Sweep sweep)
{
    *survey = (Survey){sweep.model, ladder, .rung = 0};
    sweep.cap = SURVEY_CAP;
    sweep.patience = sweep.model->proven ? 0 : UNPROVEN_TRIES;
    sweep.trail = &survey->trail;
    Work work = ladder_reach(ladder, sweep.model, view, &sweep.window, sweep.cancel, &survey->rung);
    if (work != WORK_DONE)
        return work;
    Lens lens;
    lens_init(&lens, view, ladder->precision);
    work = exacts_survey(&ladder->rungs[survey->rung].pieces, sweep.model, &lens, &survey->pieces)
               ? sweep_run(&sweep, &survey->pieces)
               : WORK_NO_MEMORY;
    survey->lottery = sweep.lottery || sweep.exhausted || ladder->rungs[survey->rung].lottery;
    lens_free(&lens);
    return work;
}

void survey_free(Survey *survey)
{
    pieces_free(&survey->pieces);
    free(survey->trail.nodes);
}

bool survey_spell(const Survey *survey, int32_t node, Word *word)
{
    const Trail *trail = &survey->trail;
    word->length = 0;
    for (int rung = survey->rung; rung >= 0; rung--) {
        for (; node >= 0; node = trail->nodes[node].parent)
            if (!word_add(word, survey->model->parts[trail->nodes[node].part].map))
                return false;
        trail = &survey->ladder->rungs[rung].trail;
        node = survey->ladder->rungs[rung].pieces.items[-1 - node].node;
    }
    for (size_t i = 0; i < word->length / 2; i++) {
        const int first = word->letters[i];
        word->letters[i] = word->letters[word->length - 1 - i];
        word->letters[word->length - 1 - i] = first;
    }
    return true;
}
