/* Pacing, on a clock that is given, not read. */
#include "term/pace.h"
#include "check.h"

TEST(one_picture_is_in_flight_while_text_may_pass)
{
    Pace pace = {0};
    assert_true(pace_send(&pace, true, 5000, 100));
    pace_reply(&pace, 100.3);
    assert_true(pace_is_slow(&pace));
    assert_true(pace_send(&pace, true, 5000, 101));
    assert_true(pace_ready(&pace, true) > 103);
    assert_true(pace_ready(&pace, false) <= 101);
    pace_reply(&pace, 101.01);
    assert_true(pace_ready(&pace, true) <= 101);
    assert_false(pace_is_slow(&pace));
}

TEST(a_silent_terminal_is_asked_once_and_paced_by_the_clock)
{
    Pace pace = {0};
    double now = 100;
    for (int i = 0; i < 100; i++) {
        now = greater(now, pace_ready(&pace, true));
        assert_int_equal(pace_send(&pace, true, 5600, now), i == 0);
    }
    assert_near(now, 120, 1);
}

TEST(large_frames_keep_to_the_assumed_rate_and_a_stalled_terminal_gets_a_trickle)
{
    for (int stalled = 0; stalled < 2; stalled++) {
        Pace pace = {0};
        double sent = 0;
        pace_send(&pace, true, 0, 99);
        if (stalled)
            pace_reply(&pace, 99.1);
        for (int tick = 0; tick < 6000; tick++) { /* a key is held for ten minutes */
            const double now = 100 + tick / 10.0;
            for (int picture = 0; picture < 2; picture++)
                if (now >= pace_ready(&pace, picture)) {
                    pace_send(&pace, picture, picture ? 40000 : 200, now);
                    sent += picture ? 40000 : 200;
                }
        }
        assert_between(sent / 600, stalled ? 500 : 26000, stalled ? 1200 : 28100);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_picture_is_in_flight_while_text_may_pass),
        cmocka_unit_test(a_silent_terminal_is_asked_once_and_paced_by_the_clock),
        cmocka_unit_test(
            large_frames_keep_to_the_assumed_rate_and_a_stalled_terminal_gets_a_trickle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
