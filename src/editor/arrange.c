#include "editor/arrange.h"

#include "base/util.h"
#include "editor/placement.h"

/* At the table's usual step: spans, degrees, and a factor. */
#define MOVE_STEP 0.02
#define TURN_STEP 5.0
#define SIZE_STEP 1.05

#define ROOM_TO_MOVE 1.15
#define LOPSIDED 1.5     /* the most width over height that centring on the foot may cost */
#define CLOSEST_ZOOM 2.5 /* beyond this the outlines would be out of sight */

void arrange_tend(Editor *editor)
{
    Outlines *outlines = &editor->outlines;
    const Scene *scene = editor->scene;
    if (!outlines->on || outlines->dragging || !scene || outlines->framed == scene_digest(scene))
        return;
    Range box[3];
    scene_solid_bounds(scene, box);
    if (editor->built.head.dims == 2)
        box[2] = (Range){0, 0};
    outlines_frame(outlines, box, placement_foot(&editor->built, scene));
    outlines->framed = scene_digest(scene);
}

void arrange_fit(Editor *editor)
{
    Camera *camera = &editor->camera;
    camera_fit(camera);
    Range shown[2] = {camera->box[0], camera->box[1]};
    outlines_bounds(&editor->outlines, &editor->document.system, camera->view, shown);
    const double foot = editor->outlines.foot.v[0],
                 reach = greater(foot - shown[0].low, shown[0].high - foot);
    if (2 * reach < LOPSIDED * (shown[1].high - shown[1].low))
        shown[0] = (Range){foot - reach, foot + reach};
    view_fit(camera->view, shown, camera->ratio);
    /* Plants grow upward, so most of any spare height goes there. */
    const double span = camera->view->span * ROOM_TO_MOVE,
                 spare = span - (shown[1].high - shown[1].low);
    view_place(camera->view, view_coordinate(camera->view, 0),
               view_coordinate(camera->view, 1) + 0.25 * spare, span);
}

void arrange_start(Editor *editor)
{
    if (!editor_has_plane_maps(editor))
        return;
    editor_catch_up(editor, &(Cancellation){0});
    editor->motion = (Motion){0};
    editor->table.on_label = editor->camera.anchored = false;
    editor->outlines.on = editor->camera.still = true;
    outlines_frame(&editor->outlines, (const Range[]){{-0.5, 0.5}, {0, 1}, {0, 0}}, (Point){{0}});
    arrange_tend(editor);
    const bool deep = camera_zoom(&editor->camera) > CLOSEST_ZOOM;
    editor->outlines.left = editor->document.view;
    editor->outlines.left_scene = deep ? scene_digest(editor->scene) : 0;
    if (!editor->document.placed || deep)
        arrange_fit(editor);
}

void arrange_stop(Editor *editor)
{
    editor_end(editor);
    if (editor->scene && editor->outlines.left_scene == scene_digest(editor->scene)) {
        editor->document.view = editor->outlines.left;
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

static void apply(Editor *editor, Gesture gesture)
{
    editor_begin(editor);
    outlines_apply(&editor->outlines, &editor->document.system, &editor->document.view,
                   editor->table.row, gesture);
    editor_changed(editor);
}

static double steps(const Editor *editor)
{
    return clamp(pow(5, editor->table.step_power), 0.04, 3);
}

void arrange_move(Editor *editor, Spot way)
{
    apply(editor, (Gesture){.shift = {way.x * MOVE_STEP * steps(editor),
                                      way.y * MOVE_STEP * steps(editor)}});
}

void arrange_stretch(Editor *editor, Spot way)
{
    apply(editor, (Gesture){.width = pow(SIZE_STEP, way.x * steps(editor)),
                            .height = pow(SIZE_STEP, way.y * steps(editor))});
}

void arrange_turn(Editor *editor, int direction)
{
    apply(editor, (Gesture){.degrees = direction * TURN_STEP * steps(editor)});
}

void arrange_size(Editor *editor, int direction)
{
    apply(editor, (Gesture){.size = pow(SIZE_STEP, direction * steps(editor))});
}

void arrange_mirror(Editor *editor)
{
    apply(editor, (Gesture){.mirror = true});
}

bool arrange_grab(Editor *editor, Spot spot, double reach)
{
    editor_end(editor);
    const int row = outlines_grab(&editor->outlines, &editor->document.system,
                                  &editor->document.view, editor->table.row, spot, reach);
    editor->table.row = row < 0 ? editor->table.row : row;
    return row >= 0;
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
