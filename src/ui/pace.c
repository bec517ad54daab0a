#include "ui/pace.h"

#include <string.h>

#include "core/util.h"

/* A terminal that never replies is assumed to be on a link of this many bytes a second, though no
 * frame is held back for long on a guess. */
#define ASSUMED_RATE 28000.0
#define ASSUMED_SLACK 0.4
#define SLOWEST_RATE 1000.0
#define FIRST_REPLY_WAIT 2.0
#define LOST_REPLY_WAIT 3.0

double pace_ready(const Pace *pace, bool picture)
{
    if (!pace->answers)
        return picture ? pace->link_free - ASSUMED_SLACK : 0;
    for (int i = 0; i < pace->count; i++)
        if (pace->count == MOST_IN_FLIGHT || (picture && pace->flights[i].picture))
            return pace->flights[i].overdue;
    return 0;
}

bool pace_send(Pace *pace, bool picture, double bytes, double now)
{
    pace->link_free = greater(pace->link_free, now) + lesser(bytes / ASSUMED_RATE, ASSUMED_SLACK);
    if (pace->answers && pace->count > 0 && now >= pace->flights[0].overdue) {
        pace->answers = false;
        pace->count = 0;
    }
    if (pace->count == (pace->answers ? MOST_IN_FLIGHT : 1))
        return false;
    const double earlier = pace->count > 0 ? pace->flights[pace->count - 1].overdue : 0;
    const double overdue = pace->answers
                               ? greater(now + LOST_REPLY_WAIT + bytes / SLOWEST_RATE, earlier)
                               : now + FIRST_REPLY_WAIT;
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
    memmove(pace->flights, pace->flights + 1, (size_t)--pace->count * sizeof(Flight));
}

bool pace_is_slow(const Pace *pace)
{
    return pace->picture_time > 0.06;
}

double pace_settled(const Pace *pace)
{
    return pace->count > 0 ? pace->flights[pace->count - 1].overdue : 0;
}
