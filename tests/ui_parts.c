/* The explorer's parts that need no terminal. Their clocks are given, not read. */
#include "check.h"
#include "density.h"
#include "ui/history.h"
#include "ui/input.h"
#include "ui/keys.h"
#include "ui/line.h"
#include "ui/pace.h"
#include "ui/sheet.h"
#include "ui/squeeze.h"

/* The events of some bytes, fed `chunk` at a time, as words. */
static const char *events_of(const char *bytes, size_t chunk)
{
    static char words[400];
    Input input = {0};
    for (size_t at = 0; at < strlen(bytes); at += chunk)
        input_feed(&input, bytes + at, chunk < strlen(bytes + at) ? chunk : strlen(bytes + at), 10);
    input_expire(&input, 20);
    words[0] = '\0';
    for (Event event; input_next(&input, &event); text_free(&event.paste)) {
        char *end = words + strlen(words);
        if (event.kind == EVENT_KEY)
            snprintf(end, 40, "%s ",
                     event.key < 0x80 || event.key >= K_UP ? key_name(event.key).text : "wide");
        else if (event.kind == EVENT_PASTE)
            snprintf(end, 100, "paste(%s) ", event.paste.bytes);
        else
            snprintf(end, 40, "%s%d@%d,%d ",
                     (const char *[]){"", "press", "drag", "release", "wheel"}[event.kind],
                     event.key, event.x, event.y);
    }
    input_free(&input);
    return words;
}

TEST(sequences_read_the_same_however_they_are_split)
{
    static const char *const CASES[][2] = {
        {"\033[A\033OB\033[1;5C\033[5~\033[H\033[4~\033[3~",
         "Up Down Right PageUp Home End Delete "},
        {"\033OP\033[11~\033[[A\xc3\xa9\033", "F1 F1 F1 wide Esc "},
        {"a\033[0nb\033-c\033\xc3\xa9"
         "d",
         "a b Esc - c Esc wide d "},
        {"\033]jk\033Pj\033Xj\033_j\033^j\033Nj\033#j",
         "Esc ] j k Esc P j Esc X j Esc _ j Esc ^ j Esc N j Esc # j "},
        {"\033[j\033[[[\033[0.5\r\033]5\r\033[",
         "Esc [ j Esc [ [ [ Esc [ 0 . 5 Enter Esc ] 5 Enter Esc [ "},
        {"\033Ol\033Or\033]0;cut short\rj\033]0;cut\033[A", ", 2 Enter j Up "},
        {"\033[<0;300;5M\033[<32;301;5M\033[<0;301;5m\033[<65;1;1M\033[M #$",
         "press0@299,4 drag0@300,4 release0@300,4 wheel-1@0,0 press0@2,3 "},
        {"\033[200~q\033[Ay\r\033[201~z", "paste(q\033[Ay\r) z "},
        {"\033[?62;4c\033]11;rgb:q/q/"
         "q\033\\\033P>|quit\033\\\033]0;d\a\033[24~\033[I\033[?1;2$y\033[1;2Pz",
         "z "},
        {"\033[111111111111111111111111111111111111111111111111111111;1Az", "z "},
    };
    for (int i = 0; i < COUNT(CASES); i++)
        for (size_t chunk = 1; chunk < 100; chunk += chunk < 5 ? 1 : 47)
            assert_string_equal(events_of(CASES[i][0], chunk), CASES[i][1]);
}

TEST(an_unmarked_paste_is_told_from_fast_keys)
{
    assert_string_equal(events_of("quit your day job, dear", 100),
                        "paste(quit your day job, dear) ");
    assert_lacks(events_of("jl0.7\rzzzzzzzzzzzz]]]]\t++", 100), "paste");
}

TEST(an_arrow_whose_tail_comes_late_is_still_an_arrow)
{
    Input input = {0};
    Event event;
    input_feed(&input, "\033", 1, 10);
    assert_between(input_deadline(&input, 0), 10.03, 10.1);
    assert_true(input_deadline(&input, 0.15) > 10.2);
    input_expire(&input, 10.1);
    input_feed(&input, "[A", 2, 10.5);
    assert_true(input_next(&input, &event) && event.key == K_ESCAPE);
    assert_true(input_next(&input, &event) && event.key == K_UP);
    assert_false(input_waiting(&input));
    input_free(&input);
}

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

TEST(squeezing_drops_only_what_changes_nothing)
{
    static const char RAW[] =
        "\033[38;5;1m\033[48;5;2mx\033[38;5;1m\033[48;5;3my\033[38;5;4m\033[48;5;3m \033[5;5H"
        "\033(B\033[0;7m\033[31m\033[40m \033[m\033[39;49m\033[K";
    Buffer out = {0};
    squeeze(&(Squeezer){0}, RAW, strlen(RAW), &out);
    assert_string_equal(out.bytes,
                        "\033[0;38;5;1;48;5;2mx\033[48;5;3my \033[5;5H\033[7;31;40m \033[0m\033[K");
    buffer_free(&out);
}

TEST(a_line_has_the_shells_keys)
{
    static const int KEYS[] = {'a', 0xe9,         'c', K_LEFT, K_BACKSPACE, CONTROL('A'), K_DELETE,
                               'x', CONTROL('E'), '/', 'y',    'z',         CONTROL('W')};
    Line line;
    line_set(&line, "suggestion", true);
    for (int i = 0; i < COUNT(KEYS); i++)
        assert_true(line_key(&line, KEYS[i]));
    line_insert(&line, "\033p\nq");
    assert_string_equal(line.text, "xc/p");
    static const struct {
        int key;
        const char *text;
        size_t cursor;
    } FROM_THE_MIDDLE[] = {{CONTROL('K'), "ab", 2},   {CONTROL('U'), "cd", 0},
                           {CONTROL('D'), "abd", 2},  {CONTROL('B'), "abcd", 1},
                           {CONTROL('F'), "abcd", 3}, {K_HOME, "abcd", 0},
                           {K_END, "abcd", 4}};
    for (int i = 0; i < COUNT(FROM_THE_MIDDLE); i++) {
        line = (Line){"abcd", 2, false};
        line_key(&line, FROM_THE_MIDDLE[i].key);
        assert_string_equal(line.text, FROM_THE_MIDDLE[i].text);
        assert_int_equal(line.cursor, FROM_THE_MIDDLE[i].cursor);
    }
}

TEST(ten_nudges_up_and_ten_down_change_nothing)
{
    Rng rng = {4};
    Error error;
    System before;
    for (int round = 0; round < 200; round++) {
        System *system = system_from(round % 2 ? "fern" : "fern-3d");
        Sheet sheet = {.shaped = round / 2 % 2,
                       .row = rng_below(&rng, 4),
                       .column = rng_below(&rng, sheet_columns(system))};
        sheet.step_power = rng_below(&rng, 5) - 3;
        map_set(&system->maps[sheet.row], system->head.dims, sheet.column, rng_unit(&rng));
        system_copy(&before, system);
        const double value = sheet_value(&sheet, system, sheet.row, sheet.column);
        for (int i = 0; i < 20; i++) {
            if (i == 10)
                assert_near(sheet_value(&sheet, system, sheet.row, sheet.column),
                            value + 10 * sheet_step(&sheet, system), 1e-9);
            assert_true(sheet_nudge(&sheet, system, i < 10 ? 1 : -1, &error));
        }
        assert_true(system_equal(system, &before));
    }
}

TEST(undo_and_redo_retrace_any_edits)
{
    enum { EDITS = 40 };
    static System states[EDITS + 1], system;
    History history = {0};
    Rng rng = {8};
    Mark mark = {0, 0, 0};
    system_copy(&system, system_from("carpet"));
    for (int i = 0; i < EDITS; i++) {
        system_copy(&states[i], &system);
        const int row = rng_below(&rng, system.count);
        if (i % 4 == 0)
            system_insert(&system, row, &system.maps[row], &(Error){0});
        else if (i % 4 == 1)
            system_remove(&system, row, &(Error){0});
        else if (i % 12 == 2)
            system_copy(&system, system_from(i % 24 == 2 ? "pyramid" : "dragon"));
        else
            system.maps[row].p = i;
        assert_true(history_record(&history, &states[i], &system, mark));
    }
    system_copy(&states[EDITS], &system);
    for (int i = 1; i <= 2 * EDITS; i++) {
        assert_non_null(history_move(&history, i <= EDITS ? -1 : 1, &system, &mark));
        assert_true(system_equal(&system, &states[abs(EDITS - i)]));
    }
    assert_null(history_move(&history, 1, &system, &mark));
    history_free(&history);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sequences_read_the_same_however_they_are_split),
        cmocka_unit_test(an_unmarked_paste_is_told_from_fast_keys),
        cmocka_unit_test(an_arrow_whose_tail_comes_late_is_still_an_arrow),
        cmocka_unit_test(one_picture_is_in_flight_while_text_may_pass),
        cmocka_unit_test(a_silent_terminal_is_asked_once_and_paced_by_the_clock),
        cmocka_unit_test(
            large_frames_keep_to_the_assumed_rate_and_a_stalled_terminal_gets_a_trickle),
        cmocka_unit_test(squeezing_drops_only_what_changes_nothing),
        cmocka_unit_test(a_line_has_the_shells_keys),
        cmocka_unit_test(ten_nudges_up_and_ten_down_change_nothing),
        cmocka_unit_test(undo_and_redo_retrace_any_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
