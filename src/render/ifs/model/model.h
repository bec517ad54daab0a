/* A model is an iterated function system made ready to draw. It holds the maps that have any
 * weight, a box around their attractor, and a cloud of points on that attractor.
 *
 * The "chaos game" applies maps, picked at random by their probabilities, to a point. The path of
 * the point is an "orbit", and the attractor is the set on which orbits settle. A "word" is a
 * sequence of maps composed into one, and its "mass" is the product of their probabilities.
 *
 * World coordinates are the ones that the user writes. Model coordinates are those in which the
 * box is [-1, 1] on every axis: world = origin + half * model. Points and boxes in a model are in
 * model coordinates unless a comment says otherwise. */
#ifndef FROND_MODEL_H
#define FROND_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#include "base/rng.h"
#include "system/affine.h"
#include "system/system.h"

/* One of the system's maps whose weight is above zero. */
typedef struct {
    Affine f;        /* the map in model coordinates */
    Affine world;    /* the map as the user wrote it */
    double p;        /* its probability */
    double p_before; /* the sum of p over the model's earlier maps */
    /* The fraction of a picture's samples that go to this map's image. Shares are more even than
     * probabilities, so that faint parts are drawn well. */
    double share;
    int row; /* its row in the system's table, where maps without weight count too */
} ModelMap;

typedef struct {
    Point centre;
    Point half; /* half the length of each side */
} Box;

/* A cloud is a few thousand points spread very evenly over the attractor. They are ordered so that
 * any block of 2^k points that starts at a multiple of 2^k is an even sample too. */
typedef struct {
    float *axis[3]; /* the x, y and z of each point, in one allocation that starts at axis[0] */
    int count;      /* a power of two */
    Box box;        /* the smallest box that holds the points */
} Cloud;

typedef struct {
    int dims; /* 2 or 3 */
    ModelMap *maps;
    int count;   /* of maps */
    int largest; /* the index of the map with the largest share */

    double origin[3]; /* the centre of the box, in world coordinates */
    double half[3];   /* half the length of each side of the box, in world units */
    /* Whether all long words are proven to shrink, so that the box is certain to hold the
     * attractor. A model that is not proven to contract is called "unproven", and its box only
     * surrounds a long orbit. */
    bool proven;

    double rate; /* two orbits under the same maps draw together by about e^-rate at each step */
    /* A word with the share s of the samples scales lengths by about s^shrink_exponent. */
    double shrink_exponent;

    Point start;              /* a point of the attractor */
    Point mean;               /* the attractor's centre of mass */
    double occupied_fraction; /* how much of the box's side holds nearly all the mass, in (0, 1] */
    Box core;                 /* a smaller box, in which most samples fall */
    Cloud cloud;
    uint64_t seed;
} Model;

static inline Point cloud_point(const Cloud *cloud, int index)
{
    return (Point){{cloud->axis[0][index], cloud->axis[1][index], cloud->axis[2][index]}};
}

void model_free(Model *model);

/* Turns `draw`, a number in [0, 1), into the index of a map. Each map owns the interval
 * [p_before, p_before + p), so a uniform draw picks the maps by their probabilities. */
int model_pick(const Model *model, double draw);

/* Moves `point` by one step of the chaos game. Returns the index of the map that was applied. */
int model_step(const Model *model, Point *point, Rng *rng);

/* Moves `point` by a map that is picked by its share and not by its probability. Such an orbit is
 * sure to stay bounded only if the model is proven. */
void model_step_by_share(const Model *model, Point *point, Rng *rng);

/* Whether images of the attractor stay large after many maps have been applied. */
bool model_shrinks_slowly(const Model *model);

/* Whether the maps overlap so heavily that even a word of little mass covers much of the
 * attractor. */
bool model_overlaps_heavily(const Model *model);

Point model_to_world(const Model *model, Point point);

#endif
