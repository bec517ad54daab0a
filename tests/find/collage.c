/* Fitting single copies of a shape, and choosing among them. */
#include "find/collage/collage.h"
#include "check.h"
#include "find/collage/hunt.h"
#include "find/geometry/random.h"
#include "known_target.h"

static Rng rng = {DEFAULT_SEED};

static Fitter fitter_for(const KnownTarget *known)
{
    rng = (Rng){DEFAULT_SEED};
    return (Fitter){&known->target, batch_loops_available(0), &rng, known->target.tolerance, 0};
}

/* Hunts for the copy that is missing when the map at `index` is taken away. */
static MapSet hunt_for(Fitter *fitter, MapSet maps, int index)
{
    map_set_remove(&maps, index);
    Collage others;
    collage_of_maps(fitter, &maps, &others);
    Uncovered uncovered;
    collage_find_uncovered(&others, fitter, &uncovered);
    MapSet found;
    hunt_copies(fitter, &uncovered, HUNT_MOST_BATCHES, &(MapSet){0}, &found);
    return found;
}

TEST(a_hunt_finds_the_missing_leaflet)
{
    const KnownTarget *fern = known_target("fern", 300);
    Fitter fitter = fitter_for(fern);
    for (int leaflet = 2; leaflet <= 3; leaflet++) {
        const MapSet found = hunt_for(&fitter, fern->maps, leaflet);
        assert_between(transform_distance(found.maps[0], fern->maps.maps[leaflet]), 0, 0.05);
    }
}

TEST(every_instruction_set_finds_the_same_maps)
{
    const KnownTarget *known = known_target("fiddlehead", 150);
    Fitter fitter = fitter_for(known);
    const MapSet fastest = hunt_for(&fitter, known->maps, 2);
    assert_true(fastest.count > 1);
    for (int i = 0; batch_loops_available(i); i++) {
        fitter = fitter_for(known);
        fitter.loops = batch_loops_available(i);
        const MapSet found = hunt_for(&fitter, known->maps, 2);
        assert_int_equal(found.count, fastest.count);
        assert_memory_equal(found.maps, fastest.maps, (size_t)found.count * sizeof found.maps[0]);
    }
}

TEST(the_true_maps_are_chosen_from_among_their_products_and_near_misses)
{
    const KnownTarget *known = known_target("sierpinski", 200);
    Fitter fitter = fitter_for(known);
    MapSet decoys = known->maps;
    for (int outer = 0; outer < 3; outer++) {
        const Transform map = known->maps.maps[outer];
        for (int inner = 0; inner < 3; inner++) {
            map_set_add(&decoys, transform_compose(map, known->maps.maps[inner]));
            map_set_add(&decoys, random_jolt(&rng, map, 0.1));
        }
    }
    map_set_add(&decoys, transform_scaling(1, 1));

    static Stock stock;
    Collage offered, chosen = {.count = 0};
    collage_of_maps(&fitter, &decoys, &offered);
    stock_offer(&stock, &offered);
    collage_improve(&chosen, &stock, &(Collage){.count = 0}, MAP_SET_SIZE);
    assert_int_equal(chosen.count, 3);
    for (int i = 0; i < 3; i++)
        assert_true(map_set_holds(&known->maps, chosen.copies[i].map, 1e-9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hunt_finds_the_missing_leaflet),
        cmocka_unit_test(every_instruction_set_finds_the_same_maps),
        cmocka_unit_test(the_true_maps_are_chosen_from_among_their_products_and_near_misses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
