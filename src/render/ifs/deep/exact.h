/* Pieces in MPFR. Sweeps choose words in doubles; only the words that survive are redone here. */
#ifndef FROND_EXACT_H
#define FROND_EXACT_H

#include <stdbool.h>
#include <stddef.h>

#include "render/ifs/descent/piece.h"
#include "render/ifs/descent/subdivision.h"
#include "system/view.h"

/* World coordinates to the picture's plane, laid out as a Placing. */
typedef struct {
    mpfr_t m[2][4];
    int dims; /* column 2 exists only in 3D */
    double log_mass;
    int32_t node;
    int16_t first;
    bool sampled;
} ExactPiece;

typedef struct {
    ExactPiece *items;
    size_t count, capacity;
} ExactPieces;

/* A point of the picture's plane and the length that counts as 1 about it. */
typedef struct {
    mpfr_t centre[2];
    double unit;
} ExactView;

/* Enough bits to place a model's pieces well within a view; it grows in steps with the zoom. */
mpfr_prec_t exact_precision(const Model *model, const View *view);

void exact_view_init(ExactView *lens, const View *view, mpfr_prec_t precision);
void exact_view_init_origin(ExactView *lens, double unit);
void exact_view_free(ExactView *lens);

/* The empty word. */
void exact_init(ExactPiece *exact, const Affine *projection, int dims, mpfr_prec_t precision);
void exact_free(ExactPiece *exact);

/* Appends a map, in world coordinates, to the word. */
void exact_append(ExactPiece *exact, const Affine *f);

/* Where the word sends a point of the world. */
void exact_apply(const ExactPiece *exact, const double point[3], int axis, mpfr_ptr out);

/* Its length in the world, as a power of two. */
double exact_log_length(const ExactPiece *exact, const Model *model);

/* Turns the plane about the lens until the piece lies along x, and moves the lens's centre to the
 * origin. Returns the direction that became x. */
Spot exact_align(ExactPiece *exact, const Model *model, const ExactView *lens);

/* The piece through a lens, with x shrunk by 2^shrink_bits. Its mass is left to
 * pieces_share_exponent. */
Piece exact_round(const ExactPiece *exact, const Model *model, const ExactView *lens,
                  int shrink_bits);

/* Appends a copy; false when out of memory. */
bool exact_pieces_add(ExactPieces *exacts, const ExactPiece *exact);
void exact_pieces_free(ExactPieces *exacts);

/* Each piece through a lens, in a frame that keeps thin pieces accurate across their width. The
 * frames differ, so the result suits a window that is meant as a disc. */
bool exact_pieces_round_for_disc(const ExactPieces *exacts, const Model *model,
                                 const ExactView *lens, Pieces *pieces);

/* Gives pieces that have a mass of 1 a common shift, as far as doubles allow. */
void pieces_share_exponent(Pieces *pieces);

/* Redoes exactly the pieces that a sweep made from `roots`, and cuts the trail down to them. */
bool exact_pieces_rebuild(const ExactPieces *roots, const Model *model, const Pieces *pieces,
                          WordTree *tree, ExactPieces *out);

#endif
