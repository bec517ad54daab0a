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

#define LITTLE_TEXT 1500.0 /* bytes */

double pace_ready(const Pace *pace, bool picture)
{
    if (!pace->answers)
        return (picture ? pace->link_free : pace->text_free) - ASSUMED_SLACK;
    double ready = pace->count == MOST_IN_FLIGHT ? pace->flights[0].overdue : 0;
    for (int i = 0; i < pace->count; i++)
        if (picture && pace->flights[i].picture)
            ready = pace->flights[i].overdue;
    return ready;
}

static void forget_oldest(Pace *pace)
{
    memmove(pace->flights, pace->flights + 1, (size_t)--pace->count * sizeof(Flight));
}

bool pace_send(Pace *pace, bool picture, double bytes, double now)
{
    pace->link_free = greater(pace->link_free, now) + bytes / ASSUMED_RATE;
    if (!picture)
        pace->text_free = greater(pace->text_free, now) + bytes / ASSUMED_RATE;
    pace->unasked += bytes;
    if (!picture && pace->unasked < LITTLE_TEXT)
        return false;
    bytes = pace->unasked;
    pace->unasked = 0;
    while (pace->answers && pace->count > 0 && now >= pace->flights[0].overdue)
        forget_oldest(pace);
    if (pace->count == (pace->answers ? MOST_IN_FLIGHT : 1))
        return false;
    const double turn = greater(now + LOST_REPLY_WAIT, pace_settled(pace));
    const double overdue = pace->answers ? turn + bytes / SLOWEST_RATE : now + FIRST_REPLY_WAIT;
    pace->flights[pace->count++] = (Flight){now, overdue, picture};
    return true;
}

void pace_reply(Pace *pace, double now)
{
    if (pace->count == 0)
        return;
    const double took = now - pace->flights[0].sent;
    pace->round_trip = pace->answers ? lesser(pace->round_trip, took) : took;
    pace->picture_time = pace->flights[0].picture ? took : pace->picture_time;
    pace->answers = true;
    forget_oldest(pace);
}

bool pace_is_slow(const Pace *pace)
{
    return pace->picture_time > 0.06;
}

double pace_settled(const Pace *pace)
{
    return pace->count > 0 ? pace->flights[pace->count - 1].overdue : 0;
}
