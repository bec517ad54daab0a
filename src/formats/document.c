#include "formats/document.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "system/weights.h"

void document_init(Document *document)
{
    memset(document, 0, offsetof(Document, system.maps));
    document->view = (View){.centre = {"0", "0"}, .span = 1};
    document->system.head.dims = 2;
}

bool document_add_row(Document *document, const double *numbers, int count, const char *label,
                      int line, Error *error)
{
    System *system = &document->system;
    Map map = {0};
    bool good = true;
    for (int column = 0; column < count && good; column++) {
        good = map_accepts(system->head.dims, column, fabs(numbers[column]), error);
        map_set(&map, system->head.dims, column, numbers[column]);
    }
    text_clean(map.label, sizeof map.label, label, strlen(label));
    if (map.p < 0 && !document->warning.text[0])
        error_at(&document->warning, line,
                 "a weight is negative; the weights were read by Fractint's rule");
    if (good && system_insert(system, system->count, &map, error))
        return true;
    error->line = line;
    return false;
}

/* Fractint draws from [0, 1) and takes the first map whose running sum reaches the draw, or else
 * the last. */
static void apply_running_sums(System *system)
{
    double sum = 0, taken = 0;
    for (int i = 0; i < system->count; i++) {
        sum = number_add(sum, system->maps[i].p);
        const double reached = i == system->count - 1 ? 1 : clamp(sum, taken, 1);
        system->maps[i].p = number_add(reached, -taken);
        taken = reached;
    }
}

void document_settle_weights(Document *document, bool weighted)
{
    System *system = &document->system;
    if (!weighted) {
        system_weigh_by_area(system);
        error_set(&document->warning,
                  "no weights were given, so they were taken from the maps' areas");
    }
    for (int i = 0; i < system->count; i++)
        if (system->maps[i].p < 0)
            apply_running_sums(system);
}

int document_limit(const Document *document)
{
    return max_int(document->system.head.julia.limit, document->raised_limit);
}

void document_default_turn(Document *document)
{
    const bool solid = document->system.head.dims == 3;
    document->view.yaw = solid ? 25 : 0;
    document->view.pitch = solid ? 15 : 0;
}

bool document_shows_whole(const Document *document, const Scene *scene)
{
    View wide = document->view, tall = wide;
    Range box[2];
    scene_bounds(scene, &wide, box);
    view_fit(&wide, box, 4);
    view_fit(&tall, box, 0.25);
    const Spot off = view_locate(&document->view, &wide);
    return hypot(off.x, off.y) < 0.01 && document->view.span > 0.99 * wide.span &&
           document->view.span < 1.01 * tall.span;
}

bool document_frame(Document *document, const Framing *framing, const Scene *scene, double ratio,
                    Error *error)
{
    View *view = &document->view, fitted = *view;
    Range box[2];
    (framing->stages ? scene_stage_bounds : scene_bounds)(scene, view, box);
    view_fit(&fitted, box, ratio);
    if (!document->placed && !framing->centred)
        *view = fitted;
    if (!document->placed)
        view->span = fitted.span;
    if (framing->span > 0 || framing->zoom > 0)
        view->span = framing->span > 0 ? framing->span : fitted.span / framing->zoom;
    document->placed |= framing->centred || framing->span > 0 || framing->zoom > 0;

    const DepthLimit limit = scene_depth_limit(scene, fitted.span);
    const bool within =
        view->span >= greater(limit.span / (framing->zoom > 0 ? 1.001 : limit.slack), MIN_SPAN);
    view->span = within ? view->span : limit.span;
    return within || error_set(error, "too deep: %s", limit.why);
}
