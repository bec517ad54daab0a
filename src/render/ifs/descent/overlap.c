/* Bounds the number of pieces where maps overlap.
 *
 * Merging. Different words often give the same piece, as A B and B A do when the maps commute. Such
 * pieces are found by a hash of their rounded placement, and are merged.
 *
 * Sampling. If too many are still left, each survives with a chance c = min(1, k sqrt(mass)), where
 * the factor k makes the chances sum to the number wanted. A survivor's mass is divided by c, so a
 * piece with one chance in four becomes four times as heavy. Chances in proportion to mass would
 * give the least error in mass, but the picture shows the logarithm of mass, and the square root
 * spares the faint pieces. A piece that reaches the window only with its fringe has its chance cut
 * further.
 *
 * Invariant: the expected mass of every piece is unchanged, so the picture has noise but no
 * bias. */
#include "render/ifs/descent/overlap.h"

#include "base/util.h"

/* Placements are rounded to a step of about RELATIVE_STEP (30 bits) of their own extent, but no
 * finer than LEAST_STEP, which is near the rounding of doubles. */
#define RELATIVE_STEP 0x1.3c6efp-30
#define LEAST_STEP 1e-15

/* Round coefficients such as 0.5 would fall exactly on the edge between two steps, where rounding
 * errors would separate equal pieces. So the steps are scaled by a factor that is far from any
 * simple fraction. RELATIVE_STEP includes such a factor too. */
#define ODD_FACTOR 0x1.3c6ef372p0

#define MOST_STEPS 1e18 /* fits in an int64_t */

/* The sampling factor is found by iteration from below. It is near enough when the chances sum to
 * this fraction of the target, which seldom takes ten rounds. */
#define NEAR_ENOUGH 0.98
enum { MOST_ROUNDS = 40 };

enum { SMALLEST_TABLE = 64 };

/* A slot of the hash table, which uses linear probing. */
typedef struct {
    uint64_t hash;
    Piece *piece; /* NULL in an empty slot */
} Slot;

/* A hash of the rounded placement. The frame and the colour go into it too, so that pieces that
 * differ in those are not merged. */
static uint64_t fingerprint(const Piece *piece, double blur)
{
    uint64_t hash = (uint64_t)piece->frame * 2 * MAX_MAPS + (uint64_t)(piece->colour_row + 1);
    const double least_step[2] = {LEAST_STEP, greater(blur, LEAST_STEP)};
    for (int axis = 0; axis < 2; axis++) {
        const double relative_step = placement_half_extent(&piece->at, axis) * RELATIVE_STEP;
        int step_exponent;
        frexp(greater(relative_step, least_step[axis]), &step_exponent);
        const double steps_per_unit = ldexp(ODD_FACTOR, -step_exponent);
        hash += (uint64_t)step_exponent;
        for (int c = 0; c < 4; c++) {
            const double steps = piece->at.m[axis][c] * steps_per_unit;
            const int64_t whole_steps = (int64_t)clamp(steps, -MOST_STEPS, MOST_STEPS);
            hash = (hash ^ (hash >> 29)) * UINT64_C(0x9e3779b97f4a7c15) + (uint64_t)whole_steps;
        }
    }
    return rng_mix(hash);
}

/* Returns the slot of a piece that `piece` can be merged with, or else the empty slot where it
 * belongs. Masses can be added only if their exponents are equal. `size` is a power of two. */
static Slot *find_slot(Slot *table, size_t size, uint64_t hash, const Piece *piece)
{
    size_t index = hash & (size - 1);
    while (table[index].piece) {
        if (table[index].hash == hash && table[index].piece->mass_exponent == piece->mass_exponent)
            break;
        index = (index + 1) & (size - 1);
    }
    return &table[index];
}

/* Merges `piece` into `survivor`. Their words may turn out to differ at a greater depth, so the
 * word that stands for both is picked at random, by mass. */
static void merge_into(Piece *survivor, const Piece *piece, Rng *rng)
{
    const double mass = survivor->mass + piece->mass;
    const bool sampled = survivor->sampled || piece->sampled;
    if (rng_unit(rng) * mass < piece->mass)
        *survivor = *piece;
    survivor->mass = mass;
    survivor->sampled = sampled;
}

bool overlap_merge(Pieces *pieces, double blur, Rng *rng)
{
    size_t size = SMALLEST_TABLE;
    while (size < 2 * pieces->count)
        size *= 2;
    Slot *table = calloc(size, sizeof *table);
    if (!table)
        return false;

    size_t kept = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const uint64_t hash = fingerprint(piece, blur);
        Slot *slot = find_slot(table, size, hash, piece);
        if (slot->piece) {
            merge_into(slot->piece, piece, rng);
        } else {
            pieces->items[kept] = *piece;
            *slot = (Slot){.hash = hash, .piece = &pieces->items[kept]};
            kept++;
        }
    }
    pieces->count = kept;
    free(table);
    return true;
}

/* The factor at which the chances min(1, factor * priority) sum to about `target`. */
static double sampling_factor(const Pieces *pieces, size_t target)
{
    double factor = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        double certain_pieces = 0;
        double other_priorities = 0;
        for (size_t i = 0; i < pieces->count; i++) {
            const double priority = pieces->items[i].priority;
            if (factor * priority >= 1)
                certain_pieces++;
            else
                other_priorities += priority;
        }
        if (certain_pieces + factor * other_priorities > NEAR_ENOUGH * (double)target)
            break;
        factor = ((double)target - certain_pieces) / other_priorities;
    }
    return factor;
}

void overlap_sample(Pieces *pieces, size_t target, const Model *model, const Window *window,
                    Rng *rng)
{
    if (pieces->count <= target)
        return;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        const double remoteness = window ? placement_remoteness(&piece->at, model, window) : 0;
        piece->priority = sqrt(piece->mass) / (1 + remoteness);
    }
    const double factor = sampling_factor(pieces, target);

    /* This is systematic sampling. The chances are added up from a random start, and a piece is
     * kept whenever the sum reaches 1. One draw serves all, so the number kept hardly varies. */
    double sum = rng_unit(rng);
    size_t kept = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        const double chance = factor * piece->priority;
        if (chance < 1) {
            sum += chance;
            if (sum < 1)
                continue;
            sum -= 1;
            piece->mass /= chance;
            piece->sampled = true;
        }
        pieces->items[kept++] = *piece;
    }
    pieces->count = kept;
}
