#include "editor/motion.h"

#include "base/util.h"
#include "editor/camera.h"
#include "ui/modes/prompt.h"
#include <math.h>

enum { GROWTH_STEP = 1000 };
#define DIVE_TICK 0.03
#define GROWTH_TICK 0.08
#define DIVE_RATE 2.5 /* magnification a second */

double motion_due(const Explorer *x)
{
    const Motion *motion = &x->motion;
    if (x->mode != MODE_EXPLORE || !x->scene || !(motion->diving || motion->growing))
        return INFINITY;
    return motion->last_tick + (motion->diving ? DIVE_TICK : GROWTH_TICK);
}

/* The view closes on the target a little faster than it magnifies, so the target drifts to the
 * middle. */
static void dive(Explorer *x, double seconds)
{
    Motion *motion = &x->motion;
    const View *view = &x->document.view;
    if (view->span < motion->aimed_at / 1.5) {
        motion->aimed_at = view->span;
        motion->diving = scene_steer(x->scene, view, camera_window(x), &motion->target);
        if (!motion->diving)
            explorer_say(x, "nothing here to dive into; x goes back");
    }
    const double factor = pow(DIVE_RATE, lesser(seconds, 0.5)), share = 1 - pow(factor, -2.5);
    motion->diving =
        motion->diving &&
        camera_move(x, (Spot){motion->target.x * share, motion->target.y * share}, factor);
    motion->target =
        (Spot){motion->target.x * (1 - share) * factor, motion->target.y * (1 - share) * factor};
}

static int next_count(int count, int direction)
{
    if (direction > 0)
        return count < GROWTH_STEP ? min_int(count * 10, GROWTH_STEP) : count + GROWTH_STEP;
    return count <= GROWTH_STEP ? max_int(count / 10, 1)
                                : max_int(count - GROWTH_STEP, GROWTH_STEP);
}

void motion_tick(Explorer *x, double now)
{
    Motion *motion = &x->motion;
    const double seconds = now - motion->last_tick;
    motion->last_tick = now;
    if (motion->diving) {
        dive(x, seconds);
        return;
    }
    const int goal = motion->goal > x->shot.count ? motion->goal : MAX_GROWTH;
    x->shot.count = min_int(next_count(x->shot.count, 1), goal);
    motion->growing = x->shot.count < goal;
}

void motion_dive(Explorer *x, int unused)
{
    (void)unused;
    x->motion = (Motion){.diving = x->scene != NULL,
                         .goal = x->motion.goal,
                         .last_tick = seconds_now(),
                         .aimed_at = INFINITY};
}

void motion_show(Explorer *x, int show)
{
    if (show != SHOW_WHOLE && !kind_rules(&x->document.system)->grows) {
        explorer_say(x, "that needs a system of maps in the plane or in space");
        return;
    }
    x->shot.show = x->shot.show == (Show)show ? SHOW_WHOLE : (Show)show;
    x->shot.count = x->shot.show == SHOW_GROWTH;
    x->motion = (Motion){.growing = x->shot.show == SHOW_GROWTH, .last_tick = seconds_now()};
}

void motion_step(Explorer *x, int direction)
{
    int *count = &x->shot.count;
    x->motion.growing = false;
    if (x->shot.show == SHOW_GROWTH)
        *count = min_int(next_count(*count, direction), MAX_GROWTH);
    else if (direction < 0 || !x->scene || !scene_outcome(x->scene)->sketch)
        *count = clamp_int(*count + direction, 0, MAX_STAGE);
}

void motion_pause(Explorer *x, int unused)
{
    (void)unused;
    if (x->shot.show == SHOW_GROWTH)
        x->motion.growing = !x->motion.growing;
    else
        motion_step(x, 1);
}

static void take_count(Explorer *x)
{
    const bool growth = x->shot.show == SHOW_GROWTH;
    char digits[32];
    size_t used = 0;
    for (const char *at = x->dialog.line.text; *at && used + 1 < sizeof digits; at++)
        if (*at != ',' && *at != ' ')
            digits[used++] = *at;
    digits[used] = '\0';
    double count;
    if (!number_parse_whole(digits, growth, growth ? MAX_GROWTH : MAX_STAGE, &count)) {
        dialog_refuse(x, growth ? "give a count from 1 to 5,000,000" : "give a stage from 0 to 99");
        return;
    }
    x->motion.goal = (int)count;
    x->motion.growing = growth && x->motion.goal > x->shot.count;
    if (!x->motion.growing)
        x->shot.count = x->motion.goal;
}

void motion_ask_count(Explorer *x, int unused)
{
    (void)unused;
    const bool growth = x->shot.show == SHOW_GROWTH;
    dialog_prompt(x, growth ? "Stop at how many points?" : "Which stage?", growth ? "50000" : "",
                  false, take_count);
}
