/* A Search looks for maps whose attractor is a given shape. It knows nothing of files, terminals or
 * the editor. The caller runs it one round at a time, and may ask for the best answers so far
 * between any two rounds.
 *
 * Work is counted in steps and never in seconds. So the same figure and options always give the
 * same answers, however fast the machine and whatever the number of threads. */
#ifndef FROND_SEARCH_H
#define FROND_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

#include "base/cancel.h"
#include "base/error.h"
#include "figure/figure.h"
#include "find/answer.h"

enum {
    SEARCH_MAX_MAPS = 32,   /* the most maps that a search can find or adjust */
    SEARCH_MAX_ANSWERS = 6, /* the most answers that it offers */
};

/* The limits of the effort. */
#define SEARCH_MIN_EFFORT 0.01
#define SEARCH_MAX_EFFORT 1000

typedef struct {
    int most_maps; /* from 2 to SEARCH_MAX_MAPS, or 0 to let the search decide */
    double effort; /* the amount of work, where 1 is the default */
    uint64_t seed;
    int threads; /* at least 1 */
} SearchOptions;

typedef struct Search Search;

/* Begins a search for new maps. The figure is not needed afterwards. Returns NULL, with the reason,
 * if the shape is too small or memory runs out. */
Search *search_open(const Figure *figure, const SearchOptions *options, Error *error);

/* Begins a search that adjusts the maps of `start` to a figure that lies at `place`. Its one answer
 * keeps that place, the system's heading, and the number, order and labels of its maps. This fails
 * as search_open does, and also if `start` is not a 2D system of 2 to SEARCH_MAX_MAPS maps, or lies
 * too far from the picture. */
Search *search_open_from(const Figure *figure, const System *start, FigurePlace place,
                         const SearchOptions *options, Error *error);

/* `search` may be NULL. */
void search_close(Search *search);

/* Runs one round, which takes a few tenths of a second at most. The cancellation is told the
 * progress of the whole search. After WORK_STOPPED, the answers so far are still there. */
Work search_run_round(Search *search, const Cancellation *cancel);

/* Whether the last round, which tidies the answers, has run. */
bool search_has_finished(const Search *search);

/* The share of the effort that is spent, from 0 to 1. */
double search_progress(const Search *search);

/* A number that rises whenever the best answer changes. It is 0 until there is an answer. */
int search_revision(const Search *search);

/* Writes at most `most` answers that look different from each other, the best first, and returns
 * their number. There is at least one after the first round. Each takes up to a tenth of a second,
 * because its weights are chosen here.
 *
 * Each new answer has units that suit its own numbers, so `place` differs from one to the next.
 * The systems have no name. */
int search_answers(Search *search, Answer *answers, int most);

#endif
