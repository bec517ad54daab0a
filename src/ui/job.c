#include "ui/job.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include <mpfr.h>

#include "base/thread.h"
#include "base/util.h"

/* A worker that calls thread_fail wakes nobody. So while a worker runs, the main thread looks for
 * such a failure at intervals of this many seconds. */
#define FAILURE_CHECK_INTERVAL 0.25

typedef enum {
    RUNS_NOWHERE_YET, /* it waits for released jobs to stop */
    RUNS_ON_WORKER,
    RUNS_ON_MAIN_THREAD
} Venue;

typedef struct QueuedResult {
    struct QueuedResult *next;
    void *result;
} QueuedResult;

struct Job {
    /* These never change. */
    const JobOps *ops;
    void (*wake)(void);

    /* Only the main thread uses these. */
    Job *next; /* in the pool */
    Venue venue;
    Thread thread;

    /* Both threads use these. */
    atomic_bool is_released, is_asked_to_stop, has_finished, has_news;
    atomic_int percent;
    pthread_mutex_t queue_lock; /* guards the two ends of the queue, and its links */
    QueuedResult *oldest, *newest;

    max_align_t state[];
};

static void announce_news(Job *job)
{
    job->has_news = true;
    if (job->wake)
        job->wake();
}

void job_publish(Job *job, void *result)
{
    QueuedResult *queued = malloc(sizeof *queued);
    if (!queued) {
        job->ops->free_result(result);
        return;
    }
    *queued = (QueuedResult){.result = result};
    pthread_mutex_lock(&job->queue_lock);
    if (job->oldest)
        job->newest->next = queued;
    else
        job->oldest = queued;
    job->newest = queued;
    pthread_mutex_unlock(&job->queue_lock);
    announce_news(job);
}

void job_report_progress(Job *job, double done)
{
    const int percent = (int)(100 * clamp(done, 0, 1));
    if (percent == job->percent)
        return;
    job->percent = percent;
    announce_news(job);
}

bool job_should_stop(const Job *job)
{
    return job->is_released || job->is_asked_to_stop;
}

static bool should_stop(void *context, UNUSED double done)
{
    return job_should_stop(context);
}

Cancellation job_cancellation(Job *job)
{
    return (Cancellation){.stop = should_stop, .context = job};
}

static void finish(Job *job)
{
    job->has_finished = true;
    announce_news(job);
}

static void run_on_worker(void *context)
{
    Job *job = context;
    bool has_more = true;
    while (has_more && !job->is_released)
        has_more = job->ops->step(job, job->state);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); /* each thread has a cache, which would leak */
    finish(job);
}

static bool has_busy_worker(const Job *job)
{
    return job->venue == RUNS_ON_WORKER && !job->has_finished;
}

static bool released_job_is_busy(const JobPool *pool)
{
    for (const Job *job = pool->jobs; job; job = job->next)
        if (job->is_released && has_busy_worker(job))
            return true;
    return false;
}

/* Sets a waiting job going, unless it must wait longer. */
static void try_to_launch(const JobPool *pool, Job *job)
{
    if (released_job_is_busy(pool))
        return;
    /* Without thread-local storage, all threads would share MPFR's flags and caches. */
    const bool may_use_thread = !pool->has_no_threads && mpfr_buildopt_tls_p();
    if (may_use_thread && thread_start(&job->thread, run_on_worker, job))
        job->venue = RUNS_ON_WORKER;
    else
        job->venue = RUNS_ON_MAIN_THREAD;
}

Job *job_start(JobPool *pool, const JobOps *ops, const void *state)
{
    Job *job = calloc(1, sizeof *job + ops->state_size);
    if (!job)
        return NULL;
    job->ops = ops;
    job->wake = pool->wake;
    job->venue = RUNS_NOWHERE_YET;
    pthread_mutex_init(&job->queue_lock, NULL);
    memcpy(job->state, state, ops->state_size);
    job->next = pool->jobs;
    pool->jobs = job;
    try_to_launch(pool, job);
    return job;
}

void job_release(Job *job)
{
    if (job)
        job->is_released = true;
}

void job_ask_to_stop(Job *job)
{
    job->is_asked_to_stop = true;
}

void *job_take(Job *job)
{
    pthread_mutex_lock(&job->queue_lock);
    QueuedResult *queued = job->oldest;
    if (queued)
        job->oldest = queued->next;
    pthread_mutex_unlock(&job->queue_lock);
    if (!queued)
        return NULL;
    void *result = queued->result;
    free(queued);
    return result;
}

bool job_has_news(const Job *job)
{
    return job->has_news;
}

void job_clear_news(Job *job)
{
    job->has_news = false;
}

bool job_has_finished(const Job *job)
{
    return job->has_finished;
}

int job_percent(const Job *job)
{
    return job->percent;
}

/* Waits for the job's worker, if it has one. */
static void free_job(Job *job)
{
    if (job->venue == RUNS_ON_WORKER)
        thread_join(&job->thread);
    for (void *result = job_take(job); result; result = job_take(job))
        job->ops->free_result(result);
    if (job->ops->close)
        job->ops->close(job->state);
    pthread_mutex_destroy(&job->queue_lock);
    free(job);
}

static void free_stopped_jobs(JobPool *pool)
{
    Job **link = &pool->jobs;
    while (*link) {
        Job *job = *link;
        if (job->is_released && !has_busy_worker(job)) {
            *link = job->next;
            free_job(job);
        } else {
            link = &job->next;
        }
    }
}

static bool has_steps_for_main_thread(const Job *job)
{
    return job->venue == RUNS_ON_MAIN_THREAD && !job->has_finished;
}

void job_pool_tend(JobPool *pool)
{
    thread_check();
    free_stopped_jobs(pool);
    for (Job *job = pool->jobs; job; job = job->next) {
        if (job->venue == RUNS_NOWHERE_YET)
            try_to_launch(pool, job);
        if (has_steps_for_main_thread(job)) {
            const bool has_more = job->ops->step(job, job->state);
            if (!has_more)
                finish(job);
        }
    }
}

static double job_patience(const JobPool *pool, const Job *job)
{
    if (has_busy_worker(job))
        return FAILURE_CHECK_INTERVAL;
    if (job->is_released || has_steps_for_main_thread(job))
        return 0;
    const bool can_launch = job->venue == RUNS_NOWHERE_YET && !released_job_is_busy(pool);
    return can_launch ? 0 : INFINITY;
}

double job_pool_patience(const JobPool *pool)
{
    double patience = INFINITY;
    for (const Job *job = pool->jobs; job; job = job->next)
        patience = lesser(patience, job_patience(pool, job));
    return patience;
}

void job_pool_close(JobPool *pool)
{
    for (Job *job = pool->jobs; job; job = job->next)
        job_release(job);
    while (pool->jobs) {
        Job *job = pool->jobs;
        pool->jobs = job->next;
        free_job(job);
    }
}
