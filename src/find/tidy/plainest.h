/* A symmetric shape has several sets of maps with the very same attractor. Each map of the
 * Sierpinski triangle, for example, can be turned and mirrored in six ways. This module chooses the
 * plainest: upright, not mirrored, and not distorted. */
#ifndef FROND_PLAINEST_H
#define FROND_PLAINEST_H

#include "find/worker.h"

/* Replaces each map by a plainer one that makes the same copy, if the attractor stays as good. */
void make_plainest(Worker *worker, MapSet *maps);

/* Replaces each group of nearly equal maps by their mean, if the attractor then still follows the
 * shape. Such maps only imitate a thick pen. Call this after make_plainest, which turns them the
 * same way. */
void merge_twins(Worker *worker, MapSet *maps);

#endif
