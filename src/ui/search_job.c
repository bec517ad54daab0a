#include "ui/search_job.h"

#include "base/util.h"

/* Making an answer ready to show takes time from the search. So after each one, the search runs
 * undisturbed for this many times as long. */
#define SEARCHING_PER_OFFER 4

bool search_request_make(SearchRequest *request, Tracing tracing, const System *start,
                         SearchOptions options)
{
    *request = (SearchRequest){.tracing = tracing, .options = options};
    if (start) {
        request->start = malloc(sizeof *start);
        if (!request->start)
            return false;
        system_copy(request->start, start);
    }
    if (figure_copy(&request->figure, &tracing.motif->figure))
        return true;
    free(request->start);
    return false;
}

void search_request_free(SearchRequest *request)
{
    search_close(request->search);
    figure_free(&request->figure);
    free(request->start);
}

/* Publishes at most `most` answers. Without the memory for them, nothing is published. */
static void publish(Job *job, const SearchRequest *request, int most, const Error *error)
{
    Findings *findings = calloc(1, sizeof *findings + (size_t)most * sizeof(Answer));
    if (!findings)
        return;
    findings->motif = request->tracing.motif;
    findings->is_last = request->has_ended;
    findings->error = *error;
    if (request->search && search_revision(request->search) > 0)
        findings->count = search_answers(request->search, findings->answers, most);
    job_publish(job, findings);
}

/* Ends the job with an error, and with any answers so far. Returns false, as a last step does. */
static bool fail(Job *job, SearchRequest *request, const Error *error)
{
    request->has_ended = true;
    publish(job, request, 1, error);
    return false;
}

static bool open_search(Job *job, SearchRequest *request)
{
    Error error;
    if (request->start)
        request->search = search_open_from(&request->figure, request->start, request->tracing.place,
                                           &request->options, &error);
    else
        request->search = search_open(&request->figure, &request->options, &error);
    figure_free(&request->figure);
    return request->search || fail(job, request, &error);
}

static void offer_best(Job *job, SearchRequest *request)
{
    const double start = seconds_now();
    const int revision = search_revision(request->search);
    if (revision == request->revision || start < request->next_offer)
        return;
    request->revision = revision;
    publish(job, request, 1, &(Error){0});
    const double end = seconds_now();
    request->next_offer = end + SEARCHING_PER_OFFER * (end - start);
}

static bool run_round(Job *job, SearchRequest *request)
{
    const Cancellation cancel = job_cancellation(job);
    const Work work = search_run_round(request->search, &cancel);
    if (work == WORK_NO_MEMORY) {
        Error error;
        error_no_memory(&error);
        return fail(job, request, &error);
    }
    job_report_progress(job, search_progress(request->search));
    request->has_ended = job_should_stop(job) || search_has_finished(request->search);
    if (!request->has_ended)
        offer_best(job, request);
    return true;
}

/* The last answers have a step of their own, so that a job that was released never makes them. */
static bool step(Job *job, void *state)
{
    SearchRequest *request = state;
    if (!request->search)
        return open_search(job, request);
    if (!request->has_ended)
        return run_round(job, request);
    publish(job, request, SEARCH_MAX_ANSWERS, &(Error){0});
    return false;
}

static void close_request(void *state)
{
    search_request_free(state);
}

const JobOps SEARCH_JOB = {
    .step = step, .state_size = sizeof(SearchRequest), .close = close_request, .free_result = free};
