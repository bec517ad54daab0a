/* Zooms that repeat: the seam of every preset's loop, and what the options do to a loop. */
#include "bitmap.h"
#include "check.h"
#include "density.h"
#include "film/film.h"
#include "film/loop/flow.h"
#include "terminal.h"

enum { SIDE = 48, FRAMES = 16, MOST_FRAMES = 100 };

#define SMALL "--animate loop -s 48x48 -n 3e5"

/* Plans a loop as the command does. The film lasts until the next call. */
static Film *loop_of(const char *name, Layering layering)
{
    static Film film;
    static Document document;
    document_init(&document);
    system_copy(&document.system, system_from(name));
    document_default_turn(&document);
    film = (Film){.settings = {.kind = FILM_LOOP, .frames = FRAMES}};
    Export export = {.document = &document,
                     .scene = scene_from(name),
                     .request = request_at(0, 0, 1, 2 * SIDE, 2 * SIDE, 1e6)};
    export.request.layering = layering;
    export.request.smooth = true;
    Error error;
    require(film_plan(&film, &export, 1, &error), "%s: %s", name, error.text);
    scene_free(export.scene);
    return &film;
}

typedef struct {
    Pixel pixels[SIDE * SIDE];
} Frame;

static Frame frame_of(const Film *film, int number)
{
    static Document document;
    document = *film->document;
    film_set_system(film, number, &document);
    Scene *scene = scene_new(&document.system, 1, &(Error){0});
    assert_non_null(scene);
    RenderRequest request;
    film_set_view(film, number, scene, &document, &request);
    Canvas canvas = {0};
    assert_int_equal(canvas_render(&canvas, scene, &request, (Pool){2, 2}), WORK_DONE);
    Frame frame;
    memcpy(frame.pixels, canvas.image.pixels, sizeof frame.pixels);
    canvas_free(&canvas);
    scene_free(scene);
    return frame;
}

/* The mean difference of tone. A pixel that changes colour counts with both its tones. */
static double change(const Frame *a, const Frame *b)
{
    double sum = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const Pixel from = a->pixels[i], to = b->pixels[i];
        sum += from.layer == to.layer ? abs(from.tone - to.tone) : from.tone + to.tone;
    }
    return sum / (SIDE * SIDE);
}

/* The frame after the last must be the first again, and the step from the last to the first must be
 * like the steps beside it. */
static void check_seam(const char *name, Layering layering)
{
    const Film *film = loop_of(name, layering);
    const Frame first = frame_of(film, 0), second = frame_of(film, 1);
    const Frame last = frame_of(film, FRAMES - 1), last_but_one = frame_of(film, FRAMES - 2);
    const Frame after_last = frame_of(film, FRAMES);
    const double step = (change(&first, &second) + change(&last_but_one, &last)) / 2;
    const double seam = change(&last, &first) / step;
    const double mismatch = change(&after_last, &first) / step;
    print_message("%-12s step %5.2f, seam %.2f, mismatch %.2f\n", name, step, seam, mismatch);
    require(step > 0.5, "%s hardly moves", name);
    assert_between(seam, 0.7, 1.3);
    assert_between(mismatch, 0, 0.25);
}

TEST(every_preset_loops_without_a_seam)
{
    for (int i = 0; i < shaped_preset_count(); i++)
        check_seam(shaped_preset_name(i), LAYERS_ONE);
}

TEST(a_word_that_mirrors_or_stretches_loops_too)
{
    check_seam("-.5 0 0 .5 0 0 1/-.5 0 0 .5 1 0 1/-.5 0 0 .5 .5 1 1", LAYERS_ONE);
    check_seam(".5 0 0 .33 0 0 1/.5 0 0 .33 1 1 1/.5 0 0 .33 0 2 1", LAYERS_ONE);
}

static double share_in_layer(const Frame *frame, int layer)
{
    double in_layer = 0, in_all = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        in_all += frame->pixels[i].tone;
        if (frame->pixels[i].layer == layer)
            in_layer += frame->pixels[i].tone;
    }
    return in_layer / in_all;
}

/* The share of the picture that changes from one colour to another. */
static double recoloured(const Frame *a, const Frame *b)
{
    double sum = 0;
    for (int layer = 0; layer < MAX_LAYERS; layer++)
        sum += fabs(share_in_layer(a, layer) - share_in_layer(b, layer));
    return sum / 2;
}

TEST(colours_by_map_never_jump)
{
    static const char *const NAMES[] = {"fern", "snowflake", "pyramid"};
    for (int i = 0; i < COUNT(NAMES); i++) {
        const Film *film = loop_of(NAMES[i], LAYERS_BY_MAP);
        const Frame first = frame_of(film, 0);
        assert_between(share_in_layer(&first, 2), 0.02, 0.98);
        Frame before = first;
        double most = 0;
        for (int number = 1; number <= FRAMES; number++) {
            const Frame frame = frame_of(film, number);
            most = greater(recoloured(&before, &frame), most);
            before = frame;
        }
        print_message("%-12s recolours at most %.2f\n", NAMES[i], most);
        assert_between(most, 0, 0.2);
        assert_between(recoloured(&before, &first), 0, 0.01);
    }
}

TEST(half_a_map_halves_its_turn_and_its_shrinking)
{
    const Affine map = {.m = {{0, -0.25}, {0.25, 0}}};
    Affine logarithm;
    assert_true(flow_logarithm(&map, 2, &logarithm));
    const Affine half = flow_power(&logarithm, 0.5);
    assert_near(half.m[0][0], 0.5 * cos(45 * DEGREE), 1e-11);
    assert_near(half.m[1][0], 0.5 * sin(45 * DEGREE), 1e-11);
    assert_false(flow_logarithm(&(Affine){.m = {{-0.5, 0}, {0, 0.5}}}, 2, &logarithm));
    assert_false(flow_logarithm(&(Affine){.m = {{-0.5, 0}, {0, -0.4}}}, 2, &logarithm));
    assert_false(flow_logarithm(&(Affine){.m = {{0, 0}, {0, 0.5}}}, 2, &logarithm));
}

TEST(the_gif_closes_up_with_any_number_of_threads)
{
    assert_int_equal(
        run("for n in 1 3; do $FROND " SMALL " --threads $n -o $n.gif; done; cmp 1.gif 3.gif")
            .status,
        0);
    static Bitmap frames[MOST_FRAMES];
    int delays[MOST_FRAMES];
    const int count = bitmaps_of_gif("1.gif", frames, delays, MOST_FRAMES);
    assert_between(count, 25, 50);
    const double step = bitmap_distance(&frames[0], &frames[1]);
    assert_between(bitmap_distance(&frames[count - 1], &frames[0]), 0.8 * step, 1.2 * step);
    for (int i = 0; i < count; i++)
        free(frames[i].rgb);
}

TEST(a_centre_or_a_saved_view_chooses_the_place_and_a_zoom_is_ignored)
{
    const char *const show_centre = "$FROND 0.png -f ifs | grep center";
    assert_string_equal(run("$FROND koch " SMALL " --frames 1 --center 1,0 -o %%d.png").err, "");
    assert_contains(run("%s", show_centre).out, "center 1,0\n");
    assert_string_equal(run("$FROND koch --center 0,0 --zoom 9 -o left.ifs; "
                            "$FROND left.ifs " SMALL " --frames 1 -o %%d.png")
                            .err,
                        "");
    assert_contains(run("%s", show_centre).out, "center 0,0\n");
    const Run zoomed = run("$FROND koch " SMALL " --frames 2 -o a.gif; $FROND koch " SMALL
                           " --frames 2 --zoom 50 --stage 2 -o b.gif; cmp a.gif b.gif");
    assert_int_equal(zoomed.status, 0);
    assert_contains(zoomed.err, "--zoom is ignored");
    assert_contains(zoomed.err, "--stage is ignored");
}

TEST(a_centre_where_nothing_repeats_still_gives_a_loop)
{
    /* The copies of the first four maps fill a square evenly, and the last map adds faint buds. */
    write_file("bud.ifs", "bud {.5 0 0 .5 0 0 1 .5 0 0 .5 .5 0 1 .5 0 0 .5 0 .5 1 "
                          ".5 0 0 .5 .5 .5 1 .1 0 0 .1 1.2 1.2 .0004}\n");
    const Run result = run("$FROND bud.ifs " SMALL " --frames 2 --center .5,.5 -o a.gif");
    require(result.status == 0, "%s", result.err);
}

TEST(a_system_without_a_loop_is_told_why)
{
    write_file("flat.ifs", "flat {.5 0 0 0 0 0 1 0 0 0 .5 0 1 1}\n");
    static const char *const CASES[][2] = {{"blank", "no detail"}, {"flat.ifs", "flatten"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run result = run("$FROND %s " SMALL " -o a.gif", CASES[i][0]);
        assert_int_equal(result.status, 1);
        assert_contains(result.err, "no place for a loop");
        assert_contains(result.err, CASES[i][1]);
        assert_int_not_equal(run("test -e a.gif").status, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_preset_loops_without_a_seam),
        cmocka_unit_test(a_word_that_mirrors_or_stretches_loops_too),
        cmocka_unit_test(colours_by_map_never_jump),
        cmocka_unit_test(half_a_map_halves_its_turn_and_its_shrinking),
        SANDBOXED(the_gif_closes_up_with_any_number_of_threads),
        SANDBOXED(a_centre_or_a_saved_view_chooses_the_place_and_a_zoom_is_ignored),
        SANDBOXED(a_centre_where_nothing_repeats_still_gives_a_loop),
        SANDBOXED(a_system_without_a_loop_is_told_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
