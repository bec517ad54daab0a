/* Densities from frond's core, and from methods that share nothing with it. */
#ifndef FROND_TEST_DENSITY_H
#define FROND_TEST_DENSITY_H

#include "paint/canvas.h"
#include "paint/cells.h"

/* A preset's name, or rows of numbers with '/' between them. The result lasts until the next call.
 */
System *system_from(const char *text);
Scene *scene_from(const char *text);

RenderRequest request_at(double x, double y, double span, int width, int height, double points);

/* A view of the point that a word leads to: `prefix`, then `length` letters drawn from `letters`.
 * Maps are digits from 1. */
RenderRequest request_at_address(const System *system, const char *prefix, const char *letters,
                                 int length, double span);

/* These return width * height values, top row first, that sum to 1 unless all are 0. Free them. */
double *density_of(Scene *scene, const RenderRequest *request);
double *density_by_orbit(const System *system, const RenderRequest *request, long points);

/* For views too small for an orbit, down to about 1e-10: recursion over words in long doubles. */
double *density_by_words(const System *system, const RenderRequest *request, long points);

/* All that the explorer does between a scene and its cells.  */
void cells_of(Scene *scene, RenderRequest request, int columns, int rows, const Style *style,
              Canvas *canvas, Cells *cells);

double *density_scaled(double *values, const RenderRequest *request);

/* Total variation distance. */
double density_distance(const double *a, const double *b, const RenderRequest *request);
int density_lit(const double *values, const RenderRequest *request);

/* The presets that draw a shape, which are all but "blank". */
int shaped_preset_count(void);
const char *shaped_preset_name(int index);

#endif
