/* Editing a line. */
#include "ui/line.h"
#include "check.h"
#include "term/keys.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_has_the_shells_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
