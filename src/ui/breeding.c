#include "ui/breeding.h"

#include <stdlib.h>

#include "editor/mutate.h"

Variation *variation_breed(const Generation *generation, int index)
{
    Variation *variation = calloc(1, sizeof *variation);
    if (!variation)
        return NULL;
    variation->index = index;
    system_copy(&variation->system, &generation->parent);
    if (index > 0) {
        Rng rng = generation->seeds[index];
        if (!mutate(&variation->system, generation->amount, &rng, &(Error){0}))
            return variation;
    }
    variation->exists = true;
    Tile *tile = &variation->tile;
    tile->scene = scene_new(&variation->system, generation->scene_seed, &(Error){0});
    if (tile->scene)
        scene_bounds(tile->scene, &generation->view, tile->box);
    return variation;
}

void variation_free(Variation *variation)
{
    if (variation)
        scene_free(variation->tile.scene);
    free(variation);
}

static bool breed_next(Job *job, void *state)
{
    Generation *generation = state;
    Variation *variation = variation_breed(generation, generation->next);
    if (variation)
        job_publish(job, variation);
    generation->next++;
    job_report_progress(job, (double)generation->next / GENERATION_SIZE);
    return generation->next < GENERATION_SIZE;
}

static void free_result(void *result)
{
    variation_free(result);
}

const JobOps BREEDING_JOB = {
    .step = breed_next, .state_size = sizeof(Generation), .free_result = free_result};
