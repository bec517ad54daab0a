/* Chooses where a zoom should go.
 *
 * The nearest point of the attractor usually lies in a solid region, or ends on a word that
 * flattens the plant to a line. A candidate here is instead the point u w w w ..., for a piece u in
 * view and a cycle w. The view about it repeats for ever, so two thumbnails some way down show what
 * all the rest will be like. Candidates that are round, near and on the fringe are tried first.
 *
 * Where no cycle is perfect, the target serves only until the picture has stretched too far. The
 * next choice is then among pieces that undo the stretch, if there are any.
 *
 * Invariant: the target is a point of the attractor, to far more digits than its span needs. */
#include "render/ifs/steering/steer.h"

#include "base/util.h"
#include "render/ifs/address/addressed_pieces.h"
#include "render/ifs/picture/dots.h"
#include "render/ifs/steering/cycles.h"
#include "render/ifs/steering/detail.h"

enum { TRIALS = 64, CROWD_SIDE = 16, CROWD_POINTS = 32, PROBES = 500, PROBE_CAP = 256 };
enum { EFFORT = 250000 }; /* children to look at in all trials, which takes about 10 ms */

enum { POOR_BITS = 9 }; /* doublings of the zoom until a poor target is reconsidered */

/* The side, in spans, of the square that is searched: at first, and at most. */
#define CHOSEN_REACH 0.1
#define FREE_REACH 0.9
#define WIDEST_REACH 64.0

#define FAIR_DETAIL 0.6
#define STREAKY 0.1 /* roundness */
#define SPOILT 0.5  /* of the roundness that a target began with */

typedef struct {
    const Piece *piece;
    const Cycle *cycle;
    Spot spot;
    double roundness, cost, detail;
} Candidate;

typedef struct {
    Plan *plan;
    const Steering *steering;
    View area; /* the square that is searched */
    Cycle cycles[MOST_CYCLES];
    int cycle_count;
    double effort;
    bool stopped;
} Search;

static int crowd_bin(Spot spot)
{
    return fabs(spot.x) < 0.5 && fabs(spot.y) < 0.5
               ? (int)((spot.y + 0.5) * (CROWD_SIDE - 1e-9)) * CROWD_SIDE +
                     (int)((spot.x + 0.5) * (CROWD_SIDE - 1e-9))
               : -1;
}

/* Fills `candidates`, which has room for each piece with each cycle. Returns how many. */
static size_t list_candidates(const Search *search, const Pieces *pieces, Candidate *candidates)
{
    const Model *model = search->plan->model;
    float *const *cloud = model->cloud.axis;
    double bins[1 + CROWD_SIDE * CROWD_SIDE] = {0}, *crowd = bins + 1;
    for (const Piece *piece = pieces->items; piece < pieces->items + pieces->count; piece++)
        for (int i = 0; i < CROWD_POINTS && !piece->frame; i++)
            crowd[crowd_bin(
                placement_apply(&piece->at, (Point){{cloud[0][i], cloud[1][i], cloud[2][i]}}))] +=
                piece->length * piece->width;
    const Spot middle = view_locate(&search->area, &search->steering->view);
    const double unit = lesser(search->steering->view.span / search->area.span, 1);
    size_t count = 0;
    for (const Piece *piece = pieces->items; piece < pieces->items + pieces->count; piece++)
        for (const Cycle *cycle = search->cycles;
             cycle < search->cycles + search->cycle_count && !piece->frame; cycle++) {
            const Spot spot = placement_apply(&piece->at, cycle->fixed);
            const double distance = hypot(spot.x - middle.x, spot.y - middle.y) / unit;
            if (crowd_bin(spot) < 0)
                continue;
            const Placement far = placement_compose(&piece->at, &cycle->often, model->dims);
            const double roundness =
                lesser(placement_roundness(&far, model), placement_roundness(&piece->at, model));
            const double cost = 0.5 * cycle->cost - log(roundness + 1e-9) + distance +
                                0.2 * log(crowd[crowd_bin(spot)] + 0.02);
            candidates[count++] = (Candidate){piece, cycle, spot, roundness, cost, 0};
        }
    return count;
}

/* Tries the likeliest in turn, until one is good. Returns the best. After lots, nothing can be
 * judged. */
static Candidate try_candidates(Search *search, const AddressedPieces *addressed,
                                Candidate *candidates, size_t count)
{
    Candidate best = {0};
    for (int trial = 0; trial < TRIALS && best.detail < 1; trial++) {
        Candidate next = {.cost = INFINITY};
        for (size_t i = 0; i < count; i++)
            next = candidates[i].cost < next.cost ? candidates[i] : next;
        search->stopped = cancel_requested(&search->steering->cancel, 0);
        if (!next.piece || addressed->sampled || search->stopped || search->effort > EFFORT)
            return best.piece ? best : next;
        for (size_t i = 0; i < count; i++)
            if (hypot(candidates[i].spot.x - next.spot.x, candidates[i].spot.y - next.spot.y) <
                0.01 * lesser(search->steering->view.span / search->area.span, 1))
                candidates[i].cost = INFINITY;
        next.detail = detail_at(addressed->model, &addressed->pieces, next.spot, &search->effort);
        if (!best.piece || next.detail * next.roundness > 1.1 * best.detail * best.roundness + 0.01)
            best = next;
    }
    return best;
}

static void set_course(const Search *search, const Candidate *best, const Word *word, View *target)
{
    const Model *model = search->plan->model;
    /* With no detail anywhere near, there will be none further down either. */
    const bool poor = best->detail > 0 && best->detail < FAIR_DETAIL;
    const double least = best->detail > 0 ? SPOILT * best->roundness : 0;
    const double bits = poor ? 0 : cycle_zoom_bits(best->cycle, model, &best->piece->at, least);
    *target = search->steering->view;
    target->span = greater(exp2(log2(target->span) - greater(bits, POOR_BITS)), MIN_SPAN);
    cycle_locate(best->cycle, model, word, target);
}

/* Returns the roundness of what it found, or -1. */
static double search_area(Search *search, View *target)
{
    Subdivision subdivision = {.model = search->plan->model,
                               .window = view_window(1),
                               .goal = 0.25,
                               .strand_width = 0.05,
                               .strand_length = 16,
                               .cancel = &search->steering->cancel};
    AddressedPieces addressed;
    Word word = {0};
    Candidate best = {0}, *candidates = NULL;
    search->stopped = addressed_pieces_find(&addressed, &search->plan->cache, &search->area,
                                            subdivision) != WORK_DONE;
    if (!search->stopped && addressed.sampled &&
        !addressed.cache->levels[addressed.level].sampled) {
        addressed_pieces_free(&addressed);
        subdivision.goal = 2; /* fewer pieces may need no lots */
        search->stopped = addressed_pieces_find(&addressed, &search->plan->cache, &search->area,
                                                subdivision) != WORK_DONE;
    }
    if (!search->stopped && addressed.pieces.count > 0)
        candidates = malloc(addressed.pieces.count * MOST_CYCLES * sizeof *candidates);
    if (candidates)
        best = try_candidates(search, &addressed, candidates,
                              list_candidates(search, &addressed.pieces, candidates));
    const bool found = best.piece && addressed_pieces_word(&addressed, best.piece->node, &word);
    if (found)
        set_course(search, &best, &word, target);
    free(word.letters);
    free(candidates);
    addressed_pieces_free(&addressed);
    return found ? best.roundness : -1;
}

/* For a view with nothing but stems in it. */
static bool nearest_dot(const Search *search, View *target)
{
    Dots dots;
    Dot dot;
    Spot best = {INFINITY, 0};
    if (plan_build(search->plan, &(PlanRequest){search->area, view_window(1), .cap = PROBE_CAP},
                   &search->steering->cancel) != WORK_DONE ||
        !dots_start(&dots, search->plan))
        return false;
    for (int i = 0; i < PROBES && dots_next(&dots, &dot); i++)
        best = hypot(dot.spot.x, dot.spot.y) < hypot(best.x, best.y) ? dot.spot : best;
    dots_free(&dots);
    if (isfinite(best.x)) {
        *target = search->area;
        view_move(target, best, greater(ldexp(search->steering->view.span, -POOR_BITS), MIN_SPAN));
    }
    return isfinite(best.x);
}

/* From the whole view, the square holds the model's box, which is then the only piece. */
static void frame_whole(Search *search)
{
    const Model *model = search->plan->model;
    const Affine projection = view_projection(&search->area, model->dims);
    const Point centre = affine_apply(&projection, model_to_world(model, (Point){{0}}));
    view_place(
        &search->area, centre.v[0], centre.v[1],
        2.01 * hypot(hypot(model->half[0], model->half[1]), model->dims == 3 ? model->half[2] : 0));
}

/* A stem beside the chosen place gives way to a leaf a little further off. */
bool steer_to_detail(Plan *plan, const Steering *steering, View *target)
{
    Search search = {plan, steering, .area = steering->view};
    search.cycle_count = cycles_find(plan->model, &steering->view, search.cycles);
    if (steering->freedom == FROM_WHOLE) {
        frame_whole(&search);
        if (search_area(&search, target) >= 0)
            return true;
        search.area = steering->view;
    }
    bool found = false;
    for (int step = 0; !search.stopped; step++) {
        const double reach =
            (steering->freedom == NEAR_CENTRE ? CHOSEN_REACH : FREE_REACH) * pow(3, step);
        if (reach > (found ? 1 : WIDEST_REACH))
            break;
        search.area.span = steering->view.span * reach;
        View place;
        const double roundness = search_area(&search, &place);
        if (roundness > STREAKY ||
            (!found && (roundness >= 0 || (!search.stopped && nearest_dot(&search, &place))))) {
            *target = place;
            found = true;
        }
        if (roundness > STREAKY)
            break;
    }
    return found;
}
