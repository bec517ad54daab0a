/* The filter on curses' colour changes. */
#include "term/pen_filter.h"
#include "check.h"

TEST(the_filter_drops_only_what_changes_nothing)
{
    static const char RAW[] =
        "\033[38;5;1m\033[48;5;2mx\033[38;5;1m\033[48;5;3my\033[38;5;4m\033[48;5;3m \033[5;5H"
        "\033(B\033[0;7m\033[31m\033[40m \033[m\033[39;49m\033[K";
    Buffer out = {0};
    pen_filter_run(&(PenFilter){0}, RAW, strlen(RAW), &out);
    assert_string_equal(out.bytes,
                        "\033[0;38;5;1;48;5;2mx\033[48;5;3my \033[5;5H\033[7;31;40m \033[0m\033[K");
    buffer_free(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_filter_drops_only_what_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
