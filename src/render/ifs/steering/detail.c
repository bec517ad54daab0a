/* Scores a place by drawing two small thumbnails of it, at zooms of 512 and 512^2. The worse of the
 * two gives the score.
 *
 * A thumbnail is judged by its edges. The sum of g g^T over the gradients g of its tone is a 2 by 2
 * matrix, known as the structure tensor. Its smaller eigenvalue is large only if there are edges in
 * more than one direction. So a leaf scores well, while a solid patch (no edges) and a bundle of
 * stems (edges in one direction) score nothing. */
#include "render/ifs/steering/detail.h"

#include "base/util.h"
#include "render/ifs/descent/subdivision.h"

/* Each thumbnail is ZOOM_STEP times deeper than the last. Doubles place a point only to about 2^-30
 * of the view, so there is no room for many more steps. */
enum { THUMBNAILS = 2 };
#define ZOOM_STEP 512.0

/* A thumbnail is SIDE pixels square and one span high, and has about POINTS points. */
enum { SIDE = 32, POINTS = 16000, FEWEST_POINTS_PER_PIECE = 16 };
#define INNER_HALF 0.499 /* just under half a span, so that rounding stays inside the thumbnail */

/* Plotting one thumbnail counts as the same effort as testing this many pieces. */
#define PLOTTING_EFFORT (POINTS / 8.0)

/* The settings of each thumbnail's subdivision. Lengths are in spans. */
enum { PIECE_CAP = 384, MOST_TRIES = 40000 };
#define GOAL_LENGTH 0.75
#define STRAND_WIDTH 0.5
#define STRAND_LENGTH 16

#define LONGEST_PLOTTED 2   /* in spans; longer pieces are stems, and are left out */
#define LINE_WIDTH 0.01     /* in spans; added to each width, so that a line gets points too */
#define LOG_FAINTEST (-100) /* a piece has at least 2^LOG_FAINTEST of the heaviest one's mass */

/* A pixel that is lit at all has this tone, and its brightness adds up to 1 more. */
#define LIT_TONE 0.3

/* A smaller gradient is ignored, because so few points often give one by chance. */
#define LEAST_GRADIENT 0.45

/* What edge_strength returns for a good picture. */
#define GOOD_STRENGTH 0.14

typedef struct {
    double pixels[SIDE][SIDE];
} Thumbnail;

static bool is_plotted(const Piece *piece)
{
    return piece->length < LONGEST_PLOTTED;
}

/* Adds `weight` to the thumbnail for each of the first `count` points of the piece's cloud. */
static void plot_piece(const Model *model, const Piece *piece, int count, double weight,
                       Thumbnail *thumbnail)
{
    for (int i = 0; i < count; i++) {
        const Spot spot = placement_apply(&piece->at, cloud_point(&model->cloud, i));
        if (fabs(spot.x) < INNER_HALF && fabs(spot.y) < INNER_HALF) {
            const int row = (int)((spot.y + 0.5) * SIDE);
            const int column = (int)((spot.x + 0.5) * SIDE);
            thumbnail->pixels[row][column] += weight;
        }
    }
}

/* Adds the mass of the pieces to the thumbnail. The points are shared out by area. */
static void plot_pieces(const Model *model, const Pieces *pieces, Thumbnail *thumbnail)
{
    double log_heaviest = -INFINITY;
    double total_area = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        log_heaviest = greater(log_heaviest, piece_log_mass(piece));
        if (is_plotted(piece))
            total_area += piece->length * (piece->width + LINE_WIDTH);
    }
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        if (!is_plotted(piece))
            continue;
        const double fair_count = POINTS * piece->length * (piece->width + LINE_WIDTH) / total_area;
        const int count = (int)clamp(fair_count, FEWEST_POINTS_PER_PIECE, model->cloud.count);
        const double mass = exp2(greater(piece_log_mass(piece) - log_heaviest, LOG_FAINTEST));
        plot_piece(model, piece, count, mass / count, thumbnail);
    }
}

/* Replaces masses by tones. Brightness is judged against the geometric mean of the lit pixels. */
static void convert_to_tones(Thumbnail *thumbnail)
{
    int lit = 0;
    double log_sum = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            if (thumbnail->pixels[y][x] > 0) {
                lit++;
                log_sum += log(thumbnail->pixels[y][x]);
            }
        }
    }
    const double mean = exp(log_sum / lit);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            const double mass = thumbnail->pixels[y][x];
            thumbnail->pixels[y][x] = mass > 0 ? LIT_TONE + mass / (mass + mean) : 0;
        }
    }
}

/* The square root of the structure tensor's smaller eigenvalue per pixel. Each gradient (u, v) is
 * taken along the two diagonals of a block of 2 by 2 pixels. */
static double edge_strength(const Thumbnail *tones)
{
    double uu = 0, uv = 0, vv = 0;
    for (int y = 0; y < SIDE - 1; y++) {
        for (int x = 0; x < SIDE - 1; x++) {
            const double u = tones->pixels[y + 1][x + 1] - tones->pixels[y][x];
            const double v = tones->pixels[y][x + 1] - tones->pixels[y + 1][x];
            if (u * u + v * v < LEAST_GRADIENT * LEAST_GRADIENT)
                continue;
            uu += u * u;
            uv += u * v;
            vv += v * v;
        }
    }
    const double smaller_eigenvalue = (uu + vv) / 2 - hypot((uu - vv) / 2, uv);
    return sqrt(greater(smaller_eigenvalue, 0)) / SIDE;
}

/* Replaces the pieces by those of a view that is ZOOM_STEP times deeper and centred on `spot`.
 * Returns false if that cannot be done quickly and without random sampling. */
static bool zoom_in(const Model *model, Pieces *pieces, Spot spot, double *effort)
{
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        piece->at.m[0][CENTRE_COLUMN] -= spot.x;
        piece->at.m[1][CENTRE_COLUMN] -= spot.y;
        /* Magnify the piece's three half axes and its centre, which are the four columns. */
        for (int r = 0; r < 2; r++)
            for (int c = 0; c < 4; c++)
                piece->at.m[r][c] *= ZOOM_STEP;
        piece_measure(piece);
    }
    const Cancellation never = {0};
    Subdivision subdivision = {.model = model,
                               .window = view_window(1),
                               .goal_length = GOAL_LENGTH,
                               .strand_width = STRAND_WIDTH,
                               .strand_length = STRAND_LENGTH,
                               .cap = PIECE_CAP,
                               .max_tries = MOST_TRIES,
                               .stop_if_sampled = true,
                               .cancel = &never};
    const Work work = subdivision_run(&subdivision, pieces);
    *effort += subdivision.tries;
    return work == WORK_DONE && !subdivision.gave_up;
}

/* Zooms the pieces in by one step about `spot`, and scores a thumbnail of the result. */
static double score_next_step(const Model *model, Pieces *pieces, Spot spot, double *effort)
{
    if (!zoom_in(model, pieces, spot, effort))
        return 0;
    Thumbnail thumbnail = {0};
    plot_pieces(model, pieces, &thumbnail);
    convert_to_tones(&thumbnail);
    *effort += PLOTTING_EFFORT;
    return edge_strength(&thumbnail) / GOOD_STRENGTH;
}

double detail_at(const Model *model, const Pieces *pieces, Spot spot, double *effort)
{
    /* Work on a copy, without the very long pieces that are not in the view's coordinates. */
    Pieces copy = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        if (pieces->items[i].frame == SHARED_FRAME && !pieces_add(&copy, &pieces->items[i])) {
            pieces_free(&copy);
            return 0;
        }
    }
    double worst = INFINITY;
    for (int step = 0; step < THUMBNAILS && worst > 0; step++) {
        worst = lesser(worst, score_next_step(model, &copy, spot, effort));
        spot = (Spot){0, 0}; /* the zoom has brought the spot to the centre */
    }
    pieces_free(&copy);
    return worst;
}
