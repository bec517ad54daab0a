/* A frame of a dive, against a still of the same view. */
#include "bench.h"
#include "check.h"
#include "density.h"
#include "film/recording.h"

enum { FRAMES = 24, SIDE = 400 };

static bool drop(UNUSED void *context, UNUSED int frame, UNUSED const Buffer *bytes,
                 UNUSED Error *error)
{
    return true;
}

/* From the bare coefficients, as a command would, but without starting one or writing a file. */
static void make_stills(const Film *film, const Format *format)
{
    static Document document;
    document = *film->document;
    for (int i = 0; i < FRAMES; i++) {
        Canvas canvas = {0};
        Buffer out = {0};
        Scene *scene = scene_new(&document.system, 1, &(Error){0});
        Export export = {&document, scene, film->request, .canvas = &canvas};
        film_set_view(film, i, export.scene, &document, &export.request);
        require(format->write(&out, &export) == WORK_DONE, "no still");
        buffer_free(&out);
        canvas_free(&canvas);
        scene_free(export.scene);
    }
}

static void compare(const char *name)
{
    static Document document;
    static Film film;
    const Format *format = format_named("png");
    document_init(&document);
    system_copy(&document.system, system_from(name));
    Export export = {&document,
                     scene_from(name),
                     {.width = SIDE, .height = SIDE, .aspect = 1, .threads = 1},
                     .frames = 0};
    require(document_frame(&document, &(Framing){.zoom = 1e100}, export.scene, 1, &(Error){0}),
            "too deep");
    film.settings = (FilmSettings){FILM_DIVE, FRAMES, .has_depth = true, .seed = 1};
    require(film_plan(&film, &export, 1, &(Error){0}), "no film");
    document.view = film.end;
    Recording recording = {film.settings, format, &export, .sketch = false};
    recording.settings.has_centre = true;
    double stills, one, two;
    BEST_OF(2, stills, make_stills(&film, format));
    BEST_OF(2, one, require(recording_run(&recording, drop, NULL, &(Error){0}), "no frames"));
    export.request.threads = 2;
    BEST_OF(2, two, require(recording_run(&recording, drop, NULL, &(Error){0}), "no frames"));
    char measure[64];
    snprintf(measure, sizeof measure, "frame of a dive to 1e100, %s", name);
    bench_report(measure, one / stills, "x", AT_MOST, 1,
                 "%.0f ms, against %.0f ms for a still; %.0f ms on two threads", one * 1e3 / FRAMES,
                 stills * 1e3 / FRAMES, two * 1e3 / FRAMES);
    film_free(&film);
    scene_free(export.scene);
}

void bench_films(void)
{
    compare("fern");
    compare("maple");
    compare("julia");
}
