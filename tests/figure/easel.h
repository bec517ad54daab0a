/* An Easel paints a picture for a test, and remembers which pixels belong to the shape. The figure
 * that frond extracts is then held to those pixels. */
#ifndef FROND_TEST_EASEL_H
#define FROND_TEST_EASEL_H

#include "base/rng.h"
#include "figure/extract.h"

#define BLACK ((PhotoPixel){0, 0, 0, 255})
#define WHITE ((PhotoPixel){255, 255, 255, 255})
#define GREY ((PhotoPixel){190, 190, 190, 255})
#define GREEN ((PhotoPixel){20, 140, 30, 255})
#define CLEAR ((PhotoPixel){0, 0, 0, 0})

typedef struct {
    Photo photo;
    Figure truth;
} Easel;

/* Counts of pixels. */
typedef struct {
    int shape, lost, extra;
} Mistakes;

Easel easel_create(int width, int height, PhotoPixel background);
void easel_free(Easel *easel);

PhotoPixel *easel_pixel(Easel *easel, int x, int y);

/* These paint the shape. */
void easel_dot(Easel *easel, int x, int y, PhotoPixel colour);
void easel_fern(Easel *easel, Rect box, int points, PhotoPixel colour);
void easel_triangle(Easel *easel, int left, int top, int side, PhotoPixel colour); /* 2^n a side */
void easel_carpet(Easel *easel, int left, int top, int side, PhotoPixel colour);   /* 3^n a side */

/* These paint what is not the shape. Text is 7 pixels tall, in the characters of "FERN 0123". */
void easel_fill(Easel *easel, Rect box, PhotoPixel colour);
void easel_outline(Easel *easel, Rect box, PhotoPixel colour);
void easel_text(Easel *easel, int left, int top, const char *text, PhotoPixel colour);

/* Moves each pixel's brightness by a random amount of up to `most`. */
void easel_speckle(Easel *easel, int most);

/* These fail the test if the picture is refused. */
Figure easel_extract(const Easel *easel);
Mistakes easel_mistakes(const Easel *easel);

/* These free the easel. */
void easel_expect_exact(Easel *easel);
void easel_expect_refusal(Easel *easel, const char *reason);

#endif
