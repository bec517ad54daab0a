/* Each frame is followed by a query. The reply comes one round trip after the link has carried the
 * frame's last byte. Here frame B is sent while the link is still busy with frame A:
 *
 *     time ---->
 *     frond   send A   send B              reply A             reply B
 *             |        |                   |                   |
 *     link    [==== A ====][======= B ========]                |
 *                         |<- round trip ->|  |<- round trip ->|
 *                                             ^ link_free
 *
 * The round trip is the shortest time in which any reply has come. A took the time from its sending
 * to its reply, less the round trip. B had to wait for A, so B took the time between the two
 * replies. A frame's bytes divided by its time give the link's rate, and the rate predicts when the
 * link will be free for the next frame.
 *
 * A terminal that never replies is paced by the clock alone, at an assumed rate. */
#include "term/pace.h"

#include <string.h>

#include "base/util.h"

/* The bytes a second that a link is assumed to carry until it has been measured. */
#define ASSUMED_RATE 28000.0

/* The seconds by which a terminal that never replies may fall behind, at that rate. */
#define ASSUMED_SLACK 0.4

/* Once a terminal has replied, silence means a stalled link or a lost reply. Either way a frame is
 * given up, so that one more can be sent, after a wait in seconds and the time that even the
 * slowest link would have needed to carry the frame. */
#define LOST_REPLY_WAIT 3.0
#define SLOWEST_RATE 1000.0 /* bytes a second */

/* On leaving, a first reply is awaited until this many seconds after the first query. */
#define FIRST_REPLY_WAIT 2.0

/* Pictures may not take this many of the places in flight, so that text can still be sent. */
enum { KEPT_FOR_TEXT = 2 };

/* Fewer bytes than this are too few to measure the link by, or for text to need a query. */
#define FEW_BYTES 1500.0

/* A terminal's own delays can be this many seconds. So a frame that took less shows only that the
 * link has at least a certain rate, and a shorter round trip shows that the terminal is near. */
#define MEASURABLE_TIME 0.025

/* A near terminal is seldom held back by its link, and often by its own drawing. So a frame must
 * take longer there before it counts as a measurement. */
#define MEASURABLE_TIME_WHEN_NEAR 0.25

/* The seconds that drawing a frame takes. The next is begun so long before the link is free. */
#define DRAWING_TIME 0.02

/* A picture that takes more seconds than this to be answered shows a slow link. */
#define SLOW_PICTURE_TIME 0.06

bool pace_is_near(const Pace *pace)
{
    return pace->answers && pace->round_trip < MEASURABLE_TIME;
}

bool pace_is_slow(const Pace *pace)
{
    return pace->picture_time > SLOW_PICTURE_TIME;
}

double pace_rate(const Pace *pace)
{
    if (pace->rate > 0)
        return pace->rate;
    return pace_is_near(pace) ? INFINITY : ASSUMED_RATE;
}

/* When there will be a place in flight for a frame, if no reply frees one sooner. 0 means now. */
static double when_place_is_free(const Pace *pace, FrameKind kind)
{
    const int places = kind == FRAME_TEXT ? MOST_IN_FLIGHT : MOST_IN_FLIGHT - KEPT_FOR_TEXT;
    return pace->in_flight_count >= places ? pace->in_flight[0].overdue : 0;
}

/* When few enough pictures will be in flight, if no reply comes sooner. 0 means now. Usually only
 * one is allowed. A far link would then lie idle while each reply came back, so once its rate is
 * known it is allowed two. */
static double when_picture_is_allowed(const Pace *pace)
{
    const int most_pictures = pace->rate > 0 && !pace_is_near(pace) ? 2 : 1;
    int pictures = 0;
    for (int i = pace->in_flight_count - 1; i >= 0; i--) {
        if (pace->in_flight[i].is_picture)
            pictures++;
        if (pictures == most_pictures)
            return pace->in_flight[i].overdue;
    }
    return 0;
}

double pace_ready(const Pace *pace, FrameKind kind)
{
    if (!pace->answers) {
        const double free_time = kind == FRAME_TEXT ? pace->text_free : pace->link_free;
        return free_time - ASSUMED_SLACK;
    }
    if (pace->in_flight_count == 0)
        return 0;
    const double has_place = when_place_is_free(pace, kind);
    if (kind == FRAME_TEXT)
        return has_place;
    const double is_allowed = greater(has_place, when_picture_is_allowed(pace));
    return greater(is_allowed, pace->link_free - DRAWING_TIME);
}

static void forget_oldest(Pace *pace)
{
    pace->in_flight_count--;
    memmove(pace->in_flight, pace->in_flight + 1,
            (size_t)pace->in_flight_count * sizeof(SentFrame));
}

static void forget_overdue(Pace *pace, double now)
{
    while (pace->in_flight_count > 0 && now >= pace->in_flight[0].overdue)
        forget_oldest(pace);
}

/* When the newest frame in flight will be overdue, or 0 if there is none. */
static double last_overdue(const Pace *pace)
{
    return pace->in_flight_count > 0 ? pace->in_flight[pace->in_flight_count - 1].overdue : 0;
}

bool pace_send(Pace *pace, FrameKind kind, double bytes, double now)
{
    pace->link_free = greater(pace->link_free, now) + bytes / pace_rate(pace);
    if (kind == FRAME_TEXT)
        pace->text_free = greater(pace->text_free, now) + bytes / ASSUMED_RATE;
    pace->unasked_bytes += bytes;
    if (kind == FRAME_TEXT && pace->unasked_bytes < FEW_BYTES)
        return false;

    /* A terminal that has never replied keeps its frames in flight, so it is soon asked no more. */
    if (pace->answers)
        forget_overdue(pace, now);
    const int places = pace->answers ? MOST_IN_FLIGHT : MOST_IN_FLIGHT - KEPT_FOR_TEXT;
    if (pace->in_flight_count == places)
        return false;

    const double latest_start = greater(now + LOST_REPLY_WAIT, last_overdue(pace));
    pace->in_flight[pace->in_flight_count++] =
        (SentFrame){.sent = now,
                    .overdue = latest_start + pace->unasked_bytes / SLOWEST_RATE,
                    .bytes = pace->unasked_bytes,
                    .is_picture = kind == FRAME_PICTURE};
    pace->unasked_bytes = 0;
    return true;
}

/* Updates the rate from a frame whose reply has come `now`. */
static void measure_rate(Pace *pace, const SentFrame *frame, double now)
{
    if (frame->bytes < FEW_BYTES)
        return;
    /* An empty frame would have been answered after a round trip, but not before the last reply. */
    const double reply_if_empty = greater(frame->sent + pace->round_trip, pace->last_reply);
    const double took = now - reply_if_empty;
    const double measurable = pace_is_near(pace) ? MEASURABLE_TIME_WHEN_NEAR : MEASURABLE_TIME;
    if (took > measurable) {
        if (pace->rate > 0) /* smooth by the geometric mean of the old rate and the new */
            pace->rate = sqrt(pace->rate * frame->bytes / took);
        else
            pace->rate = frame->bytes / took;
    } else if (isfinite(pace_rate(pace))) {
        const double least_rate = frame->bytes / greater(took, MEASURABLE_TIME);
        pace->rate = greater(pace_rate(pace), least_rate);
    }
}

/* The link finished with the frame just answered a round trip ago. The frames that are still in
 * flight follow it, each no sooner than it was sent. */
static double predict_link_free(const Pace *pace, double now)
{
    double link_free = now - pace->round_trip;
    for (int i = 0; i < pace->in_flight_count; i++) {
        const SentFrame *frame = &pace->in_flight[i];
        link_free = greater(link_free, frame->sent) + frame->bytes / pace_rate(pace);
    }
    return link_free;
}

void pace_reply(Pace *pace, double now)
{
    if (pace->in_flight_count == 0)
        return;
    const SentFrame *frame = &pace->in_flight[0];
    const double took = greater(now - frame->sent, 0);
    pace->round_trip = pace->answers ? lesser(pace->round_trip, took) : took;
    if (frame->is_picture)
        pace->picture_time = took;
    measure_rate(pace, frame, now);
    pace->answers = true;
    pace->last_reply = now;
    forget_oldest(pace);
    pace->link_free = predict_link_free(pace, now);
}

double pace_settled(const Pace *pace)
{
    if (pace->in_flight_count == 0)
        return 0;
    if (pace->answers)
        return last_overdue(pace);
    return pace->in_flight[0].sent + FIRST_REPLY_WAIT;
}
