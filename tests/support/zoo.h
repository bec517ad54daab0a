/* A seeded set of systems as users make them: mistyped, slow, random, overlapping and in space. */
#ifndef FROND_TEST_ZOO_H
#define FROND_TEST_ZOO_H

#include "render/scene.h"

enum { ZOO_SIZE = 48 };

/* Each has a picture, and a name that says how it was made. It lasts until the next call. */
const System *zoo_system(int index);
const System *zoo_named(const char *name);

Scene *zoo_scene(const System *system);

/* The whole of it, on one thread, turned as frond first shows it. */
RenderRequest zoo_request(const System *system, const Scene *scene, int width, int height);

#endif
