/* A system of any kind, ready to be looked at. This is the core's front door. */
#ifndef FROND_SCENE_H
#define FROND_SCENE_H

#include <stdbool.h>
#include <stdint.h>

#include "render/grid.h"
#include "render/ifs/bound.h"
#include "render/ifs/plan.h"
#include "render/shot.h"
#include "system/system.h"

#define SKETCH_NOTE "only a sketch: the maps overlap too much for this depth"

typedef struct {
    Kind kind;
    Julia julia;
    int maps;
    uint64_t seed;
    Model model; /* these two are unused by a Julia set */
    Plan plan;
    struct {
        bool valid, checked;
        View view;
        size_t cap;
    } planned;

    /* About the last render. */
    bool sketch; /* only a sketch was possible at this depth */
    int level;   /* of the top row of bars */
} Scene;

/* NULL, with the reason in plain words, when the system has no picture. */
Scene *scene_new(const System *system, uint64_t seed, Error *error);
void scene_free(Scene *scene);

/* The visible extent along the picture's axes. Only the view's turn matters. */
void scene_bounds(const Scene *scene, const View *view, Range box[2]);

/* Sets the view's centre and span to show `box` in a picture `ratio` times as wide as high. */
void scene_fit(const Range box[2], double ratio, View *view);

/* The least span that can be drawn, given the fitted one, and why. */
double scene_least_span(const Scene *scene, double fitted_span, const char **why);

/* Brings scene->plan to the view, unless it is there already. Not for a Julia set. */
Work scene_plan(Scene *scene, const View *view, Window window, size_t cap, const Watch *watch);

/* Draws `rows` rows of the shot, from `top`, into the grid. */
Work scene_render(Scene *scene, const Shot *shot, int top, int rows, Grid *grid);

#endif
