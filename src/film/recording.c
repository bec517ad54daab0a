/* Worker k of n makes frames k, k + n, k + 2n and so on. It keeps its scene, and with it the
 * descent to its last frame, and holds one frame at a time.
 *
 * Frames take turns at two points: to follow the exposure of the frame before, and to be handed on.
 */
#include "film/recording.h"

#include <stdatomic.h>

#include "base/thread.h"
#include "base/util.h"

enum { POLL_NANOSECONDS = 10000000 };

#define ADAPTING 0.25 /* seconds in which the exposure follows a change */

/* Large frames get fewer workers, each of which then has more threads. */
#define PIXELS_AT_ONCE 4e6

typedef struct Studio Studio;

typedef struct {
    Studio *studio;
    Thread thread;
    int frame;
    bool ready; /* its bytes are waiting to be handed on, unless it has failed */
    bool failed, sketch;
    Error error;
    Buffer bytes;
    Scene *scene;
    Canvas canvas;
    Document document;
} Worker;

struct Studio {
    Recording *recording;
    FrameTaker *take;
    void *context;
    Film film;
    int count; /* of workers */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_bool stopped;
    int exposed; /* frames so far */
    bool has_exposure;
    Exposure exposure; /* of the last of them */
    Worker workers[];
};

static bool is_stopped(void *context, UNUSED double done)
{
    return ((Studio *)context)->stopped;
}

/* The caller's watch may say so only once. */
static bool is_cancelled(void *context, double done)
{
    Studio *studio = context;
    if (cancel_requested(&studio->recording->job->request.cancel, done))
        studio->stopped = true;
    return studio->stopped;
}

/* The past counts for less and less towards the end, so that the last frame is as a still would be.
 * `exposure` is NULL for a frame that has none. */
static void follow_exposure(void *context, Exposure *exposure)
{
    const Worker *worker = context;
    Studio *studio = worker->studio;
    const FilmSettings *settings = &studio->film.settings;
    const double frames = ADAPTING * settings->fps, left = settings->frames - 1 - worker->frame;
    pthread_mutex_lock(&studio->lock);
    while (studio->exposed < worker->frame && !studio->stopped)
        pthread_cond_wait(&studio->changed, &studio->lock);
    if (studio->exposed == worker->frame) {
        if (exposure && studio->has_exposure)
            tone_blend(exposure, &studio->exposure, exp(-1 / lesser(frames, left / 2 + 1e-3)));
        if (exposure)
            studio->exposure = *exposure;
        studio->has_exposure = exposure != NULL;
        studio->exposed++;
    }
    pthread_cond_broadcast(&studio->changed);
    pthread_mutex_unlock(&studio->lock);
}

static bool make_frame(Worker *worker)
{
    Studio *studio = worker->studio;
    const Recording *recording = studio->recording;
    const FilmSettings *settings = &studio->film.settings;
    const System *system = &worker->document.system;
    film_set_system(&studio->film, worker->frame, &worker->document);
    if (!worker->scene || scene_digest(worker->scene) != system_digest(system)) {
        scene_free(worker->scene);
        if (!(worker->scene = scene_new(system, settings->seed, &worker->error)))
            return false;
    }
    Export job = {&worker->document,
                  worker->scene,
                  .style = recording->job->style,
                  .place = recording->job->place,
                  .canvas = &worker->canvas,
                  .fps = settings->fps};
    const bool stands_alone = recording->as_stills && recording->format->medium == MEDIUM_FILM;
    if (!stands_alone) {
        job.frame = worker->frame;
        job.frames = settings->frames;
    }
    film_set_view(&studio->film, worker->frame, worker->scene, &worker->document, &job.request);
    job.request.threads = (job.request.threads + studio->count - 1) / studio->count;
    job.request.cancel = (Cancellation){is_stopped, studio};
    worker->bytes.size = 0;
    const Work work = recording->format->write(&worker->bytes, &job);
    worker->sketch = scene_outcome(worker->scene)->sketch;
    return (work == WORK_DONE && !worker->bytes.failure) || error_no_memory(&worker->error);
}

static void labour(void *context)
{
    Worker *worker = context;
    Studio *studio = worker->studio;
    for (; worker->frame < studio->film.settings.frames && !studio->stopped;
         worker->frame += studio->count) {
        worker->failed = !make_frame(worker);
        follow_exposure(worker, NULL);
        pthread_mutex_lock(&studio->lock);
        worker->ready = true;
        pthread_cond_broadcast(&studio->changed);
        while (worker->ready && !studio->stopped)
            pthread_cond_wait(&studio->changed, &studio->lock);
        pthread_mutex_unlock(&studio->lock);
    }
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

static bool becomes_ready(Worker *worker)
{
    Studio *studio = worker->studio;
    thread_check();
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / 1000000000;
    until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % 1000000000;
    pthread_mutex_lock(&studio->lock);
    if (!worker->ready)
        pthread_cond_timedwait(&studio->changed, &studio->lock, &until);
    const bool ready = worker->ready;
    pthread_mutex_unlock(&studio->lock);
    return ready;
}

static bool hand_on(Studio *studio, Worker *worker, int frame, Error *error)
{
    do
        if (is_cancelled(studio, (double)frame / studio->film.settings.frames))
            return error_set(error, "cancelled");
    while (!becomes_ready(worker));
    if (worker->failed)
        *error = worker->error;
    if (worker->failed || !studio->take(studio->context, frame, &worker->bytes, error))
        return false;
    studio->recording->sketch |= worker->sketch;
    pthread_mutex_lock(&studio->lock);
    worker->ready = false;
    pthread_cond_broadcast(&studio->changed);
    pthread_mutex_unlock(&studio->lock);
    return true;
}

/* Returns how many have started. */
static int start(Studio *studio)
{
    int started = 0;
    for (; started < studio->count; started++) {
        Worker *worker = &studio->workers[started];
        worker->studio = studio;
        worker->frame = started;
        worker->canvas = (Canvas){.adjust = follow_exposure, .context = worker};
        worker->document = *studio->film.document;
        if (!thread_start(&worker->thread, labour, worker))
            break;
    }
    return started;
}

static void finish(Studio *studio, int started)
{
    pthread_mutex_lock(&studio->lock);
    studio->stopped = true;
    pthread_cond_broadcast(&studio->changed);
    pthread_mutex_unlock(&studio->lock);
    for (Worker *worker = studio->workers; worker < studio->workers + started; worker++) {
        thread_join(&worker->thread);
        buffer_free(&worker->bytes);
        scene_free(worker->scene);
        canvas_free(&worker->canvas);
    }
}

static bool shoot(Studio *studio, Error *error)
{
    pthread_mutex_init(&studio->lock, NULL);
    pthread_cond_init(&studio->changed, NULL);
    const int started = start(studio);
    bool good =
        started == studio->count || error_set(error, "out of memory or threads; try --threads 1");
    for (int frame = 0, turn = 0; frame < studio->film.settings.frames && good; frame++) {
        good = hand_on(studio, &studio->workers[turn], frame, error);
        turn = turn + 1 < started ? turn + 1 : 0;
    }
    finish(studio, started);
    pthread_cond_destroy(&studio->changed);
    pthread_mutex_destroy(&studio->lock);
    return good;
}

static bool morph_ends_flat(const Recording *recording, const Film *film)
{
    const int last = film->settings.frames - 1;
    Document *document = malloc(sizeof *document);
    if (!document)
        return false;
    *document = *film->document;
    film_set_system(film, last, document);
    Export still = *recording->job;
    still.document = document;
    still.scene = scene_new(&document->system, film->settings.seed, &(Error){0});
    bool is_flat = false;
    if (still.scene) {
        film_set_view(film, last, still.scene, document, &still.request);
        is_flat = flatness_check(recording->format, &still).why != NULL;
    }
    scene_free(still.scene);
    free(document);
    return is_flat;
}

static Flatness check_flatness(const Recording *recording, const Film *film)
{
    Export still = *recording->job;
    still.request = film->request;
    if (film->settings.kind == FILM_DIVE)
        still.request.view = film->end;
    const Flatness flatness = flatness_check(recording->format, &still);
    const bool is_fixed_morph = film->settings.kind == FILM_MORPH && film->document->placed;
    if (!flatness.why && is_fixed_morph && morph_ends_flat(recording, film))
        return (Flatness){
            "the morph ends with nothing to see in this view", "r fits the view",
            "leaving out --center, --span and --zoom, so that the view follows the shape"};
    return flatness;
}

bool recording_run(Recording *recording, FrameTaker *take, void *context, Error *error)
{
    const RenderRequest *request = &recording->job->request;
    const double room = PIXELS_AT_ONCE / request->width / request->height /
                        (request->layering == LAYERS_ONE ? 1 : MAX_LAYERS);
    const int count = mpfr_buildopt_tls_p()
                          ? clamp_int(request->threads, 1, (int)clamp(room, 2, MAX_THREADS))
                          : 1;
    Studio *studio = calloc(1, sizeof *studio + (size_t)count * sizeof(Worker));
    if (!studio)
        return error_no_memory(error);
    studio->recording = recording;
    studio->take = take;
    studio->context = context;

    studio->film.settings = recording->settings;
    Export job = *recording->job;
    job.request.cancel = (Cancellation){is_cancelled, studio};
    bool good = film_plan(&studio->film, &job, export_ratio(recording->format, &job), error);
    good = studio->stopped ? error_set(error, "cancelled") : good;
    studio->count = min_int(count, studio->film.settings.frames);
    if (good)
        recording->flatness = check_flatness(recording, &studio->film);
    recording->settings = studio->film.settings;
    good = good && shoot(studio, error);
    film_free(&studio->film);
    free(studio);
    return good;
}
