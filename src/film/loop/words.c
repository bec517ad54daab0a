/* This file lists the loops of a system of maps, by trying its shortest words. A word is repeated
 * until it magnifies enough. That also cures a word that mirrors, since its square does not. */
#include "base/util.h"
#include "film/loop/candidates.h"
#include "film/loop/flow.h"
#include "system/kind.h"

/* At most this many words are tried, which bounds the time for many maps. */
enum { MOST_WORDS = 6000 };

/* A word that needs more repeats than this barely contracts. */
enum { MOST_REPEATS = 400 };

/* Of the numbers of repeats that magnify enough, this many are tried. */
enum { REPEAT_CHOICES = 4 };

/* A period may stretch one direction at most this many times as much as another. */
#define MOST_STRETCH 4.0

/* The costs of stretching by a factor of e, of turning by a radian while magnifying by e, and of
 * each letter. The last makes the plainer of two like words win. */
#define STRETCH_COST 1.0
#define TURN_COST 0.15
#define LETTER_COST 0.02

/* Returns the greatest ratio between the stretches of two directions, halfway through a period or
 * at its end. */
static double stretch_of(const Loop *loop, int axes)
{
    double most = 1;
    for (int halves = 1; halves <= 2 && axes > 1; halves++) {
        const Affine twist = flow_power(&loop->twist, halves / 2.0);
        const Point stretches = affine_stretches(&twist);
        most = greater(most, stretches.v[0] / stretches.v[2]);
    }
    return most;
}

/* Returns the angle through which a period turns, in radians. */
static double turn_of(const Loop *loop)
{
    const double(*m)[3] = loop->twist.m;
    return hypot(hypot(m[0][1] - m[1][0], m[0][2] - m[2][0]), m[1][2] - m[2][1]) / 2;
}

/* Sets the loop's zoom and twist so that a period undoes `period`. */
static bool undo_in_one_period(Loop *loop, const Affine *period, int axes)
{
    Affine logarithm;
    if (!flow_logarithm(period, axes, &logarithm))
        return false;
    loop->log_zoom = 0;
    for (int axis = 0; axis < axes; axis++)
        loop->log_zoom -= logarithm.m[axis][axis] / axes;
    for (int r = 0; r < axes; r++) {
        for (int c = 0; c < axes; c++)
            loop->twist.m[r][c] = -logarithm.m[r][c];
        loop->twist.m[r][r] -= loop->log_zoom;
    }
    return true;
}

static void offer_period(Candidates *candidates, Loop *loop, const Affine *period)
{
    const int axes = kind_axes(candidates->system);
    if (!undo_in_one_period(loop, period, axes))
        return;
    const double stretch = stretch_of(loop, axes);
    if (stretch > MOST_STRETCH || loop->log_zoom > log(MOST_LOOP_ZOOM))
        return;
    const double cost = STRETCH_COST * log(stretch) + TURN_COST * turn_of(loop) / loop->log_zoom +
                        LETTER_COST * loop->length;
    candidates_offer(candidates, loop, cost);
}

/* Offers the loops of the word in `loop`, whose maps make up `word`. */
static void offer_word(Candidates *candidates, Loop *loop, const Affine *word)
{
    if (!affine_fixed_point(word, &loop->centre))
        return;
    Affine period = *word;
    int choices = 0;
    for (int repeats = 1; repeats <= MOST_REPEATS && choices < REPEAT_CHOICES; repeats++) {
        const double scale = affine_norm(&period);
        if (scale < 1 / MOST_LOOP_ZOOM || scale > MOST_LOOP_ZOOM)
            return;
        if (scale <= 1 / LEAST_LOOP_ZOOM) {
            offer_period(candidates, loop, &period);
            choices++;
        }
        period = affine_compose(&period, word);
    }
}

/* Whether the word comes before all its rotations, as 0 1 1 does before 1 1 0 and 1 0 1. The loops
 * of the rotations are copies of one another. A repeated word, such as 0 1 0 1, is not first. */
static bool is_first_rotation(const Loop *loop)
{
    for (int shift = 1; shift < loop->length; shift++) {
        int order = 0;
        for (int i = 0; i < loop->length && order == 0; i++)
            order = loop->letters[(i + shift) % loop->length] - loop->letters[i];
        if (order <= 0)
            return false;
    }
    return true;
}

/* Steps to the next word of the same length, as an odometer does. Returns false after the last. */
static bool next_word(Loop *loop, int map_count)
{
    for (int i = loop->length - 1; i >= 0; i--) {
        loop->letters[i]++;
        if (loop->letters[i] < map_count)
            return true;
        loop->letters[i] = 0;
    }
    return false;
}

/* Returns false if one of the word's maps has no weight, so that its copy is never drawn. */
static bool compose_word(const System *system, const Loop *loop, Affine *word)
{
    *word = affine_identity(system->head.dims);
    for (int i = 0; i < loop->length; i++) {
        const Map *map = &system->maps[loop->letters[i]];
        if (map->p == 0)
            return false;
        *word = affine_compose(word, &map->f);
    }
    return true;
}

void candidates_of_words(Candidates *candidates)
{
    const System *system = candidates->system;
    int tried = 0;
    for (int length = 1; length <= LOOP_LONGEST_WORD && tried < MOST_WORDS; length++) {
        Loop loop = {.length = length};
        do {
            Affine word;
            const bool is_distinct = candidates->wanted || is_first_rotation(&loop);
            if (is_distinct && compose_word(system, &loop, &word))
                offer_word(candidates, &loop, &word);
            tried++;
        } while (next_word(&loop, system->count) && tried < MOST_WORDS);
    }
}
