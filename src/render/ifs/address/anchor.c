/* Keeps a deep view on the same part of the attractor when the maps change.
 *
 * At a zoom of 1e30, the smallest edit moves the attractor by far more than the view. But the part
 * in view has an address, the word w of the piece that fills it. Applying w to the attractor's
 * centre of mass gives a point, the piece's middle, that moves with the maps. After an edit the
 * view is placed by that point again, and its span (its height) is scaled by the change in the
 * piece's length.
 *
 * Invariant: following an anchor in the model that it was dropped in gives back the very same
 * view. */
#include "render/ifs/address/anchor.h"

#include "base/util.h"
#include "render/ifs/address/addressed_pieces.h"

/* The piece is chosen from those that meet a window of this aspect ratio, split to this many
 * spans. */
#define WINDOW_RATIO 1.2
#define PIECE_LENGTH 0.5

/* In that choice, a piece's width counts this many times as much as its length. */
#define WIDTH_PREFERENCE 4

/* A piece that has moved by less than this many spans has not moved. */
#define UNMOVED 1e-4

/* The piece that best stands for the view: large, central, and a leaf rather than a stem. Returns
 * NULL if there is none. */
static const Piece *choose_piece(const Model *model, const Pieces *pieces)
{
    const Piece *best = NULL;
    double least_cost = INFINITY;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const Spot middle = placement_apply(&piece->at, model->mean);
        const double distance = hypot(middle.x, middle.y);
        const double cost = distance - piece->length - WIDTH_PREFERENCE * piece->width;
        if (piece->length > 0 && cost < least_cost) {
            least_cost = cost;
            best = piece;
        }
    }
    return best;
}

/* Appends the maps of `word` to `exact`. Returns false at the first that the model does not
 * have. */
static bool append_word(ExactPiece *exact, const Word *word, const Model *model)
{
    const ModelMap *map_in_row[MAX_MAPS] = {0};
    for (int i = 0; i < model->count; i++)
        map_in_row[model->maps[i].row] = &model->maps[i];
    for (size_t i = 0; i < word->length; i++) {
        const int row = word->letters[i];
        if (row < 0 || row >= MAX_MAPS || !map_in_row[row])
            return false;
        exact_append(exact, &map_in_row[row]->world);
    }
    return true;
}

/* Finds the middle of the word's piece and the logarithm to base 2 of its length, in world units.
 * Only the rotation of `view` is used. Returns false if the piece is missing or is a point. */
static bool locate_piece(const Word *word, const Model *model, const View *view, mpfr_t middle[2],
                         double *log_length)
{
    const Affine projection = view_projection(view, model->dims);
    ExactPiece exact;
    exact_init(&exact, &projection, model->dims, COORDINATE_BITS);
    const bool complete = append_word(&exact, word, model);
    const Point mean = model_to_world(model, model->mean);
    for (int axis = 0; axis < 2; axis++)
        exact_apply(&exact, mean.v, axis, middle[axis]);
    *log_length = exact_log_length(&exact, model);
    exact_free(&exact);
    return complete && isfinite(*log_length);
}

/* Where `point` lies in the view, in spans from its centre. */
static Spot offset_in(const View *view, mpfr_t point[2])
{
    View centred = *view;
    for (int axis = 0; axis < 2; axis++)
        view_set_coordinate(&centred, axis, point[axis]);
    return view_locate(view, &centred);
}

/* Fills in the anchor's offset and length from its word and its home view. */
static bool measure_anchor(Anchor *anchor, const Model *model)
{
    mpfr_t middle[2];
    mpfr_inits2(COORDINATE_BITS, middle[0], middle[1], (mpfr_ptr)NULL);
    const bool exists =
        locate_piece(&anchor->word, model, &anchor->home, middle, &anchor->log_length);
    if (exists)
        anchor->offset = offset_in(&anchor->home, middle);
    mpfr_clears(middle[0], middle[1], (mpfr_ptr)NULL);
    return exists;
}

Work anchor_drop(Anchor *anchor, Plan *plan, const View *view, const Cancellation *cancel,
                 bool *found)
{
    const Subdivision settings = {.model = plan->model,
                                  .window = view_window(WINDOW_RATIO),
                                  .goal_length = PIECE_LENGTH,
                                  .strand_width = 0, /* thin pieces are split like any others */
                                  .cancel = cancel};
    AddressedPieces addressed;
    const Work work = addressed_pieces_find(&addressed, &plan->cache, view, settings);
    const Piece *piece = work == WORK_DONE ? choose_piece(plan->model, &addressed.pieces) : NULL;
    anchor->home = *view;
    *found = false;
    if (piece && addressed_pieces_word(&addressed, piece->node, &anchor->word))
        *found = measure_anchor(anchor, plan->model);
    addressed_pieces_free(&addressed);
    return work;
}

/* Whether the piece is where it was when the anchor was dropped, and is seen from the same side. */
static bool is_unchanged(const Anchor *anchor, const View *view, mpfr_t middle[2],
                         double log_length)
{
    const Spot offset = offset_in(&anchor->home, middle);
    const double moved = hypot(offset.x - anchor->offset.x, offset.y - anchor->offset.y);
    const bool same_rotation = view->yaw == anchor->home.yaw && view->pitch == anchor->home.pitch;
    return log_length == anchor->log_length && moved < UNMOVED && same_rotation;
}

/* Gives the piece the size in the view that it had before. It also gets its old offset, unless that
 * was a span or more, in which case it is centred. */
static void move_to_piece(const Anchor *anchor, View *view, mpfr_t middle[2], double log_length)
{
    const double log_span = log2(anchor->home.span) + log_length - anchor->log_length;
    /* The span is set first, because view_set_coordinate rounds to suit it. */
    view->span = clamp(exp2(log_span), MIN_SPAN, MAX_SPAN);
    for (int axis = 0; axis < 2; axis++)
        view_set_coordinate(view, axis, middle[axis]);
    const Spot offset = anchor->offset;
    if (hypot(offset.x, offset.y) < 1)
        view_move(view, (Spot){-offset.x, -offset.y}, view->span);
}

bool anchor_follow(const Anchor *anchor, const Model *model, View *view)
{
    mpfr_t middle[2];
    mpfr_inits2(COORDINATE_BITS, middle[0], middle[1], (mpfr_ptr)NULL);
    double log_length;
    const bool exists = locate_piece(&anchor->word, model, view, middle, &log_length);
    if (exists) {
        if (is_unchanged(anchor, view, middle, log_length))
            *view = anchor->home;
        else
            move_to_piece(anchor, view, middle, log_length);
    }
    mpfr_clears(middle[0], middle[1], (mpfr_ptr)NULL);
    return exists;
}
