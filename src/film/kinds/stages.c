/* A film of stages keeps one view, and shows how the shape is built. Stage 0 is a box, and each
 * later stage applies every map to all the boxes of the stage before. */
#include "base/util.h"
#include "film/kinds/kinds.h"

/* By default, the film ends once the largest box has shrunk to LAST_BOX_SIZE times the size of the
 * first box, but within these limits on the last stage. */
#define LAST_BOX_SIZE 0.03
enum { FEWEST_STAGES = 4, MOST_STAGES = 20 };

static int default_last_stage(const System *system)
{
    /* A stage scales the largest box by at most the largest norm of any map. The norm is held
     * between 0.1 and 0.99, so that its logarithm is finite and negative. */
    double norm = 0.1;
    for (int i = 0; i < system->count; i++)
        norm = greater(affine_norm(&system->maps[i].f), norm);
    norm = lesser(norm, 0.99);
    const int stages = (int)ceil(log(LAST_BOX_SIZE) / log(norm));
    return clamp_int(stages, FEWEST_STAGES, MOST_STAGES);
}

static bool plan_stages(Film *film, UNUSED const Export *export, UNUSED Error *error)
{
    if (film->request.show != SHOW_STAGE) {
        film->request.show = SHOW_STAGE;
        film->request.count = default_last_stage(&film->document->system);
    }
    return true;
}

/* By default, there is one frame for each stage. */
static int default_stages_frames(const Film *film)
{
    return film->request.count + 1;
}

/* Every stage gets an equal share of the time. */
static void set_stages_frame(const Film *film, int frame, UNUSED const Scene *scene,
                             RenderRequest *request)
{
    const double rounding_margin = 1e-9; /* so that 2.9999999999999996 counts as stage 3 */
    const int last_stage = film->request.count;
    const int stage = (int)(film_time(film, frame) * (last_stage + 1) + rounding_margin);
    request->view = film->end;
    request->count = min_int(stage, last_stage);
}

const FilmOps STAGES_FILM = {
    .plan = plan_stages,
    .default_frames = default_stages_frames,
    .set_frame = set_stages_frame,
};
