/* Keeps a deep view on the same part of the plant when the numbers change.
 *
 * At a zoom of 1e30, the smallest edit moves the plant by far more than the view. But the part
 * in view has an address, the word w of the piece that fills it, and w applied to the
 * attractor's mean is a point that moves with the maps. The view is centred there again, and its
 * span is scaled by the change in the piece's length.
 *
 * Invariant: following an anchor in the model that it was dropped in gives back the very same
 * view. */
#include "render/ifs/address/anchor.h"

#include "base/util.h"
#include "render/ifs/address/addressed_pieces.h"

/* The piece that best stands for the view: large, central, and a leaf rather than a stem. */
static const Piece *choose(const Model *model, const Pieces *pieces)
{
    const Piece *best = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const Spot middle = placement_apply(&piece->at, model->mean);
        const double cost = hypot(middle.x, middle.y) - piece->length - 4 * piece->width;
        if (piece->length > 0 && cost < least) {
            least = cost;
            best = piece;
        }
    }
    return best;
}

/* Builds the word in a model, and sees it from the home view. */
static bool locate(const Word *word, const Model *model, const View *turn, mpfr_t middle[2],
                   double *log_length)
{
    const ModelMap *parts[MAX_MAPS] = {0};
    for (int i = 0; i < model->count; i++)
        parts[model->parts[i].map] = &model->parts[i];
    const Affine projection = view_projection(turn, model->dims);
    ExactPiece exact;
    exact_init(&exact, &projection, model->dims, COORDINATE_BITS);
    const int *letter = word->letters;
    size_t done = 0;
    for (;
         done < word->length && letter[done] >= 0 && letter[done] < MAX_MAPS && parts[letter[done]];
         done++)
        exact_append(&exact, &parts[letter[done]]->world);
    const Point mean = model_to_world(model, model->mean);
    for (int axis = 0; axis < 2; axis++)
        exact_apply(&exact, mean.v, axis, middle[axis]);
    *log_length = exact_log_length(&exact, model);
    exact_free(&exact);
    return done == word->length && isfinite(*log_length);
}

static Spot offset_in(const View *view, mpfr_t point[2])
{
    View other = *view;
    for (int axis = 0; axis < 2; axis++)
        view_set_coordinate(&other, axis, point[axis]);
    return view_locate(view, &other);
}

Work anchor_drop(Anchor *anchor, Plan *plan, const View *view, const Cancellation *cancel,
                 bool *found)
{
    AddressedPieces addressed;
    const Work work = addressed_pieces_find(
        &addressed, &plan->cache, view,
        (Subdivision){
            .model = plan->model, .window = view_window(1.2), .goal = 0.5, .cancel = cancel});
    const Piece *piece = work == WORK_DONE ? choose(plan->model, &addressed.pieces) : NULL;
    ExactView lens;
    exact_view_init(&lens, view, COORDINATE_BITS);
    anchor->home = *view;
    *found = piece && addressed_pieces_word(&addressed, piece->node, &anchor->word) &&
             locate(&anchor->word, plan->model, view, lens.centre, &anchor->log_length);
    if (*found)
        anchor->offset = offset_in(view, lens.centre);
    exact_view_free(&lens);
    addressed_pieces_free(&addressed);
    return work;
}

bool anchor_follow(const Anchor *anchor, const Model *model, View *view)
{
    ExactView lens;
    double log_length;
    exact_view_init(&lens, view, COORDINATE_BITS);
    const bool exists = locate(&anchor->word, model, view, lens.centre, &log_length);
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
    exact_view_free(&lens);
    return exists;
}
