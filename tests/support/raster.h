/* Draws systems as figures by a plain chaos game, and compares figures. It shares no code with the
 * search for maps, so that it can judge that search. */
#ifndef FROND_TEST_RASTER_H
#define FROND_TEST_RASTER_H

#include "base/rng.h"
#include "figure/figure.h"
#include "system/system.h"

/* Returns the place at which the attractor is centred in a square figure, with a small margin. */
FigurePlace raster_fit(const System *system, int side);

/* Draws `points` points of the attractor. The maps are weighted by area, whatever their weights. */
Figure raster_draw(const System *system, FigurePlace place, int width, int height, int points);

/* Draws the whole attractor, with plenty of points. */
Figure raster_whole(const System *system, int side);

/* Draws an ellipse into a figure. The angle of its length is in degrees, anticlockwise from level.
 */
void raster_ellipse(Figure *figure, double x, double y, double length, double breadth,
                    double degrees);

/* Returns a copy in which each pixel of ink has become a square that reaches `radius` further. */
Figure raster_thicken(const Figure *figure, int radius);

/* Draws a stalk up a square figure, with pairs of solid leaflets that shrink by `taper` each time.
 */
Figure raster_pinnate_leaf(int side, int pairs, double taper);

/* Returns the F-score of two figures of one size, where ink counts as matched if the other figure
 * has some within one pixel. */
double raster_f_score(const Figure *first, const Figure *second);

/* Returns the intersection over the union of two figures of one size. */
double raster_overlap(const Figure *first, const Figure *second);

/* Draws both systems at twice `side`, and returns their F-score. `found` was found for the picture
 * that raster_whole gives, and lies at `place`. */
double raster_score_answer(const System *truth, int side, const System *found, FigurePlace place);

/* Makes a random system as Anderson and Farrell (2022) do, with no singular value above 0.9. */
void raster_random_system(int count, Rng *rng, System *system);

#endif
