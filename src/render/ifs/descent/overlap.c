/* Bounds the number of pieces where maps overlap.
 *
 * Different words often give the same piece. Those are found by a hash of their placing, and
 * joined. If too many are still left, each survives with a chance c = min(1, k sqrt(mass)),
 * where k makes the chances sum to the number wanted, and a survivor's mass is divided by c.
 * Chances in proportion to mass would give the least error in mass, but the picture shows its
 * logarithm, and the square root spares the faint pieces. A piece that reaches the window only with
 * its fringe has its chance cut further.
 *
 * Invariant: the expected mass of every piece is unchanged, so the picture has noise but no
 * bias. */
#include "render/ifs/descent/overlap.h"

#include "base/util.h"

/* Pieces are the same if they agree to 30 bits of their own extent, or to the rounding of doubles.
 * Round coefficients would fall on the edges between classes, where rounding errors would part
 * them, so the classes are stretched by a factor that is far from any simple fraction. */
#define SAME_TO 0x1.3c6efp-30
#define ROUNDING 1e-15
#define ODD_FACTOR 0x1.3c6ef372p0

/* The lottery's factor is found by iteration from below. It is near enough with this share of the
 * places filled, which seldom takes ten rounds. */
#define NEARLY_ALL 0.98
enum { MOST_ROUNDS = 40 };

/* A hash of the placing. Pieces in different frames, or of different colours, never match. */
static uint64_t fingerprint(const Piece *piece, double blur)
{
    uint64_t hash = (uint64_t)piece->frame * 2 * MAX_MAPS + (uint64_t)(piece->first + 1);
    for (int r = 0; r < 2; r++) {
        int power;
        frexp(greater(placement_half_extent(&piece->at, r) * SAME_TO, greater(r * blur, ROUNDING)),
              &power);
        const double scale = ldexp(ODD_FACTOR, -power);
        hash += (uint64_t)power;
        for (int c = 0; c < 4; c++)
            hash = (hash ^ (hash >> 29)) * UINT64_C(0x9e3779b97f4a7c15) +
                   (uint64_t)(int64_t)clamp(piece->at.m[r][c] * scale, -1e18, 1e18);
    }
    return rng_mix(hash);
}

/* Which word stands for both is itself a lottery, as they may part at a greater depth. */
static void absorb(Piece *into, const Piece *piece, Rng *rng)
{
    const double mass = into->mass + piece->mass;
    const bool sampled = into->sampled || piece->sampled;
    if (rng_unit(rng) * mass < piece->mass)
        *into = *piece;
    into->mass = mass;
    into->sampled = sampled;
}

bool overlap_merge(Pieces *pieces, double blur, Rng *rng)
{
    size_t size = 64, kept = 0;
    while (size < 2 * pieces->count)
        size *= 2;
    struct {
        uint64_t hash;
        size_t place; /* from 1 */
    } *table = calloc(size, sizeof *table);
    if (!table)
        return false;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const uint64_t hash = fingerprint(piece, blur);
        size_t slot = hash & (size - 1);
        while (table[slot].place && (table[slot].hash != hash ||
                                     pieces->items[table[slot].place - 1].shift != piece->shift))
            slot = (slot + 1) & (size - 1);
        if (table[slot].place) {
            absorb(&pieces->items[table[slot].place - 1], piece, rng);
        } else {
            pieces->items[kept++] = *piece;
            table[slot].hash = hash;
            table[slot].place = kept;
        }
    }
    pieces->count = kept;
    free(table);
    return true;
}

/* The factor at which the chances min(1, factor * merit) sum to `target`. */
static double fair_factor(const Pieces *pieces, size_t target)
{
    double factor = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        double certain = 0, rest = 0;
        for (size_t i = 0; i < pieces->count; i++) {
            const double weight = pieces->items[i].priority;
            certain += factor * weight >= 1;
            rest += factor * weight >= 1 ? 0 : weight;
        }
        if (certain + factor * rest > NEARLY_ALL * (double)target)
            break;
        factor = ((double)target - certain) / rest;
    }
    return factor;
}

void overlap_sample(Pieces *pieces, size_t target, const Model *model, const Window *window,
                    Rng *rng)
{
    if (pieces->count <= target)
        return;
    for (Piece *piece = pieces->items; piece < pieces->items + pieces->count; piece++)
        piece->priority = sqrt(piece->mass) /
                          (1 + (window ? placement_remoteness(&piece->at, model, window) : 0));
    const double factor = fair_factor(pieces, target);
    double credit = rng_unit(rng); /* one draw for all, so the count is steady */
    size_t kept = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        const double chance = factor * piece->priority;
        if (chance < 1) {
            credit += chance;
            if (credit < 1)
                continue;
            credit -= 1;
            piece->mass /= chance;
            piece->sampled = true;
        }
        pieces->items[kept++] = *piece;
    }
    pieces->count = kept;
}
