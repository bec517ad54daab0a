/* This module defines a Julia set. The filled Julia set of a complex constant c holds the points
 * z that stay bounded when z -> z^2 + c is repeated. A point has "escaped" once |z| exceeds 2. */
#ifndef FROND_JULIA_H
#define FROND_JULIA_H

enum { MAX_ITERATIONS = 100000 };

typedef struct {
    double re, im; /* c = re + im i */
    int limit;     /* a point that has not escaped after this many iterations counts as inside */
} Julia;

/* Returns the number of iterations that the point 0 takes to escape, or `julia->limit` if it has
 * not escaped by then. The point 0 never escapes exactly when c is in the Mandelbrot set. */
int julia_escape_count(const Julia *julia);

#endif
