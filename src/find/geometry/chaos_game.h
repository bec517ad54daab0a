/* A ChaosGame wanders over the attractor of some maps, picking each as often as map_set_shares
 * says. */
#ifndef FROND_CHAOS_GAME_H
#define FROND_CHAOS_GAME_H

#include "base/rng.h"
#include "find/geometry/map_set.h"

enum { CHAOS_CHOICES = 1024 };

typedef struct {
    MapSet maps;
    uint8_t choices[CHAOS_CHOICES]; /* each map's index, repeated in proportion to its share */
    Rng rng;
    Vector point;
} ChaosGame;

/* The maps must contract. The game starts on the attractor, and is the same every time. */
ChaosGame chaos_game_begin(const MapSet *maps);

static inline Vector chaos_game_next(ChaosGame *game)
{
    const int map = game->choices[rng_next(&game->rng) % CHAOS_CHOICES];
    game->point = transform_apply(game->maps.maps[map], game->point);
    return game->point;
}

#endif
