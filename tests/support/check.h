/* cmocka, and the assertions that it lacks. */
#ifndef FROND_TEST_CHECK_H
#define FROND_TEST_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/util.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* fail_msg does not return, but only abort tells the compiler so. */
#define require(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg(__VA_ARGS__);                                                                 \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define assert_between(value, low, high)                                                           \
    do {                                                                                           \
        const double value_ = (value);                                                             \
        require(value_ >= (low) && value_ <= (high), "%s is %.10g, not in [%.10g, %.10g]", #value, \
                value_, (double)(low), (double)(high));                                            \
    } while (0)

#define assert_near(value, wanted, slack)                                                          \
    assert_between(value, (wanted) - (slack), (wanted) + (slack))
#define assert_contains(text, part) require(strstr(text, part), "'%s' is not in:\n%s", part, text)
#define assert_lacks(text, part) require(!strstr(text, part), "'%s' is in:\n%s", part, text)

#endif
