/* The descent: from large pieces to the small ones that make up a view.
 *
 * The attractor's measure is the sum of its images under the maps, weighted by p. So a piece
 * with word w and mass m may be replaced by one child for each map f, with word w f and mass m
 * p(f), and the picture stays the same. Children whose box misses the window are dropped, and
 * that is the whole saving over the chaos game. Each generation splits the pieces that are at
 * least half as long as the longest.
 *
 * Where maps overlap, the pieces multiply faster than the window drops them. Beyond a cap,
 * overlap.c joins them or draws lots.
 *
 * Invariant: inside the window, the open and the finished pieces together have the measure of
 * the starting ones: exactly, or on average once lots have been drawn. */
#include "render/ifs/descent/subdivision.h"

#include "base/util.h"
#include "render/ifs/descent/overlap.h"

/* Maps that hardly shrink would go on for ever. These end a sweep after a few seconds or some
 * megabytes, and the picture is then a sketch. Tries are children looked at. */
enum { MOST_NODES = 600000, MOST_GENERATIONS = 60000, MOST_TRIES = 20000000, TRIES_A_PIECE = 2000 };

/* The caps suit systems of up to this many maps. With more, each split is dear and yields many
 * pieces, so fewer stay open, and there is room for so many finished ones for each map. */
enum { FEW_MAPS = 8, FEWEST_OPEN = 64, FINISHED_A_MAP = 48 };

enum { POLL_EVERY = 50000 }; /* tries, which take about a millisecond */

/* Lots are drawn when joining leaves more than the first share of the cap, and thin the pieces to
 * the second. The gap saves doing either in every generation. */
#define STILL_CROWDED 0.875
#define THINNED 0.75

/* Once lots have been drawn, pieces this many times longer than `enough` get a smaller cap in
 * proportion, down to the least. */
#define FAR_ABOVE 8.0
enum { LEAST_CAP = 256 };

/* Once lots have been drawn, more pieces would not make a trail exact. */
enum { TRAIL_CAP = 128 };

/* Where a try at joining pieces has joined almost none, so many more are skipped. */
enum { MERGES_SKIPPED = 7 };

/* A piece is worth drawing as it is when this much of its core is in view. */
#define MOSTLY 0.7

/* A slice is called smooth only this far above the window, where its grain cannot be seen. Its
 * pieces are sorted into so many classes by their offset, and must fill at least the fewest. */
#define SMOOTH_DISTANCE 256.0
enum { STAGGERS = 2048, FEWEST_STAGGERS = 16 };

/* Without a proof, the descent ends when the open pieces hold this little of the mass. */
#define NEGLIGIBLE 1e-6

/* A child this much shorter than its parent is a point, as far as doubles can tell. */
#define COLLAPSE 1e-12

typedef struct {
    Subdivision *subdivision;
    Window window;
    Pieces open, next, done;
    size_t open_cap, done_cap;
    double done_mass;
    int unmerged;   /* tries at joining that are still to be skipped */
    bool collapses; /* some word has flattened a piece to a point */
    bool no_memory;
} Run;

static bool is_mostly_seen(const Subdivision *subdivision, const Piece *piece)
{
    const Placement core = placement_of_box(&piece->at, &subdivision->model->core);
    return subdivision->enough > 0 && !subdivision->slice &&
           placement_visible_fraction(&core, &subdivision->window) > MOSTLY;
}

static bool is_finished(const Subdivision *subdivision, const Piece *piece)
{
    return piece->length <= subdivision->goal ||
           (piece->width < subdivision->strand_width &&
            piece->length > subdivision->strand_length) ||
           placement_within(&piece->at, &subdivision->window) || is_mostly_seen(subdivision, piece);
}

static bool keep(Run *run, const Piece *piece)
{
    if (!is_finished(run->subdivision, piece))
        return pieces_add(&run->next, piece);
    const Window last = {{greater(run->subdivision->window.half[0], run->subdivision->goal / 4),
                          run->window.half[1]}};
    if (run->subdivision->slice && !placement_meets(&piece->at, &last))
        return true;
    run->done_mass += piece->mass;
    return pieces_add(&run->done, piece);
}

static bool record(WordTree *tree, Piece *child, int part)
{
    WordNode *nodes = grow(tree->nodes, &tree->capacity, tree->count + 1, sizeof(WordNode));
    if (!nodes)
        return false;
    tree->nodes = nodes;
    nodes[tree->count] = (WordNode){child->node, part};
    child->node = (int32_t)tree->count++;
    return true;
}

static int next_in_common(Subdivision *subdivision)
{
    return subdivision->common && subdivision->matched < subdivision->common->length
               ? subdivision->common->letters[subdivision->matched++]
               : -1;
}

static bool split(Run *run, const Piece *piece)
{
    const Model *model = run->subdivision->model;
    run->subdivision->tried += model->count;
    run->subdivision->unpolled += model->count;
    const int common = piece->first < 0 ? next_in_common(run->subdivision) : -1;
    for (int i = 0; i < model->count; i++) {
        const ModelMap *part = &model->parts[i];
        const Placement at = placement_compose(&piece->at, &part->f, model->dims);
        if (!placement_meets(&at, &run->window))
            continue;
        Piece child = *piece;
        child.at = at;
        /* A power of two moves to the shift before the mass can underflow. */
        child.mass *= greater(part->p, 0x1p-100);
        if (child.mass < 0x1p-900) {
            child.mass *= 0x1p200;
            child.shift -= 200;
        }
        if (child.first < 0 && part->map != common)
            child.first = (int16_t)part->map;
        piece_measure(&child);
        run->collapses |= child.length < piece->length * COLLAPSE;
        if (!(child.length < 1e100))
            continue;
        if ((run->subdivision->tree && !record(run->subdivision->tree, &child, i)) ||
            !keep(run, &child))
            return false;
    }
    return true;
}

/* Words that never shrink do lose mass, so without a proof the heaviest go first. */
static double urgency(const Run *run, const Piece *piece)
{
    return run->subdivision->model->proven ? piece->length : piece->mass;
}

/* A slice's window shrinks with its pieces, so that their neighbours stay to be judged smooth. */
static void narrow(Run *run, double length)
{
    run->window.half[0] = greater(run->subdivision->window.half[0], length / 4);
    size_t kept = 0;
    for (size_t i = 0; i < run->open.count; i++)
        if (placement_meets(&run->open.items[i].at, &run->window))
            run->open.items[kept++] = run->open.items[i];
    run->open.count = kept;
}

/* Many pieces of like weight over one spot sum to an even density, if they are staggered along x.
 * Those that are in step, as in a carpet, count as one; and where pieces collapse to points, the
 * mass ends up in those. */
static bool is_smooth(const Run *run)
{
    if (!run->subdivision->slice || run->collapses ||
        run->window.half[0] < SMOOTH_DISTANCE * run->subdivision->window.half[0])
        return false;
    double masses[STAGGERS] = {0}, sum = 0, squares = 0, unit = 0;
    for (size_t i = 0; i < run->open.count; i++)
        unit = greater(unit, run->open.items[i].mass);
    for (size_t i = 0; i < run->open.count; i++) {
        const Piece *piece = &run->open.items[i];
        const double stagger = piece->at.m[0][3] / piece->length;
        if (fabs(stagger) < 1)
            masses[min_int((int)((stagger + 1) / 2 * STAGGERS), STAGGERS - 1)] +=
                piece->mass / unit;
    }
    for (int i = 0; i < STAGGERS; i++) {
        sum += masses[i];
        squares += masses[i] * masses[i];
    }
    /* sum^2 / squares is the number of classes that are in effect filled. */
    return sum * sum > squares * clamp((double)run->open_cap / 32, FEWEST_STAGGERS, STAGGERS / 8.0);
}

/* Returns whether the pieces are still too many once equal ones are joined. */
static bool is_crowded(Run *run, Pieces *pieces, size_t cap)
{
    if (pieces->count <= cap)
        return false;
    if (run->unmerged-- > 0)
        return true;
    const size_t before = pieces->count;
    run->no_memory |=
        !overlap_merge(pieces, run->subdivision->slice ? HAIR_WIDTH : 0, &run->subdivision->rng);
    run->unmerged =
        run->subdivision->sampled && pieces->count > before - before / 64 ? MERGES_SKIPPED : 0;
    return pieces->count > (size_t)((double)cap * STILL_CROWDED);
}

static void thin(Run *run, Pieces *pieces, size_t cap)
{
    overlap_sample(pieces, (size_t)((double)cap * THINNED), run->subdivision->model, &run->window,
                   &run->subdivision->rng);
    run->subdivision->sampled = true;
}

static bool advance(Run *run, double threshold)
{
    run->next.count = 0;
    for (size_t i = 0; i < run->open.count; i++) {
        const Piece *piece = &run->open.items[i];
        if (!(urgency(run, piece) >= threshold ? split(run, piece) : pieces_add(&run->next, piece)))
            return false;
    }
    const Pieces spent = run->open;
    run->open = run->next;
    run->next = spent;
    return true;
}

static bool is_spent(const Run *run, int generation)
{
    const Subdivision *subdivision = run->subdivision;
    const double max_tries = subdivision->max_tries > 0
                                 ? subdivision->max_tries
                                 : MOST_TRIES + TRIES_A_PIECE * (double)subdivision->cap;
    return generation > MOST_GENERATIONS || subdivision->tried > max_tries ||
           (subdivision->exact && subdivision->sampled) ||
           (subdivision->tree && subdivision->tree->count > MOST_NODES);
}

/* Finishes the open pieces that are short enough. */
static void settle_for_less(Run *run)
{
    size_t kept = 0;
    for (size_t i = 0; i < run->open.count; i++) {
        const Piece *piece = &run->open.items[i];
        const Placement core = placement_of_box(&piece->at, &run->subdivision->model->core);
        if (greater(placement_half_extent(&core, 0), placement_half_extent(&core, 1)) <
            run->subdivision->enough) {
            run->done_mass += piece->mass;
            run->no_memory |= !pieces_add(&run->done, piece);
        } else {
            run->open.items[kept++] = *piece;
        }
    }
    run->open.count = kept;
}

static size_t present_cap(const Run *run, double top)
{
    const Subdivision *subdivision = run->subdivision;
    if (subdivision->sampled && subdivision->tree && !subdivision->slice)
        return run->open_cap < TRAIL_CAP ? run->open_cap : TRAIL_CAP;
    if (!subdivision->sampled || subdivision->enough == 0 || subdivision->slice ||
        !subdivision->model->proven)
        return run->open_cap;
    const double cap = (double)run->open_cap;
    return (size_t)lesser(greater(cap * FAR_ABOVE * subdivision->enough /
                                      (top * subdivision->model->occupied_fraction),
                                  LEAST_CAP),
                          cap);
}

bool subdivision_cancelled(Subdivision *subdivision)
{
    if (subdivision->unpolled < POLL_EVERY)
        return false;
    subdivision->unpolled = 0;
    return cancel_requested(subdivision->cancel, 0);
}

static Work descend(Run *run)
{
    Subdivision *subdivision = run->subdivision;
    for (int generation = 0; run->open.count > 0; generation++) {
        double top = 0;
        for (size_t i = 0; i < run->open.count; i++)
            top = greater(top, urgency(run, &run->open.items[i]));
        if (!subdivision->model->proven &&
            top * (double)run->open.count < run->done_mass * NEGLIGIBLE + 1e-200)
            break;
        if ((subdivision->exhausted = is_spent(run, generation)))
            break;
        if (subdivision->slice)
            narrow(run, top);
        const size_t cap = present_cap(run, top);
        if (is_crowded(run, &run->open, cap)) {
            if (is_smooth(run)) {
                subdivision->smooth = run->window.half[0];
                break;
            }
            settle_for_less(run);
            if ((double)run->open.count > (double)cap * THINNED)
                thin(run, &run->open, cap);
        }
        if (!advance(run, top / 2))
            return WORK_NO_MEMORY;
        if (is_crowded(run, &run->done, run->done_cap))
            thin(run, &run->done, run->done_cap);
        if (subdivision_cancelled(subdivision))
            return WORK_STOPPED;
    }
    return run->no_memory ? WORK_NO_MEMORY : WORK_DONE;
}

Work subdivision_run(Subdivision *subdivision, Pieces *pieces)
{
    const size_t maps = (size_t)subdivision->model->count;
    Run run = {.subdivision = subdivision, .window = subdivision->window};
    run.open_cap =
        maps > FEW_MAPS ? FEWEST_OPEN + subdivision->cap * FEW_MAPS / maps : subdivision->cap;
    run.done_cap =
        subdivision->tree ? subdivision->cap : 2 * subdivision->cap + FINISHED_A_MAP * maps;
    if (subdivision->slice)
        run.window.half[0] = 1e100;

    bool room = true;
    for (size_t i = 0; i < pieces->count && room; i++)
        if (placement_meets(&pieces->items[i].at, &run.window))
            room = keep(&run, &pieces->items[i]);
    run.open = run.next;
    run.next = *pieces;
    Work work = room ? descend(&run) : WORK_NO_MEMORY;
    for (size_t i = 0; i < run.open.count && work == WORK_DONE; i++)
        if (!pieces_add(&run.done, &run.open.items[i]))
            work = WORK_NO_MEMORY;
    pieces_free(&run.open);
    pieces_free(&run.next);
    *pieces = run.done;
    return work;
}
