#include "find/geometry/chaos_game.h"

ChaosGame chaos_game_begin(const MapSet *maps)
{
    ChaosGame game = {
        .maps = *maps, .rng = {DEFAULT_SEED}, .point = transform_fixed_point(maps->maps[0])};
    double shares[MAP_SET_SIZE];
    map_set_shares(maps, shares);
    int map = 0;
    double end = shares[0];
    for (int i = 0; i < CHAOS_CHOICES; i++) {
        while (map < maps->count - 1 && i + 0.5 > end * CHAOS_CHOICES)
            end += shares[++map];
        game.choices[i] = (uint8_t)map;
    }
    return game;
}
