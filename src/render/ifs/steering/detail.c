/* Judges a thumbnail by its edges. The sum of g g^T over the gradients g of its tone has two
 * eigenvalues, and the smaller is large only if there are edges in more than one direction. */
#include "render/ifs/steering/detail.h"

#include "base/util.h"
#include "render/ifs/descent/subdivision.h"

enum { SIDE = 32, POINTS = 16000, CAP = 384, MOST_TRIES = 40000 };

/* Each of the two thumbnails is this many times further down. Doubles place a point to about 2^-30.
 */
#define STEP 512.0

#define GRAIN 0.45  /* a gradient that so few points seldom give by chance */
#define PLENTY 0.14 /* the root of that eigenvalue, for each pixel, in a good picture */

static void plot(const Model *model, const Pieces *pieces, double *values)
{
    double top = -INFINITY, areas = 0;
    for (size_t at = 0; at < pieces->count; at++) {
        const Piece *piece = &pieces->items[at];
        top = greater(top, piece_log_mass(piece));
        areas += piece->length < 2 ? piece->length * (piece->width + 0.01) : 0;
    }
    float *const *cloud = model->cloud.axis;
    for (size_t at = 0; at < pieces->count; at++) {
        const Piece *piece = &pieces->items[at];
        const int count = piece->length < 2
                              ? (int)clamp(POINTS * piece->length * (piece->width + 0.01) / areas,
                                           16, model->cloud.count)
                              : 0;
        const double weight = exp2(greater(piece_log_mass(piece) - top, -100)) / count;
        for (int i = 0; i < count; i++) {
            const Spot spot =
                placement_apply(&piece->at, (Point){{cloud[0][i], cloud[1][i], cloud[2][i]}});
            if (fabs(spot.x) < 0.499 && fabs(spot.y) < 0.499)
                values[(int)((spot.y + 0.5) * SIDE) * SIDE + (int)((spot.x + 0.5) * SIDE)] +=
                    weight;
        }
    }
}

/* Being lit counts for as much as any brightness, which is against the geometric mean. */
static void tone(double *values)
{
    double lit = 0, logs = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        lit += values[i] > 0;
        logs += values[i] > 0 ? log(values[i]) : 0;
    }
    const double usual = exp(logs / lit);
    for (int i = 0; i < SIDE * SIDE; i++)
        values[i] = values[i] > 0 ? 0.3 + values[i] / (values[i] + usual) : 0;
}

static double edges(const double *tones)
{
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < SIDE * (SIDE - 1); i++) {
        if (i % SIDE == SIDE - 1)
            continue;
        const double falling = tones[i + SIDE + 1] - tones[i],
                     rising = tones[i + 1] - tones[i + SIDE];
        if (falling * falling + rising * rising < GRAIN * GRAIN)
            continue;
        xx += falling * falling;
        xy += falling * rising;
        yy += rising * rising;
    }
    return sqrt(greater((xx + yy) / 2 - hypot((xx - yy) / 2, xy), 0)) / SIDE;
}

/* Goes a step down about the spot. Stems are left out. False if that cannot be done exactly. */
static bool descend(const Model *model, Pieces *pieces, Spot spot, double *effort)
{
    for (size_t at = 0; at < pieces->count; at++) {
        Piece *piece = &pieces->items[at];
        piece->at.m[0][3] -= spot.x;
        piece->at.m[1][3] -= spot.y;
        for (int i = 0; i < 8; i++)
            piece->at.m[i / 4][i % 4] *= STEP;
        piece_measure(piece);
    }
    Subdivision subdivision = {.model = model,
                               .window = view_window(1),
                               .goal = 0.75,
                               .strand_width = 0.5,
                               .strand_length = 16,
                               .cap = CAP,
                               .max_tries = MOST_TRIES,
                               .exact = true,
                               .cancel = &(Cancellation){0}};
    const bool exact = subdivision_run(&subdivision, pieces) == WORK_DONE && !subdivision.exhausted;
    *effort += subdivision.tried;
    return exact;
}

double detail_at(const Model *model, const Pieces *pieces, Spot spot, double *effort)
{
    Pieces near = {0};
    double least = INFINITY;
    for (size_t i = 0; i < pieces->count; i++)
        if (!pieces->items[i].frame && !pieces_add(&near, &pieces->items[i]))
            least = 0;
    for (int step = 0; step < 2 && least > 0; step++) {
        double values[SIDE * SIDE] = {0};
        if (descend(model, &near, step ? (Spot){0, 0} : spot, effort)) {
            plot(model, &near, values);
            tone(values);
            *effort += POINTS / 8.0;
        }
        least = lesser(least, edges(values) / PLENTY);
    }
    pieces_free(&near);
    return least;
}
