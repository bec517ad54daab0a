/* A system made ready to draw: its live maps, a box around the attractor and a cloud on it.
 *
 * Model coordinates are those in which that box is [-1, 1] on every axis:
 * world = origin + half * model. */
#ifndef FROND_MODEL_H
#define FROND_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#include "base/rng.h"
#include "system/affine.h"
#include "system/system.h"

/* A map with a weight above zero. */
typedef struct {
    Affine f;     /* in model coordinates */
    Affine world; /* as the user wrote it */
    double p;     /* probability */
    double below; /* the sum of p over the parts before this one */
    double share; /* of a piece's samples; flatter than p, so that faint parts are drawn well */
    int map;      /* its row in the system */
} ModelMap;

typedef struct {
    Point centre, half;
} Box;

/* Points of the attractor, such that every aligned block of 2^k is an even sample of it. */
typedef struct {
    float *axis[3];
    int count; /* a power of two */
    Box box;   /* the least that holds them */
} Cloud;

typedef struct {
    int dims;
    int count;
    ModelMap *parts;
    int largest; /* the part with the largest share */
    double origin[3], half[3];
    bool proven;              /* the box is certain; otherwise it only surrounds a long orbit */
    double rate;              /* how fast orbits forget their start, in e-folds a step */
    Point start;              /* a point of the attractor */
    Point mean;               /* its centre of mass */
    double occupied_fraction; /* how much of the box holds nearly all the mass, in (0, 1] */
    Box core;                 /* in which most samples fall */
    double shrinking;         /* a word's length is about its share of the samples to this power */
    Cloud cloud;
    uint64_t seed;
} Model;

void model_free(Model *model);

/* The part whose stretch of [0, 1) holds `draw`. */
int model_pick(const Model *model, double draw);

/* One step of the chaos game; returns the part that it applied. */
int model_step(const Model *model, Point *point, Rng *rng);

/* The same, with the parts' shares for chances. Only where the model is proven is this sure to
 * converge. */
void model_step_by_share(const Model *model, Point *point, Rng *rng);

/* Whether images of the whole stay large after many steps. */
bool model_shrinks_slowly(const Model *model);

/* Whether the maps overlap so heavily that even a word of little mass covers much of the whole. */
bool model_overlaps_heavily(const Model *model);

Point model_to_world(const Model *model, Point point);

#endif
