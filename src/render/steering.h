/* A zoom straight into the centre of a view usually ends in empty space. A Steering asks a scene to
 * find a point nearby that keeps showing detail as the zoom deepens. See scene_steer. */
#ifndef FROND_STEERING_H
#define FROND_STEERING_H

#include "base/cancel.h"
#include "system/view.h"

/* How far from the view's centre the target may be. */
typedef enum {
    NEAR_CENTRE, /* the user chose the centre, so stay close to it */
    IN_VIEW,     /* frond chose the centre, so the target may be further from it */
    FROM_WHOLE   /* the view is fitted to the whole fractal, so any part will do */
} Freedom;

typedef struct {
    View view; /* where the search starts */
    Freedom freedom;
    Cancellation cancel; /* a cancelled search gives the best target found so far */
} Steering;

#endif
