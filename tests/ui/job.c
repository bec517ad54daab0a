/* Jobs run beside the main thread, hand their results over, and are cancelled without a wait. */
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/thread.h"
#include "check.h"
#include "system/presets.h"
#include "ui/job.h"
#include "ui/ui.h"

enum { ENDED_ON_MAIN = 7, ENDED_ON_WORKER = 8 };

static pthread_t main_thread;
static atomic_int wakes, steps_begun, steps_on_main, results_alive, states_closed;
static atomic_bool gate_is_open; /* a step waits for this, as if it were long */
static JobPool pool;

static void nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static void count_wake(void)
{
    wakes++;
}

/* A job that publishes the numbers from `next` to `last`, one in each step. */
typedef struct {
    int next, last;
} Counter;

static bool count_one(Job *job, void *state)
{
    Counter *counter = state;
    if (pthread_equal(pthread_self(), main_thread))
        steps_on_main++;
    steps_begun++;
    while (!gate_is_open)
        nap();
    int *number = malloc(sizeof *number);
    if (!number)
        abort();
    *number = counter->next;
    results_alive++;
    job_publish(job, number);
    job_report_progress(job, (double)counter->next / counter->last);
    counter->next++;
    return counter->next <= counter->last;
}

static void free_number(void *number)
{
    results_alive--;
    free(number);
}

static void count_close(UNUSED void *state)
{
    states_closed++;
}

static const JobOps COUNTING = {.step = count_one,
                                .state_size = sizeof(Counter),
                                .close = count_close,
                                .free_result = free_number};

static Job *start_counting(int first, int last)
{
    Job *job = job_start(&pool, &COUNTING, &(Counter){.next = first, .last = last});
    assert_non_null(job);
    return job;
}

static void expect_number(Job *job, int wanted)
{
    int *number = job_take(job);
    require(number, "%d was not published", wanted);
    assert_int_equal(*number, wanted);
    free_number(number);
}

/* Tends the pool, as the explorer's loop does, until no job needs it. */
static void settle(JobPool *jobs)
{
    while (isfinite(job_pool_patience(jobs))) {
        job_pool_tend(jobs);
        nap();
    }
}

static void await_first_step(void)
{
    while (steps_begun == 0)
        nap();
}

static void need_threads(void)
{
    if (!mpfr_buildopt_tls_p())
        skip();
}

static int set_up(UNUSED void **state)
{
    alarm(60); /* a hang then fails the test */
    wakes = 0;
    steps_begun = 0;
    steps_on_main = 0;
    states_closed = 0;
    gate_is_open = true;
    pool = (JobPool){.wake = count_wake};
    return 0;
}

/* Fails if any result was not freed. */
static int tear_down(UNUSED void **state)
{
    gate_is_open = true;
    job_pool_close(&pool);
    return results_alive;
}

TEST(results_come_in_order_from_a_copy_of_the_state)
{
    need_threads();
    gate_is_open = false;
    Counter counter = {.next = 1, .last = 3};
    Job *job = job_start(&pool, &COUNTING, &counter);
    counter.last = 99;
    assert_false(job_has_news(job));
    assert_null(job_take(job));
    gate_is_open = true;
    settle(&pool);
    assert_true(job_has_finished(job));
    assert_true(job_has_news(job));
    assert_true(wakes >= 3);
    assert_int_equal(job_percent(job), 100);
    for (int wanted = 1; wanted <= 3; wanted++)
        expect_number(job, wanted);
    assert_null(job_take(job));
    assert_int_equal(steps_on_main, 0);
}

TEST(a_restart_neither_waits_for_a_long_step_nor_piles_up_threads)
{
    need_threads();
    gate_is_open = false;
    Job *job = start_counting(1, 1000);
    await_first_step();
    for (int restart = 1; restart <= 20; restart++) {
        job_release(job);
        job = start_counting(restart, restart);
        job_pool_tend(&pool);
    }
    assert_between(job_pool_patience(&pool), 0.01, 0.25);
    gate_is_open = true;
    settle(&pool);
    assert_int_equal(steps_begun, 2);
    assert_int_equal(states_closed, 20);
    expect_number(job, 20);
    assert_int_equal(results_alive, 0);
}

static bool work_until_cancelled(Job *job, UNUSED void *state)
{
    const Cancellation cancel = job_cancellation(job);
    steps_begun++;
    while (!cancel_requested(&cancel, 0))
        nap();
    return true;
}

TEST(closing_the_pool_cancels_a_step_and_frees_untaken_results)
{
    need_threads();
    static const JobOps ENDLESS = {.step = work_until_cancelled, .close = count_close};
    start_counting(1, 5);
    settle(&pool);
    assert_int_equal(results_alive, 5);
    steps_begun = 0;
    assert_non_null(job_start(&pool, &ENDLESS, ""));
    await_first_step();
    job_pool_close(&pool);
    assert_int_equal(results_alive, 0);
    assert_int_equal(states_closed, 2);
}

TEST(without_threads_each_tending_runs_one_step)
{
    pool.has_no_threads = true;
    Job *job = start_counting(1, 2);
    for (int wanted = 1; wanted <= 2; wanted++) {
        assert_null(job_take(job));
        assert_true(job_pool_patience(&pool) == 0);
        job_pool_tend(&pool);
        expect_number(job, wanted);
    }
    assert_true(job_has_finished(job));
    assert_true(isinf(job_pool_patience(&pool)));
    assert_int_equal(steps_on_main, 2);
}

static bool fail_at_once(UNUSED Job *job, UNUSED void *state)
{
    thread_fail();
}

static void end_process(void)
{
    _exit(pthread_equal(pthread_self(), main_thread) ? ENDED_ON_MAIN : ENDED_ON_WORKER);
}

TEST(a_failure_in_a_step_reaches_the_main_thread)
{
    static const JobOps FAILING = {.step = fail_at_once};
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        thread_on_failure(end_process);
        job_start(&pool, &FAILING, "");
        settle(&pool);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    waitpid(child, &status, 0);
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), ENDED_ON_MAIN);
}

TEST(a_mode_gives_up_its_job_on_restarting_and_on_leaving)
{
    static const ModeOps OPS = {0};
    static Ui ui;
    const Counter endless = {.next = 1, .last = 1 << 30};
    Mode *mode = ui_enter(&ui, &OPS, sizeof *mode);
    assert_false(ui_job_is_working(mode));
    assert_true(ui_start_job(mode, &COUNTING, &endless));
    assert_true(ui_start_job(mode, &COUNTING, &endless));
    assert_true(ui_job_is_working(mode));
    ui_leave(mode);
    settle(&ui.jobs);
    assert_int_equal(states_closed, 2);
}

TEST(motion_goes_on_only_under_modes_that_allow_it)
{
    static const ModeOps MOVING = {.keeps_moving = true};
    static const ModeOps PAUSING = {0};
    static Ui ui;
    static System system;
    preset_load(preset_find("fern"), &system);
    ui.editor.scene = scene_new(&system, 1, &(Error){0});
    motion_dive(&ui.editor.motion, 0);
    ui_enter(&ui, &MOVING, sizeof(Mode));
    ui_enter(&ui, &MOVING, sizeof(Mode));
    assert_true(isfinite(ui_next_tick(&ui)));
    Mode *pausing = ui_enter(&ui, &PAUSING, sizeof(Mode));
    ui_enter(&ui, &MOVING, sizeof(Mode));
    assert_true(isinf(ui_next_tick(&ui)));
    ui_leave(pausing);
    assert_true(isfinite(ui_next_tick(&ui)));
    while (ui.mode)
        ui_leave(ui.mode);
    scene_free(ui.editor.scene);
}

#define JOB_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    main_thread = pthread_self();
    const struct CMUnitTest tests[] = {
        JOB_TEST(results_come_in_order_from_a_copy_of_the_state),
        JOB_TEST(a_restart_neither_waits_for_a_long_step_nor_piles_up_threads),
        JOB_TEST(closing_the_pool_cancels_a_step_and_frees_untaken_results),
        JOB_TEST(without_threads_each_tending_runs_one_step),
        JOB_TEST(a_failure_in_a_step_reaches_the_main_thread),
        JOB_TEST(a_mode_gives_up_its_job_on_restarting_and_on_leaving),
        JOB_TEST(motion_goes_on_only_under_modes_that_allow_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
