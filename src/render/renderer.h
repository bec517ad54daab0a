/* How one kind of fractal is drawn. Each function stands behind the one of its name in scene.h, and
 * is given the kind's own state. system/kind_rules.h has what does not need a picture. */
#ifndef FROND_RENDERER_H
#define FROND_RENDERER_H

#include "base/rng.h"
#include "render/anchor.h"
#include "render/facts.h"
#include "render/grid.h"
#include "render/request.h"
#include "render/segment.h"
#include "render/steering.h"
#include "system/system.h"

typedef struct {
    size_t size; /* of the state, which starts as zeros */
    bool (*init)(void *state, const System *system, uint64_t seed, Error *error);
    void (*bounds)(const void *state, const View *view, Range box[2]);
    void (*facts)(const void *state, Facts *facts);
    DepthLimit (*depth_limit)(const void *state, double fitted_span);
    Work (*render)(void *state, const RenderRequest *request, Grid *grid, Outcome *outcome);
    bool (*steer)(void *state, const Steering *steering, View *target);
    void (*orbit)(const void *state, const View *view, Rng rng, DotTaker *take, void *context);

    /* These may be NULL. */
    void (*release)(void *state);
    Work (*dots)(const void *state, DotTaker *take, void *context);
    int (*outline)(const void *state, const Affine *f, const View *view, Segment *edges);
    Work (*drop_anchor)(void *state, const View *view, const Cancellation *cancel, Anchor *anchor,
                        bool *found);
    bool (*follow_anchor)(const void *state, const Anchor *anchor, View *view);
    int (*fitting_limit)(const void *state, const View *view);
    void (*widen_for_stages)(const void *state, const View *view, Range box[2]);
    void (*chart_place)(const void *state, Range box[2], Spot *here);
    void (*chart)(const RenderRequest *request, Grid *grid);
} Renderer;

extern const Renderer IFS_RENDERER, BARS_RENDERER, JULIA_RENDERER;

#endif
