/* Decides when the next frame may be sent, so that output does not queue up on a slow link.
 *
 * SSH buffers megabytes, so the only sign that a frame has arrived is the terminal's reply to a
 * status query that was sent after the frame. The replies also give the link's speed, and so the
 * time at which the link will be free again.
 *
 * This module only keeps the accounts: the caller sends, reads and tells the time, in seconds. */
#ifndef FROND_PACE_H
#define FROND_PACE_H

#include <stdbool.h>

/* The most frames that may be in flight, which means sent with a query and not yet answered. */
enum { MOST_IN_FLIGHT = 8 };

typedef enum {
    FRAME_TEXT,    /* only text has changed, so the frame need not wait for the link to be free */
    FRAME_PART,    /* one part of a picture, small enough to cross the link in a moment */
    FRAME_PICTURE, /* a whole picture */
} FrameKind;

typedef struct {
    double sent;    /* when the sending began */
    double overdue; /* when to take the reply for lost */
    double bytes;   /* of this frame, and of any frames just before it that had no query */
    bool is_picture;
} SentFrame;

/* Start from {0}. */
typedef struct {
    SentFrame in_flight[MOST_IN_FLIGHT]; /* oldest first */
    int in_flight_count;
    bool answers;         /* the terminal has replied at least once */
    double round_trip;    /* the shortest round-trip time, from a query to its reply */
    double rate;          /* bytes a second; 0 until a frame has been large enough to tell */
    double last_reply;    /* when the latest reply came */
    double picture_time;  /* the time from sending to reply, for the latest answered picture */
    double link_free;     /* when the link will have carried all that was sent */
    double text_free;     /* the same for text frames alone; used while there are no replies */
    double unasked_bytes; /* sent since the latest query */
} Pace;

/* The time from which a frame of this kind may be sent. */
double pace_ready(const Pace *pace, FrameKind kind);

/* Records a frame of about `bytes` bytes, and returns whether the caller must send a status query
 * after it. A little text gets no query, so that there is seldom a reply to wait for on leaving. */
bool pace_send(Pace *pace, FrameKind kind, double bytes, double now);

/* Records a reply to a status query. The reply is for the oldest frame in flight. */
void pace_reply(Pace *pace, double now);

/* The link's speed in bytes a second, as measured or else as guessed. It may be infinite. */
double pace_rate(const Pace *pace);

/* Whether the terminal replies so soon that it must be on this machine or beside it. */
bool pace_is_near(const Pace *pace);

/* Whether pictures take so long to arrive that only finished ones are worth sending. */
bool pace_is_slow(const Pace *pace);

/* The time until which replies are worth waiting for before leaving, or 0 if none are owed. */
double pace_settled(const Pace *pace);

#endif
