/* In a morph, each map of one system changes gradually into a map of the other. This module chooses
 * which maps are paired, so that they have as little to change as possible. */
#ifndef FROND_PAIRING_H
#define FROND_PAIRING_H

#include "system/shape.h"
#include "system/system.h"

/* A map, described by numbers that look natural when they change gradually. */
typedef struct {
    Shape shape; /* its scales and angles */
    Point place; /* where it sends the middle of the picture */
    double norm; /* its operator norm: the most that it stretches any direction */
    double p;    /* its probability */
} Pose;

/* The poses of all the maps of one system. */
typedef struct {
    Pose items[MAX_MAPS];
    int count;
} Poses;

/* What the two systems have in common. */
typedef struct {
    int dims;    /* 2 or 3 */
    int axes;    /* how many axes the maps act on, as from kind_axes */
    double size; /* of the picture, in world units */
} PoseSpace;

/* Fills `pairs` with the pose at the start and the pose at the end for each map of the morph.
 * Returns the number of pairs, which is the larger of the two counts.
 *
 * The system with fewer maps has some of its maps in several pairs. They share the map's
 * probability, so that the system's picture is unchanged. The angles of each end pose are rewritten
 * to be as near as possible to those of its start. */
int pairing_make(const Poses *from, const Poses *to, PoseSpace space, Pose pairs[MAX_MAPS][2]);

#endif
