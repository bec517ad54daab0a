/* Maps moved by hand, and new ones, without a terminal. */
#include "check.h"
#include "density.h"
#include "editor/arrange.h"
#include "editor/edit.h"
#include "system/presets.h"
#include "system/weights.h"

static Editor editor;
static const System *const SYSTEM = &editor.document.system;

static void open_preset(const char *name)
{
    static Document document;
    document_init(&document);
    system_copy(&document.system, system_from(name));
    document_default_turn(&document);
    editor_free(&editor);
    memset(&editor, 0, sizeof editor);
    assert_true(editor_open(&editor, &document, &document.system, 1));
    editor_frame(&editor, &(Framing){0}, 1);
}

static void expect_map(int row, const double numbers[6], double slack)
{
    for (int i = 0; i < 6; i++) {
        assert_near(map_get(&SYSTEM->maps[row], 2, i), numbers[i], slack);
        assert_between((double)strlen(number_text(map_get(&SYSTEM->maps[row], 2, i)).text), 1, 6);
    }
}

/* A place in the world, as the mouse would give it. */
static Spot spot_at(double x, double y)
{
    const View *view = &editor.document.view;
    return (Spot){(x - view_coordinate(view, 0)) / view->span,
                  (y - view_coordinate(view, 1)) / view->span};
}

TEST(keys_turn_scale_and_mirror_about_the_foot)
{
    open_preset("sprout");
    arrange_start(&editor);
    const View view = editor.document.view;
    arrange_select(&editor, 1);
    arrange_mirror(&editor);
    expect_map(1, (const double[]){-0.52, 0.32, 0.32, 0.52, 0, 1}, 0);
    for (int i = 0; i < 18; i++) /* a quarter turn, in steps that are each rounded */
        arrange_turn(&editor, 1);
    expect_map(1, (const double[]){-0.32, -0.52, -0.52, 0.32, 0, 1}, 0);
    for (int i = 0; i < 14; i++)
        arrange_size(&editor, -1);
    expect_map(1, (const double[]){-0.16, -0.26, -0.26, 0.16, 0, 1}, 0);
    arrange_move(&editor, (Spot){5, 0});
    assert_near(SYSTEM->maps[1].f.t[0], 0.1 * view.span, 0.006);
    assert_true(view_equal(&view, &editor.document.view));
}

/* The carpet's box is [-1.5, 1.5], and its first map's image is the square about (-1, 1). */
TEST(a_drag_moves_a_map_and_a_corner_turns_it_as_one_step)
{
    open_preset("carpet");
    arrange_start(&editor);
    editor.table.row = 5;
    assert_false(arrange_grab(&editor, spot_at(0, 0), 0.02));
    assert_true(arrange_grab(&editor, spot_at(-1, 1), 0.02));
    assert_int_equal(editor.table.row, 0);
    arrange_drag(&editor, spot_at(-3, 2), false);
    arrange_drag(&editor, spot_at(-0.9, 0.75), true);
    assert_near(SYSTEM->maps[0].f.t[0], -0.9, 1e-12);
    assert_near(SYSTEM->maps[0].f.t[1], 0.75, 1e-12);
    assert_near(SYSTEM->maps[0].f.m[0][0], 1.0 / 3, 0);
    editor_undo(&editor, -1);
    assert_false(editor_is_unsaved(&editor));

    /* A lower corner turns about the middle of the top, here from (-0.5, -1) off it to (0.5,
     * -0.25). */
    assert_true(arrange_grab(&editor, spot_at(-1.5, 0.5), 0.02));
    arrange_drag(&editor, spot_at(-0.5, 1.25), true);
    expect_map(0, (const double[]){0, -1.0 / 6, 1.0 / 6, 0, -0.75, 1.5}, 0.012);
}

TEST(a_map_in_space_moves_in_the_plane_of_the_picture)
{
    open_preset("fern-3d");
    arrange_start(&editor);
    editor.table.row = 2;
    const Affine projection = view_projection(&editor.document.view, 3),
                 before = affine_compose(&projection, &SYSTEM->maps[2].f);
    arrange_move(&editor, (Spot){0, 10});
    const Affine after = affine_compose(&projection, &SYSTEM->maps[2].f);
    for (int axis = 0; axis < 3; axis++)
        assert_near(after.t[axis] - before.t[axis], axis == 1 ? 0.2 * editor.document.view.span : 0,
                    0.011);
}

TEST(a_new_map_shows_at_once_with_a_fair_weight)
{
    for (int i = 0; i < preset_count(); i++) {
        open_preset(preset_name(i));
        if (!kind_rules(SYSTEM)->grows)
            continue;
        edit_add(&editor, false);
        assert_between(SYSTEM->maps[1].p / system_weight_sum(SYSTEM), 0.075, 0.51);
        const RenderRequest request = {
            editor.document.view,         .width = 48,  .height = 48, .aspect = 1, .points = 2e5,
            .layering = LAYERS_HIGHLIGHT, .selected = 1};
        Canvas canvas = {0};
        assert_int_equal(canvas_render(&canvas, editor.scene, &request, (Pool){1, 1}), WORK_DONE);
        int own = 0;
        for (int at = 0; at < 48 * 48; at++)
            own += canvas.image.pixels[at].layer;
        require(own > 15, "%s shows %d pixels of it", preset_name(i), own);
        canvas_free(&canvas);
    }
}

TEST(the_boxes_of_every_stage_fit_the_view)
{
    static const char *const NAMES[] = {"fern", "dragon", "spiral", "levy", "fern-3d"};
    for (int i = 0; i < COUNT(NAMES) * 6; i++) {
        open_preset(NAMES[i / 6]);
        camera_show_stages(&editor.camera, true);
        camera_resize(&editor.camera, 1);
        const RenderRequest request = {editor.document.view, SHOW_STAGE, i % 6, 200, 200,
                                       .aspect = 1};
        double *values = density_of(editor.scene, &request), edge = 0;
        for (int at = 0; at < 200; at++)
            edge += values[at] + values[199 * 200 + at] + values[(ptrdiff_t)at * 200] +
                    values[at * 200 + 199];
        require(edge == 0, "%s overflows at stage %d", NAMES[i / 6], i % 6);
        free(values);
    }
}

TEST(the_frame_holds_still_and_holds_new_maps)
{
    for (int i = 0; i < preset_count(); i++) {
        open_preset(preset_name(i));
        if (!kind_rules(SYSTEM)->grows)
            continue;
        arrange_start(&editor);
        Range frame[2], later[2];
        outlines_frame_box(&editor.outlines, frame);
        arrange_move(&editor, (Spot){1, 0});
        edit_add(&editor, false);
        outlines_frame_box(&editor.outlines, later);
        assert_memory_equal(frame, later, sizeof frame);
        const Affine *added = &SYSTEM->maps[SYSTEM->count - 1].f;
        assert_true(added->m[0][1] == 0 && added->m[1][0] == 0 && added->m[0][0] > 0);
        for (int axis = 0; axis < 2; axis++) {
            const double scale = added->m[axis][axis], shift = added->t[axis];
            assert_between(scale * frame[axis].low + shift, frame[axis].low - 1e-9,
                           frame[axis].high);
            assert_between(scale * frame[axis].high + shift, frame[axis].low,
                           frame[axis].high + 1e-9);
        }
    }
}

TEST(a_lone_map_gets_company_in_the_unit_square)
{
    open_preset("blank");
    edit_add(&editor, false);
    arrange_start(&editor);
    edit_add(&editor, false);
    expect_map(1, (const double[]){0.5, 0, 0, 0.5, 0.5, 0}, 0);
    expect_map(2, (const double[]){0.5, 0, 0, 0.5, 0, 0.5}, 0);
    open_preset("fern");
    for (int i = 0; i < 3; i++)
        edit_delete(&editor);
    arrange_start(&editor);
    edit_add(&editor, false);
    const Spot corner = spot_at(SYSTEM->maps[1].f.t[0], SYSTEM->maps[1].f.t[1]);
    assert_true(editor.outlines.is_square && fabs(corner.x) < 0.5 && fabs(corner.y) < 0.5);
}

TEST(snapped_moves_give_exact_numbers)
{
    static const double LINES[] = {0.1, 0.2, 0.3, 1.0 / 3, 0.4, 0.5, 0.6, 2.0 / 3, 0.7};
    open_preset("blank");
    arrange_start(&editor);
    const Affine *f = &SYSTEM->maps[0].f;
    for (int i = 0; i < COUNT(LINES); i++) {
        arrange_move(&editor, (Spot){1, 0});
        assert_near(f->t[0], LINES[i], 0);
    }
    for (int i = 0; i < COUNT(LINES) + 1; i++)
        arrange_move(&editor, (Spot){-1, 0});
    expect_map(0, (const double[]){0.5, 0, 0, 0.5, -0.1, 0}, 0);
    arrange_move(&editor, (Spot){1, 0});
    for (int i = 0; i < 3; i++)
        arrange_stretch(&editor, (Spot){0, -1});
    arrange_turn(&editor, 1);
    assert_near(f->m[1][0], 0.5 * sin(15 * DEGREE), 1e-7);
    for (int i = 0; i < 5; i++)
        arrange_turn(&editor, 1);
    expect_map(0, (const double[]){0, -0.3, 0.5, 0, 0.4, -0.1}, 0); /* about its middle */
    arrange_stretch(&editor, (Spot){-1, 0});                        /* narrower on the screen */
    arrange_mirror(&editor);
    expect_map(0, (const double[]){0, 0.2, 0.5, 0, 0.1, -0.1}, 0);
    for (int i = 0; i < 20; i++)
        arrange_size(&editor, 1);
    expect_map(0, (const double[]){0, 0.36, 0.9, 0, 0.1, -0.1}, 0);
    assert_contains(editor.message.text, "0.1 to 0.9");
}

TEST(a_snapped_drag_lands_on_the_grid_of_any_frame)
{
    open_preset("carpet"); /* whose frame is [-1.5, 1.5], so its tenths are 0.3 apart */
    arrange_start(&editor);
    arrange_toggle_snapping(&editor);
    assert_true(arrange_grab(&editor, spot_at(-1, 1), 0.02));
    arrange_drag(&editor, spot_at(-0.36, 0.47), true);
    assert_near(SYSTEM->maps[0].f.t[0], -0.4, 0.002);
    assert_near(SYSTEM->maps[0].f.t[1], 0.5, 0.002);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_turn_scale_and_mirror_about_the_foot),
        cmocka_unit_test(a_drag_moves_a_map_and_a_corner_turns_it_as_one_step),
        cmocka_unit_test(a_map_in_space_moves_in_the_plane_of_the_picture),
        cmocka_unit_test(a_new_map_shows_at_once_with_a_fair_weight),
        cmocka_unit_test(the_boxes_of_every_stage_fit_the_view),
        cmocka_unit_test(the_frame_holds_still_and_holds_new_maps),
        cmocka_unit_test(a_lone_map_gets_company_in_the_unit_square),
        cmocka_unit_test(snapped_moves_give_exact_numbers),
        cmocka_unit_test(a_snapped_drag_lands_on_the_grid_of_any_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
