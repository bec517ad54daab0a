#include "editor/arrange.h"

#include "base/util.h"
#include "editor/placement.h"
#include "editor/snap.h"
#include "editor/tracing.h"

/* What one key press does, when the table has its default step. */
#define MOVE_STEP 0.02 /* in spans */
#define TURN_STEP 5.0  /* in degrees */
#define SIZE_STEP 1.05 /* a factor */

/* Each tenfold change of the table's step scales the steps above by STEP_RATIO, within limits. */
#define STEP_RATIO 5
#define MIN_STEP_SCALE 0.04
#define MAX_STEP_SCALE 3

/* The view is this many times as large as a tight fit, so that maps have room to move. */
#define ROOM_TO_MOVE 1.15

/* Plants grow upward, so the view's centre is raised by this share of any spare height. */
#define UPWARD_BIAS 0.25

/* The view is centred on the foot only if that keeps its contents within this width over height. */
#define MAX_CENTRED_RATIO 1.5

/* Beyond this zoom, the outlines would be out of sight. */
#define MAX_ARRANGING_ZOOM 2.5

/* Over a picture, the frame is the box of the picture's shape. Otherwise, the frame for a system
 * that has no shape of its own yet is a unit square. */
static void choose_frame(Editor *editor)
{
    Outlines *outlines = &editor->outlines;
    Range box[3] = {{0, 0}, {0, 0}, {0, 0}};
    if (tracing_frames_maps(editor)) {
        const Tracing *tracing = &editor->tracing;
        motif_box(tracing->motif, tracing->place, box);
        outlines_frame(outlines, box, motif_foot(tracing->motif, tracing->place));
        return;
    }
    outlines->is_square = placement_square(editor_as_opened(editor), editor->scene, box);
    outlines->snaps = outlines->is_square && editor->built.head.dims == 2;
    if (outlines->is_square) {
        outlines_frame(outlines, box, (Point){{(box[0].low + box[0].high) / 2, box[1].low}});
        return;
    }
    scene_solid_bounds(editor->scene, box);
    if (editor->built.head.dims == 2)
        box[2] = (Range){0, 0};
    outlines_frame(outlines, box, placement_foot(&editor->built, editor->scene));
}

void arrange_fit(Editor *editor)
{
    Camera *camera = &editor->camera;
    View *view = camera->view;
    camera_fit(camera);
    Range shown[2] = {camera->box[0], camera->box[1]};
    outlines_bounds(&editor->outlines, &editor->document.system, view, shown);
    const double height = shown[1].high - shown[1].low;

    /* Equal room on both sides of the foot keeps a mirrored map in view. */
    const double foot_x = editor->outlines.foot.v[0];
    const double half_width = greater(foot_x - shown[0].low, shown[0].high - foot_x);
    const bool has_picture = tracing_frames_maps(editor); /* the copies are to stay on its shape */
    if (!has_picture && 2 * half_width < MAX_CENTRED_RATIO * height)
        shown[0] = (Range){foot_x - half_width, foot_x + half_width};
    view_fit(view, shown, camera->ratio);

    const double span = view->span * ROOM_TO_MOVE;
    const double rise =
        editor->outlines.is_square || has_picture ? 0 : UPWARD_BIAS * (span - height);
    view_place(view, view_coordinate(view, 0), view_coordinate(view, 1) + rise, span);
}

void arrange_start(Editor *editor)
{
    if (!editor_can_grow(editor))
        return;
    editor_catch_up(editor, &(Cancellation){0});
    editor->motion = (Motion){0};
    editor->table.on_label = false;
    editor->camera.anchored = false;
    editor->camera.still = true;

    Outlines *outlines = &editor->outlines;
    outlines->on = true;
    choose_frame(editor);

    const bool too_deep = camera_magnification(&editor->camera) > MAX_ARRANGING_ZOOM;
    outlines->deep_view = editor->document.view;
    outlines->deep_view_digest = too_deep ? scene_digest(editor->scene) : 0;
    if (!editor->document.placed || too_deep || outlines->is_square)
        arrange_fit(editor);
}

void arrange_stop(Editor *editor)
{
    editor_end(editor);
    if (editor->scene && editor->outlines.deep_view_digest == scene_digest(editor->scene)) {
        editor->document.view = editor->outlines.deep_view;
        editor->document.placed = true;
    }
    editor->outlines = (Outlines){0};
    editor->camera.still = false;
}

void arrange_select(Editor *editor, int direction)
{
    const int count = editor->document.system.count;
    editor->table.row = (editor->table.row + direction + count) % count;
}

static void apply_gesture(Editor *editor, Gesture gesture)
{
    editor_begin(editor);
    outlines_apply(&editor->outlines, &editor->document.system, &editor->document.view,
                   editor->table.row, gesture);
    editor_changed(editor);
}

/* The size of a step, as a multiple of the default step. */
static double step_scale(const Editor *editor)
{
    return clamp(pow(STEP_RATIO, editor->table.step_power), MIN_STEP_SCALE, MAX_STEP_SCALE);
}

/* The selected map and the frame, as snap.h takes them. */
typedef struct {
    Affine *f;
    Range frame[2];
} Snapping;

/* Starts an edit that snaps. Finish it with editor_changed or finish_snapping. */
static Snapping begin_snapping(Editor *editor)
{
    Snapping snapping = {.f = &editor->document.system.maps[editor->table.row].f};
    outlines_frame_box(&editor->outlines, snapping.frame);
    editor_begin(editor);
    return snapping;
}

/* A step changes nothing only when a size has reached its limit. */
static void finish_snapping(Editor *editor, const Affine *before, const Affine *after)
{
    if (affine_equal(before, after))
        message_say(&editor->message, "a copy's sides stay within 0.1 to 0.9");
    editor_changed(editor);
}

/* Applies snap_move or snap_stretch once along each axis on which `way` is not 0. */
static void snap_along(Editor *editor, Spot way,
                       Affine (*snap)(const Affine *, const Range[2], int axis, int direction))
{
    const Snapping snapping = begin_snapping(editor);
    const Affine before = *snapping.f;
    const double steps[2] = {way.x, way.y};
    for (int axis = 0; axis < 2; axis++)
        if (steps[axis] != 0)
            *snapping.f = snap(snapping.f, snapping.frame, axis, steps[axis] > 0 ? 1 : -1);
    finish_snapping(editor, &before, snapping.f);
}

/* Applies snap_turn or snap_resize. */
static void snap_towards(Editor *editor, int direction,
                         Affine (*snap)(const Affine *, const Range[2], int direction))
{
    const Snapping snapping = begin_snapping(editor);
    const Affine before = *snapping.f;
    *snapping.f = snap(snapping.f, snapping.frame, direction);
    finish_snapping(editor, &before, snapping.f);
}

void arrange_toggle_snapping(Editor *editor)
{
    if (editor->document.system.head.dims != 2) {
        message_say(&editor->message, "only a 2D system snaps to a grid");
        return;
    }
    editor->outlines.snaps = !editor->outlines.snaps;
    message_say(&editor->message,
                editor->outlines.snaps ? "moves snap to the grid" : "moves are free");
}

void arrange_move(Editor *editor, Spot way)
{
    if (editor->outlines.snaps) {
        snap_along(editor, way, snap_move);
        return;
    }
    const double scale = step_scale(editor);
    const Spot shift = {way.x * MOVE_STEP * scale, way.y * MOVE_STEP * scale};
    apply_gesture(editor, (Gesture){.shift = shift});
}

void arrange_stretch(Editor *editor, Spot way)
{
    if (editor->outlines.snaps) {
        snap_along(editor, way, snap_stretch);
        return;
    }
    const double scale = step_scale(editor);
    apply_gesture(editor, (Gesture){.width = pow(SIZE_STEP, way.x * scale),
                                    .height = pow(SIZE_STEP, way.y * scale)});
}

void arrange_turn(Editor *editor, int direction)
{
    if (editor->outlines.snaps)
        snap_towards(editor, direction, snap_turn);
    else
        apply_gesture(editor, (Gesture){.degrees = direction * TURN_STEP * step_scale(editor)});
}

void arrange_size(Editor *editor, int direction)
{
    if (editor->outlines.snaps)
        snap_towards(editor, direction, snap_resize);
    else
        apply_gesture(editor, (Gesture){.size = pow(SIZE_STEP, direction * step_scale(editor))});
}

void arrange_mirror(Editor *editor)
{
    if (!editor->outlines.snaps) {
        apply_gesture(editor, (Gesture){.mirror = true});
        return;
    }
    const Snapping snapping = begin_snapping(editor);
    *snapping.f = snap_mirror(snapping.f, snapping.frame);
    editor_changed(editor);
}

bool arrange_grab(Editor *editor, Spot spot, double reach)
{
    editor_end(editor);
    const int row = outlines_grab(&editor->outlines, &editor->document.system,
                                  &editor->document.view, editor->table.row, spot, reach);
    if (row < 0)
        return false;
    editor->table.row = row;
    return true;
}

void arrange_drag(Editor *editor, Spot spot, bool last)
{
    editor_begin(editor);
    outlines_drag(&editor->outlines, &editor->document.system, &editor->document.view,
                  editor->table.row, spot);
    editor_changed(editor);
    editor->outlines.dragging = !last;
    if (last)
        editor_end(editor);
}
