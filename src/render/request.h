/* A request for a picture. */
#ifndef FROND_REQUEST_H
#define FROND_REQUEST_H

#include <stdbool.h>

#include "base/cancel.h"
#include "render/kernel.h"
#include "system/view.h"

enum { MAX_IMAGE_SIDE = 16384, MAX_LAYERS = 6, MAX_THREADS = 64 };
enum { MAX_GROWTH = 5000000, MAX_STAGE = 99 };
#define MAX_POINTS 1e13

typedef enum {
    LAYERS_ONE,
    LAYERS_BY_MAP,    /* maps take the layers in turn */
    LAYERS_HIGHLIGHT, /* layer 1 is the selected map's, layer 0 the rest */
} Layering;

typedef enum {
    SHOW_WHOLE,  /* the finished fractal */
    SHOW_GROWTH, /* the first `count` points of the chaos game */
    SHOW_STAGE,  /* a box after `count` rounds of the maps */
} Show;

typedef struct {
    View view;
    Show show;
    int count;
    int width, height; /* pixels */
    double aspect;     /* a pixel's width over its height */
    double points;     /* the sample budget */
    bool draft;        /* a better picture will follow, so nothing is spent on checking this one */
    Layering layering;
    int selected;
    bool smooth; /* shade a Julia set inside, and between its whole counts outside */
    int limit;   /* of iterations, in place of the system's; or 0 */
    int threads;
    const Kernel *kernel; /* NULL for the fastest */
    Cancellation cancel;
} RenderRequest;

/* Takes a point of the chaos game and the map that was applied last. Returns false for no more. */
typedef bool DotTaker(void *context, Spot spot, int map);

Window request_window(const RenderRequest *request);

/* A budget that makes a picture of this many pixels look still. */
double request_default_points(double pixels);

int request_layers(const RenderRequest *request, int maps);
int request_layer(const RenderRequest *request, int map);
const Kernel *request_kernel(const RenderRequest *request);

/* From spans about the centre to pixels from the top left. */
Spot request_pixel(const RenderRequest *request, Spot spot);

#endif
