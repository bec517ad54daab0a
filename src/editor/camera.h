/* Moving the view, and keeping it on the shape. */
#ifndef FROND_CAMERA_H
#define FROND_CAMERA_H

#include "editor/message.h"
#include "render/scene.h"

#define ZOOM_STEP 1.9
#define FOLLOW_ZOOM 6.0 /* shallower than this, a change is best seen against a still view */

typedef struct {
    View view;
    bool placed;
} Waypoint;

/* Start from {0} and the three pointers, then call camera_begin and camera_resize. */
typedef struct {
    View *view;
    bool *placed; /* by the user; otherwise the camera keeps the view fitted */
    Message *message;
    Cancellation cancel; /* for steering and anchoring */

    Scene *scene;  /* may be NULL */
    int axes;      /* that the maps act on */
    bool still;    /* edits do not move the view */
    bool stages;   /* a fit also holds the boxes of the stages */
    double ratio;  /* the picture's width over its height */
    Range box[2];  /* the shape's extent now */
    Range home[2]; /* and when it was last fitted */
    double fitted_span;
    Waypoint *waypoints; /* the views that zooming in has left */
    size_t depth, capacity;
    Anchor anchor;
    bool anchored;
    View target;    /* of zooming in, which serves down to its span */
    bool on_course; /* nothing but zooming has moved the view since that was chosen */
} Camera;

/* Starts afresh, on a scene that has nothing to do with the last. */
void camera_begin(Camera *camera, Scene *scene, int axes);
void camera_resize(Camera *camera, double ratio);
void camera_free(Camera *camera);

/* For an edit: call the first while the old scene still stands, and the second with the new one.
 * The first is false if the watch stopped it. */
bool camera_hold(Camera *camera, const Cancellation *cancel);
void camera_follow(Camera *camera, Scene *scene);

void camera_show_stages(Camera *camera, bool stages);

double camera_zoom(const Camera *camera);

/* Centres on `spot` and magnifies by `factor`. False, with a message, at a limit. */
bool camera_move(Camera *camera, Spot spot, double factor);
void camera_fit(Camera *camera);

/* Goes to the part of the shape that is nearest a roughly known place in the world. */
void camera_go_near(Camera *camera, Spot place);
/* Magnifies by `factor`, and closes on something worth seeing. False, with a message, at a limit or
 * with nothing near. */
bool camera_dive(Camera *camera, double factor);
/* What is left of a target's distance from the middle, in spans, after diving by `factor`. */
double camera_drift(double factor);
void camera_zoom_in(Camera *camera);
void camera_zoom_out(Camera *camera);

/* By so many steps to the right and upward. */
void camera_turn(Camera *camera, Spot way);

#endif
