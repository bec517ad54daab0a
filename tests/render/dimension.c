/* The affinity dimension. */
#include "check.h"
#include "density.h"

TEST(dimensions_are_the_known_ones)
{
    const struct {
        const char *system;
        double dimension;
    } CASES[] = {
        {"sierpinski", log(3) / log(2)},
        {"cantor", log(2) / log(3)},
        {"koch", log(4) / log(3)},
        {"carpet", log(8) / log(3)},
        {"dragon", 2},
        {"pyramid", 2},
        {".25 0 0 .5 0 0 1 / .25 0 0 .5 .75 0 1 / .25 0 0 .5 .3 .5 1", 1 + log(1.5) / log(4)}};
    for (int i = 0; i < COUNT(CASES); i++) {
        Scene *scene = scene_from(CASES[i].system);
        assert_near(scene_facts(scene).dimension, CASES[i].dimension, 1e-5);
        scene_free(scene);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dimensions_are_the_known_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
