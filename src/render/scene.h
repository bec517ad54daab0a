/* A system of any kind, ready to be looked at. This is the renderer's front door. */
#ifndef FROND_SCENE_H
#define FROND_SCENE_H

#include "render/anchor.h"
#include "render/facts.h"
#include "render/grid.h"
#include "render/request.h"
#include "render/segment.h"
#include "render/steering.h"
#include "system/system.h"

typedef struct Scene Scene;

/* NULL, with the reason in plain words, when the system has no picture. */
Scene *scene_new(const System *system, uint64_t seed, Error *error);
void scene_free(Scene *scene);

/* That of its system. */
uint64_t scene_digest(const Scene *scene);
int scene_layers(const Scene *scene, const RenderRequest *request);

/* The visible extent along the picture's axes. Only the view's turn matters. */
void scene_bounds(const Scene *scene, const View *view, Range box[2]);
/* The same, with room for the boxes of every stage. */
void scene_stage_bounds(const Scene *scene, const View *view, Range box[2]);
/* The bounds of a system that has no scene yet. False, with the reason, when it has no picture. */
bool scene_measure(const System *system, uint64_t seed, const View *view, Range box[2],
                   Error *error);

/* The extent in space, along x, y and z. */
void scene_solid_bounds(const Scene *scene, Range box[3]);
Facts scene_facts(const Scene *scene);
DepthLimit scene_depth_limit(const Scene *scene, double fitted_span);

/* Draws `rows` rows of the shot, from `top`, into the grid. */
Work scene_render(Scene *scene, const RenderRequest *request, int top, int rows, Grid *grid);
const Outcome *scene_outcome(const Scene *scene);

/* Finds a point to zoom into, in or a little outside the view; false when there is none. The
 * target's span is the least at which it serves. This works from the system, not a picture, so keys
 * that come faster than frames steer alike. */
bool scene_steer(Scene *scene, const Steering *steering, View *target);

/* Steers again and again, until `view` is centred on a target that serves at `span`, and gives it
 * that span. An empty view is left for the nearest thing that can be found. */
bool scene_steer_down(Scene *scene, Steering steering, double span, View *view);

/* The limit of iterations that the view's depth calls for; 0 for kinds that have none. */
int scene_fitting_limit(const Scene *scene, const View *view);

/* A chart of the plane of the table's first two numbers, for kinds that have one. It is drawn like
 * a picture, and `here` is this system's place in it. */
bool scene_has_chart(const Scene *scene, Range box[2], Spot *here);
Work scene_chart(const Scene *scene, const RenderRequest *request, Grid *grid);

/* One orbit of the chaos game over the whole system, in world units, turned as the view is. */
void scene_orbit(const Scene *scene, const View *view, DotTaker *take, void *context);

/* Whether its pictures are made of points, so that a smaller budget gives a quick draft. If so, the
 * second gives points in the view that was last rendered, in spans. */
bool scene_has_dots(const Scene *scene);
Work scene_dots(const Scene *scene, DotTaker *take, void *context);

/* The edges, in spans, of the image of the whole under the map `f`. Returns how many. */
int scene_outline(const Scene *scene, const Affine *f, const View *view, Segment edges[BOX_EDGES]);

/* Notes the address of what is in view. None is found when nothing is, or the kind has no
 * addresses. */
Work scene_drop_anchor(Scene *scene, const View *view, const Cancellation *cancel, Anchor *anchor,
                       bool *found);

/* Moves `view`, keeping its turn, to that address in this scene. False when it no longer exists. */
bool scene_follow_anchor(const Scene *scene, const Anchor *anchor, View *view);

#endif
