/* Stories of typing a table from nothing. */
#include "check.h"
#include "terminal.h"

/* Types each value and then Tab, one at a time as fingers would. Values are separated by spaces. */
static void type_values(const char *values)
{
    char text[400], keys[60];
    snprintf(text, sizeof text, "%s", values);
    for (const char *value = strtok(text, " "); value; value = strtok(NULL, " ")) {
        snprintf(keys, sizeof keys, "%s\t", value);
        term_type(keys);
    }
}

/* Exports the system, and returns its numbers with single spaces between them. */
static const char *numbers(void)
{
    run("rm -f out.ifs");
    term_type("eout.ifs\r");
    term_expect("exported out.ifs");
    return run("sed 's/;.*//' out.ifs | grep -v '[{}]' | xargs").out;
}

TEST(a_table_is_typed_straight_through_with_tab_or_with_a)
{
    term_frond("");
    term_type("ddd");
    type_values(".5 0 0 .5 0 0 1");
    term_expect("type a number to add map 2");
    term_type("a");
    type_values(".5 0 0 .5 .5 0 2");
    type_values(".5 0 0 .5 0 .5 3");
    assert_string_equal(numbers(), "0.5 0 0 0.5 0 0 1 0.5 0 0 0.5 0.5 0 2 0.5 0 0 0.5 0 0.5 3\n");
}

TEST(an_offered_row_exists_only_once_a_number_is_typed)
{
    static const char *const DECLINES[] = {ESC, UP, "d", "]", "\r\r", "1" ESC, "1e999\r" ESC};
    term_frond("koch");
    char before[400];
    snprintf(before, sizeof before, "%s", numbers());
    for (int i = 0; i < COUNT(DECLINES); i++) {
        term_type("\033[Fllllll");
        term_type("\r\t");
        term_expect("to add map 5");
        term_type(DECLINES[i]);
        assert_lacks(term_screen(), "to add map");
        assert_string_equal(numbers(), before);
    }
    term_type("llllll\r\t");
    term_type("0.3\r");
    term_expect("5 0.3 0 0 0 0 0 0.25");
    term_type("u");
    assert_string_equal(numbers(), before);
}

TEST(a_cell_takes_arithmetic)
{
    term_frond("--glyphs half");
    term_expect("for sqrt(3)/4, begin with Enter or (");
    type_values("3^.5/4 (sqrt(3)/4) \rsqrt(3)/4 \r*2 \rpi/10 \r-cos(0)/2");
    assert_contains(numbers(), "0.4330127018922193 0.4330127018922193 0.4330127018922193 0.32 "
                               "0.3141592653589793 -0.5 0.01 ");
    term_type("(sqr");
    term_type("\r");
    term_expect("Esc cancel"); /* the cell stays open */
}

TEST(labels_and_titles_last_only_while_they_are_true)
{
    term_frond("");
    term_type("j");
    type_values("0.2");
    term_expect("map 2: ever smaller leaflets");
    term_type("A");
    assert_lacks(term_screen(), "map 3:");
    term_type("uu\033[Hhhddd");
    term_expect("map 1: largest right leaflet");
    type_values(".5 0 0 .5 0 0 1 .5 0 0 .5 1 0 1");
    term_type("s");
    term_expect("Save as: untitled.ifs");
    term_type("line\r");
    assert_contains(read_file("line.ifs"), "line {\n");
    assert_lacks(read_file("line.ifs"), "leaflet");
    term_repeat("u", 20);
    term_expect("Barnsley's fern");
}

TEST(labels_from_a_file_always_stay)
{
    write_file("mine.ifs", "mine {\n.5 0 0 .5 0 0 .5 ; measured in May\n.5 0 0 .5 .5 0 .5\n}\n");
    term_frond("mine.ifs");
    type_values("0 .7 -.7 0 3 3");
    term_type("s");
    assert_contains(read_file("mine.ifs"), "3 0.5 ; measured in May");
}

TEST(resumed_work_keeps_the_unit_square)
{
    term_frond("blank");
    term_send("a\003");
    term_wait();
    term_frond("--resume");
    term_type("Da");
    term_expect("3 0.5 0 0 0.5 0 0.5");
    term_expect("Moves snap");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(a_table_is_typed_straight_through_with_tab_or_with_a),
        AT_TERMINAL(an_offered_row_exists_only_once_a_number_is_typed),
        AT_TERMINAL(a_cell_takes_arithmetic),
        AT_TERMINAL(labels_and_titles_last_only_while_they_are_true),
        AT_TERMINAL(labels_from_a_file_always_stay),
        AT_TERMINAL(resumed_work_keeps_the_unit_square),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
