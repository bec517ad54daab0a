/* One direction of a network link, with a delay, a speed and a bottomless buffer, as SSH has. */
#ifndef FROND_TEST_LINK_H
#define FROND_TEST_LINK_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Packet Packet;

typedef struct {
    double delay; /* seconds */
    double rate;  /* bytes a second, or 0 for no limit */
    double free_at;
    Packet *first, *last;
} Link;

void link_send(Link *link, const char *bytes, size_t size);

/* The next bytes that have arrived, or NULL. They stay until link_take. */
const char *link_due(const Link *link, size_t *size);
void link_take(Link *link, size_t size);

bool link_is_empty(const Link *link);
void link_free(Link *link);

#endif
