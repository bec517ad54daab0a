/* The numbers cannot easily tell whether other copies are in view, nor whether a place is worth
 * seeing. So each candidate is drawn in small trial pictures. It has no seam if its pictures at
 * times 0 and 1 agree, and the best candidate is one that is well filled with detail. */
#include "film/loop/search.h"

#include "base/util.h"
#include "film/loop/candidates.h"
#include "paint/canvas.h"
#include "system/kind.h"

/* A trial is a square of this many pixels, each of TRIAL_POOL by TRIAL_POOL sub-pixels. */
enum { TRIAL_SIDE = 48, TRIAL_PIXELS = TRIAL_SIDE * TRIAL_SIDE, TRIAL_POOL = 2 };
#define TRIAL_POINTS 3e5

/* The magnifications at which a loop is tried, in turn. Deeper views hold less of other copies, but
 * have more of the twist, which makes them harder to draw. */
static const double TRIAL_ZOOMS[] = {30, 1e3, 1e6};

/* A Julia set repeats only in the limit, so its loops start this deep. */
#define LEAST_JULIA_ZOOM 1e5

/* The pictures at the two ends of a period may differ by this share of their brightness, because
 * the grain of the samples differs. */
#define MOST_SEAM 0.06

/* The sub-pixels of a Julia set are single samples, which change with the slightest turn. */
#define MOST_JULIA_SEAM 0.2

/* Grain explains only this share of the seam that is allowed. The rest is a faint haze of other
 * copies, which looks cluttered and so has a cost. */
#define GRAIN_SHARE 0.25
#define HAZE_COST 2.0

/* A third picture is taken at this time, which is no simple fraction, because a period may hold
 * several shorter ones. */
#define MIDDLE_TIME 0.41

/* A picture with a smaller share of lit pixels is a mere speck. A share above WELL_FILLED makes
 * it worse again, because the gaps show the shape. */
#define LEAST_FILL 0.01
#define WELL_FILLED 0.7

/* A picture whose neighbouring pixels differ by fewer tones than this, on average, is flat. */
#define LEAST_DETAIL 1.0

typedef struct {
    uint8_t tones[TRIAL_PIXELS];
} Trial;

/* The working space of a search. */
typedef struct {
    const LoopSearch *search;
    Candidates candidates;
    System twisted;
    Canvas canvas;
    Work work; /* once this is not WORK_DONE, nothing more is drawn */
} Studio;

static bool is_julia(const LoopSearch *search)
{
    return kind_rules(search->system)->has_limit;
}

static RenderRequest trial_request(const LoopSearch *search, const Loop *loop, double time)
{
    RenderRequest request = {.width = TRIAL_SIDE * TRIAL_POOL,
                             .height = TRIAL_SIDE * TRIAL_POOL,
                             .aspect = search->ratio, /* stretched pixels keep the film's view */
                             .points = TRIAL_POINTS,
                             .draft = true,
                             .smooth = true,
                             .threads = 1,
                             .cancel = search->cancel};
    loop_view(loop, search->system->head.dims, time, &request);
    return request;
}

/* Returns false if the loop has no true picture at that time, or if the search must end. */
static bool draw_trial(Studio *studio, const Loop *loop, double time, Trial *trial)
{
    const LoopSearch *search = studio->search;
    if (studio->work == WORK_DONE && cancel_requested(&search->cancel, 0))
        studio->work = WORK_STOPPED;
    if (studio->work != WORK_DONE)
        return false;

    Error error = {0};
    loop_system(loop, search->system, time, &studio->twisted);
    Scene *scene = scene_new(&studio->twisted, search->seed, &error);
    if (!scene) {
        studio->work = error.no_memory ? WORK_NO_MEMORY : WORK_DONE;
        return false;
    }
    const RenderRequest request = trial_request(search, loop, time);
    bool is_true = request.view.span >= scene_depth_limit(scene, search->whole.span).span;
    if (is_true) {
        const Pool pool = {.x = TRIAL_POOL, .y = TRIAL_POOL};
        studio->work = canvas_render(&studio->canvas, scene, &request, pool);
        is_true = studio->work == WORK_DONE && !scene_outcome(scene)->sketch;
    }
    scene_free(scene);
    for (int i = 0; i < TRIAL_PIXELS && is_true; i++)
        trial->tones[i] = studio->canvas.image.pixels[i].tone;
    return is_true;
}

/* Returns the difference between two trials, as a share of their brightness. */
static double seam_between(const Trial *a, const Trial *b)
{
    double difference = 0;
    double brightness = 1; /* never 0, as it is a divisor */
    for (int i = 0; i < TRIAL_PIXELS; i++) {
        difference += abs(a->tones[i] - b->tones[i]);
        brightness += (a->tones[i] + b->tones[i]) / 2.0;
    }
    return difference / brightness;
}

/* Returns how good a trial looks, on a logarithmic scale, or -INFINITY if it is empty or flat. */
static double looks_of(const Trial *trial)
{
    int lit = 0;
    int steps = 0; /* of tone, from each pixel to the next and to the one below */
    for (int y = 0; y + 1 < TRIAL_SIDE; y++) {
        for (int x = 0; x + 1 < TRIAL_SIDE; x++) {
            const uint8_t *tone = &trial->tones[y * TRIAL_SIDE + x];
            steps += abs(tone[0] - tone[1]) + abs(tone[0] - tone[TRIAL_SIDE]);
            if (tone[0] > 0)
                lit++;
        }
    }
    const double fill = (double)lit / TRIAL_PIXELS;
    const double detail = steps / 2.0 / TRIAL_PIXELS;
    if (fill < LEAST_FILL || detail < LEAST_DETAIL)
        return -INFINITY;
    const double emptiness = greater(log(WELL_FILLED / fill), 0) / 2;
    const double crowding = greater(log(fill / WELL_FILLED), 0) * 2;
    return log(detail) - emptiness - crowding;
}

static void set_depth(const LoopSearch *search, Loop *loop, double zoom)
{
    if (is_julia(search))
        zoom = greater(zoom, LEAST_JULIA_ZOOM);
    loop->depth = (int)ceil(log(zoom) / loop->log_zoom);
    const RenderRequest request = trial_request(search, loop, 0);
    loop->limit = scene_needed_iterations(search->scene, &request.view);
}

/* Deepens the loop until it has no seam, and returns how good it then looks at its worse moment.
 * Returns -INFINITY if it is of no use, or cannot look better than `to_beat`. */
static double try_loop(Studio *studio, Loop *loop, double to_beat)
{
    const double most_seam = is_julia(studio->search) ? MOST_JULIA_SEAM : MOST_SEAM;
    for (int i = 0; i < COUNT(TRIAL_ZOOMS); i++) {
        Trial start, middle, end;
        set_depth(studio->search, loop, TRIAL_ZOOMS[i]);
        if (!draw_trial(studio, loop, 0, &start) || looks_of(&start) <= to_beat)
            break;
        if (!draw_trial(studio, loop, 1, &end))
            break;
        const double seam = seam_between(&start, &end);
        if (seam > most_seam)
            continue;
        if (!draw_trial(studio, loop, MIDDLE_TIME, &middle))
            break;
        const bool stands_still = seam_between(&start, &middle) < most_seam;
        if (stands_still) /* as the straight edge of a solid shape does */
            break;
        const double haze = greater(seam / most_seam - GRAIN_SHARE, 0);
        return lesser(looks_of(&start), looks_of(&middle)) - HAZE_COST * haze;
    }
    return -INFINITY;
}

static void list_candidates(const LoopSearch *search, const View *wanted, Candidates *candidates)
{
    *candidates = (Candidates){.system = search->system, .whole = search->whole, .wanted = wanted};
    if (is_julia(search))
        candidates_of_cycles(candidates);
    else
        candidates_of_words(candidates);
}

/* Returns false if no candidate is of use. `wanted` is as in LoopSearch. */
static bool choose_loop(Studio *studio, const View *wanted, Loop *best)
{
    list_candidates(studio->search, wanted, &studio->candidates);
    double best_merit = -INFINITY;
    for (int i = 0; i < studio->candidates.count; i++) {
        Candidate *candidate = &studio->candidates.items[i];
        const double looks = try_loop(studio, &candidate->loop, best_merit + candidate->cost);
        if (looks - candidate->cost > best_merit) {
            best_merit = looks - candidate->cost;
            *best = candidate->loop;
        }
    }
    return best_merit > -INFINITY;
}

static const char *why_no_loop(const Studio *studio)
{
    if (is_julia(studio->search))
        return "no detail of this Julia set was found that repeats without turning";
    if (studio->candidates.count > 0)
        return "wherever it should repeat, copies overlap or there is no detail to see";
    return "its maps flatten or stretch their copies, or shrink them too much or too little";
}

bool loop_search(const LoopSearch *search, Loop *loop, Error *error)
{
    Studio *studio = calloc(1, sizeof *studio);
    if (!studio)
        return error_no_memory(error);
    studio->search = search;
    studio->work = WORK_DONE;

    bool found = choose_loop(studio, search->wanted, loop);
    if (!found && search->wanted) /* all the candidates nearby failed, but others may not */
        found = choose_loop(studio, NULL, loop);
    if (studio->work == WORK_NO_MEMORY)
        found = error_no_memory(error);
    else if (studio->work == WORK_STOPPED)
        found = error_set(error, "cancelled");
    else if (!found)
        error_set(error,
                  "this system has no place for a loop: %s; try --animate dive --bounce instead",
                  why_no_loop(studio));
    canvas_free(&studio->canvas);
    free(studio);
    return found;
}
