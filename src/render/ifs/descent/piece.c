#include "render/ifs/descent/piece.h"

#include "base/util.h"

/* Sharing an exponent never takes a piece's `mass` below 2^-MOST_MASS_BITS. */
enum { MOST_MASS_BITS = 500 };

void piece_measure(Piece *piece)
{
    const Placement *at = &piece->at;
    const double area = placement_column_area(at, 0, 1) + placement_column_area(at, 0, 2) +
                        placement_column_area(at, 1, 2);
    piece->length = placement_length(at);
    piece->width = area > 0 ? area / piece->length : 0;
}

double piece_log_mass(const Piece *piece)
{
    return log2(piece->mass) + piece->mass_exponent;
}

bool pieces_add(Pieces *pieces, const Piece *piece)
{
    Piece *items = grow(pieces->items, &pieces->capacity, pieces->count + 1, sizeof(Piece));
    if (!items)
        return false;
    pieces->items = items;
    items[pieces->count++] = *piece;
    return true;
}

void pieces_share_exponent(Pieces *pieces)
{
    double greatest = -INFINITY;
    for (size_t i = 0; i < pieces->count; i++)
        greatest = greater(greatest, pieces->items[i].mass_exponent);
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        const double exponent = lesser(greatest, piece->mass_exponent + MOST_MASS_BITS);
        piece->mass = exp2(piece->mass_exponent - exponent);
        piece->mass_exponent = exponent;
    }
}

void pieces_free(Pieces *pieces)
{
    free(pieces->items);
    *pieces = (Pieces){0};
}
