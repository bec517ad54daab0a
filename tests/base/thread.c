/* A worker's fatal failure is acted on by the main thread, however that thread is waiting. */
#include <sys/wait.h>
#include <unistd.h>

#include "base/thread.h"
#include "check.h"

enum { ENDED_ON_MAIN = 7, ENDED_ON_WORKER = 8 };

static pthread_t main_thread;

static void end_process(void)
{
    _exit(pthread_equal(pthread_self(), main_thread) ? ENDED_ON_MAIN : ENDED_ON_WORKER);
}

static void fail_at_once(UNUSED void *context)
{
    thread_fail();
}

static void join_a_failing_worker(UNUSED void *context)
{
    Thread inner;
    if (thread_start(&inner, fail_at_once, NULL))
        thread_join(&inner);
}

/* The exit status of a process that starts `work` and then joins it or polls. */
static int status_after(void (*work)(void *context), bool joins)
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(60); /* a hang then fails the test */
        main_thread = pthread_self();
        thread_on_failure(end_process);
        Thread thread;
        if (!thread_start(&thread, work, NULL))
            _exit(EXIT_FAILURE);
        if (joins) {
            thread_join(&thread);
            _exit(EXIT_SUCCESS);
        }
        for (;;)
            thread_check();
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST(a_failure_reaches_the_main_thread)
{
    assert_int_equal(status_after(fail_at_once, true), ENDED_ON_MAIN);
    assert_int_equal(status_after(fail_at_once, false), ENDED_ON_MAIN);
    assert_int_equal(status_after(join_a_failing_worker, true), ENDED_ON_MAIN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_reaches_the_main_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
