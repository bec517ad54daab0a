/* Estimates how many bytes curses is about to send. The pacing needs to know, but curses writes to
 * the terminal by itself and does not say how much. */
#ifndef FROND_TRAFFIC_H
#define FROND_TRAFFIC_H

/* About how many bytes the next refresh will send. The estimate errs on the high side. */
double traffic_expected(void);

#endif
