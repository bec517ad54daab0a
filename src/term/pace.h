/* Keeps output from queueing up on a slow link. SSH buffers megabytes, so the only sign that a
 * frame has arrived is the terminal's reply to a query sent after it. Times are in seconds. */
#ifndef FROND_PACE_H
#define FROND_PACE_H

#include <stdbool.h>

enum { MOST_IN_FLIGHT = 6 };

typedef struct {
    double sent, overdue;
    bool picture;
} Flight;

/* Start from {0}. */
typedef struct {
    Flight flights[MOST_IN_FLIGHT]; /* frames not yet answered, oldest first */
    int count;
    bool answers;        /* the terminal has replied */
    double round_trip;   /* the least seen */
    double picture_time; /* from sending the last picture to its reply */
    double link_free;    /* without replies: when a modest link would have caught up */
    double text_free;    /* and when it would have, with the text alone */
    double unasked;      /* bytes sent since the last query */
} Pace;

/* The time from which a frame of text alone, or one with a picture, may be sent. */
double pace_ready(const Pace *pace, bool picture);

/* Notes a frame of about so many bytes, and returns whether to send a query after it. A little text
 * gets none, so that there is seldom a reply to wait for on leaving. */
bool pace_send(Pace *pace, bool picture, double bytes, double now);
void pace_reply(Pace *pace, double now);

/* Whether pictures take long enough to arrive that only finished ones are worth sending. */
bool pace_is_slow(const Pace *pace);

/* Until when replies are worth waiting for before leaving; 0 if none are owed. */
double pace_settled(const Pace *pace);

#endif
