/* Chooses where a zoom should go.
 *
 * The nearest point of the attractor is a poor target. It usually lies in a solid region, or its
 * word (the sequence of maps that leads to it) flattens the attractor to a line. So a candidate
 * here is the point with the endless word u w w w ..., where u is the word of a piece in view and w
 * is a cycle, a short word that distorts little. The view about such a point repeats for ever, so
 * two thumbnails some way down show what all the rest will be like. Candidates are tried first if
 * they are round (undistorted), near the view's centre, and on the fringe of the attractor.
 *
 * Where no cycle is perfect, the target serves only until the picture has stretched too far. The
 * next choice is then among pieces that undo the stretch, if there are any.
 *
 * The search covers a square, which grows until it holds a good candidate. Pieces and candidates
 * are measured from the centre of that square, with its side as the unit.
 *
 * Invariant: the target is a point of the attractor, to far more digits than its span needs. */
#include "render/ifs/steering/steer.h"

#include "base/util.h"
#include "render/ifs/address/addressed_pieces.h"
#include "render/ifs/picture/dots.h"
#include "render/ifs/steering/cycles.h"
#include "render/ifs/steering/detail.h"
#include "render/ifs/steering/fixed_point.h"

/* The side of the square, in spans of the view. It starts small if the user chose the view's
 * centre, and grows by SIDE_GROWTH each time. Once any target has been found, it grows no larger
 * than the view. */
#define CHOSEN_FIRST_SIDE 0.1
#define FREE_FIRST_SIDE 0.9
#define SIDE_GROWTH 3
#define LARGEST_SIDE 64.0

/* The sizes at which pieces are finished. The coarse length is used if the fine one gives too
 * many. */
#define FINE_LENGTH 0.25
#define COARSE_LENGTH 2
#define STRAND_WIDTH 0.05
#define STRAND_LENGTH 16

/* Crowding is measured on a grid of CROWD_SIDE by CROWD_SIDE cells, with CROWD_POINTS points from
 * each piece. */
enum { CROWD_SIDE = 16, CROWD_POINTS = 32 };

/* The weights of a candidate's cycle and crowding in its cost. The least values are added to keep
 * the logarithms finite. */
#define CYCLE_WEIGHT 0.5
#define CROWDING_WEIGHT 0.2
#define LEAST_CROWDING 0.02
#define LEAST_ROUNDNESS 1e-9

/* At most MOST_TRIALS candidates are scored in each square. Scoring also ends once MOST_EFFORT
 * pieces have been tested in all, which takes about 10 ms. */
enum { MOST_TRIALS = 64, MOST_EFFORT = 250000 };

/* Candidates closer than this fraction of the view to one that has been scored are not tried. */
#define SAME_PLACE 0.01

/* A later candidate replaces the best so far only if its detail times its roundness is higher by
 * this factor and this margin. */
#define BETTER_FACTOR 1.1
#define BETTER_MARGIN 0.01

/* A candidate with GOOD_DETAIL ends the trials. One with less than FAIR_DETAIL is poor, and is
 * reconsidered after the zoom has doubled FEWEST_ZOOM_BITS times, the least that any target
 * lasts. */
#define GOOD_DETAIL 1
#define FAIR_DETAIL 0.6
enum { FEWEST_ZOOM_BITS = 9 };

/* A target that is no rounder than this looks like streaks, so the search goes on. */
#define STREAKY_ROUNDNESS 0.1

/* A target serves until its roundness has fallen to this fraction of what it began with. */
#define SPOILT_FRACTION 0.5

/* The last resort takes the nearest of this many dots, from a plan with this cap on its pieces. */
enum { FALLBACK_DOTS = 500, FALLBACK_CAP = 256 };

typedef struct {
    const Piece *piece; /* NULL if this stands for no candidate */
    const Cycle *cycle;
    Spot spot;
    double roundness; /* the lesser of the piece's, and the piece's after many cycles */
    double cost;      /* candidates with a low cost are tried first */
    double detail;    /* the score from detail_at, or 0 if it has not been scored */
} Candidate;

typedef struct {
    Candidate *items;
    size_t count;
} Candidates;

typedef struct {
    Plan *plan;
    const Steering *steering;
    View square; /* the area that is being searched */
    Cycle cycles[MOST_CYCLES];
    int cycle_count;
    double effort;
    bool stopped;
} Search;

/* How thickly the pieces cover each cell of the square. */
typedef struct {
    double cells[CROWD_SIDE * CROWD_SIDE];
} Crowding;

static bool is_in_square(Spot spot)
{
    return fabs(spot.x) < 0.5 && fabs(spot.y) < 0.5;
}

/* The index of the cell that holds a spot, which must be in the square. */
static int cell_of(Spot spot)
{
    const double scale = CROWD_SIDE - 1e-9; /* so that rounding cannot pass the last cell */
    const int row = (int)((spot.y + 0.5) * scale);
    const int column = (int)((spot.x + 0.5) * scale);
    return row * CROWD_SIDE + column;
}

static Crowding measure_crowding(const Model *model, const Pieces *pieces)
{
    Crowding crowding = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        if (piece->frame != SHARED_FRAME)
            continue;
        for (int point = 0; point < CROWD_POINTS; point++) {
            const Spot spot = placement_apply(&piece->at, cloud_point(&model->cloud, point));
            if (is_in_square(spot))
                crowding.cells[cell_of(spot)] += piece->length * piece->width;
        }
    }
    return crowding;
}

/* The height of the user's view as a fraction of the square's side, but no more than 1. */
static double view_size(const Search *search)
{
    return lesser(search->steering->view.span / search->square.span, 1);
}

/* Lists every pairing of a piece and a cycle whose point lies in the square. `candidates` must have
 * room for all the pairings. */
static void list_candidates(const Search *search, const Pieces *pieces, Candidates *candidates)
{
    const Model *model = search->plan->model;
    const Crowding crowding = measure_crowding(model, pieces);
    const Spot centre = view_locate(&search->square, &search->steering->view);
    const double unit = view_size(search);
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        if (piece->frame != SHARED_FRAME)
            continue;
        for (int j = 0; j < search->cycle_count; j++) {
            const Cycle *cycle = &search->cycles[j];
            const Spot spot = placement_apply(&piece->at, cycle->fixed);
            if (!is_in_square(spot))
                continue;
            const Placement deep = placement_compose(&piece->at, &cycle->repeated, model->dims);
            const double roundness =
                lesser(placement_roundness(&deep, model), placement_roundness(&piece->at, model));
            const double distortion = -log(roundness + LEAST_ROUNDNESS);
            const double distance = hypot(spot.x - centre.x, spot.y - centre.y) / unit;
            const double log_crowding = log(crowding.cells[cell_of(spot)] + LEAST_CROWDING);
            const double cost =
                CYCLE_WEIGHT * cycle->cost + distortion + distance + CROWDING_WEIGHT * log_crowding;
            candidates->items[candidates->count++] = (Candidate){
                .piece = piece, .cycle = cycle, .spot = spot, .roundness = roundness, .cost = cost};
        }
    }
}

/* The candidate with the lowest cost, or one without a piece if all have been ruled out. */
static Candidate cheapest(const Candidates *candidates)
{
    Candidate best = {.cost = INFINITY};
    for (size_t i = 0; i < candidates->count; i++)
        if (candidates->items[i].cost < best.cost)
            best = candidates->items[i];
    return best;
}

static void rule_out_near(const Candidates *candidates, Spot spot, double radius)
{
    for (size_t i = 0; i < candidates->count; i++) {
        Candidate *candidate = &candidates->items[i];
        if (hypot(candidate->spot.x - spot.x, candidate->spot.y - spot.y) < radius)
            candidate->cost = INFINITY;
    }
}

static bool is_clearly_better(const Candidate *candidate, const Candidate *best)
{
    return candidate->detail * candidate->roundness >
           BETTER_FACTOR * best->detail * best->roundness + BETTER_MARGIN;
}

/* Scores the candidates in order of cost until one is good, and returns the best. If none can be
 * scored, because the pieces are only approximate or time is up, it returns the cheapest. */
static Candidate try_candidates(Search *search, const AddressedPieces *addressed,
                                const Candidates *candidates)
{
    Candidate best = {0};
    for (int trial = 0; trial < MOST_TRIALS && best.detail < GOOD_DETAIL; trial++) {
        Candidate next = cheapest(candidates);
        search->stopped = cancel_requested(&search->steering->cancel, 0);
        const bool out_of_time = search->stopped || search->effort > MOST_EFFORT;
        if (!next.piece || addressed->approximate || out_of_time)
            return best.piece ? best : next;

        rule_out_near(candidates, next.spot, SAME_PLACE * view_size(search));
        next.detail = detail_at(addressed->model, &addressed->pieces, next.spot, &search->effort);
        if (!best.piece || is_clearly_better(&next, &best))
            best = next;
    }
    return best;
}

/* Returns the best candidate among the pieces, or one without a piece if there is none. */
static Candidate choose_candidate(Search *search, const AddressedPieces *addressed)
{
    Candidate best = {0};
    if (search->stopped || addressed->pieces.count == 0)
        return best;
    Candidates candidates = {.items =
                                 malloc(addressed->pieces.count * MOST_CYCLES * sizeof(Candidate))};
    if (!candidates.items)
        return best;
    list_candidates(search, &addressed->pieces, &candidates);
    best = try_candidates(search, addressed, &candidates);
    free(candidates.items);
    return best;
}

/* How many times the zoom may double before the target should be chosen again. */
static double zoom_bits_served(const Candidate *candidate, const Model *model)
{
    /* With no detail anywhere near, there will be none further down either, so such a target is
     * kept however flat it becomes. */
    double least_roundness = 0;
    if (candidate->detail > 0) {
        if (candidate->detail < FAIR_DETAIL)
            return FEWEST_ZOOM_BITS;
        least_roundness = SPOILT_FRACTION * candidate->roundness;
    }
    const double bits =
        cycle_zoom_bits(candidate->cycle, model, &candidate->piece->at, least_roundness);
    return greater(bits, FEWEST_ZOOM_BITS);
}

/* Sets `target` to the candidate's point. `word` is the address of the candidate's piece. */
static void aim_at(const Search *search, const Candidate *candidate, const Word *word, View *target)
{
    const Model *model = search->plan->model;
    *target = search->steering->view;
    const double log_span = log2(target->span) - zoom_bits_served(candidate, model);
    target->span = greater(exp2(log_span), MIN_SPAN);
    fixed_point_centre_view(candidate->cycle, model, word, target);
}

/* Finds the pieces in the square, or sets search->stopped. The caller frees them in either case. */
static void find_pieces(Search *search, AddressedPieces *addressed)
{
    LevelCache *cache = &search->plan->cache;
    Subdivision settings = {.model = search->plan->model,
                            .window = view_window(1),
                            .goal_length = FINE_LENGTH,
                            .strand_width = STRAND_WIDTH,
                            .strand_length = STRAND_LENGTH,
                            .cancel = &search->steering->cancel};
    Work work = addressed_pieces_find(addressed, cache, &search->square, settings);

    /* Approximate pieces cannot be scored. If the level that they came from is exact, then fewer
     * and larger pieces may be exact too. */
    if (work == WORK_DONE && addressed->approximate && !cache->levels[addressed->level].sampled) {
        addressed_pieces_free(addressed);
        settings.goal_length = COARSE_LENGTH;
        work = addressed_pieces_find(addressed, cache, &search->square, settings);
    }
    search->stopped = work != WORK_DONE;
}

/* Looks for a target in the square. If there is one, sets `target` and its `roundness`, and returns
 * true. */
static bool search_square(Search *search, View *target, double *roundness)
{
    AddressedPieces addressed;
    find_pieces(search, &addressed);
    const Candidate best = choose_candidate(search, &addressed);
    Word word = {0};
    const bool found = best.piece && addressed_pieces_word(&addressed, best.piece->node, &word);
    if (found) {
        aim_at(search, &best, &word, target);
        *roundness = best.roundness;
    }
    free(word.letters);
    addressed_pieces_free(&addressed);
    return found;
}

/* The last resort, for a square with nothing but stems in it: sets `target` to the dot of the chaos
 * game that is nearest to the centre. Returns false if there is none. */
static bool aim_at_nearest_dot(const Search *search, View *target)
{
    const PlanRequest request = {
        .view = search->square, .window = view_window(1), .cap = FALLBACK_CAP};
    if (plan_build(search->plan, &request, &search->steering->cancel) != WORK_DONE)
        return false;
    Dots dots;
    if (!dots_start(&dots, search->plan))
        return false;
    Spot nearest = {INFINITY, 0};
    for (int i = 0; i < FALLBACK_DOTS; i++) {
        Dot dot;
        if (!dots_next(&dots, &dot))
            break;
        if (hypot(dot.spot.x, dot.spot.y) < hypot(nearest.x, nearest.y))
            nearest = dot.spot;
    }
    dots_free(&dots);
    if (!isfinite(nearest.x))
        return false;

    const double span = ldexp(search->steering->view.span, -FEWEST_ZOOM_BITS);
    *target = search->square;
    view_move(target, nearest, greater(span, MIN_SPAN));
    return true;
}

/* Searches a square that is just larger than the diagonal of the model's box. The whole attractor
 * lies inside, and so is the only piece. */
static bool search_whole(Search *search, View *target)
{
    const Model *model = search->plan->model;
    const Affine projection = view_projection(&search->square, model->dims);
    const Point centre = affine_apply(&projection, model_to_world(model, (Point){{0}}));
    const double half_depth = model->dims == 3 ? model->half[2] : 0;
    const double half_diagonal = hypot(hypot(model->half[0], model->half[1]), half_depth);
    view_place(&search->square, centre.v[0], centre.v[1], 2.01 * half_diagonal);
    double roundness;
    return search_square(search, target, &roundness);
}

/* Searches ever larger squares about the view's centre. The first target that is found is kept only
 * until a round one turns up, so a stem at the centre gives way to a leaf a little further off. */
static bool search_outwards(Search *search, View *target)
{
    const Steering *steering = search->steering;
    const double first_side =
        steering->freedom == NEAR_CENTRE ? CHOSEN_FIRST_SIDE : FREE_FIRST_SIDE;
    search->square = steering->view;
    bool found = false;
    for (int step = 0; !search->stopped; step++) {
        const double side = first_side * pow(SIDE_GROWTH, step);
        const double largest_side = found ? 1 : LARGEST_SIDE;
        if (side > largest_side)
            break;
        search->square.span = steering->view.span * side;

        View place;
        double roundness = 0;
        if (search_square(search, &place, &roundness)) {
            const bool is_round = roundness > STREAKY_ROUNDNESS;
            if (is_round || !found)
                *target = place;
            if (is_round)
                return true;
            found = true;
        } else if (!found && !search->stopped) {
            found = aim_at_nearest_dot(search, target);
        }
    }
    return found;
}

bool steer_to_detail(Plan *plan, const Steering *steering, View *target)
{
    Search search = {.plan = plan, .steering = steering, .square = steering->view};
    search.cycle_count = cycles_find(plan->model, &steering->view, search.cycles);
    if (steering->freedom == FROM_WHOLE && search_whole(&search, target))
        return true;
    return search_outwards(&search, target);
}
