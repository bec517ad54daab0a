/* Frames are made by worker threads. With n workers, worker k makes frames k, k + n, k + 2n and so
 * on. A worker keeps its scene from frame to frame, so a deep dive need not descend from the top
 * each time.
 *
 * The workers run freely, except at two points where the frames must go in order:
 *
 *  1. Exposure. To prevent flicker, each frame's exposure is blended with that of the frame before.
 * So after rendering, a worker waits until the frame before has its exposure.
 *  2. Delivery. A worker holds one finished frame, and waits until the calling thread has delivered
 * it.
 */
#include "film/recording.h"

#include <stdatomic.h>

#include "base/thread.h"
#include "base/util.h"
#include "film/film_flatness.h"

/* While it waits for a frame, the calling thread checks for cancellation this often. */
enum { POLL_NANOSECONDS = 10000000, NANOSECONDS_PER_SECOND = 1000000000 };

/* The time constant with which the exposure follows a change in the picture. */
#define ADAPTING_SECONDS 0.25

/* To bound memory, the frames in progress should have about this many pixels in all. Large frames
 * therefore get fewer workers, each of which renders with more threads. */
#define PIXELS_AT_ONCE 4e6

/* A film that bounces keeps the exposures of this many frames, so that they look exactly the same
 * on the way back. Each takes 32 kB. Any later frames are exposed afresh. */
enum { MOST_KEPT_EXPOSURES = 2000 };

typedef struct Recorder Recorder;

typedef struct {
    Recorder *recorder;
    Thread thread;
    int frame; /* the position of the frame in progress, as for film_frame_at */
    Document document;
    Scene *scene;
    Canvas canvas;

    /* The worker sets `ready` when it has finished a frame, and the calling thread clears it after
     * delivery. In between, the calling thread may read the results below. */
    bool ready;
    Buffer bytes;
    bool sketch;
    bool failed;
    Error error;
} Worker;

/* The state of one call of recording_run. */
struct Recorder {
    Recording *recording;
    FrameTaker *take;
    void *context; /* for `take` */
    Film film;
    atomic_bool stopped; /* tells the workers to give up */

    /* `lock` guards the fields about exposure, and each worker's `ready`. `changed` is
     * signalled when any of those changes, and when the workers are stopped. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int next_to_expose;     /* the frame whose turn it is */
    bool has_last_exposure; /* whether the frame before that one had an exposure */
    Exposure last_exposure;
    Exposure *kept_exposures; /* of the first `kept_count` frames */
    int kept_count;

    int worker_count;
    Worker workers[];
};

/* The cancellation callback for the workers. */
static bool is_stopped(void *context, UNUSED double done)
{
    const Recorder *recorder = context;
    return recorder->stopped;
}

/* The cancellation callback for the calling thread. It asks the export's own callback, and
 * remembers a request to stop, because that callback may make the request only once. */
static bool is_cancelled(void *context, double done)
{
    Recorder *recorder = context;
    if (cancel_requested(&recorder->recording->export->request.cancel, done))
        recorder->stopped = true;
    return recorder->stopped;
}

/* Returns the share of a frame's exposure that comes from the frame before. The share falls to 0 at
 * the end of the film, so that the last frame is exposed just as a still would be. A loop has no
 * end and its first frame has none before it, so all its frames are exposed as stills. */
static double share_of_last_exposure(const FilmSettings *settings, int position)
{
    if (settings->kind == FILM_LOOP)
        return 0;
    const bool is_way_back = position >= settings->frames;
    const int end = is_way_back ? film_length(settings) : settings->frames;
    const double frames_left = end - 1 - position;
    const double near_end = frames_left / 2 + 1e-3; /* never quite 0, as it is a divisor */
    const double frames_to_adapt = lesser(ADAPTING_SECONDS * settings->fps, near_end);
    return exp(-1 / frames_to_adapt);
}

/* Blends `exposure` with that of the frame before, or replaces it by the one that was kept for this
 * frame. The caller holds the lock. */
static void steady_exposure(Recorder *recorder, int position, Exposure *exposure)
{
    const FilmSettings *settings = &recorder->film.settings;
    const int frame = film_frame_at(settings, position);
    const bool is_kept = frame < recorder->kept_count;
    if (is_kept && frame != position)
        *exposure = recorder->kept_exposures[frame];
    else if (recorder->has_last_exposure)
        tone_blend(exposure, &recorder->last_exposure, share_of_last_exposure(settings, position));
    if (is_kept)
        recorder->kept_exposures[frame] = *exposure;
    recorder->last_exposure = *exposure;
}

/* Waits until it is the turn of the worker's frame, steadies `exposure`, and passes the turn on.
 * `exposure` is NULL for a frame that has none. A second call for the same frame has no effect.
 * This is the `adjust` callback of the worker's canvas. */
static void take_exposure_turn(void *context, Exposure *exposure)
{
    const Worker *worker = context;
    Recorder *recorder = worker->recorder;
    pthread_mutex_lock(&recorder->lock);
    while (recorder->next_to_expose < worker->frame && !recorder->stopped)
        pthread_cond_wait(&recorder->changed, &recorder->lock);
    if (recorder->next_to_expose == worker->frame) {
        if (exposure)
            steady_exposure(recorder, worker->frame, exposure);
        recorder->has_last_exposure = exposure != NULL;
        recorder->next_to_expose++;
    }
    pthread_cond_broadcast(&recorder->changed);
    pthread_mutex_unlock(&recorder->lock);
}

/* Makes a scene of the system in the worker's document, unless the worker already has one. */
static bool update_scene(Worker *worker)
{
    const System *system = &worker->document.system;
    if (worker->scene && scene_digest(worker->scene) == system_digest(system))
        return true;
    scene_free(worker->scene);
    worker->scene = scene_new(system, worker->recorder->film.settings.seed, &worker->error);
    return worker->scene != NULL;
}

/* Renders and encodes the worker's frame into its `bytes`. A failure is described in its `error`.
 */
static bool make_frame(Worker *worker)
{
    Recorder *recorder = worker->recorder;
    const Recording *recording = recorder->recording;
    const Film *film = &recorder->film;
    const int frame = film_frame_at(&film->settings, worker->frame);
    film_set_system(film, frame, &worker->document);
    if (!update_scene(worker))
        return false;

    Export export = {.document = &worker->document,
                     .scene = worker->scene,
                     .style = recording->export->style,
                     .place = recording->export->place,
                     .canvas = &worker->canvas,
                     .fps = film->settings.fps};

    /* A format for films writes a complete file if it is not told that this is one frame of many.
     */
    const bool stands_alone = recording->as_stills && recording->format->medium == MEDIUM_FILM;
    if (!stands_alone) {
        export.frame = worker->frame;
        export.frames = film_length(&film->settings);
    }
    film_set_view(film, frame, worker->scene, &worker->document, &export.request);
    export.request.threads = divide_up(export.request.threads, recorder->worker_count);
    export.request.cancel = (Cancellation){.stop = is_stopped, .context = recorder};

    worker->bytes.size = 0;
    const Work work = recording->format->write(&worker->bytes, &export);
    worker->sketch = scene_outcome(worker->scene)->sketch;

    /* Once the recorder has stopped, nobody reads the error. So only lack of memory needs a
     * message. */
    if (work != WORK_DONE || worker->bytes.failure)
        return error_no_memory(&worker->error);
    return true;
}

static void wait_for_delivery(Worker *worker)
{
    Recorder *recorder = worker->recorder;
    pthread_mutex_lock(&recorder->lock);
    worker->ready = true;
    pthread_cond_broadcast(&recorder->changed);
    while (worker->ready && !recorder->stopped)
        pthread_cond_wait(&recorder->changed, &recorder->lock);
    pthread_mutex_unlock(&recorder->lock);
}

static void run_worker(void *context)
{
    Worker *worker = context;
    const Recorder *recorder = worker->recorder;
    while (worker->frame < film_length(&recorder->film.settings) && !recorder->stopped) {
        worker->failed = !make_frame(worker);

        /* If the frame failed, or its format has no tones, it has not yet passed on the turn. */
        take_exposure_turn(worker, NULL);
        wait_for_delivery(worker);
        worker->frame += recorder->worker_count;
    }
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); /* MPFR keeps a cache for each thread */
}

static struct timespec next_poll_time(void)
{
    struct timespec when;
    clock_gettime(CLOCK_REALTIME, &when);
    when.tv_nsec += POLL_NANOSECONDS;
    if (when.tv_nsec >= NANOSECONDS_PER_SECOND) {
        when.tv_nsec -= NANOSECONDS_PER_SECOND;
        when.tv_sec++;
    }
    return when;
}

/* Waits for the worker's frame, but for no longer than POLL_NANOSECONDS. Returns whether it is
 * ready. */
static bool poll_worker(const Worker *worker)
{
    Recorder *recorder = worker->recorder;
    thread_check();
    const struct timespec deadline = next_poll_time();
    pthread_mutex_lock(&recorder->lock);
    if (!worker->ready)
        pthread_cond_timedwait(&recorder->changed, &recorder->lock, &deadline);
    const bool ready = worker->ready;
    pthread_mutex_unlock(&recorder->lock);
    return ready;
}

/* Waits for a frame, passes it to the taker, and lets its worker go on. */
static bool deliver_frame(Recorder *recorder, Worker *worker, int frame, Error *error)
{
    const double done = (double)frame / film_length(&recorder->film.settings);
    do {
        if (is_cancelled(recorder, done))
            return error_set(error, "cancelled");
    } while (!poll_worker(worker));

    if (worker->failed) {
        *error = worker->error;
        return false;
    }
    if (!recorder->take(recorder->context, frame, &worker->bytes, error))
        return false;
    recorder->recording->sketch |= worker->sketch;

    pthread_mutex_lock(&recorder->lock);
    worker->ready = false;
    pthread_cond_broadcast(&recorder->changed);
    pthread_mutex_unlock(&recorder->lock);
    return true;
}

/* Returns how many workers were started, which is fewer than all if the system refused a thread. */
static int start_workers(Recorder *recorder)
{
    for (int i = 0; i < recorder->worker_count; i++) {
        Worker *worker = &recorder->workers[i];
        worker->recorder = recorder;
        worker->frame = i;
        worker->canvas = (Canvas){.adjust = take_exposure_turn, .context = worker};
        worker->document = *recorder->film.document;
        if (!thread_start(&worker->thread, run_worker, worker))
            return i;
    }
    return recorder->worker_count;
}

static void stop_workers(Recorder *recorder, int started)
{
    pthread_mutex_lock(&recorder->lock);
    recorder->stopped = true;
    pthread_cond_broadcast(&recorder->changed);
    pthread_mutex_unlock(&recorder->lock);
    for (int i = 0; i < started; i++) {
        Worker *worker = &recorder->workers[i];
        thread_join(&worker->thread);
        buffer_free(&worker->bytes);
        scene_free(worker->scene);
        canvas_free(&worker->canvas);
    }
}

static bool record_frames(Recorder *recorder, Error *error)
{
    pthread_mutex_init(&recorder->lock, NULL);
    pthread_cond_init(&recorder->changed, NULL);
    const int started = start_workers(recorder);
    bool good = started == recorder->worker_count ||
                error_set(error, "out of memory or threads; try --threads 1");
    int turn = 0; /* the worker that makes the next frame */
    for (int frame = 0; frame < film_length(&recorder->film.settings) && good; frame++) {
        good = deliver_frame(recorder, &recorder->workers[turn], frame, error);
        turn = turn + 1 < started ? turn + 1 : 0;
    }
    stop_workers(recorder, started);
    pthread_cond_destroy(&recorder->changed);
    pthread_mutex_destroy(&recorder->lock);
    return good;
}

/* Plans the film, and gives the Recording its completed settings and its flatness. */
static bool plan_film(Recorder *recorder, Error *error)
{
    Recording *recording = recorder->recording;
    Film *film = &recorder->film;
    Export export = *recording->export;
    export.request.cancel = (Cancellation){.stop = is_cancelled, .context = recorder};
    film->settings = recording->settings;
    const bool planned = film_plan(film, &export, export_ratio(recording->format, &export), error);
    recording->settings = film->settings;
    if (recorder->stopped)
        return error_set(error, "cancelled");
    if (planned)
        recording->flatness = film_flatness_check(film, recording->format, recording->export);
    return planned;
}

static bool reserve_exposures(Recorder *recorder, Error *error)
{
    const FilmSettings *settings = &recorder->film.settings;
    if (!settings->bounce)
        return true;
    recorder->kept_count = min_int(settings->frames, MOST_KEPT_EXPOSURES);
    recorder->kept_exposures = calloc((size_t)recorder->kept_count, sizeof(Exposure));
    return recorder->kept_exposures || error_no_memory(error);
}

static int most_workers(const RenderRequest *request)
{
    if (!mpfr_buildopt_tls_p()) /* this build of MPFR is not safe on several threads at once */
        return 1;
    const int layers = request->layering == LAYERS_ONE ? 1 : MAX_LAYERS;
    const double frames_that_fit = PIXELS_AT_ONCE / request->width / request->height / layers;
    const int limit = (int)clamp(frames_that_fit, 2, MAX_THREADS);
    return clamp_int(request->threads, 1, limit);
}

bool recording_run(Recording *recording, FrameTaker *take, void *context, Error *error)
{
    const int workers = most_workers(&recording->export->request);
    Recorder *recorder = calloc(1, sizeof *recorder + (size_t)workers * sizeof(Worker));
    if (!recorder)
        return error_no_memory(error);
    recorder->recording = recording;
    recorder->take = take;
    recorder->context = context;

    bool good = plan_film(recorder, error) && reserve_exposures(recorder, error);
    if (good) {
        recorder->worker_count = min_int(workers, film_length(&recorder->film.settings));
        good = record_frames(recorder, error);
    }
    film_free(&recorder->film);
    free(recorder->kept_exposures);
    free(recorder);
    return good;
}
