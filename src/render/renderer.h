/* Each kind of fractal has a Renderer, which is the table of functions that draw and measure it.
 * Only scene.c calls them. Unless a comment here says otherwise, a function does what scene.h says
 * of the function with the same name: `bounds` implements scene_bounds, and so on.
 *
 * `state` is memory that the scene keeps for the renderer's own use. The parts of a kind that have
 * nothing to do with drawing are in system/kind_rules.h. */
#ifndef FROND_RENDERER_H
#define FROND_RENDERER_H

#include "base/rng.h"
#include "render/anchor.h"
#include "render/facts.h"
#include "render/grid.h"
#include "render/polygon.h"
#include "render/request.h"
#include "render/segment.h"
#include "render/steering.h"
#include "system/system.h"

typedef struct {
    size_t size; /* the size of the state, in bytes */

    /* Sets up the state, which starts as zeros. If this fails, it must leave nothing to free. */
    bool (*init)(void *state, const System *system, uint64_t seed, Error *error);

    void (*bounds)(const void *state, const View *view, Range box[2]);

    /* Fills in `facts`, which starts as zeros. */
    void (*facts)(const void *state, Facts *facts);

    DepthLimit (*depth_limit)(const void *state, double fitted_span);

    /* Fills in the grid, which already has the right size, and sets its measure. */
    Work (*render)(void *state, const RenderRequest *request, Grid *grid, Outcome *outcome);

    bool (*steer)(void *state, const Steering *steering, View *target);
    void (*orbit)(const void *state, const View *view, Rng rng, DotTaker *take, void *context);

    /* Any of the functions from here on may be NULL. */

    /* Frees whatever the state owns, but not the state itself. */
    void (*release)(void *state);

    Work (*dots)(const void *state, DotTaker *take, void *context);
    int (*outline)(const void *state, const Affine *f, const View *view, Segment *edges);
    Work (*drop_anchor)(void *state, const View *view, const Cancellation *cancel, Anchor *anchor,
                        bool *found);
    bool (*follow_anchor)(const void *state, const Anchor *anchor, View *view);
    int (*needed_iterations)(const void *state, const View *view);

    /* This is called only for a request whose `show` is `show_with_polygons`. */
    Work (*polygons)(const void *state, const RenderRequest *request, PolygonTaker *take,
                     void *context, bool *sketch);
    Show show_with_polygons;

    /* Enlarges the result of `bounds` to make the result of scene_stage_bounds. */
    void (*widen_for_stages)(const void *state, const View *view, Range box[2]);

    /* A kind with a chart has both of these. `chart_place` gives the results of scene_chart_place.
     */
    void (*chart_place)(const void *state, Range box[2], Spot *here);
    void (*chart)(const RenderRequest *request, Grid *grid);
} Renderer;

extern const Renderer IFS_RENDERER, BARS_RENDERER, JULIA_RENDERER;

#endif
