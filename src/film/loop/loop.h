/* A Loop is a zoom after which a fractal looks just as it did before.
 *
 * A word, or sequence of maps, makes a small copy of the whole attractor, and leaves one point in
 * place. Close enough to that point, no other copy is in view, so undoing the word magnifies the
 * picture into itself. That is one period of the loop. Time is counted in periods, and the picture
 * at time t has the word undone t times, where t need not be whole.
 *
 * A View can only magnify. The rest of the change, which turns and stretches, is called the twist,
 * and is applied to the system itself. */
#ifndef FROND_FILM_LOOP_H
#define FROND_FILM_LOOP_H

#include "render/request.h"
#include "system/system.h"

enum { LOOP_LONGEST_WORD = 8 };

typedef struct {
    Point centre;    /* the point that stays in place */
    double log_zoom; /* the natural logarithm of one period's magnification */
    Affine twist;    /* the logarithm of one period's twist; see flow.h */

    /* For a system of maps: one period undoes this word once or several times. The letters are rows
     * of the table, and the outermost map comes first. */
    int letters[LOOP_LONGEST_WORD];
    int length;

    /* For a Julia set: the iteration limit at time 0, and how much one period adds to it. */
    int limit, iterations;

    View whole; /* shows the whole fractal */
    int depth;  /* the periods that lie between the whole fractal and time 0 */
} Loop;

/* Sets `twisted` to the system that shows the loop at `time`. */
void loop_system(const Loop *loop, const System *system, double time, System *twisted);

/* Sets the request's view and iteration limit for `time`. `dims` is that of the system. */
void loop_view(const Loop *loop, int dims, double time, RenderRequest *request);

#endif
