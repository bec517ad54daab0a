#include "ui/motif_job.h"

#include <stdlib.h>

#include "formats/read/photo_file.h"

static Motif *make_motif(MotifRequest *request, Error *error)
{
    if (!request->photo.pixels) {
        Photo photo;
        if (!photo_file_read(request->path, NO_CROP, &photo, error))
            return NULL;
        request->photo = photo;
    }
    char name[NAME_SIZE];
    photo_file_name(request->path, name);
    Motif *motif = motif_new(&request->photo, name);
    if (!motif)
        error_no_memory(error);
    return motif;
}

static bool read_picture(Job *job, void *state)
{
    MotifResult *result = calloc(1, sizeof *result);
    if (result) {
        result->motif = make_motif(state, &result->error);
        job_publish(job, result);
    }
    return false;
}

static void close_request(void *state)
{
    photo_free(&((MotifRequest *)state)->photo);
}

void motif_result_free(MotifResult *result)
{
    if (result)
        motif_free(result->motif);
    free(result);
}

static void free_result(void *result)
{
    motif_result_free(result);
}

const JobOps MOTIF_JOB = {.step = read_picture,
                          .state_size = sizeof(MotifRequest),
                          .close = close_request,
                          .free_result = free_result};
