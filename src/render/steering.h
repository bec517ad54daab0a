/* A request for somewhere to zoom into. */
#ifndef FROND_STEERING_H
#define FROND_STEERING_H

#include "base/cancel.h"
#include "system/view.h"

typedef enum {
    NEAR_CENTRE, /* which the user chose */
    IN_VIEW,
    FROM_WHOLE /* the view is the fitted one */
} Freedom;

typedef struct {
    View view;
    Freedom freedom;
    Cancellation cancel; /* a stop gives the best target so far */
} Steering;

#endif
