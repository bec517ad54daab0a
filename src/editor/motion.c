#include "editor/motion.h"

#include "base/util.h"

/* Growth starts with one point. Its first TENFOLD_STEPS steps each multiply the points by ten,
 * which makes GROWTH_STEP of them. Every later step adds GROWTH_STEP more. */
enum { TENFOLD_STEPS = 3, GROWTH_STEP = 1000 };

/* Seconds between ticks. */
#define DIVE_TICK 0.03
#define GROWTH_TICK 0.08

/* A dive magnifies the view by this factor each second. */
#define DIVE_RATE 2.5

/* A late tick counts for at most this many seconds, so that a slow frame causes no great leap. */
#define LONGEST_DIVE_TICK 0.5

double motion_due(const Motion *motion)
{
    if (motion->diving)
        return motion->last_tick + DIVE_TICK;
    if (motion->growing)
        return motion->last_tick + GROWTH_TICK;
    return INFINITY;
}

/* The number of points on show after so many steps of growth: 1, 10, 100, 1000, 2000, 3000 and so
 * on, for 0, 1, 2... steps. A fraction of a step gives a number in between. */
static int count_after(double steps)
{
    if (steps < TENFOLD_STEPS)
        return (int)lround(pow(10, greater(steps, 0)));
    return (int)lround((steps - TENFOLD_STEPS + 1) * GROWTH_STEP);
}

/* The inverse of count_after: the number of steps after which `count` points are on show. */
static double steps_to(int count)
{
    if (count < GROWTH_STEP)
        return log10(count);
    return TENFOLD_STEPS - 1 + (double)count / GROWTH_STEP;
}

/* The number of points one step of growth after (1) or before (-1) `count`. A step never jumps over
 * GROWTH_STEP, so a count that the user chose rejoins the usual ones: 50, 500, 1000, 2000. */
static int next_count(int count, int direction)
{
    const double from = steps_to(count);
    const double to = from + direction;
    if (lesser(from, to) < TENFOLD_STEPS && TENFOLD_STEPS < greater(from, to))
        return GROWTH_STEP;
    return count_after(to);
}

void motion_tick(Motion *motion, Camera *camera, double now)
{
    const double seconds = lesser(now - motion->last_tick, LONGEST_DIVE_TICK);
    motion->last_tick = now;
    if (motion->diving) {
        motion->diving = camera_dive(camera, pow(DIVE_RATE, seconds));
        return;
    }
    const int goal = motion->goal > motion->count ? motion->goal : MAX_GROWTH;
    motion->count = min_int(next_count(motion->count, 1), goal);
    motion->growing = motion->count < goal;
}

void motion_dive(Motion *motion, double now)
{
    motion->diving = true;
    motion->growing = false;
    motion->last_tick = now;
}

void motion_show(Motion *motion, Show show, double now)
{
    if (motion->show == show)
        show = SHOW_WHOLE;
    *motion = (Motion){.show = show, .last_tick = now};
    if (show == SHOW_GROWTH) {
        motion->count = 1;
        motion->growing = true;
    }
}

void motion_step(Motion *motion, const Scene *scene, int direction)
{
    motion->growing = false;
    if (motion->show == SHOW_GROWTH) {
        motion->count = min_int(next_count(motion->count, direction), MAX_GROWTH);
        return;
    }
    const bool stage_is_sketch = scene && scene_outcome(scene)->sketch;
    if (direction < 0 || !stage_is_sketch)
        motion->count = clamp_int(motion->count + direction, 0, MAX_STAGE);
}

void motion_pause(Motion *motion, const Scene *scene)
{
    if (motion->show == SHOW_GROWTH)
        motion->growing = !motion->growing;
    else
        motion_step(motion, scene, 1);
}

void motion_stop_at(Motion *motion, int count)
{
    motion->goal = count;
    motion->growing = motion->show == SHOW_GROWTH && count > motion->count;
    if (!motion->growing)
        motion->count = count;
}
