/* A Scene is a system of any kind that has been made ready to draw. The rest of frond draws and
 * measures fractals through this header, and need not know which kind it has.
 *
 * A scene keeps its own copy of what it needs from the system, so an edit calls for a new scene.
 * Functions that take a scene without `const` update its caches, and so must not be called on the
 * same scene by two threads at once. */
#ifndef FROND_SCENE_H
#define FROND_SCENE_H

#include "render/anchor.h"
#include "render/facts.h"
#include "render/grid.h"
#include "render/polygon.h"
#include "render/request.h"
#include "render/segment.h"
#include "render/steering.h"
#include "system/system.h"

typedef struct Scene Scene;

/* Makes a scene whose random choices all follow from `seed`. Returns NULL, with the reason in
 * `error`, if the system has no picture or memory runs out. */
Scene *scene_new(const System *system, uint64_t seed, Error *error);

/* `scene` may be NULL. */
void scene_free(Scene *scene);

/* Returns the system_digest of the system from which the scene was made. */
uint64_t scene_digest(const Scene *scene);

/* Returns the number of layers that scene_render will give a grid for this request. */
int scene_layer_count(const Scene *scene, const RenderRequest *request);

/* Finds the visible extent of the fractal along the picture's x and y axes, in world units. Only
 * the view's yaw and pitch are used. */
void scene_bounds(const Scene *scene, const View *view, Range box[2]);

/* Like scene_bounds, but leaves room for the boxes that SHOW_STAGE draws, at every stage. */
void scene_stage_bounds(const Scene *scene, const View *view, Range box[2]);

/* Like scene_bounds, for a system that has no scene yet. Fails when scene_new would, and then
 * leaves `box` alone. */
bool scene_measure(const System *system, uint64_t seed, const View *view, Range box[2],
                   Error *error);

/* Finds the visible extent of the fractal along the world's x, y and z axes. */
void scene_solid_bounds(const Scene *scene, Range box[3]);

Facts scene_facts(const Scene *scene);

/* Returns how deep a view may zoom. `fitted_span` is the span at which the whole fractal fits the
 * picture. */
DepthLimit scene_depth_limit(const Scene *scene, double fitted_span);

/* Draws `rows` rows of the requested picture, starting at row `top`. The grid is resized to hold
 * them, and its values can be used only if the result is WORK_DONE. */
Work scene_render(Scene *scene, const RenderRequest *request, int top, int rows, Grid *grid);

/* Returns how the last render went. The result belongs to the scene. */
const Outcome *scene_outcome(const Scene *scene);

/* Finds a point that is worth zooming into, in or a little outside `steering->view`, and centres
 * `target` on it. The target's span is the smallest for which that centre is accurate enough; to go
 * deeper, steer again. Returns false, and leaves `target` alone, if there is no such point.
 *
 * The search uses the system and not a rendered picture, so the zoom takes the same course even
 * when keys arrive faster than frames. */
bool scene_steer(Scene *scene, const Steering *steering, View *target);

/* Steers as often as it takes to find a point that is worth showing at `span`, and sets `view` to
 * that point and span. If `steering.view` shows nothing, the search widens to the nearest part of
 * the fractal that it can find. Returns false if it finds nothing, or is cancelled first; `view`
 * may then hold a target from part of the way down. */
bool scene_steer_down(Scene *scene, Steering steering, double span, View *view);

/* Returns the iteration limit that a view of this depth needs, or 0 for a kind that is not drawn by
 * escape time. */
int scene_needed_iterations(const Scene *scene, const View *view);

/* A chart is a picture of the parameter plane, whose axes are the table's first two numbers. For a
 * Julia set it is the Mandelbrot set. This sets `box` to the chart's extent and `here` to this
 * system's place, both in the units of those numbers. Returns false, and leaves both alone, if the
 * scene's kind has no chart. */
bool scene_chart_place(const Scene *scene, Range box[2], Spot *here);

/* Draws the part of the chart that is in the request's view, resizing the grid to hold it. The
 * scene must have a chart. */
Work scene_chart(const Scene *scene, const RenderRequest *request, Grid *grid);

/* Plays the chaos game over the whole fractal, and passes each point to `take` until `take` returns
 * false. The points are in world units, turned by the view's yaw and pitch. */
void scene_orbit(const Scene *scene, const View *view, DotTaker *take, void *context);

/* Returns whether the scene's pictures are made of points. If they are, a smaller budget gives a
 * quick draft, and scene_dots may be called. */
bool scene_has_dots(const Scene *scene);

/* Passes points of the view that was last rendered to `take`, in spans from its centre, until
 * `take` returns false or no more can be found. */
Work scene_dots(const Scene *scene, DotTaker *take, void *context);

/* Returns whether the picture is made of polygons, so that scene_polygons may be called. */
bool scene_has_polygons(const Scene *scene, const RenderRequest *request);

/* Passes each polygon that is in view to `take`, clipped to the picture. Sets `sketch` if they
 * could not all be found. The result is WORK_STOPPED if `take` returns false. */
Work scene_polygons(const Scene *scene, const RenderRequest *request, PolygonTaker *take,
                    void *context, bool *sketch);

/* Outlines the map `f`, as the image under `f` of the box around the whole fractal. Writes the
 * edges in spans from the view's centre, and returns how many there are, which may be 0. */
int scene_outline(const Scene *scene, const Affine *f, const View *view, Segment edges[BOX_EDGES]);

/* Records in `anchor` the address of the part of the fractal that is in view. `*found` is set to
 * false if nothing is in view, if the kind has no addresses, or after a failure. The anchor may
 * then be partly overwritten, and must not be followed. */
Work scene_drop_anchor(Scene *scene, const View *view, const Cancellation *cancel, Anchor *anchor,
                       bool *found);

/* Moves `view` to where the anchor's address lies in this scene, keeping its yaw and pitch. Returns
 * false, and leaves `view` alone, if the address no longer exists, as when one of its maps has been
 * removed. */
bool scene_follow_anchor(const Scene *scene, const Anchor *anchor, View *view);

#endif
