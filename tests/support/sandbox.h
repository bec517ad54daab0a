/* A folder of its own for each test, and commands run in it. In those, $FROND is the program. */
#ifndef FROND_TEST_SANDBOX_H
#define FROND_TEST_SANDBOX_H

#include <stdbool.h>
#include <stddef.h>

/* For cmocka_unit_test_setup_teardown. The folder is current, and is HOME too. */
int sandbox_enter(void **state);
int sandbox_leave(void **state);
#define SANDBOXED(test) cmocka_unit_test_setup_teardown(test, sandbox_enter, sandbox_leave)

typedef struct {
    int status;
    const char *out, *err; /* until the next run */
    size_t size;
} Run;

Run run(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool have_program(const char *name);

void write_file(const char *path, const char *text);

/* The text lasts until the next call. */
const char *read_file(const char *path);
const char *read_source(const char *path);

#endif
