/* The camera pans, zooms and turns the view, and keeps the fractal in sight while it is edited.
 *
 * A view is in one of two states. It starts out "fitted": the camera chooses it so as to show the
 * whole fractal. Once the user moves it, it is "placed", and the camera no longer refits it. */
#ifndef FROND_CAMERA_H
#define FROND_CAMERA_H

#include "editor/message.h"
#include "render/scene.h"

/* The magnification of one press of a zoom key. */
#define ZOOM_STEP 1.9

/* Beyond this zoom, the view follows its part of the fractal through an edit. At a lesser zoom, a
 * change is best seen against a still view. */
#define FOLLOW_ZOOM 6.0

/* A view that the user zoomed in from, kept so that zooming out can return to it. */
typedef struct {
    View view;
    bool placed;
} Waypoint;

/* Start from {0} with `view`, `placed` and `message` set, then call camera_begin and
 * camera_resize. The caller owns those three, and the scene. */
typedef struct {
    View *view;
    bool *placed;        /* whether the view is placed, as against fitted */
    Message *message;    /* where the camera explains why it could not move */
    Cancellation cancel; /* can cut short the search for a target or an anchor */

    Scene *scene; /* NULL when the system has no picture */
    int axes;     /* the number of axes that the maps act on; with 1, the view only pans sideways */
    bool still;   /* edits do not move the view, even if it is fitted */
    bool stages;  /* a fitted view also holds the boxes of the stages of construction */
    double ratio; /* the picture's width over its height */

    Range box[2];       /* the fractal's extent now, along the picture's axes */
    Range home_box[2];  /* the fractal's extent when the view was last fitted afresh */
    double fitted_span; /* the span of a tight fit, which counts as a zoom of 1 */

    /* With a picture behind the fractal, a fitted view also holds the shape in that picture. */
    bool has_shape;
    Range shape_box[2]; /* set this before camera_begin */
    bool holds_shape;   /* the view keeps to the shape alone, whatever happens to the fractal */

    Waypoint *waypoints; /* a stack, with the deepest view last */
    size_t waypoint_count, waypoint_capacity;

    Anchor anchor; /* the address of the part that a deep view follows through edits */
    bool anchored; /* `anchor` describes the present view */

    View target;    /* where zooming in is heading. Past the target's span, a new one is needed */
    bool on_course; /* nothing but zooming has moved the view since `target` was chosen */
} Camera;

/* Starts afresh on a scene that is unrelated to the previous one. The view is left as it is. */
void camera_begin(Camera *camera, Scene *scene, int axes);

/* Sets the picture's width over its height, and refits a fitted view. */
void camera_resize(Camera *camera, double ratio);
void camera_free(Camera *camera);

/* Call this before an edit replaces the scene. If the view is deep, it notes the address of the
 * part in view. Returns false if `cancel` stopped the search for that address. */
bool camera_drop_anchor(Camera *camera, const Cancellation *cancel);

/* Call this with the scene that an edit has made, which may be NULL. It refits a fitted view, and
 * moves a deep view to the address that camera_drop_anchor noted. */
void camera_follow(Camera *camera, Scene *scene);

/* Sets whether a fitted view must also hold the boxes of the stages of construction. */
void camera_show_stages(Camera *camera, bool stages);

/* The view's magnification, which is 1 for a fitted view. */
double camera_magnification(const Camera *camera);

/* Centres the view on `spot` and magnifies it by `factor`. The zoom stops at its limits, with a
 * message. Returns false if the view was already at that limit, or there is no scene. */
bool camera_move(Camera *camera, Spot spot, double factor);

/* Makes the view fitted again, so that it shows the whole fractal. */
void camera_fit(Camera *camera);

/* Centres the view on the part of the fractal that is nearest to `place`, which is in world units.
 * The place is only roughly known, so a deep view zooms out first. */
void camera_go_near(Camera *camera, Spot place);

/* Magnifies the view by `factor`, and steers it towards something worth seeing. Returns false,
 * with a message, at the limit of zoom or when there is nothing near the view. */
bool camera_dive(Camera *camera, double factor);

/* The share of a target's distance from the view's centre, in spans, that remains after a dive has
 * magnified the view by `factor`. */
double camera_drift(double factor);

/* Zooms in by one step, steering as a dive does. With nothing to steer to, it zooms straight in. */
void camera_zoom_in(Camera *camera);

/* Zooms out by about one step, back along the way that the user came in if possible. */
void camera_zoom_out(Camera *camera);

/* Turns a 3D system by way.x steps to the right and way.y steps upward. */
void camera_turn(Camera *camera, Spot way);

#endif
