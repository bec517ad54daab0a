/* Where z leads. */
#include "check.h"
#include "density.h"
#include "editor/edit.h"
#include "system/presets.h"
#include "zoo.h"

enum { COLUMNS = 48, ROWS = 24 };

static Editor editor;
static Canvas canvas;

static void open_system(const char *name)
{
    static Document document;
    document_init(&document);
    system_copy(&document.system, preset_find(name) >= 0 ? system_from(name) : zoo_named(name));
    document_default_turn(&document);
    editor_free(&editor);
    memset(&editor, 0, sizeof editor);
    assert_true(editor_open(&editor, &document, &document.system, 1));
    editor_frame(&editor, &(Framing){0}, 1);
}

static void zoom_to(double zoom)
{
    while (camera_magnification(&editor.camera) < zoom)
        camera_zoom_in(&editor.camera);
    editor_raise_limit(&editor);
}

static const Image *picture(Layering layering)
{
    static Cells cells;
    const Style style = {GLYPHS_HALF, COLORS_256, .cell_aspect = 0.5};
    const RenderRequest request = {editor.document.view, .points = 3e5, .layering = layering,
                                   .limit = editor.document.raised_limit};
    cells_of(editor.scene, request, COLUMNS, ROWS, &style, &canvas, &cells);
    return &canvas.image;
}

/* The share of pixels that differ plainly from their neighbour, in the direction in which fewest
 * do. */
static double detail(void)
{
    static const int STEPS[] = {1, COLUMNS - 1, COLUMNS, COLUMNS + 1};
    const Pixel *pixels = picture(LAYERS_ONE)->pixels;
    int least = COLUMNS * COLUMNS;
    for (int way = 0; way < COUNT(STEPS); way++) {
        int count = 0;
        for (int i = 0; i < COLUMNS * (2 * ROWS - 1); i++)
            count += i % COLUMNS % (COLUMNS - 1) &&
                     abs(pixels[i].tone - pixels[i + STEPS[way]].tone) > 16;
        least = min_int(least, count);
    }
    return (double)least / (COLUMNS * 2 * ROWS);
}

static void expect_detail_all_the_way(const char *name)
{
    static const double ZOOMS[] = {50, 1e10, 1e50, 1e200, 1e299};
    open_system(name);
    for (int i = 0; i < COUNT(ZOOMS); i++) {
        zoom_to(ZOOMS[i]);
        require(detail() > 0.02, "%s has %.3f at %g", name, detail(), ZOOMS[i]);
        assert_false(scene_outcome(editor.scene)->sketch);
    }
}

TEST(holding_z_keeps_a_picture_on_every_preset)
{
    for (int i = 0; i < shaped_preset_count(); i++)
        expect_detail_all_the_way(shaped_preset_name(i));
}

TEST(and_on_edited_systems)
{
    static const char *const NAMES[] = {"cropped",   "slow-fern",  "slow-canopy",
                                        "weight-27", "overlap-36", "space-42"};
    for (int i = 0; i < COUNT(NAMES); i++)
        expect_detail_all_the_way(NAMES[i]);
}

TEST(z_goes_into_what_was_clicked)
{
    static const char *const NAMES[] = {"fern", "dragon", "maple", "julia", "pyramid", "levy"};
    for (int i = 0; i < COUNT(NAMES); i++) {
        open_system(NAMES[i]);
        const Pixel *pixels = picture(LAYERS_ONE)->pixels;
        int at = COLUMNS * (ROWS + 4); /* the edge, coming from the left */
        while (pixels[at].tone < 60)
            at++;
        const int row = at / COLUMNS;
        camera_move(&editor.camera,
                    (Spot){(at % COLUMNS + 0.5) / COLUMNS - 0.5, 0.5 - (row + 0.5) / COLUMNS},
                    ZOOM_STEP);
        const View clicked = editor.document.view;
        zoom_to(1e20);
        const Spot spot = view_locate(&clicked, &editor.document.view);
        require(hypot(spot.x, spot.y) < 0.08 && detail() > 0.02, "%s: %.3f away, with %.3f",
                NAMES[i], hypot(spot.x, spot.y), detail());
    }
}

TEST(the_inside_of_a_square_is_called_solid)
{
    open_system(".5 0 0 .5 0 0 1 / .5 0 0 .5 0 1 1 / .5 0 0 .5 1 0 1 / .5 0 0 .5 1 1 1");
    assert_int_equal(image_classify(picture(LAYERS_ONE)), FILL_VARIED);
    camera_move(&editor.camera, (Spot){0.1, 0.1}, ZOOM_STEP);
    zoom_to(1e3);
    assert_int_equal(image_classify(picture(LAYERS_ONE)), FILL_SOLID);
}

TEST(colour_by_map_has_several_colours_at_depth)
{
    static const char *const NAMES[] = {"fern", "dragon", "maple", "fern-3d"};
    for (int i = 0; i < COUNT(NAMES); i++) {
        open_system(NAMES[i]);
        for (int power = 2; power < 100; power += 19) {
            zoom_to(pow(10, power));
            int counts[MAX_LAYERS] = {0}, lit = 0, most = 0;
            const Pixel *pixels = picture(LAYERS_BY_MAP)->pixels;
            for (const Pixel *pixel = pixels; pixel < pixels + (ptrdiff_t)COLUMNS * 2 * ROWS;
                 pixel++) {
                lit += pixel->tone > 0;
                most = max_int(most, counts[pixel->layer] += pixel->tone > 0);
            }
            require(most < 0.96 * lit, "%s at 1e%d: %d of %d are alike", NAMES[i], power, most,
                    lit);
        }
    }
}

static bool always(UNUSED void *context, UNUSED double done)
{
    return true;
}

TEST(an_edit_that_a_key_interrupts_keeps_the_place)
{
    View views[2];
    for (int run = 0; run < 2; run++) {
        open_system("fern");
        zoom_to(1e40);
        editor.camera.cancel.stop = run ? always : NULL;
        editor.table.row = 1;
        edit_nudge(&editor, 1);
        edit_nudge(&editor, 1);
        assert_int_equal(editor_lags(&editor), run);
        assert_true(editor_catch_up(&editor, &(Cancellation){0}));
        views[run] = editor.document.view;
    }
    assert_true(view_equal(&views[0], &views[1]));
    camera_zoom_in(&editor.camera); /* and steering that is interrupted still zooms */
    assert_near(views[0].span / editor.document.view.span, ZOOM_STEP, 1e-9);
}

TEST(the_limit_rises_with_depth_until_it_is_set)
{
    const System *system = &editor.document.system;
    open_system("julia");
    zoom_to(1e50);
    const double raised = table_value(&editor.table, system, 0, 2);
    assert_between(raised, 300, 3000);
    assert_false(editor_is_unsaved(&editor));
    editor.table.column = 2;
    edit_nudge(&editor, 1);
    zoom_to(1e100);
    assert_near(table_value(&editor.table, system, 0, 2), raised + 10, 0);
    assert_int_equal(document_limit(&editor.document), (int)raised + 10);
}

TEST(a_fat_julia_set_has_a_bright_edge_and_a_darker_heart)
{
    open_system("julia");
    for (int i = 0; i < 3; i++)
        edit_nudge(&editor, 1);
    const Pixel *row = picture(LAYERS_ONE)->pixels + (ptrdiff_t)COLUMNS * ROWS;
    int brightest = 0;
    for (int x = 0; x < COLUMNS; x++)
        brightest = max_int(brightest, row[x].tone);
    const int heart = row[COLUMNS / 2].tone;
    assert_between(heart, 30, brightest - 60);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(holding_z_keeps_a_picture_on_every_preset),
        cmocka_unit_test(and_on_edited_systems),
        cmocka_unit_test(z_goes_into_what_was_clicked),
        cmocka_unit_test(the_inside_of_a_square_is_called_solid),
        cmocka_unit_test(colour_by_map_has_several_colours_at_depth),
        cmocka_unit_test(an_edit_that_a_key_interrupts_keeps_the_place),
        cmocka_unit_test(the_limit_rises_with_depth_until_it_is_set),
        cmocka_unit_test(a_fat_julia_set_has_a_bright_edge_and_a_darker_heart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
