/* A RenderRequest says what picture is wanted of a scene: the view, the size, how much work to
 * spend, and how to separate the colours. */
#ifndef FROND_REQUEST_H
#define FROND_REQUEST_H

#include <stdbool.h>

#include "base/cancel.h"
#include "render/kernel.h"
#include "system/view.h"

/* These are the largest values that a request may hold. */
enum {
    MAX_IMAGE_SIDE = 16384, /* in pixels */
    MAX_LAYERS = 6,
    MAX_THREADS = 64,
};
enum {
    MAX_GROWTH = 5000000, /* the largest `count` with SHOW_GROWTH */
    MAX_STAGE = 99,       /* the largest `count` with SHOW_STAGE */
};
#define MAX_POINTS 1e13

/* How the parts that different maps make are shared among the grid's layers. Each layer is later
 * painted in its own colours. */
typedef enum {
    LAYERS_ONE,       /* everything goes in a single layer */
    LAYERS_BY_MAP,    /* map i goes in layer i % MAX_LAYERS */
    LAYERS_HIGHLIGHT, /* the selected map goes in layer 1, and the others in layer 0 */
} Layering;

typedef enum {
    SHOW_WHOLE,  /* the finished fractal */
    SHOW_GROWTH, /* the first `count` points of the chaos game */
    SHOW_STAGE,  /* the copies of a box after the maps have been applied to it `count` times */
} Show;

typedef struct {
    View view;
    Show show;
    int count;         /* see Show */
    int width, height; /* the size of the whole picture, in pixels */
    double aspect;     /* a pixel's width divided by its height */
    double points;     /* the budget: about how many points to plot */
    bool draft;        /* a better picture will follow, so this one may be rough, and is not
                          checked for noise from the random sampling of overlapping maps */
    Layering layering;
    int selected; /* the map that LAYERS_HIGHLIGHT picks out */
    bool smooth;  /* shade the inside of a Julia set, and blend the bands of colour outside it */
    int limit;    /* an iteration limit to use in place of the system's own, or 0 */
    int threads;  /* the most threads to use */
    double pen_width;     /* in pixels; the edges of a stage's boxes widen with it. It may be 0 */
    const Kernel *kernel; /* NULL for the fastest */
    Cancellation cancel;
} RenderRequest;

/* Receives one point of the chaos game, with the index of the map that was applied last. Returns
 * true to ask for another point, or false to stop. */
typedef bool DotTaker(void *context, Spot spot, int map);

Window request_window(const RenderRequest *request);

/* Returns a budget of points that is large enough to hide the random grain in a picture with this
 * many pixels. */
double request_default_points(double pixels);

/* Returns the number of layers that the grid needs for a system with this many maps. */
int request_layer_count(const RenderRequest *request, int maps);

/* Returns the layer for the part of the picture that the map with this index makes. A negative
 * index stands for a part that no single map makes, such as the whole fractal at stage 0. With
 * LAYERS_BY_MAP, such a part goes in layer 0. */
int request_layer(const RenderRequest *request, int map);

/* Returns the kernel that the request names, or else the fastest. */
const Kernel *request_kernel(const RenderRequest *request);

/* Converts a place from spans, measured from the centre with y up, to pixels, measured from the top
 * left corner with y down. */
Spot request_pixel(const RenderRequest *request, Spot spot);

#endif
