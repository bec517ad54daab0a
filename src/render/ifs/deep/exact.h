/* This module holds pieces in multiple precision (MPFR), for views too deep for doubles. A piece is
 * the image of the attractor under a word, which is a sequence of maps composed into one.
 *
 * MPFR is slow, so the renderer rounds exact pieces to doubles, relative to a nearby view, and
 * splits them in doubles. Only the words that survive are then multiplied out exactly (see
 * rebuild.h). */
#ifndef FROND_EXACT_H
#define FROND_EXACT_H

#include <stdbool.h>
#include <stddef.h>

#include "render/ifs/descent/piece.h"
#include "system/view.h"

/* A piece in MPFR. It owns its numbers, so a copy made by assignment only borrows them. */
typedef struct {
    /* The word, as a map from world coordinates to the picture's plane, in world units. Columns 0
     * to 2 are its matrix, and CENTRE_COLUMN is its translation. Column 2 exists only in 3D. */
    mpfr_t m[2][4];
    int dims;
    double log_mass; /* to base 2 */

    /* These mean the same as in a Piece. */
    int32_t node;
    int16_t colour_row;
    bool sampled;
} ExactPiece;

/* A list that owns its pieces. Start from {0}. */
typedef struct {
    ExactPiece *items;
    size_t count, capacity;
} ExactPieces;

/* The coordinates into which exact pieces are rounded: a point of the picture's plane that becomes
 * the origin, and the length in world units that becomes 1. */
typedef struct {
    mpfr_t centre[2];
    double unit;
} ExactView;

/* The bits needed to place the model's pieces accurately in the view. The number grows in large
 * steps with the zoom, so that similar views have the same precision. */
mpfr_prec_t exact_precision(const Model *model, const View *view);

/* Takes the view's centre, and its span (its height) as the unit. Free with exact_view_free. */
void exact_view_init(ExactView *exact_view, const View *view, mpfr_prec_t precision);

/* Makes a view that is centred on (0, 0). Free with exact_view_free. */
void exact_view_init_origin(ExactView *exact_view, double unit);

void exact_view_free(ExactView *exact_view);

/* Makes the piece of the empty word, which is the whole attractor as `projection` shows it. Free
 * with exact_free. */
void exact_init(ExactPiece *exact, const Affine *projection, int dims, mpfr_prec_t precision);

/* Initialises `to` as a copy with numbers of its own. Free with exact_free. */
void exact_copy(ExactPiece *to, const ExactPiece *from);

void exact_free(ExactPiece *exact);

/* Appends the map `f`, in world coordinates, to the piece's word. The mass is left unchanged. */
void exact_append(ExactPiece *exact, const Affine *f);

/* Sets `out` to the x (axis 0) or y (axis 1) to which the word sends a point of the world. */
void exact_apply(const ExactPiece *exact, const double point[3], int axis, mpfr_ptr out);

/* The logarithm to base 2 of half the longest side of the piece's box, in world units. */
double exact_log_length(const ExactPiece *exact, const Model *model);

/* Moves the piece into coordinates in which the view's centre is the origin and the piece's longest
 * side lies along x. Returns the unit vector that became (1, 0). */
Spot exact_align(ExactPiece *exact, const Model *model, const ExactView *view);

/* Rounds the piece to doubles in the view's coordinates, with x divided by a further 2^shrink_bits.
 * The whole mass goes into the exponent, so call pieces_share_exponent before comparing masses. */
Piece exact_round(const ExactPiece *exact, const Model *model, const ExactView *view,
                  int shrink_bits);

/* Appends a copy of `exact`. Returns false, with the list unchanged, when out of memory. */
bool exact_pieces_add(ExactPieces *list, const ExactPiece *exact);

/* Frees the list and its pieces, and leaves it empty. */
void exact_pieces_free(ExactPieces *list);

/* Rounds every piece of `list` into the empty list `pieces`, as the roots of a WordTree. A very
 * long piece is rotated and shortened into a frame of its own, which keeps it accurate across its
 * width. So the result suits only a window that stands for a disc about the view's centre, where
 * direction does not matter. Returns false when out of memory, and `pieces` is then incomplete. The
 * caller frees `pieces` in either case. */
bool exact_pieces_round_for_disc(const ExactPieces *list, const Model *model, const ExactView *view,
                                 Pieces *pieces);

#endif
