/* The affinity dimension and the similarity dimension. */
#include "check.h"
#include "density.h"
#include "system/similarity.h"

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

TEST(only_similarities_have_a_similarity_dimension)
{
    assert_near(similarity_dimension(system_from("cantor")), log(2) / log(3), 1e-9);
    assert_near(similarity_dimension(system_from("pyramid")), 2, 1e-9);
    const char *rounded_koch = ".333 0 0 .333 0 0 1 / .167 -.289 .288 .166 .333 0 1 / "
                               ".167 .289 -.289 .167 .5 .289 1 / .333 0 0 .334 .667 0 1";
    assert_near(similarity_dimension(system_from(rounded_koch)), log(4) / log(3), 0.002);
    const char *unused_stem = ".5 0 0 .5 0 0 1 / -.5 0 0 .5 1 0 1 / 0 0 0 .5 0 0 0";
    assert_near(similarity_dimension(system_from(unused_stem)), 1, 1e-9);

    const char *const OTHERS[] = {"fern", "julia", ".5 0 0 .49 0 0 1", ".001 0 0 0 0 0 1",
                                  "1 0 0 1 0 0 1"};
    for (int i = 0; i < COUNT(OTHERS); i++)
        assert_true(isnan(similarity_dimension(system_from(OTHERS[i]))));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dimensions_are_the_known_ones),
        cmocka_unit_test(only_similarities_have_a_similarity_dimension),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
