/* Descends from large pieces to the small ones that make up a view.
 *
 * The attractor's measure is the sum of its images under the maps, weighted by their probabilities
 * p. So a piece with word w and mass m may be replaced by one child for each map f, with word w f
 * and mass m p(f), and the picture stays the same. Children whose box misses the window are
 * dropped, and that is the whole saving over the chaos game:
 *
 *     window                   [====]
 *     start       |---------------------------------|
 *     then        |------ A ------|  |----- B ------|
 *     then        (AA)     |- AB -|  |- BA -|    (BB)       AA and BB are dropped
 *
 * A piece is "open" until it is finished. Each generation splits the open pieces that are at least
 * half as long as the longest.
 *
 * Where maps overlap, the pieces multiply faster than the window drops them. Beyond a cap,
 * overlap.c merges pieces that coincide, and if that is not enough it keeps a random sample.
 *
 * Invariant: inside the window, the open and the finished pieces together have the measure of the
 * starting ones: exactly, or on average once they have been sampled. */
#include "render/ifs/descent/subdivision.h"

#include "base/util.h"
#include "render/ifs/descent/overlap.h"

/* Maps that hardly shrink would be split for ever. These limits end a subdivision after a few
 * seconds or some megabytes, and the picture is then only a sketch. */
enum {
    MOST_NODES = 600000,
    MOST_GENERATIONS = 60000,
    MOST_TRIES = 20000000,
    EXTRA_TRIES_PER_PIECE = 2000, /* for each piece that the cap allows */
};

/* The caller's cap suits systems of up to FEW_MAPS maps. With more maps, each split is costly and
 * yields many pieces, so the cap on open pieces falls towards FEWEST_OPEN. The cap on finished
 * pieces has room for FINISHED_PER_MAP more for each map. */
enum { FEW_MAPS = 8, FEWEST_OPEN = 64, FINISHED_PER_MAP = 48 };

enum { TRIES_PER_POLL = 50000 }; /* these take about a millisecond */

/* Pieces are sampled if merging leaves more than FILL_AFTER_MERGING of the cap, and sampling leaves
 * FILL_AFTER_SAMPLING of it. The room that is left saves doing either in every generation. */
#define FILL_AFTER_MERGING 0.875
#define FILL_AFTER_SAMPLING 0.75

/* Once sampling has begun, pieces that are more than FAR_ABOVE times the drawable length get a cap
 * that is smaller in proportion, down to LEAST_CAP. */
#define FAR_ABOVE 8.0
enum { LEAST_CAP = 256 };

/* The cap when words are being recorded and sampling has begun. More pieces would not make the
 * words exact again. */
enum { SAMPLED_TREE_CAP = 128 };

/* Once sampling has begun, a merge that removes less than one piece in POOR_MERGE_RATIO is not
 * worth repeating soon, so the next MERGES_SKIPPED merges are left out. */
enum { POOR_MERGE_RATIO = 64, MERGES_SKIPPED = 7 };

/* A piece is worth drawing as it is when more than this fraction of its core is in view. */
#define MOSTLY_VISIBLE 0.7

/* A strand may count as even only while its window is this many times longer than the view, so that
 * any unevenness that remains is too broad to be seen. */
#define EVEN_DISTANCE 256.0

/* To judge evenness, pieces are sorted into OFFSET_BINS bins by their offset along the strand. They
 * must fill one bin for every PIECES_PER_BIN of the cap, but from FEWEST_FILLED_BINS to
 * MOST_FILLED_BINS. */
enum { OFFSET_BINS = 2048, PIECES_PER_BIN = 32, FEWEST_FILLED_BINS = 16, MOST_FILLED_BINS = 256 };

/* With an unproven model, some pieces never shrink. The subdivision then ends when the open pieces
 * hold only NEGLIGIBLE_FRACTION of the finished mass, or less than NEGLIGIBLE_MASS. */
#define NEGLIGIBLE_FRACTION 1e-6
#define NEGLIGIBLE_MASS 1e-200

/* A child this much shorter than its parent is a point, as far as doubles can tell. */
#define COLLAPSE_RATIO 1e-12

/* A child that has stretched to this length is dropped, before its numbers can overflow. */
#define HUGE_LENGTH 1e100

/* A piece's `mass` must not underflow. So one map reduces it by LEAST_PROBABILITY at most, and when
 * it falls below SMALL_MASS, RESCALE_BITS bits move into its exponent. */
#define LEAST_PROBABILITY 0x1p-100
#define SMALL_MASS 0x1p-900
enum { RESCALE_BITS = 200 };

/* The working state of one subdivision. */
typedef struct {
    Subdivision *subdivision;
    Window window; /* the caller's window, except that along a strand it is longer */
    Pieces open;
    Pieces next_open; /* the open pieces of the generation that is being made */
    Pieces finished;
    size_t open_cap, finished_cap;
    double finished_mass;
    int merges_to_skip;
    bool collapsed; /* some word has shrunk a piece to a point */
    bool no_memory;
} Descent;

bool subdivision_is_strand(const Subdivision *subdivision, const Piece *piece)
{
    return piece->width < subdivision->strand_width && piece->length > subdivision->strand_length;
}

/* Splitting pays only while it drops children, so a piece that is mostly in view is drawn whole. */
static bool is_drawable_whole(const Subdivision *subdivision, const Piece *piece)
{
    if (!(subdivision->drawable_length > 0) || subdivision->along_strand)
        return false;
    const Placement core = placement_of_box(&piece->at, &subdivision->model->core);
    return placement_visible_fraction(&core, &subdivision->window) > MOSTLY_VISIBLE;
}

static bool is_finished(const Subdivision *subdivision, const Piece *piece)
{
    if (piece->length <= subdivision->goal_length || subdivision_is_strand(subdivision, piece))
        return true;
    return placement_within(&piece->at, &subdivision->window) ||
           is_drawable_whole(subdivision, piece);
}

/* The window for those parts of a strand that have this length. It is kept in proportion to the
 * parts, so that enough of their neighbours survive to show whether the density is even. */
static Window strand_window(const Subdivision *subdivision, double length)
{
    Window window = subdivision->window;
    window.half[0] = greater(window.half[0], length / 4);
    return window;
}

/* Adds a piece to the next generation or to the finished ones. Returns false when out of memory. */
static bool keep_piece(Descent *descent, const Piece *piece)
{
    const Subdivision *subdivision = descent->subdivision;
    if (!is_finished(subdivision, piece))
        return pieces_add(&descent->next_open, piece);
    if (subdivision->along_strand) {
        const Window final_window = strand_window(subdivision, subdivision->goal_length);
        if (!placement_meets(&piece->at, &final_window))
            return true;
    }
    descent->finished_mass += piece->mass;
    return pieces_add(&descent->finished, piece);
}

/* Moves one map along the common prefix and returns that map's row, or NO_COLOUR_ROW at its end. */
static int take_prefix_row(Subdivision *subdivision)
{
    const Word *prefix = subdivision->common_prefix;
    if (!prefix || subdivision->prefix_matched >= prefix->length)
        return NO_COLOUR_ROW;
    return prefix->letters[subdivision->prefix_matched++];
}

static void scale_mass(Piece *piece, double probability)
{
    piece->mass *= greater(probability, LEAST_PROBABILITY);
    if (piece->mass < SMALL_MASS) {
        piece->mass *= ldexp(1, RESCALE_BITS);
        piece->mass_exponent -= RESCALE_BITS;
    }
}

/* Keeps those children of `piece` that meet the window. Returns false when out of memory. */
static bool split(Descent *descent, const Piece *piece)
{
    Subdivision *subdivision = descent->subdivision;
    const Model *model = subdivision->model;
    subdivision->tries += model->count;
    subdivision->tries_since_poll += model->count;

    /* The children of a piece without a colour take the colour of their own map, except for the one
     * child that continues the common prefix. */
    const bool needs_colour = piece->colour_row == NO_COLOUR_ROW;
    const int prefix_row = needs_colour ? take_prefix_row(subdivision) : NO_COLOUR_ROW;

    for (int i = 0; i < model->count; i++) {
        const ModelMap *map = &model->maps[i];
        const Placement at = placement_compose(&piece->at, &map->f, model->dims);
        if (!placement_meets(&at, &descent->window))
            continue;
        Piece child = *piece;
        child.at = at;
        scale_mass(&child, map->p);
        if (needs_colour && map->row != prefix_row)
            child.colour_row = (int16_t)map->row;
        piece_measure(&child);
        descent->collapsed |= child.length < piece->length * COLLAPSE_RATIO;
        if (!(child.length < HUGE_LENGTH))
            continue;
        if (subdivision->tree && !word_tree_extend(subdivision->tree, &child.node, i))
            return false;
        if (!keep_piece(descent, &child))
            return false;
    }
    return true;
}

/* The size that decides which pieces are split first. It is normally the length. An unproven model
 * has words that never shrink, but they do lose mass, so there it is the mass. */
static double piece_size(const Descent *descent, const Piece *piece)
{
    return descent->subdivision->model->proven ? piece->length : piece->mass;
}

static double largest_open_size(const Descent *descent)
{
    double largest = 0;
    for (size_t i = 0; i < descent->open.count; i++)
        largest = greater(largest, piece_size(descent, &descent->open.items[i]));
    return largest;
}

/* Makes the next generation, by splitting the open pieces of at least `least_size`. Returns false
 * when out of memory. */
static bool split_large_pieces(Descent *descent, double least_size)
{
    descent->next_open.count = 0;
    for (size_t i = 0; i < descent->open.count; i++) {
        const Piece *piece = &descent->open.items[i];
        const bool is_large = piece_size(descent, piece) >= least_size;
        const bool ok = is_large ? split(descent, piece) : pieces_add(&descent->next_open, piece);
        if (!ok)
            return false;
    }
    const Pieces old_open = descent->open;
    descent->open = descent->next_open;
    descent->next_open = old_open;
    return true;
}

/* Shortens a strand's window to suit pieces of this length, and drops the pieces that now miss
 * it. */
static void shorten_window(Descent *descent, double length)
{
    descent->window = strand_window(descent->subdivision, length);
    Pieces *open = &descent->open;
    size_t kept = 0;
    for (size_t i = 0; i < open->count; i++)
        if (placement_meets(&open->items[i].at, &descent->window))
            open->items[kept++] = open->items[i];
    open->count = kept;
}

/* Sorts the pieces that cover x = 0 into bins by their offset, and returns whether they in effect
 * fill more than `wanted` bins. The effective number of bins is sum^2 / (sum of squares) of their
 * masses, which is n for n bins of equal mass. */
static bool fills_more_bins_than(const Pieces *pieces, double wanted)
{
    double heaviest = 0;
    for (size_t i = 0; i < pieces->count; i++)
        heaviest = greater(heaviest, pieces->items[i].mass);

    double masses[OFFSET_BINS] = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const double offset = placement_centre(&piece->at, 0) / piece->length;
        if (fabs(offset) < 1) {
            const int bin = min_int((int)((offset + 1) / 2 * OFFSET_BINS), OFFSET_BINS - 1);
            masses[bin] += piece->mass / heaviest;
        }
    }

    double sum = 0, squares = 0;
    for (int bin = 0; bin < OFFSET_BINS; bin++) {
        sum += masses[bin];
        squares += masses[bin] * masses[bin];
    }
    return sum * sum > squares * wanted;
}

/* Whether the open parts of a strand add up to an even density. Many parts of similar mass over one
 * spot do so if they are staggered, but not if they are in step, as they are in a carpet:
 *
 *     staggered   -- -- --          in step   -- -- --
 *                  -- -- --                   -- -- --
 *                   -- -- --                  -- -- --
 *
 * Nor do they if some map collapses pieces to points, because the mass ends up in those points. */
static bool is_even_strand(const Descent *descent)
{
    const Subdivision *subdivision = descent->subdivision;
    if (!subdivision->along_strand || descent->collapsed)
        return false;
    if (descent->window.half[0] < EVEN_DISTANCE * subdivision->window.half[0])
        return false;
    const double wanted_bins =
        clamp((double)descent->open_cap / PIECES_PER_BIN, FEWEST_FILLED_BINS, MOST_FILLED_BINS);
    return fills_more_bins_than(&descent->open, wanted_bins);
}

/* If the pieces exceed the cap, merges those that coincide. Returns false if there are still too
 * many. */
static bool merge_to_cap(Descent *descent, Pieces *pieces, size_t cap)
{
    Subdivision *subdivision = descent->subdivision;
    if (pieces->count <= cap)
        return true;
    if (descent->merges_to_skip > 0) {
        descent->merges_to_skip--;
        return false;
    }
    const size_t before = pieces->count;
    const double blur = subdivision->along_strand ? STRAND_BLUR : 0;
    if (!overlap_merge(pieces, blur, &subdivision->rng))
        descent->no_memory = true;
    const bool merged_few = pieces->count > before - before / POOR_MERGE_RATIO;
    if (subdivision->sampled && merged_few)
        descent->merges_to_skip = MERGES_SKIPPED;
    return pieces->count <= (size_t)((double)cap * FILL_AFTER_MERGING);
}

static void sample_to_cap(Descent *descent, Pieces *pieces, size_t cap)
{
    Subdivision *subdivision = descent->subdivision;
    const size_t target = (size_t)((double)cap * FILL_AFTER_SAMPLING);
    overlap_sample(pieces, target, subdivision->model, &descent->window, &subdivision->rng);
    subdivision->sampled = true;
}

/* Finishes the open pieces that are short enough to draw, although they have not met the goal.
 * Drawing them wastes some samples, but that does less harm than dropping pieces at random. */
static void finish_drawable_pieces(Descent *descent)
{
    const Subdivision *subdivision = descent->subdivision;
    Pieces *open = &descent->open;
    size_t kept = 0;
    for (size_t i = 0; i < open->count; i++) {
        const Piece *piece = &open->items[i];
        const Placement core = placement_of_box(&piece->at, &subdivision->model->core);
        if (placement_length(&core) < subdivision->drawable_length) {
            descent->finished_mass += piece->mass;
            if (!pieces_add(&descent->finished, piece))
                descent->no_memory = true;
        } else {
            open->items[kept++] = *piece;
        }
    }
    open->count = kept;
}

/* The cap on the open pieces of this generation, the largest of which has `largest_size`. */
static size_t generation_cap(const Descent *descent, double largest_size)
{
    const Subdivision *subdivision = descent->subdivision;
    if (!subdivision->sampled || subdivision->along_strand)
        return descent->open_cap;
    if (subdivision->tree)
        return descent->open_cap < SAMPLED_TREE_CAP ? descent->open_cap : SAMPLED_TREE_CAP;
    if (subdivision->drawable_length == 0 || !subdivision->model->proven)
        return descent->open_cap;

    const double full_cap = (double)descent->open_cap;
    const double occupied_length = largest_size * subdivision->model->occupied_fraction;
    const double scaled_cap = full_cap * FAR_ABOVE * subdivision->drawable_length / occupied_length;
    return (size_t)lesser(greater(scaled_cap, LEAST_CAP), full_cap);
}

static bool open_mass_is_negligible(const Descent *descent, double heaviest)
{
    const double most_open_mass = heaviest * (double)descent->open.count;
    return most_open_mass < descent->finished_mass * NEGLIGIBLE_FRACTION + NEGLIGIBLE_MASS;
}

static bool must_give_up(const Subdivision *subdivision, int generation)
{
    double max_tries = subdivision->max_tries;
    if (!(max_tries > 0))
        max_tries = MOST_TRIES + EXTRA_TRIES_PER_PIECE * (double)subdivision->cap;
    if (generation > MOST_GENERATIONS || subdivision->tries > max_tries)
        return true;
    if (subdivision->stop_if_sampled && subdivision->sampled)
        return true;
    return subdivision->tree && subdivision->tree->count > MOST_NODES;
}

bool subdivision_cancelled(Subdivision *subdivision)
{
    if (subdivision->tries_since_poll < TRIES_PER_POLL)
        return false;
    subdivision->tries_since_poll = 0;
    return cancel_requested(subdivision->cancel, 0);
}

/* Makes generation after generation, until no piece is open or there is a reason to end early. */
static Work descend(Descent *descent)
{
    Subdivision *subdivision = descent->subdivision;
    for (int generation = 0; descent->open.count > 0; generation++) {
        const double largest_size = largest_open_size(descent);
        if (!subdivision->model->proven && open_mass_is_negligible(descent, largest_size))
            break;
        subdivision->gave_up = must_give_up(subdivision, generation);
        if (subdivision->gave_up)
            break;
        if (subdivision->along_strand)
            shorten_window(descent, largest_size);

        const size_t cap = generation_cap(descent, largest_size);
        if (!merge_to_cap(descent, &descent->open, cap)) {
            if (is_even_strand(descent)) {
                subdivision->even_length = descent->window.half[0];
                break;
            }
            finish_drawable_pieces(descent);
            if ((double)descent->open.count > (double)cap * FILL_AFTER_SAMPLING)
                sample_to_cap(descent, &descent->open, cap);
        }

        if (!split_large_pieces(descent, largest_size / 2))
            return WORK_NO_MEMORY;
        if (!merge_to_cap(descent, &descent->finished, descent->finished_cap))
            sample_to_cap(descent, &descent->finished, descent->finished_cap);
        if (subdivision_cancelled(subdivision))
            return WORK_STOPPED;
    }
    return descent->no_memory ? WORK_NO_MEMORY : WORK_DONE;
}

static Descent new_descent(Subdivision *subdivision)
{
    const size_t maps = (size_t)subdivision->model->count;
    const size_t cap = subdivision->cap;
    Descent descent = {
        .subdivision = subdivision,
        .window = subdivision->window,
        .open_cap = maps > FEW_MAPS ? FEWEST_OPEN + cap * FEW_MAPS / maps : cap,
        .finished_cap = subdivision->tree ? cap : 2 * cap + FINISHED_PER_MAP * maps,
    };
    if (subdivision->along_strand)
        descent.window.half[0] = HUGE_LENGTH; /* until the first generation shortens it */
    return descent;
}

Work subdivision_run(Subdivision *subdivision, Pieces *pieces)
{
    Descent descent = new_descent(subdivision);
    bool ok = true;
    for (size_t i = 0; i < pieces->count && ok; i++)
        if (placement_meets(&pieces->items[i].at, &descent.window))
            ok = keep_piece(&descent, &pieces->items[i]);
    descent.open = descent.next_open;
    descent.next_open = *pieces; /* only its memory is used again */

    Work work = ok ? descend(&descent) : WORK_NO_MEMORY;
    for (size_t i = 0; i < descent.open.count && work == WORK_DONE; i++)
        if (!pieces_add(&descent.finished, &descent.open.items[i]))
            work = WORK_NO_MEMORY;
    pieces_free(&descent.open);
    pieces_free(&descent.next_open);
    *pieces = descent.finished;
    return work;
}
