/* Pacing, on a clock that is given, not read. */
#include "term/pace.h"
#include "check.h"

TEST(one_picture_is_in_flight_to_a_near_terminal_while_text_may_pass)
{
    Pace pace = {0};
    assert_true(pace_send(&pace, FRAME_PART, 0, 99));
    pace_reply(&pace, 99.001);
    assert_true(pace_send(&pace, FRAME_PICTURE, 5000, 100));
    pace_reply(&pace, 100.3);
    assert_true(pace_is_slow(&pace));
    assert_true(pace_send(&pace, FRAME_PICTURE, 5000, 101));
    assert_true(pace_ready(&pace, FRAME_PICTURE) > 103);
    assert_true(pace_ready(&pace, FRAME_TEXT) <= 101);
    pace_reply(&pace, 101.01);
    assert_true(pace_ready(&pace, FRAME_PICTURE) <= 101);
    assert_false(pace_is_slow(&pace));
}

/* Sends parts as fast as is allowed, over a link with that rate and a round trip of 0.15 s. */
TEST(a_link_is_measured_and_kept_busy_but_not_behind)
{
    for (int speed = 0; speed < 4; speed++) {
        const double rate = 8000 * pow(4, speed);
        Pace pace = {0};
        double replies[1000], free_at = 0, sent = 0, backlog = 0;
        int asked = 0, answered = 0;
        for (int tick = 0; tick < 20000; tick++) {
            const double now = 100 + tick / 1000.0,
                         bytes = tick ? greater(pace_rate(&pace) / 10, 2000) : 0;
            while (answered < asked && replies[answered] <= now)
                pace_reply(&pace, replies[answered++]);
            if (now < pace_ready(&pace, FRAME_PART))
                continue;
            backlog = tick > 5000 ? greater(backlog, free_at - now) : 0;
            free_at = greater(free_at, now) + bytes / rate;
            sent += bytes;
            if (pace_send(&pace, FRAME_PART, bytes, now))
                replies[asked++] = free_at + 0.15;
        }
        assert_near(pace_rate(&pace) / rate, 1, 0.05);
        assert_between(sent / 20 / rate, 0.85, 1.05);
        assert_between(backlog, 0, 0.05);
    }
}

TEST(a_silent_terminal_is_soon_asked_no_more_and_paced_by_the_clock)
{
    Pace pace = {0};
    double now = 100;
    for (int i = 0; i < 100; i++) {
        now = greater(now, pace_ready(&pace, FRAME_PICTURE));
        assert_int_equal(pace_send(&pace, FRAME_PICTURE, 5600, now), i < 6);
    }
    assert_near(now, 120, 1);
}

TEST(large_frames_keep_to_the_assumed_rate_and_a_stalled_terminal_gets_a_trickle)
{
    for (int stalled = 0; stalled < 2; stalled++) {
        Pace pace = {0};
        double sent = 0;
        pace_send(&pace, FRAME_PART, 0, 99);
        if (stalled)
            pace_reply(&pace, 99.1);
        for (int tick = 0; tick < 6000; tick++) { /* a key is held for ten minutes */
            const double now = 100 + tick / 10.0;
            for (int picture = 0; picture < 2; picture++)
                if (now >= pace_ready(&pace, picture ? FRAME_PICTURE : FRAME_TEXT)) {
                    pace_send(&pace, picture ? FRAME_PICTURE : FRAME_TEXT, picture ? 40000 : 200,
                              now);
                    sent += picture ? 40000 : 200;
                }
        }
        assert_between(sent / 600, stalled ? 500 : 26000, stalled ? 1200 : 28100);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_picture_is_in_flight_to_a_near_terminal_while_text_may_pass),
        cmocka_unit_test(a_link_is_measured_and_kept_busy_but_not_behind),
        cmocka_unit_test(a_silent_terminal_is_soon_asked_no_more_and_paced_by_the_clock),
        cmocka_unit_test(
            large_frames_keep_to_the_assumed_rate_and_a_stalled_terminal_gets_a_trickle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
