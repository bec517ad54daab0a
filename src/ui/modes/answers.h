/* This mode is a gallery of the different answers that a search found for the picture. Overlap
 * alone is a poor judge of what looks like a frond or a letter, so the user has the last word. */
#ifndef FROND_MODES_ANSWERS_H
#define FROND_MODES_ANSWERS_H

#include "ui/search_job.h"
#include "ui/ui.h"

/* Whether the present picture has several answers to choose from, or may soon have. */
bool answers_are_on_offer(const Ui *ui);

/* Enters this gallery if answers are on offer, and otherwise the gallery of variations. */
void answers_enter(Ui *ui);

/* Keeps the answers of a search's last result with their picture. Other results are ignored. */
void answers_keep(Ui *ui, const Findings *findings);

/* Gives the job of a stopped search to the bottom mode, which waits for the job's last result. */
void answers_await(Ui *ui, Job *job);

/* The bottom mode's take_results. */
void answers_take_awaited(Mode *bottom);

#endif
