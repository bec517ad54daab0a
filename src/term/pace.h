/* Keeps output from queueing up on a slow link. SSH buffers megabytes, so the only sign that a
 * frame has arrived is the terminal's reply to a query sent after it. The replies also give the
 * link's speed, and so the time at which it will be free again. Times are in seconds. */
#ifndef FROND_PACE_H
#define FROND_PACE_H

#include <stdbool.h>

enum { MOST_IN_FLIGHT = 8 };

typedef enum {
    FRAME_TEXT, /* which may go at once */
    FRAME_PART, /* of a picture, sized to take a moment */
    FRAME_PICTURE,
} FrameKind;

typedef struct {
    double sent, overdue, bytes;
    bool picture;
} Flight;

/* Start from {0}. */
typedef struct {
    Flight flights[MOST_IN_FLIGHT]; /* frames not yet answered, oldest first */
    int count;
    bool answers;      /* the terminal has replied */
    double round_trip; /* the least seen */
    double rate;       /* bytes a second; 0 until a frame has taken long enough to tell */
    double last_reply;
    double picture_time; /* from sending the last picture to its reply */
    double link_free;    /* when the link will have carried all that was sent */
    double text_free;    /* without replies: when it would have, with the text alone */
    double unasked;      /* bytes sent since the last query */
} Pace;

/* The time from which such a frame may be sent. */
double pace_ready(const Pace *pace, FrameKind kind);

/* Notes a frame of about so many bytes, and returns whether to send a query after it. A little text
 * gets none, so that there is seldom a reply to wait for on leaving. */
bool pace_send(Pace *pace, FrameKind kind, double bytes, double now);
void pace_reply(Pace *pace, double now);

/* The link's bytes a second, as measured or else as guessed. It may be infinite. */
double pace_rate(const Pace *pace);

/* Whether the terminal answers so soon that it must be on this machine or beside it. */
bool pace_is_near(const Pace *pace);

/* Whether pictures take long enough to arrive that only finished ones are worth sending. */
bool pace_is_slow(const Pace *pace);

/* Until when replies are worth waiting for before leaving; 0 if none are owed. */
double pace_settled(const Pace *pace);

#endif
