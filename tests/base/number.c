/* Numbers as text. */
#include "base/number.h"
#include "base/rng.h"
#include "check.h"

TEST(numbers_are_read_as_people_type_them)
{
    static const struct {
        const char *text;
        double value;
    } GOOD[] = {{"-.5", -0.5},    {"+2.", 2},      {"1e-3", 0.001},
                {"1/3", 1.0 / 3}, {"-1/-4", 0.25}, {"0.7%", 0.007}};
    static const char *const BAD[] = {"",      "-",   ".",   "1e",   "1/0",   "0/0", "1/",
                                      "1/2/3", "nan", "inf", "0x10", "1e999", "1 2", "1%%"};
    double value;
    for (int i = 0; i < COUNT(GOOD); i++)
        require(number_parse(GOOD[i].text, &value) && value == GOOD[i].value, "misread %s",
                GOOD[i].text);
    for (int i = 0; i < COUNT(BAD); i++)
        require(!number_parse(BAD[i], &value), "accepted '%s'", BAD[i]);
}

TEST(numbers_are_written_short_and_read_back_the_same)
{
    assert_string_equal(number_text(0.85).text, "0.85");
    assert_string_equal(number_text(-0.0).text, "0");
    assert_string_equal(number_text(1500).text, "1500");
    assert_string_equal(number_text(1e-7).text, "1e-7");
    assert_string_equal(number_text(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(number_fit(-2.0 / 3, 6).text, "-0.667");
    assert_true(number_add(0.1, 0.2) == 0.3);
    Rng rng = {1};
    for (int i = 0; i < 5000; i++) {
        const double value = ldexp(rng_signed(&rng), rng_below(&rng, 2090) - 1070);
        require(strtod(number_text(value).text, NULL) == value, "%a is not %s", value,
                number_text(value).text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_people_type_them),
        cmocka_unit_test(numbers_are_written_short_and_read_back_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
