/* Keeps a deep view on the same part of the plant when the numbers change.
 *
 * At a zoom of 1e30, the smallest edit moves the plant by far more than the view. But the part
 * in view has an address, the word w of the piece that fills it, and w applied to the
 * attractor's mean is a point that moves with the maps. The view is centred there again, and its
 * span is scaled by the change in the piece's length.
 *
 * Invariant: following an anchor in the model that it was dropped in gives back the very same
 * view. */
#include "render/ifs/anchor.h"

#include "base/util.h"

enum { SEARCH_CAP = 256 };

/* Appends a word backwards. Returns the starting piece that it came from, or -1 without memory. */
static int32_t climb(Anchor *anchor, const Model *model, const Trail *trail, int32_t node)
{
    for (; node >= 0; node = trail->nodes[node].parent) {
        int *word = grow(anchor->word, &anchor->capacity, anchor->length + 1, sizeof(int));
        if (!word)
            return -1;
        anchor->word = word;
        word[anchor->length++] = model->parts[trail->nodes[node].part].map;
    }
    return -1 - node;
}

static bool spell(Anchor *anchor, const Plan *plan, int rung, const Trail *trail, int32_t node)
{
    int32_t index = climb(anchor, plan->model, trail, node);
    for (; rung > 0 && index >= 0; rung--) {
        const Rung *above = &plan->ladder.rungs[rung];
        index = climb(anchor, plan->model, &above->trail, above->pieces.items[index].node);
    }
    for (size_t i = 0; i < anchor->length / 2; i++) {
        const int first = anchor->word[i];
        anchor->word[i] = anchor->word[anchor->length - 1 - i];
        anchor->word[anchor->length - 1 - i] = first;
    }
    return index >= 0;
}

/* The piece that best stands for the view: large, central, and a leaf rather than a stem. */
static const Piece *choose(const Model *model, const Pieces *pieces)
{
    const Piece *best = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const Spot middle = placing_apply(&piece->at, model->mean);
        const double cost = hypot(middle.x, middle.y) - piece->length - 4 * piece->width;
        if (piece->length > 0 && cost < least) {
            least = cost;
            best = piece;
        }
    }
    return best;
}

/* Builds the word in a model, and sees it from the home view. */
static bool locate(const Anchor *anchor, const Model *model, const View *turn, mpfr_t middle[2],
                   double *log_length)
{
    const Part *parts[MAX_MAPS] = {0};
    for (int i = 0; i < model->count; i++)
        parts[model->parts[i].map] = &model->parts[i];
    const Affine projection = view_projection(turn, model->dims);
    Exact exact;
    exact_init(&exact, &projection, model->dims, COORDINATE_BITS);
    size_t done = 0;
    for (; done < anchor->length && anchor->word[done] >= 0 && anchor->word[done] < MAX_MAPS &&
           parts[anchor->word[done]];
         done++)
        exact_append(&exact, &parts[anchor->word[done]]->world);
    const Point mean = model_to_world(model, model->mean);
    for (int axis = 0; axis < 2; axis++)
        exact_apply(&exact, mean.v, axis, middle[axis]);
    *log_length = exact_log_length(&exact, model);
    exact_free(&exact);
    return done == anchor->length && isfinite(*log_length);
}

static Spot offset_in(const View *view, mpfr_t point[2])
{
    View other = *view;
    for (int axis = 0; axis < 2; axis++)
        view_set_coordinate(&other, axis, point[axis]);
    return view_locate(view, &other);
}

bool anchor_drop(Anchor *anchor, Plan *plan, const View *view)
{
    const Watch unwatched = {0};
    Trail trail = {0};
    Pieces pieces = {0};
    Sweep sweep = {.model = plan->model,
                   .window = view_window(1.2),
                   .goal = 0.5,
                   .cap = SEARCH_CAP,
                   .trail = &trail,
                   .watch = &unwatched};
    anchor->length = 0;
    anchor->home = *view;
    int rung;
    if (ladder_reach(&plan->ladder, plan->model, view, &sweep.window, &unwatched, &rung) !=
        WORK_DONE)
        return false;
    Lens lens;
    lens_init(&lens, view, plan->ladder.precision);
    const bool swept =
        exacts_survey(&plan->ladder.rungs[rung].pieces, plan->model, &lens, &pieces) &&
        sweep_run(&sweep, &pieces) == WORK_DONE;
    const Piece *piece = swept ? choose(plan->model, &pieces) : NULL;
    const bool found = piece && spell(anchor, plan, rung, &trail, piece->node) &&
                       locate(anchor, plan->model, view, lens.centre, &anchor->log_length);
    if (found)
        anchor->offset = offset_in(view, lens.centre);
    lens_free(&lens);
    pieces_free(&pieces);
    free(trail.nodes);
    return found;
}

bool anchor_follow(const Anchor *anchor, const Model *model, View *view)
{
    Lens lens;
    double log_length;
    lens_init(&lens, view, COORDINATE_BITS);
    const bool exists = locate(anchor, model, view, lens.centre, &log_length);
    if (exists) {
        const Spot moved = offset_in(&anchor->home, lens.centre), was = anchor->offset;
        if (log_length == anchor->log_length && hypot(moved.x - was.x, moved.y - was.y) < 1e-4 &&
            view->yaw == anchor->home.yaw && view->pitch == anchor->home.pitch) {
            *view = anchor->home;
        } else {
            view->span = clamp(exp2(log2(anchor->home.span) + log_length - anchor->log_length),
                               MIN_SPAN, MAX_SPAN);
            for (int axis = 0; axis < 2; axis++)
                view_set_coordinate(view, axis, lens.centre[axis]);
            if (hypot(was.x, was.y) < 1)
                view_move(view, (Spot){-was.x, -was.y}, view->span);
        }
    }
    lens_free(&lens);
    return exists;
}
