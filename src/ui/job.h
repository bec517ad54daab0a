/* A job is long work that runs on a worker thread, so that the main thread stays free for the
 * screen and the keys. This module knows nothing of either. Modes start jobs with ui_start_job.
 *
 *   main thread                             worker thread
 *   job_start, with a copy of the state --> step, step, step, ... until one returns false
 *   is woken, and calls job_take        <-- job_publish, as often as the steps like
 *   job_release, at any time            --> stops after the present step
 *
 * The two threads share nothing else. A step touches only its own state, and a result belongs to
 * one thread at a time.
 *
 * Where no thread can be had, or MPFR is not thread-safe, job_pool_tend runs the steps on the main
 * thread instead, one for each call. A key then waits for a step to end, so keep steps short. */
#ifndef FROND_JOB_H
#define FROND_JOB_H

#include <stdbool.h>
#include <stddef.h>

#include "base/cancel.h"

typedef struct Job Job;

/* What one kind of job does. */
typedef struct {
    /* Does the next piece of the work, and returns whether any work remains. */
    bool (*step)(Job *job, void *state);
    size_t state_size;

    /* Frees whatever the state points to, once the job has stopped. May be NULL. */
    void (*close)(void *state);

    /* Frees a result that nobody will take. Either thread may call it. */
    void (*free_result)(void *result);
} JobOps;

/* All the jobs that exist, including released ones that have yet to stop. Start from {0}. */
typedef struct {
    void (*wake)(void);  /* ends the main thread's sleep, from any thread. May be NULL */
    bool has_no_threads; /* every job is to run on the main thread */
    Job *jobs;
} JobPool;

/* ---- For the main thread: one job ---- */

/* Starts a job on its own copy of `state`, which must not point to anything that the caller goes on
 * using. Returns NULL when out of memory, and then does not call `close`.
 *
 * The job waits until all released jobs have stopped. Otherwise a held key that restarts a job
 * would pile up threads faster than they could end. */
Job *job_start(JobPool *pool, const JobOps *ops, const void *state);

/* Gives up a job, and cancels it if it is still working. This never waits: the pool frees the job
 * and its untaken results later. `job` may be NULL. */
void job_release(Job *job);

/* Asks a job to end early, but still to publish its last results. Only a job whose steps call
 * job_should_stop takes any notice. */
void job_ask_to_stop(Job *job);

/* Takes the oldest result that is waiting, which the caller then owns. NULL if there is none. */
void *job_take(Job *job);

/* A job has news if it has published, changed its progress or finished since job_clear_news. Clear
 * the news before taking the results, so that none is missed. */
bool job_has_news(const Job *job);
void job_clear_news(Job *job);

/* Whether the last step has ended. Results may still be waiting. */
bool job_has_finished(const Job *job);

/* The progress that the job last reported, from 0 to 100. */
int job_percent(const Job *job);

/* ---- For the main thread: the pool ---- */

/* Frees released jobs that have stopped, and starts jobs that were waiting. Does not return if a
 * worker has called thread_fail. */
void job_pool_tend(JobPool *pool);

/* The most seconds for which the caller may sleep before it calls job_pool_tend again. Infinite if
 * no job needs attention. */
double job_pool_patience(const JobPool *pool);

/* Releases every job, waits for each to end its present step, and frees them all. */
void job_pool_close(JobPool *pool);

/* ---- For a job's steps ---- */

/* Hands a result over to the main thread. Without the memory to queue it, the result is freed. */
void job_publish(Job *job, void *result);

/* Reports the share of the whole job that is done, from 0 to 1. */
void job_report_progress(Job *job, double done);

/* Whether the job has been released, or asked to stop. */
bool job_should_stop(const Job *job);

/* A cancellation that answers as job_should_stop does. A long step should poll it. */
Cancellation job_cancellation(Job *job);

#endif
