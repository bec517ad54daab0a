#include "film/film.h"

#include <stdlib.h>

#include "base/util.h"
#include "film/kinds/kinds.h"
#include "system/kind.h"

const char *const FILM_KIND_NAMES[] = {"dive", "morph", "grow", "stages", "turn", "loop", NULL};

static const FilmOps *const FILM_OPS[] = {
    [FILM_DIVE] = &DIVE_FILM,     [FILM_MORPH] = &MORPH_FILM, [FILM_GROW] = &GROW_FILM,
    [FILM_STAGES] = &STAGES_FILM, [FILM_TURN] = &TURN_FILM,   [FILM_LOOP] = &LOOP_FILM,
};

/* The slower rate is for a film that has just one frame for each stage. */
enum { DEFAULT_FPS = 25, STAGES_FPS = 2 };

bool film_suits(const FilmSettings *settings, const System *system, Error *error)
{
    const KindRules *rules = kind_rules(system);
    switch (settings->kind) {
    case FILM_MORPH: {
        const KindRules *to_rules = kind_rules(&settings->to->system);
        return to_rules == rules ||
               error_set(error, "%s cannot morph into %s", rules->noun, to_rules->noun);
    }
    case FILM_TURN:
        return system->head.dims == 3 ||
               error_set(error, "only a 3D system, such as fern-3d, can turn");
    case FILM_GROW:
    case FILM_STAGES:
        return rules->grows ||
               error_set(
                   error,
                   "a film of growth or stages needs a 2D or 3D system of maps, such as fern");
    case FILM_DIVE:
    case FILM_LOOP:
        break;
    }
    return true;
}

bool film_plan(Film *film, const Export *export, double ratio, Error *error)
{
    film->document = export->document;
    film->ratio = ratio;
    film->request = export->request;
    film->start = export->document->view;
    film->end = export->document->view;
    film_fit_start(film, export->scene);

    FilmSettings *settings = &film->settings;
    const FilmOps *ops = FILM_OPS[settings->kind];
    if (!ops->plan(film, export, error))
        return false;
    if (settings->fps == 0) {
        const bool has_one_frame_per_stage = settings->kind == FILM_STAGES && settings->frames == 0;
        settings->fps = has_one_frame_per_stage ? STAGES_FPS : DEFAULT_FPS;
    }
    if (settings->frames == 0)
        settings->frames = ops->default_frames(film);
    return true;
}

void film_free(Film *film)
{
    free(film->anchor.word.letters);
}

int film_length(const FilmSettings *settings)
{
    const int way_back = settings->bounce ? max_int(settings->frames - 2, 0) : 0;
    return settings->frames + way_back;
}

int film_frame_at(const FilmSettings *settings, int position)
{
    const int last = settings->frames - 1;
    return position <= last ? position : 2 * last - position;
}

bool film_changes_system(const FilmSettings *settings)
{
    return FILM_OPS[settings->kind]->set_system != NULL;
}

void film_set_system(const Film *film, int frame, Document *document)
{
    const FilmOps *ops = FILM_OPS[film->settings.kind];
    if (ops->set_system)
        ops->set_system(film, frame, &document->system);
}

void film_set_view(const Film *film, int frame, const Scene *scene, Document *document,
                   RenderRequest *request)
{
    *request = film->request;
    FILM_OPS[film->settings.kind]->set_frame(film, frame, scene, request);
    document->view = request->view;
    document->placed = true;
    document->raised_limit = request->limit;
}
