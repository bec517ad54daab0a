#include "film/film.h"

#include <string.h>

#include "base/util.h"
#include "editor/motion.h"
#include "system/kind.h"

const char *const FILM_KIND_NAMES[] = {"dive", "morph", "grow", "stages", "turn", NULL};

enum { USUAL_FPS = 25, STAGE_FPS = 2, USUAL_GROWTH = 200000, FEWEST_STAGES = 4, MOST_STAGES = 20 };

#define USUAL_SECONDS 5.0
#define TURN_SECONDS 6.0
#define LONGEST_DIVE 60.0 /* seconds */
#define USUAL_ZOOM 1e5
#define FILM_RATE 6.0 /* magnification a second */
#define RAMP 0.12 /* the share of a film in which it gathers speed, and that in which it stops */
#define LAST_BOX 0.03  /* the size of the largest, at the stage where the film ends */
#define KNOT_REACH 2.5 /* of the smoothing of a morph's frame, in knots */

/* From time to the share of the way. */
static double ease(double t)
{
    const double edge = lesser(t, 1 - t),
                 way = (edge < RAMP ? edge * edge / (2 * RAMP) : edge - RAMP / 2) / (1 - RAMP);
    return t < 0.5 ? way : 1 - way;
}

static double time_of(const Film *film, int frame)
{
    return film->settings.frames > 1 ? (double)frame / (film->settings.frames - 1) : 1;
}

static void bounds_of(const Film *film, const Scene *scene, const View *view, Range box[2])
{
    (film->request.show == SHOW_STAGE ? scene_stage_bounds : scene_bounds)(scene, view, box);
}

static bool plan_dive(Film *film, const Export *job, Error *error)
{
    const FilmSettings *settings = &film->settings;
    if (!settings->has_depth)
        film->end.span = film->start.span / USUAL_ZOOM;
    if (!settings->has_centre && film->end.span < film->start.span &&
        !scene_steer_down(job->scene, (Steering){film->start, FROM_WHOLE, job->request.cancel},
                          film->end.span, &film->end))
        return error_set(error, "there is nothing to dive into; give a --center");
    if (!settings->limit_is_set)
        film->request.limit = scene_fitting_limit(job->scene, &film->end);
    return true;
}

/* As the explorer dives, but so as to arrive exactly. */
static View dive_view(const Film *film, double way)
{
    const double depth = log(film->start.span) - log(film->end.span),
                 last = camera_drift(exp(depth));
    const double left =
        fabs(depth) < 1e-3 ? 1 - way : (camera_drift(exp(depth * way)) - last) / (1 - last);
    const Spot target = view_locate(&film->start, &film->end);
    View view = film->end;
    view.span = exp(log(film->start.span) - depth * way);
    view_move(&view, (Spot){-target.x * left, -target.y * left}, view.span);
    return way <= 0 ? film->start : way >= 1 ? film->end : view;
}

static View turned(const Film *film, double way)
{
    View view = film->start;
    view.yaw += way * remainder(film->end.yaw - view.yaw, 360);
    view.pitch += way * remainder(film->end.pitch - view.pitch, 360);
    return view;
}

static bool measure(const Film *film, const System *system, const View *view, Range box[2],
                    Error *error)
{
    Scene *scene = scene_new(system, film->settings.seed, error);
    if (!scene)
        return false;
    bounds_of(film, scene, view, box);
    scene_free(scene);
    return true;
}

static bool plan_morph(Film *film, const Export *job, Error *error)
{
    const System *from = &film->document->system, *to = &film->settings.to->system;

    Range boxes[2][2];
    if (!scene_measure(to, film->settings.seed, &(View){0}, boxes[1], error))
        return false;
    scene_bounds(job->scene, &(View){0}, boxes[0]);
    morph_plan(&film->morph, from, to, (const Range *const[]){boxes[0], boxes[1]},
               !film->document->placed);
    film->end = from->head.dims == 3 && to->head.dims == 3 ? film->start : film->settings.to->view;
    System *between = malloc(sizeof *between);
    bool good = between || error_no_memory(error);
    for (int i = 0; i < KNOTS && good && !cancel_requested(&job->request.cancel, 0); i++) {
        const View view = turned(film, i / (KNOTS - 1.0));
        morph_at(&film->morph, i / (KNOTS - 1.0), between);
        good = measure(film, between, &view, film->boxes[i], error);
    }
    free(between);
    return good;
}

/* A mean of the boxes about that time, each widened to hold its neighbours; but at the ends, their
 * own. */
static View morph_view(const Film *film, double way)
{
    const double at = way * (KNOTS - 1), own = exp(-lesser(at, KNOTS - 1 - at));
    Range box[2] = {{0, 0}, {0, 0}};
    double total = 0;
    for (int i = 0; i < KNOTS; i++)
        total += exp(-pow((i - at) / KNOT_REACH, 2));
    for (int i = 0; i < 2 * KNOTS; i++) {
        const int knot = i / 2, axis = i % 2;
        const double weight = (1 - own) * exp(-pow((knot - at) / KNOT_REACH, 2)) / total;
        Range wide = film->boxes[knot][axis];
        for (int near = max_int(knot - 2, 0); near <= min_int(knot + 2, KNOTS - 1); near++)
            range_unite(&wide, film->boxes[near][axis]);
        const double end = knot == (way < 0.5 ? 0 : KNOTS - 1) ? own : 0;
        box[axis].low += weight * wide.low + end * film->boxes[knot][axis].low;
        box[axis].high += weight * wide.high + end * film->boxes[knot][axis].high;
    }
    View view = turned(film, way);
    if (film->document->placed) {
        memcpy(view.centre, film->document->view.centre, sizeof view.centre);
        view.span = film->document->view.span;
    } else {
        view_fit(&view, box, film->ratio);
    }
    return view;
}

static Point middle_seen(const Film *film, const View *view)
{
    const Affine projection = view_projection(view, 3);
    return affine_apply(&projection, film->middle);
}

/* The shape turns about its own middle, or in a deep view about the part that is seen. A fitted
 * view keeps one size. */
static bool plan_turn(Film *film, const Export *job, Error *error)
{
    Range box[3], all[2] = {{0, 0}, {0, 0}};
    scene_solid_bounds(job->scene, box);
    for (int axis = 0; axis < 3; axis++)
        film->middle.v[axis] = (box[axis].low + box[axis].high) / 2;
    if (film->document->placed)
        return film->start.span / film->end.span <= FOLLOW_ZOOM ||
               scene_drop_anchor(job->scene, &film->end, &job->request.cancel, &film->anchor,
                                 &film->anchored) != WORK_NO_MEMORY ||
               error_no_memory(error);
    const Point home = middle_seen(film, &film->end);
    for (int yaw = 0; yaw < 360; yaw += 10) {
        const View view = {.yaw = yaw, .pitch = film->end.pitch};
        bounds_of(film, job->scene, &view, box);
        const Point middle = middle_seen(film, &view);
        for (int axis = 0; axis < 2; axis++)
            range_unite(&all[axis],
                        (Range){box[axis].low - middle.v[axis], box[axis].high - middle.v[axis]});
    }
    for (int axis = 0; axis < 2; axis++)
        all[axis] = (Range){all[axis].low + home.v[axis], all[axis].high + home.v[axis]};
    view_fit(&film->end, all, film->ratio);
    return true;
}

static View turn_view(const Film *film, int frame, const Scene *scene)
{
    View view = film->end;
    view.yaw = remainder(view.yaw + 360.0 * frame / film->settings.frames, 360);
    const Point from = middle_seen(film, &film->end), to = middle_seen(film, &view);
    if (film->anchored)
        scene_follow_anchor(scene, &film->anchor, &view);
    else
        view_move(&view,
                  (Spot){(to.v[0] - from.v[0]) / view.span, (to.v[1] - from.v[1]) / view.span},
                  view.span);
    view.span = film->end.span;
    return view;
}

static void plan_show(Film *film)
{
    const System *system = &film->document->system;
    const Show show = film->settings.kind == FILM_GROW ? SHOW_GROWTH : SHOW_STAGE;
    double norm = 0.1;
    for (int i = 0; i < system->count; i++)
        norm = clamp(affine_norm(&system->maps[i].f), norm, 0.99);
    if (film->request.show != show)
        film->request.count = show == SHOW_GROWTH ? USUAL_GROWTH
                                                  : clamp_int((int)ceil(log(LAST_BOX) / log(norm)),
                                                              FEWEST_STAGES, MOST_STAGES);
    film->request.show = show;
}

static int usual_frames(const Film *film)
{
    const FilmKind kind = film->settings.kind;
    const double seconds =
        kind == FILM_TURN ? TURN_SECONDS
        : kind != FILM_DIVE
            ? USUAL_SECONDS
            : clamp((log(film->start.span) - log(film->end.span)) / log(FILM_RATE) / (1 - RAMP), 2,
                    LONGEST_DIVE);
    return kind == FILM_STAGES ? film->request.count + 1
                               : (int)lround(seconds * film->settings.fps);
}

bool film_suits(const FilmSettings *settings, const System *system, Error *error)
{
    const KindRules *rules = kind_rules(system);
    if (settings->kind == FILM_MORPH && kind_rules(&settings->to->system) != rules)
        return error_set(error, "%s cannot morph into %s", rules->noun,
                         kind_rules(&settings->to->system)->noun);
    if (settings->kind == FILM_TURN && system->head.dims != 3)
        return error_set(error, "only a 3D system turns, such as fern-3d");
    return (settings->kind != FILM_GROW && settings->kind != FILM_STAGES) || rules->grows ||
           error_set(error, "growth and stages need a system of maps in the plane or in space");
}

bool film_plan(Film *film, const Export *job, double ratio, Error *error)
{
    FilmSettings *settings = &film->settings;
    Range box[2];
    film->document = job->document;
    film->ratio = ratio;
    film->request = job->request;
    film->start = film->end = job->document->view;
    bounds_of(film, job->scene, &film->start, box);
    view_fit(&film->start, box, ratio);
    if (settings->kind == FILM_GROW || settings->kind == FILM_STAGES)
        plan_show(film);
    else if (!(settings->kind == FILM_DIVE    ? plan_dive
               : settings->kind == FILM_MORPH ? plan_morph
                                              : plan_turn)(film, job, error))
        return false;
    if (!settings->fps)
        settings->fps = settings->kind == FILM_STAGES && !settings->frames ? STAGE_FPS : USUAL_FPS;
    if (!settings->frames)
        settings->frames = usual_frames(film);
    return true;
}

void film_free(Film *film)
{
    free(film->anchor.word.letters);
}

void film_set_system(const Film *film, int frame, Document *document)
{
    if (film->settings.kind == FILM_MORPH)
        morph_at(&film->morph, ease(time_of(film, frame)), &document->system);
}

void film_set_view(const Film *film, int frame, const Scene *scene, Document *document,
                   RenderRequest *request)
{
    const FilmKind kind = film->settings.kind;
    const double t = time_of(film, frame);
    *request = film->request;
    request->view = document->view = kind == FILM_DIVE    ? dive_view(film, ease(t))
                                     : kind == FILM_MORPH ? morph_view(film, ease(t))
                                     : kind == FILM_TURN  ? turn_view(film, frame, scene)
                                                          : film->end;
    document->placed = true;
    document->raised_limit = request->limit;
    if (kind == FILM_GROW) /* slowly at first, while single points can be followed */
        request->count = motion_grown(motion_steps_to(film->request.count) * t * t * t);
    if (kind == FILM_STAGES)
        request->count = min_int((int)(t * (film->request.count + 1) + 1e-9), film->request.count);
}
