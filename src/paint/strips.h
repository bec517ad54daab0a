/* Renders an image of any size a strip of rows at a time, in bounded memory. */
#ifndef FROND_STRIPS_H
#define FROND_STRIPS_H

#include <stdbool.h>

#include "paint/tone.h"
#include "render/scene.h"

/* Each returns false to stop the work. */
typedef bool GridTaker(void *context, const Grid *strip);
typedef bool ImageTaker(void *context, const Image *strip);

/* Raw values, from the bottom strip to the top one. */
Work strips_of_values(Scene *scene, const Shot *shot, GridTaker *take, void *context);

/* Anti-aliased tones under one exposure, from the top strip to the bottom one. */
Work strips_of_tones(Scene *scene, const Shot *shot, ImageTaker *take, void *context);

#endif
