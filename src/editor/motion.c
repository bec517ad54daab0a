#include "editor/motion.h"

#include "base/util.h"

enum { GROWTH_STEP = 1000 };
#define DIVE_TICK 0.03
#define GROWTH_TICK 0.08
#define DIVE_RATE 2.5 /* magnification a second */

double motion_due(const Motion *motion)
{
    return motion->last_tick + (motion->diving    ? DIVE_TICK
                                : motion->growing ? GROWTH_TICK
                                                  : INFINITY);
}

/* The view closes on the target a little faster than it magnifies, so the target drifts to the
 * middle. */
static void dive(Motion *motion, Camera *camera, double seconds)
{
    Spot *target = &motion->target;
    if (camera->view->span < motion->aimed_at / 1.5) {
        motion->aimed_at = camera->view->span;
        motion->diving =
            scene_steer(camera->scene, camera->view, view_window(camera->ratio), target);
        if (!motion->diving)
            message_say(camera->message, "nothing here to dive into; x goes back");
    }
    const double factor = pow(DIVE_RATE, lesser(seconds, 0.5)), share = 1 - pow(factor, -2.5);
    motion->diving =
        motion->diving && camera_move(camera, (Spot){target->x * share, target->y * share}, factor);
    *target = (Spot){target->x * (1 - share) * factor, target->y * (1 - share) * factor};
}

static int next_count(int count, int direction)
{
    if (direction > 0)
        return count < GROWTH_STEP ? min_int(count * 10, GROWTH_STEP) : count + GROWTH_STEP;
    return count <= GROWTH_STEP ? max_int(count / 10, 1)
                                : max_int(count - GROWTH_STEP, GROWTH_STEP);
}

void motion_tick(Motion *motion, Camera *camera, double now)
{
    const double seconds = now - motion->last_tick;
    motion->last_tick = now;
    if (motion->diving) {
        dive(motion, camera, seconds);
        return;
    }
    const int goal = motion->goal > motion->count ? motion->goal : MAX_GROWTH;
    motion->count = min_int(next_count(motion->count, 1), goal);
    motion->growing = motion->count < goal;
}

void motion_dive(Motion *motion, double now)
{
    *motion = (Motion){motion->show,         motion->count,    .diving = true,
                       .goal = motion->goal, .last_tick = now, .aimed_at = INFINITY};
}

void motion_show(Motion *motion, Show show, double now)
{
    show = motion->show == show ? SHOW_WHOLE : show;
    *motion = (Motion){show, show == SHOW_GROWTH, .growing = show == SHOW_GROWTH, .last_tick = now};
}

void motion_step(Motion *motion, const Scene *scene, int direction)
{
    motion->growing = false;
    if (motion->show == SHOW_GROWTH)
        motion->count = min_int(next_count(motion->count, direction), MAX_GROWTH);
    else if (direction < 0 || !scene || !scene_outcome(scene)->sketch)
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
