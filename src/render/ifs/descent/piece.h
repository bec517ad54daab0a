/* A piece is the image of the whole attractor under a word, which is a sequence of maps composed
 * into one. Each leaf of a fern is a piece, and so is each leaflet of a leaf. A piece's mass is the
 * product of the probabilities of its maps: the fraction of the chaos game's points that the piece
 * accounts for.
 *
 * The attractor is the union of its images under the maps, so every piece is the union of its
 * children, whose words have one more map at the end:
 *
 *     the attractor = A + B        A = AA + AB        AB = ABA + ABB
 *
 * The renderer draws a view by finding the small pieces that meet it. */
#ifndef FROND_PIECE_H
#define FROND_PIECE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "render/ifs/descent/placement.h"

enum { NO_COLOUR_ROW = -1, SHARED_FRAME = 0 };

typedef struct {
    Placement at; /* where the piece lies */
    /* The true mass is mass * 2^mass_exponent, which may be far too small for a double. */
    double mass, mass_exponent;
    double length;   /* half the extent of the piece's box along its longer direction */
    double width;    /* about half the extent across that direction */
    double priority; /* working space for overlap_sample */
    int32_t node;    /* where the piece's word ends in a WordTree, if words are being recorded */
    /* Pieces can be compared only if they have the same frame of coordinates. This is SHARED_FRAME
     * except for very long pieces, which may each be rotated and shrunk into a frame of their
     * own. */
    int32_t frame;
    /* The row, in the system's table, of the map that colours the piece. That map is the first of
     * its word, or the first that departs from a prefix that the whole view shares. The row is
     * NO_COLOUR_ROW while the word is too short to have such a map. */
    int16_t colour_row;
    bool sampled; /* it survived random sampling, and carries the mass of pieces that did not */
    bool flat;    /* it is the image of a line segment of even density, and not of the attractor */
} Piece;

/* A list of pieces. Start from {0}. */
typedef struct {
    Piece *items;
    size_t count, capacity;
} Pieces;

/* Sets the piece's length and width from its placement. */
void piece_measure(Piece *piece);

/* The logarithm to base 2 of the piece's true mass. */
double piece_log_mass(const Piece *piece);

/* Appends a copy of `piece`. Returns false, with the list unchanged, when out of memory. */
bool pieces_add(Pieces *pieces, const Piece *piece);

/* Takes pieces whose `mass` is 1, with the true mass wholly in the exponent, and gives them a
 * common exponent so that their `mass` fields can be compared and added. A piece that is too faint
 * for that keeps a lower exponent. */
void pieces_share_exponent(Pieces *pieces);

/* Frees the list and leaves it empty. */
void pieces_free(Pieces *pieces);

#endif
