/* From bytes to events, on a clock that is given, not read. */
#include "term/input.h"
#include "check.h"
#include "term/keys.h"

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
        {"\033[<32;-7;-12M\033[<0;-7;5m", "drag0@0,0 release0@0,4 "},
        {"\033[27u\033[99;5u\033[99;133u\033[27;5;99~\033[122;2u\033[113;3u\033[57441;2u\033[49;5u",
         "Esc Ctrl-C Ctrl-C Ctrl-C Z Esc q "},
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

TEST(ctrl_c_ends_a_paste_whose_end_was_lost)
{
    Input input = {0};
    input_feed(&input, "\033[200~abc", 9, 10);
    input_feed(&input, "\003", 1, 11);
    assert_true(input_take_key(&input, CONTROL('C')));
    input_free(&input);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sequences_read_the_same_however_they_are_split),
        cmocka_unit_test(an_unmarked_paste_is_told_from_fast_keys),
        cmocka_unit_test(ctrl_c_ends_a_paste_whose_end_was_lost),
        cmocka_unit_test(an_arrow_whose_tail_comes_late_is_still_an_arrow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
