/* This job reads a picture and finds the shape in it, which takes seconds for a large photograph.
 */
#ifndef FROND_MOTIF_JOB_H
#define FROND_MOTIF_JOB_H

#include "editor/motif.h"
#include "formats/file.h"
#include "ui/job.h"

/* The job's state. */
typedef struct {
    char path[PATH_SIZE];
    Photo photo; /* {0} until it is read, unless the caller has read it. The job frees it */
} MotifRequest;

/* The job's one result. It publishes nothing if there is no memory even for this. */
typedef struct {
    Motif *motif; /* NULL after a failure */
    Error error;
} MotifResult;

extern const JobOps MOTIF_JOB;

/* Frees the result, and its motif unless that has been set to NULL. `result` may be NULL. */
void motif_result_free(MotifResult *result);

#endif
