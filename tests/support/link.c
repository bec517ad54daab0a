#include "link.h"

#include "check.h"

struct Packet {
    Packet *next;
    double due;
    size_t taken, size;
    char bytes[];
};

void link_send(Link *link, const char *bytes, size_t size)
{
    Packet *packet = malloc(sizeof *packet + size);
    require(packet, "out of memory");
    link->free_at =
        greater(link->free_at, seconds_now()) + (link->rate > 0 ? (double)size / link->rate : 0);
    *packet = (Packet){NULL, link->free_at + link->delay, 0, size};
    memcpy(packet->bytes, bytes, size);
    *(link->first ? &link->last->next : &link->first) = packet;
    link->last = packet;
}

const char *link_due(const Link *link, size_t *size)
{
    const Packet *packet = link->first;
    if (!packet || packet->due > seconds_now())
        return NULL;
    *size = packet->size - packet->taken;
    return packet->bytes + packet->taken;
}

void link_take(Link *link, size_t size)
{
    Packet *packet = link->first;
    packet->taken += size;
    if (packet->taken >= packet->size) {
        link->first = packet->next;
        free(packet);
    }
}

bool link_is_empty(const Link *link)
{
    return link->first == NULL;
}

void link_free(Link *link)
{
    while (link->first)
        link_take(link, link->first->size);
}
