#include "film/film_flatness.h"

#include <stdlib.h>

/* Returns false if the frame cannot be made, because recording the film will report that failure.
 */
static bool last_frame_is_flat(const Film *film, const Format *format, const Export *export)
{
    const int last = film->settings.frames - 1;
    Document *document = malloc(sizeof *document);
    if (!document)
        return false;
    *document = *film->document;
    film_set_system(film, last, document);

    Error ignored;
    Export still = *export;
    still.document = document;
    still.scene = scene_new(&document->system, film->settings.seed, &ignored);
    bool is_flat = false;
    if (still.scene) {
        film_set_view(film, last, still.scene, document, &still.request);
        is_flat = flatness_check(format, &still).why != NULL;
    }
    scene_free(still.scene);
    free(document);
    return is_flat;
}

Flatness film_flatness_check(const Film *film, const Format *format, const Export *export)
{
    Export still = *export;
    still.request = film->request;
    if (film->settings.kind == FILM_DIVE)
        still.request.view = film->end;
    const Flatness flatness = flatness_check(format, &still);
    if (flatness.why)
        return flatness;

    /* A view that the user placed does not follow a morph, so the shape may move out of it. */
    const bool is_placed_morph = film->settings.kind == FILM_MORPH && film->document->placed;
    if (is_placed_morph && last_frame_is_flat(film, format, export))
        return (Flatness){
            .why = "the morph ends with nothing to see in this view",
            .keys = "r shows the whole shape",
            .options =
                "leaving out --center, --span and --zoom, so that the view follows the shape"};
    return flatness;
}
