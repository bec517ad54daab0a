/* A Crew is a worker for each thread, and a way to share a list of jobs among them. */
#ifndef FROND_CREW_H
#define FROND_CREW_H

#include "base/cancel.h"
#include "find/worker.h"

enum { CREW_SIZE = 16 };

typedef struct {
    Worker workers[CREW_SIZE];
    int count;
} Crew;

/* Does the job with this index. Several jobs run at once, on different threads. */
typedef void CrewJob(void *context, int index, Worker *worker);

/* Makes `threads` workers, but at most CREW_SIZE. Returns false when out of memory. The crew must
 * be freed either way, and must not be moved. */
bool crew_create(Crew *crew, const Target *target, int threads);

void crew_free(Crew *crew);

/* Runs the jobs from 0 to count - 1. The calling thread takes part, and asks `cancel` before each
 * of its jobs, reporting `progress`. Returns false if that stopped the work, with some jobs not
 * done. */
bool crew_run(Crew *crew, CrewJob *job, void *context, int count, const Cancellation *cancel,
              double progress);

#endif
