#include "term/pace.h"

#include <string.h>

#include "base/util.h"

/* A terminal that never replies is assumed to be on a link of this many bytes a second, and may be
 * so many seconds behind. */
#define ASSUMED_RATE 28000.0
#define ASSUMED_SLACK 0.4

/* Once it has replied, silence means a stalled link or a lost reply. Either way it gets one more
 * picture when even this slow a link would have carried the last. */
#define SLOWEST_RATE 1000.0
#define FIRST_REPLY_WAIT 2.0
#define LOST_REPLY_WAIT 3.0

enum { KEPT_FOR_TEXT = 2 }; /* of the places in flight */

#define LITTLE_TEXT 1500.0 /* bytes */

/* A frame that took less than this says only that the link is at least so fast, as a terminal's own
 * delays are as long. A near terminal is seldom held back by its link, and often by its drawing, so
 * there it takes more. */
#define MEASURABLE 0.025
#define MEASURABLE_NEAR 0.25

/* The next frame is begun this long before the link is free, which is the time to draw it. */
#define LEAD 0.02

bool pace_is_near(const Pace *pace)
{
    return pace->answers && pace->round_trip < MEASURABLE;
}

double pace_rate(const Pace *pace)
{
    if (pace->rate > 0)
        return pace->rate;
    return pace_is_near(pace) ? INFINITY : ASSUMED_RATE;
}

/* A second picture may follow an unanswered one only where the answer's way back would leave the
 * link idle.  */
double pace_ready(const Pace *pace, FrameKind kind)
{
    if (!pace->answers)
        return (kind == FRAME_TEXT ? pace->text_free : pace->link_free) - ASSUMED_SLACK;
    double ready = pace->count >= MOST_IN_FLIGHT - (kind == FRAME_TEXT ? 0 : KEPT_FOR_TEXT)
                       ? pace->flights[0].overdue
                       : 0;
    if (kind == FRAME_TEXT)
        return ready;
    int room = pace->rate > 0 && !pace_is_near(pace) ? 2 : 1;
    for (int i = pace->count; i-- > 0;)
        if (pace->flights[i].picture && --room == 0)
            ready = greater(ready, pace->flights[i].overdue);
    return pace->count > 0 ? greater(ready, pace->link_free - LEAD) : 0;
}

static void forget_oldest(Pace *pace)
{
    memmove(pace->flights, pace->flights + 1, (size_t)--pace->count * sizeof(Flight));
}

bool pace_send(Pace *pace, FrameKind kind, double bytes, double now)
{
    pace->link_free = greater(pace->link_free, now) + bytes / pace_rate(pace);
    if (kind == FRAME_TEXT)
        pace->text_free = greater(pace->text_free, now) + bytes / ASSUMED_RATE;
    pace->unasked += bytes;
    if (kind == FRAME_TEXT && pace->unasked < LITTLE_TEXT)
        return false;
    while (pace->answers && pace->count > 0 && now >= pace->flights[0].overdue)
        forget_oldest(pace);
    if (pace->count == MOST_IN_FLIGHT - (pace->answers ? 0 : KEPT_FOR_TEXT))
        return false;
    const double overdue =
        greater(now + LOST_REPLY_WAIT, pace->count ? pace->flights[pace->count - 1].overdue : 0) +
        pace->unasked / SLOWEST_RATE;
    pace->flights[pace->count++] = (Flight){now, overdue, pace->unasked, kind == FRAME_PICTURE};
    pace->unasked = 0;
    return true;
}

/* A frame's bytes crossed the link between its reply and the later of two times: the reply before,
 * and the reply that an empty frame would have had. */
static void measure(Pace *pace, const Flight *flight, double now)
{
    const double took = now - greater(flight->sent + pace->round_trip, pace->last_reply);
    if (flight->bytes < LITTLE_TEXT)
        return;
    if (took > (pace_is_near(pace) ? MEASURABLE_NEAR : MEASURABLE))
        pace->rate =
            pace->rate > 0 ? sqrt(pace->rate * flight->bytes / took) : flight->bytes / took;
    else if (isfinite(pace_rate(pace)))
        pace->rate = greater(pace_rate(pace), flight->bytes / greater(took, MEASURABLE));
}

void pace_reply(Pace *pace, double now)
{
    if (pace->count == 0)
        return;
    const double took = greater(now - pace->flights[0].sent, 0);
    pace->round_trip = pace->answers ? lesser(pace->round_trip, took) : took;
    pace->picture_time = pace->flights[0].picture ? took : pace->picture_time;
    measure(pace, &pace->flights[0], now);
    pace->answers = true;
    pace->last_reply = now;
    forget_oldest(pace);
    pace->link_free = now - pace->round_trip;
    for (int i = 0; i < pace->count; i++)
        pace->link_free = greater(pace->link_free, pace->flights[i].sent) +
                          pace->flights[i].bytes / pace_rate(pace);
}

bool pace_is_slow(const Pace *pace)
{
    return pace->picture_time > 0.06;
}

double pace_settled(const Pace *pace)
{
    if (pace->count == 0)
        return 0;
    return pace->answers ? pace->flights[pace->count - 1].overdue
                         : pace->flights[0].sent + FIRST_REPLY_WAIT;
}
