/* This module has the top mode draw a frame, and sends the frame to the terminal. It also says when
 * the link has room for another frame. Text is small, so the link often has room for text when it
 * has none for a new picture.
 *
 * `progress` is the share of some long work that is done, from 0 to 1, or NO_PROGRESS. */
#ifndef FROND_LOOP_SEND_H
#define FROND_LOOP_SEND_H

#include "ui/loop/state.h"

#define NO_PROGRESS (-1.0)

/* Sends a frame for the sake of its text. A picture in the pane is left as it is. */
void send_text(Loop *loop, double progress);

/* Sends a frame with the painter's picture, or with the next part of a picture that goes in
 * parts. */
void send_picture(Loop *loop, double progress);

/* The time from which send_text may be called. */
double send_text_ready_at(const Loop *loop);
bool send_text_is_ready(const Loop *loop);

/* The time from which send_picture may be called. */
double send_picture_ready_at(const Loop *loop);
bool send_picture_is_ready(const Loop *loop);

#endif
