/* This job runs a search for maps. It publishes the best answer as that improves, and at the end
 * all the different answers. If it is asked to finish early, it still publishes those. */
#ifndef FROND_SEARCH_JOB_H
#define FROND_SEARCH_JOB_H

#include "editor/motif.h"
#include "find/search.h"
#include "ui/job.h"

/* The job's state. Fill it in with search_request_make. */
typedef struct {
    Tracing tracing; /* the job never follows this pointer, and only passes it back */
    Figure figure;
    System *start; /* the maps to adjust, or NULL to find new ones */
    SearchOptions options;

    Search *search;
    bool has_ended;    /* only the last result is left to publish */
    int revision;      /* of the answer that was published last */
    double next_offer; /* no answer is published before this time, by seconds_now */
} SearchRequest;

/* One result. Free it with free. */
typedef struct {
    Motif *motif; /* that of the request */
    bool is_last;
    Error error; /* why the search failed; the text is empty if it did not */
    int count;
    Answer answers[]; /* the best first */
} Findings;

extern const JobOps SEARCH_JOB;

/* Copies all that the job needs. `start` may be NULL. Returns false when out of memory, with
 * nothing to free. */
bool search_request_make(SearchRequest *request, Tracing tracing, const System *start,
                         SearchOptions options);

/* For a request that never became a job. */
void search_request_free(SearchRequest *request);

#endif
