/* A picture behind the system, and the answers of searches, without a terminal. */
#include "editor/tracing.h"
#include "check.h"
#include "density.h"
#include "editor/arrange.h"
#include "editor/edit.h"

static Editor editor;
static Motif *motif;

/* Opens the fern, and gives the editor a picture of an L that is 40 pixels wide and 80 high. */
static int set_up(UNUSED void **state)
{
    static Document document;
    document_init(&document);
    system_copy(&document.system, system_from("fern"));
    memset(&editor, 0, sizeof editor);
    assert_true(editor_open(&editor, &document, &document.system, 1));
    editor_frame(&editor, &(Framing){0}, 1.5);

    Photo photo;
    assert_true(photo_create(&photo, 100, 100));
    for (int y = 0; y < 100; y++) {
        for (int x = 0; x < 100; x++) {
            const bool is_ink = rect_holds((Rect){20, 10, 20, 80}, x, y) ||
                                rect_holds((Rect){20, 70, 40, 20}, x, y);
            photo.pixels[y * 100 + x] = (PhotoPixel){is_ink ? 0 : 255, is_ink ? 0 : 255, 255, 255};
        }
    }
    motif = motif_new(&photo, "ell");
    photo_free(&photo);
    assert_true(motif_has_shape(motif));
    editor_own_motif(&editor, motif);
    return 0;
}

static int tear_down(UNUSED void **state)
{
    editor_free(&editor);
    return 0;
}

/* A preset stands in for an answer. Each has its own units, and so its own place. */
static const Answer *answer_from(const char *preset)
{
    static Answer answer;
    system_copy(&answer.system, system_from(preset));
    Range box[2];
    assert_true(scene_measure(&answer.system, 1, &(View){0}, box, &(Error){0}));
    answer.place = motif_place_over(motif, box);
    answer.match = (Match){MATCH_ROUGH, 0.7};
    return &answer;
}

static void expect_answer(const char *preset)
{
    assert_true(
        motif_is_answer(answer_from(preset), &editor.document.system, editor.tracing.place));
    assert_non_null(tracing_verdict(&editor));
    assert_string_equal(editor.document.system.head.name, "ell");
}

/* The view, measured in the picture's pixels. */
typedef struct {
    double x, y, span;
} Sight;

static Sight sight(void)
{
    const View *view = &editor.document.view;
    const FigurePlace place = editor.tracing.place;
    return (Sight){(view_coordinate(view, 0) - place.left) / place.pixel,
                   (view_coordinate(view, 1) - place.bottom) / place.pixel,
                   view->span / place.pixel};
}

static void expect_sight(Sight wanted, double slack)
{
    assert_near(sight().x, wanted.x, slack);
    assert_near(sight().y, wanted.y, slack);
    assert_near(sight().span, wanted.span, slack);
}

TEST(a_whole_search_is_one_step_and_each_answer_keeps_its_place)
{
    assert_true(tracing_open_empty(&editor, motif));
    assert_false(editor_is_unsaved(&editor));
    tracing_revise(&editor, answer_from("carpet"));
    tracing_revise(&editor, answer_from("dragon"));
    assert_true(editor_is_unsaved(&editor));
    assert_true(tracing_open_answer(&editor, answer_from("maple")));
    edit_nudge(&editor, 1);
    assert_null(tracing_verdict(&editor));

    editor_undo(&editor, -1);
    expect_answer("maple");
    editor_undo(&editor, -1);
    expect_answer("dragon");
    editor_undo(&editor, -1);
    assert_true(system_equal(&editor.document.system, system_from("fern")));
    assert_null(editor.tracing.motif);
    editor_undo(&editor, 1);
    expect_answer("dragon");
    edit_nudge(&editor, 1);
    edit_revert(&editor);
    expect_answer("dragon");
}

TEST(the_picture_holds_still_while_answers_replace_each_other)
{
    assert_true(tracing_open_empty(&editor, motif));
    editor.camera.holds_shape = true;
    tracing_revise(&editor, answer_from("fern"));
    const Sight fitted = sight();
    assert_near(fitted.x, 40, 1);
    assert_near(fitted.y, 50, 1);
    tracing_revise(&editor, answer_from("koch"));
    expect_sight(fitted, 0.2);

    camera_move(&editor.camera, (Spot){0.1, -0.2}, 8);
    const Sight zoomed = sight();
    tracing_revise(&editor, answer_from("maple"));
    expect_sight(zoomed, 1e-5);
}

TEST(arranging_frames_the_shape_and_adds_copies_where_it_is_bare)
{
    assert_true(tracing_open_empty(&editor, motif));
    arrange_start(&editor);
    Range frame[2];
    outlines_frame_box(&editor.outlines, frame);
    assert_near(frame[0].low, 0.25, 0.02);
    assert_near(frame[0].high, 0.75, 0.02);
    assert_near(frame[1].high, 1, 0.02);

    /* The first map covers the bottom of the L, so the new copy belongs on the upright stroke. */
    editor.document.system.maps[0].f = (Affine){.m = {{1, 0}, {0, 0.4}}};
    editor_changed(&editor);
    edit_add(&editor, false);
    const Point middle = affine_apply(&editor.document.system.maps[1].f, (Point){{0.5, 0.5}});
    assert_between(middle.v[0], 0.25, 0.5);
    assert_between(middle.v[1], 0.5, 1);
}

#define WITH_PICTURE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_PICTURE(a_whole_search_is_one_step_and_each_answer_keeps_its_place),
        WITH_PICTURE(the_picture_holds_still_while_answers_replace_each_other),
        WITH_PICTURE(arranging_frames_the_shape_and_adds_copies_where_it_is_bare),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
