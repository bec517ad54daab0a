/* Small pictures for the explorer to open, each dark on white paper. A name that ends in .jpg gives
 * a JPEG, and any other name a PNG. */
#ifndef FROND_TEST_DRAWINGS_H
#define FROND_TEST_DRAWINGS_H

/* Sierpinski's triangle, with its right angle at the bottom left. */
void draw_triangle(const char *path);

/* A solid leaf with lobes, which no few maps make exactly. */
void draw_leaf(const char *path);

/* The paper alone. */
void draw_paper(const char *path);

#endif
