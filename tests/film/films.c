/* Films as users ask for them, read back by other decoders. */
#include <signal.h>

#include "bitmap.h"
#include "check.h"
#include "density.h"
#include "editor/camera.h"
#include "film/film.h"
#include "terminal.h"

enum { MOST = 100 };

#define SMALL "-s 48x40 -n 3e5"

static Bitmap frames[MOST];
static int delays[MOST];

static int read_gif(const char *path)
{
    for (int i = 0; i < MOST; i++) {
        free(frames[i].rgb);
        frames[i].rgb = NULL;
    }
    return path ? bitmaps_of_gif(path, frames, delays, MOST) : 0;
}

static int film_of(const char *arguments)
{
    const Run result = run("$FROND " SMALL " %s -o a.gif", arguments);
    require(result.status == 0 && !result.err[0], "%s: %s", arguments, result.err);
    return read_gif("a.gif");
}

static double distance_to_png(const Bitmap *frame, const char *path)
{
    const Bitmap still = bitmap_of_png(path);
    const double distance = bitmap_distance(&still, frame);
    free(still.rgb);
    return distance;
}

static double distance_to_still(const Bitmap *frame, const char *arguments)
{
    assert_int_equal(
        run("$FROND %s -s %dx%d -n 3e5 -o still.png", arguments, frame->width, frame->height)
            .status,
        0);
    return distance_to_png(frame, "still.png");
}

TEST(each_film_starts_and_ends_at_its_stills)
{
    static const char *const CASES[][3] = {
        {"--animate dive --center 1.1181340822192184,4.4994421430584067 --zoom 1e13", "",
         "--center 1.1181340822192184,4.4994421430584067 --zoom 1e13"},
        {"--animate morph --to maple", "", "maple"},
        {"--animate grow --grow 9000", "--grow 96", "--grow 9000"},
        {"--animate stages --stage 3", "--stage 0", "--stage 3"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        char arguments[200];
        snprintf(arguments, sizeof arguments, "%s --frames 6 --fps 30", CASES[i][0]);
        assert_int_equal(film_of(arguments), 6);
        assert_between(distance_to_still(&frames[0], CASES[i][1]), 0, 2);
        assert_between(distance_to_still(&frames[5], CASES[i][2]), 0, 2);
        assert_between(distance_to_still(&frames[0], CASES[i][2]), 4, 255);
        assert_int_equal(delays[0] + delays[1] + delays[2], 10);
    }
    assert_int_equal(run("grep -q NETSCAPE2.0 a.gif").status, 0);
}

/* How much a frame shows: its mean difference from the colour of its corner. */
static double ink_of(const Bitmap *frame)
{
    const int size = 3 * frame->width * frame->height;
    double sum = 0;
    for (int i = 0; i < size; i++)
        sum += abs(frame->rgb[i] - frame->rgb[i % 3]);
    return sum / size;
}

TEST(no_film_starts_on_an_empty_frame)
{
    static const char *const CASES[] = {"fern --animate grow",     "carpet --animate grow",
                                        "sprout --animate grow",   "pyramid --animate grow",
                                        "sprout --animate stages", "koch --animate dive"};
    for (int i = 0; i < COUNT(CASES); i++) {
        char arguments[200];
        snprintf(arguments, sizeof arguments, "%s --frames 6", CASES[i]);
        assert_int_equal(film_of(arguments), 6);
        require(ink_of(&frames[0]) > 0.5, "%s starts with %g", CASES[i], ink_of(&frames[0]));
    }
}

TEST(a_bounce_comes_back_through_the_same_frames)
{
    static const char *const CASES[] = {"--animate dive", "--animate morph --to maple",
                                        "--animate stages", "pyramid --animate turn"};
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run result =
            run("for how in '-o plain%%d.png' '--bounce -o both%%d.png'; do "
                "$FROND %s " SMALL " --frames 4 $how; done; "
                "for pair in 0:0 1:1 2:2 3:3 2:4 1:5; do "
                "cmp plain${pair%%:*}.png both${pair#*:}.png; done; ls both* | wc -l",
                CASES[i]);
        assert_string_equal(result.err, "");
        assert_string_equal(result.out, "6\n");
    }
    assert_int_equal(film_of("--animate dive --frames 5 --bounce"), 8);
    assert_near(bitmap_distance(&frames[1], &frames[7]), 0, 0);
    assert_between(bitmap_distance(&frames[0], &frames[7]), 1, 255);
    assert_int_equal(film_of("--animate dive --frames 2 --bounce"), 2);
    assert_int_equal(film_of("--animate dive --frames 1 --bounce"), 1);
    assert_string_equal(
        run("$FROND --animate grow --frames 3 --bounce " SMALL " -f y4m | grep -ac FRAME$").out,
        "4\n");
}

TEST(a_turn_goes_once_round_and_stays_in_view)
{
    assert_int_equal(
        run("$FROND fern-3d --animate turn --frames 4 " SMALL " -o 100%%%%-%%02d.png").status, 0);
    assert_string_equal(
        run("for f in 100%%-0[0-3].png; do $FROND $f -f ifs | sed -n 's/.*turn //p'; done | xargs")
            .out,
        "25,15 115,15 -155,15 -65,15\n");
    assert_int_equal(film_of("fern-3d --animate turn --frames 12 -s 99x99"), 12);
    for (int i = 0; i < 12 * 99; i++) /* the top row is all background */
        assert_memory_equal(frames[i / 99].rgb + (ptrdiff_t)3 * (i % 99), frames[0].rgb, 3);
}

TEST(a_turn_is_about_the_shape_wherever_that_lies)
{
    write_file("far.ifs", "far (3D) {\n.5 0 0 0 .5 0 0 0 .5 50 0 80 1\n.5 0 0 0 .5 0 0 0 .5 51 0 "
                          "81 1\n.5 0 0 0 .5 0 0 0 .5 50 1 81 1\n}");
    const Bitmap black = bitmap_new(48, 40);
    for (int zoomed = 0; zoomed < 2; zoomed++) {
        assert_int_equal(film_of(zoomed ? "far.ifs --animate turn --frames 4 --zoom 1.1"
                                        : "far.ifs --animate turn --frames 4"),
                         4);
        for (int i = 0; i < 4; i++)
            assert_between(bitmap_distance(&black, &frames[i]), 11,
                           255); /* the background gives 9.7 */
    }
    free(black.rgb);
}

TEST(a_dive_takes_the_way_of_the_explorer)
{
    static Film film = {.settings = {FILM_DIVE, .frames = 30}};
    static Document document, frame;
    document_init(&document);
    system_copy(&document.system, system_from("maple"));
    Scene *scene = scene_from("maple");
    Message message;
    Camera camera = {&document.view, &(bool){false}, .message = &message};
    camera_begin(&camera, scene, 2);
    camera_resize(&camera, 1);
    assert_true(film_plan(&film, &(Export){.document = &document, .scene = scene}, 1, &(Error){0}));
    for (int i = 1; i < 30; i++) {
        RenderRequest request;
        film_set_view(&film, i, scene, &frame, &request);
        assert_true(camera_dive(&camera, document.view.span / request.view.span));
        const Spot apart = view_locate(&request.view, &document.view);
        assert_near(hypot(apart.x, apart.y), 0, 1e-3);
    }
    film_free(&film);
    camera_free(&camera);
    scene_free(scene);
}

/* How far the brightness of a frame is from the mean of its neighbours', on average. */
static double flicker(int count)
{
    const Bitmap black = bitmap_new(48, 40);
    double sum = 0;
    for (int i = 1; i + 1 < count; i++)
        sum +=
            fabs(bitmap_distance(&black, &frames[i]) - (bitmap_distance(&black, &frames[i - 1]) +
                                                        bitmap_distance(&black, &frames[i + 1])) /
                                                           2);
    free(black.rgb);
    return sum / count;
}

/* At one frame a second, each frame has all but its own exposure. */
TEST(exposure_follows_smoothly_and_still_frames_do_not_boil)
{
    const double raw = flicker(film_of("--animate dive --zoom 1000 --frames 90 --fps 1"));
    assert_between(flicker(film_of("--animate dive --zoom 1000 --frames 90 --fps 25")), 0,
                   0.85 * raw);
    assert_int_equal(film_of("maple --animate morph --to maple --frames 5"), 5);
    for (int i = 1; i < 5; i++)
        assert_between(bitmap_distance(&frames[0], &frames[i]), 0, 0.1);
}

TEST(threads_change_no_byte)
{
    static const char *const CASES[] = {"--animate dive --zoom 1e40",
                                        "julia --animate dive --zoom 1e12",
                                        "--animate morph --to pyramid --color-by map"};
    for (int i = 0; i < COUNT(CASES); i++)
        assert_int_equal(run("for n in 1 3; do $FROND %s " SMALL
                             " --frames 7 --threads $n -o $n.y4m; done; cmp 1.y4m 3.y4m",
                             CASES[i])
                             .status,
                         0);
}

TEST(y4m_has_the_colours_of_the_png)
{
    static const char HEAD[] =
        "YUV4MPEG2 W5 H3 F24:1 Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\nFRAME\n";
    write_file("flat.map", "200 100 50\n200 100 50\n");
    const Run result =
        run("$FROND --animate grow --frames 2 --fps 24 -s 5x3 --palette flat.map -f y4m");
    assert_int_equal(result.size, strlen(HEAD) + 2 * (size_t)(15 + 6 + 6) + strlen("FRAME\n"));
    assert_memory_equal(result.out, HEAD, strlen(HEAD));
    const uint8_t *planes = (const uint8_t *)result.out + strlen(HEAD);
    const double y = (planes[0] - 16) * 255.0 / 219, u = planes[15] - 128, v = planes[21] - 128;
    assert_near(y + 1.596 * v, 200, 2);
    assert_near(y - 0.392 * u - 0.813 * v, 100, 2);
    assert_near(y + 2.017 * u, 50, 2);
}

TEST(bad_requests_exit_2_and_name_the_cause)
{
    static const char *const CASES[][2] = {
        {"--animate dive -o a.png", "frame%04d.png"},
        {"--animate dive -o %s%n.png", "frame%04d.png"},
        {"--animate dive -o %d-%d.png", "frame%04d.png"},
        {"--animate dive -o a%d.png%", "frame%04d.png"},
        {"--animate dive", "needs a terminal"},
        {"--animate morph -o a.gif", "--to"},
        {"--frames 9", "need --animate"},
        {"--bounce", "needs --animate"},
        {"--animate dive --bounce --frames 50002 -o a.gif", "50001"},
        {"--animate turn -o a.gif", "3D"},
        {"julia --animate grow -o a.gif", "system of maps"},
        {"--animate morph --to julia -o a.gif", "cannot morph into a Julia set"},
        {"--animate dive --fps 51 -o a.gif", "limit for a GIF is 50"},
        {"--animate dive --frames 100001", "100000"},
        {"--animate dive -s 4097x9 -o a.y4m", "4,096"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run result = run("$FROND %s", CASES[i][0]);
        require(result.status == 2 && strstr(result.err, CASES[i][1]), "%s: exit %d, %s",
                CASES[i][0], result.status, result.err);
    }
}

TEST(a_morph_may_end_at_another_entry_but_not_at_one_that_diverges)
{
    write_file("all.ifs",
               "one {.5 0 0 .5 0 0 1 .5 0 0 .5 1 1 1}\nfern {.5 0 0 .5 0 1 1 .5 0 0 .5 1 "
               "0 1}\nwild {2 0 0 2 1 1 1}\n");
    assert_int_equal(film_of("all.ifs --animate morph --to fern --frames 2"), 2);
    assert_between(distance_to_still(&frames[1], "all.ifs -e fern"), 0, 2);
    assert_contains(run("$FROND all.ifs --animate morph --to wild -o a.gif").err,
                    "frond: wild: the system diverges");
}

TEST(a_picture_of_the_whole_is_dived_into_and_an_empty_end_is_told)
{
    assert_int_equal(
        run("$FROND -s 30x50 -o whole.png; for s in fern whole.png; do $FROND $s --animate dive "
            "--frames 3 " SMALL " -o $s.gif; done; cmp fern.gif whole.png.gif")
            .status,
        0);
    assert_contains(run("$FROND --animate dive --center 2,1 --frames 2 " SMALL " -o a.gif").err,
                    "nothing in view");
}

TEST(a_cancelled_film_leaves_nothing_new)
{
    write_file("a.gif", "precious");
    assert_int_equal(run("$FROND --animate dive --frames 99999 " SMALL
                         " -o a.gif & until test -s .frond*; do sleep 0.01; done; kill $!; wait $!")
                         .status,
                     128 + SIGTERM);
    assert_string_equal(read_file("a.gif"), "precious");
    assert_int_equal(
        run("$FROND --animate dive --frames 99999 " SMALL
            " -o %%d.png & until test -s .frond-*-2; do sleep 0.01; done; kill $!; wait $!")
            .status,
        128 + SIGTERM);
    assert_string_equal(run("ls -A | grep -e frond -e png").out, "");
}

TEST(a_terminal_plays_it_in_place_and_is_left_as_it_was)
{
    const Setup setup = {.pauses = true};
    term_open(setup, "echo above; $FROND --stage 2 -s 40x10 -o -; echo below");
    term_expect("below");
    const uint64_t still = term_picture(80, 12);
    term_open(setup, "echo above; $FROND --stage 2 -s 40x10 --animate stages --fps 50; echo below");
    term_expect("below");
    assert_int_equal(term_picture(80, 12), still);
    term_open((Setup){KITTY_TERMINAL},
              "$FROND --animate grow --frames 5 --sharp -s 20x9; echo below");
    term_expect("below");
    assert_int_equal(term_images(), 5);
    term_open((Setup){KITTY_TERMINAL},
              "$FROND --animate grow --frames 5 --bounce --sharp -s 20x9; echo below");
    term_expect("below");
    assert_int_equal(term_images(), 8);
    term_open(setup, "exec $FROND --animate stages --fps 1");
    term_send("\003");
    assert_int_equal(term_wait(), 128 + SIGINT);
    term_expect_restored();
}

TEST(the_explorer_records_the_way_here_or_what_is_on_show)
{
    term_frond("");
    term_type("zzzea.gif 48x40\r");
    term_expect("exported a.gif");
    term_type("ea.png 48x40\r");
    term_expect("exported a.png");
    const int count = read_gif("a.gif");
    assert_between(count, 25, MOST);
    assert_between(distance_to_still(&frames[0], ""), 0, 2);
    assert_between(distance_to_png(&frames[count - 1], "a.png"), 0, 2);
    term_type("rb>>eb.gif 48x40\r");
    term_expect("exported b.gif");
    assert_int_equal(read_gif("b.gif"), 3);
    assert_between(distance_to_still(&frames[2], "--stage 2"), 0, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(each_film_starts_and_ends_at_its_stills),
        SANDBOXED(no_film_starts_on_an_empty_frame),
        SANDBOXED(a_bounce_comes_back_through_the_same_frames),
        SANDBOXED(a_turn_goes_once_round_and_stays_in_view),
        SANDBOXED(a_turn_is_about_the_shape_wherever_that_lies),
        cmocka_unit_test(a_dive_takes_the_way_of_the_explorer),
        SANDBOXED(exposure_follows_smoothly_and_still_frames_do_not_boil),
        SANDBOXED(threads_change_no_byte),
        SANDBOXED(y4m_has_the_colours_of_the_png),
        SANDBOXED(bad_requests_exit_2_and_name_the_cause),
        SANDBOXED(a_morph_may_end_at_another_entry_but_not_at_one_that_diverges),
        SANDBOXED(a_picture_of_the_whole_is_dived_into_and_an_empty_end_is_told),
        SANDBOXED(a_cancelled_film_leaves_nothing_new),
        AT_TERMINAL(a_terminal_plays_it_in_place_and_is_left_as_it_was),
        AT_TERMINAL(the_explorer_records_the_way_here_or_what_is_on_show),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    read_gif(NULL);
    return failed;
}
