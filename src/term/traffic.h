/* Curses writes to the terminal by itself, and does not say how much. Pacing needs to know. */
#ifndef FROND_TRAFFIC_H
#define FROND_TRAFFIC_H

/* About how many bytes the next refresh will send; rather more than less. */
double traffic_expected(void);

#endif
