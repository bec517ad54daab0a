/* Decides whether the ink that was found is a shape at all. */
#ifndef FROND_VERDICT_H
#define FROND_VERDICT_H

#include "base/error.h"
#include "figure/figure.h"
#include "figure/ground.h"

/* Fails, with the reason, if the picture has no background against which a shape could show. */
bool verdict_on_ground(const Ground *ground, Error *error);

/* Fails, with the reason, if the figure is blank, tiny, noise, a gradient, or part of a busy scene.
 */
bool verdict_on_figure(const Figure *figure, const Photo *photo, const Ground *ground,
                       Error *error);

#endif
