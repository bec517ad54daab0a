/* Chooses a document's view, from what its file saved, what the user asked for, and the extent of
 * the shape. The functions are declared in document.h. */
#include "formats/document.h"

#include <math.h>

#include "base/util.h"

/* The angles, in degrees, from which a 3D system is first seen. */
enum { DEFAULT_YAW = 25, DEFAULT_PITCH = 15 };

/* A picture of a usual shape is at most this many times as wide as high, or as high as wide. */
#define MOST_USUAL_RATIO 4.0

/* A view still counts as fitted if its centre or span is off by this fraction of the span. */
#define FIT_TOLERANCE 0.01

/* A zoom may pass the limit of depth by this factor before it is refused. */
#define ZOOM_SLACK 1.001

void document_default_turn(Document *document)
{
    const bool is_3d = document->system.head.dims == 3;
    document->view.yaw = is_3d ? DEFAULT_YAW : 0;
    document->view.pitch = is_3d ? DEFAULT_PITCH : 0;
}

bool document_shows_whole(const Document *document, const Scene *scene)
{
    const View *view = &document->view;
    Range box[2];
    scene_bounds(scene, view, box);

    /* The widest picture needs the least span to hold the shape, and the tallest the most. */
    View wide = *view;
    View tall = *view;
    view_fit(&wide, box, MOST_USUAL_RATIO);
    view_fit(&tall, box, 1 / MOST_USUAL_RATIO);

    const Spot offset = view_locate(view, &wide);
    const bool is_centred = hypot(offset.x, offset.y) < FIT_TOLERANCE;
    const double least_span = (1 - FIT_TOLERANCE) * wide.span;
    const double most_span = (1 + FIT_TOLERANCE) * tall.span;
    return is_centred && view->span > least_span && view->span < most_span;
}

/* The view that just holds the shape, turned as `view` is. */
static View fitted_view(const View *view, const Framing *framing, const Scene *scene, double ratio)
{
    Range box[2];
    if (framing->stages)
        scene_stage_bounds(scene, view, box);
    else
        scene_bounds(scene, view, box);
    View fitted = *view;
    view_fit(&fitted, box, ratio);
    return fitted;
}

bool document_frame(Document *document, const Framing *framing, const Scene *scene, double ratio,
                    Error *error)
{
    View *view = &document->view;
    const View fitted = fitted_view(view, framing, scene, ratio);
    if (!document->placed) {
        if (framing->centred)
            view->span = fitted.span;
        else
            *view = fitted;
    }
    if (framing->span > 0)
        view->span = framing->span;
    else if (framing->zoom > 0)
        view->span = fitted.span / framing->zoom;
    document->placed |= framing->centred || framing->span > 0 || framing->zoom > 0;

    /* A span may come from a picture of another shape, so it gets more slack than a zoom. */
    const DepthLimit limit = scene_depth_limit(scene, fitted.span);
    const double slack = framing->zoom > 0 ? ZOOM_SLACK : limit.slack;
    if (view->span >= greater(limit.span / slack, MIN_SPAN))
        return true;
    view->span = limit.span;
    return error_set(error, "too deep: %s", limit.why);
}
