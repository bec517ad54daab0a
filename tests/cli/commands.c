/* The one-shot commands, run as a script would. */
#include <unistd.h>

#include "bitmap.h"
#include "check.h"
#include "sandbox.h"
#include "system/presets.h"

static void expect_failure(const char *arguments, int status, const char *message)
{
    const Run result = run("$FROND %s", arguments);
    require(result.status == status && strstr(result.err, message) &&
                strncmp(result.err, "frond: ", 7) == 0,
            "frond %s: exit %d, %s", arguments, result.status, result.err);
}

static void expect_success(const char *command)
{
    const Run result = run("%s", command);
    require(result.status == 0, "%s: exit %d, %s%s", command, result.status, result.out,
            result.err);
}

TEST(bad_usage_exits_2_and_names_the_cause)
{
    static const char *const CASES[][2] = {
        {"--bogus", "unknown option '--bogus'"},
        {"-Q", "unknown option '-Q'"},
        {"--size", "takes WxH"},
        {"-f bmp", "use one of: ansi text png"},
        {"-s 0x5", "not a size"},
        {"-f png -s 16385x1", "16,384"},
        {"-s 1001x10", "1000x500"},
        {"-f sixel -s 4097x1", "4,096"},
        {"--pixels regis", "use one of: kitty sixel"},
        {"--pixels kitty --no-sharp", "not both"},
        {"--zoom 1e301", "1e300"},
        {"--zoom 2 --span 1", "not both"},
        {"--span 0", "above 0"},
        {"--center 1", "two numbers"},
        {"--trace", "takes PICTURE"},
        {"- --trace -", "not both"},
        {"--maps 1", "from 2 to 32"},
        {"--maps 33", "from 2 to 32"},
        {"--effort 0", "from 0.01 to 1000"},
        {"--effort 1001", "from 0.01 to 1000"},
        {"--crop 1,2,3", "four whole numbers"},
        {"--crop 1,2,3,4,5", "four whole numbers"},
        {"--crop 1,2,0,4", "four whole numbers"},
        {"--crop -1,2,3,4", "four whole numbers"},
        {"--crop 1,,3,4", "four whole numbers"},
        {"--crop 1,2,3.5,4", "four whole numbers"},
        {"--crop 1,2,3,4294967297", "four whole numbers"},
        {"-n 1.5", "whole number"},
        {"--seed -1", "whole number"},
        {"a b", "one system"},
        {"--palette mauve", "no such palette"},
        {"--resume fern", "its own system"},
        {"julia --stage 2", "system of maps"},
        {"julia --iterations 100001", "100000"},
        {"fern --iterations 5", "Julia"},
    };
    for (int i = 0; i < COUNT(CASES); i++)
        expect_failure(CASES[i][0], 2, CASES[i][1]);
}

TEST(bad_input_exits_1_and_names_file_and_line)
{
    write_file("short.ifs",
               "a {\n.5 0 0 .5 0 0 1\n.5 0 0\n}\nB {\n.5 0 0 .5 0 0 1\n.5 0 0 .5 1 1 1\n}\n");
    write_file("big.txt", "2 0 0 2 1 0 .9\n.5 0 0 .5 0 1 .1\n");
    write_file("flip.txt", "-1 0 0 -1 1 0 .3\n.5 0 0 .5 0 1 .7\n");
    expect_failure("short.ifs", 1, "frond: short.ifs:3: this row has 3 numbers");
    expect_success("$FROND short.ifs --entry b");
    assert_string_equal(run("$FROND --list short.ifs").out, "a\tcannot be read\nB\t2 maps\n");
    expect_failure("short.ifs -e c", 1, "no entry is named 'c'");
    expect_failure("big.txt", 1, "diverges: map 1");
    expect_failure("flip.txt --zoom 1e20", 1, "does not contract");
    expect_failure("julia --span 1e-305", 1, "1e300");
    expect_failure("fren", 1, "no such preset or file");
    expect_failure(".", 1, "Is a directory");
    expect_failure("--resume", 1, "no unsaved work");
}

TEST(input_past_the_limits_is_refused)
{
    expect_success("yes '.01 0 0 .01 1 2 1' | head -1024 >most.txt && $FROND -i most.txt");
    expect_success("(cat most.txt; echo '.01 0 0 .01 1 2 1') >more.txt; (echo 'x {'; cat more.txt; "
                   "echo '}') >more.ifs");
    expect_failure("more.txt", 1, "more.txt:1025: a system holds at most 1,024 maps");
    expect_failure("more.ifs", 1, "more.ifs:1026: a system holds at most 1,024 maps");
    expect_failure("/dev/zero", 1, "16 MiB");
}

TEST(every_preset_is_listed_and_draws)
{
    for (int i = 0; i < preset_count(); i++) {
        char line[300];
        snprintf(line, sizeof line, "%s\t%s\n", preset_name(i), preset_note(i));
        assert_contains(run("$FROND --list").out, line);
        if (strcmp(preset_name(i), BLANK_PRESET) == 0) /* which is one point */
            continue;
        assert_between(
            strtod(
                run("$FROND %s --glyphs ascii -n 1e5 | tr -d ' \\n' | wc -c", preset_name(i)).out,
                NULL),
            strcmp(preset_name(i), "sprout") == 0 ? 30 : 100, 1920); /* which is one line */
    }
}

TEST(info_gives_bounds_contraction_and_dimension)
{
    const char *fern = run("$FROND --info").out;
    assert_contains(fern, "x -2.1820 to 2.6558, y 0.0000 to 9.9983");
    assert_contains(fern, "0.8509");
    assert_contains(run("$FROND -i sierpinski").out,
                    "similarity dimension: 1.585 (exact if the parts do not overlap)");
    assert_contains(run("$FROND --info").out, "1.841 (an upper bound");
    write_file("crowd.ifs", "crowd {\n.9 0 0 .9 0 0 .5\n.9 0 0 .9 1 1 .5\n}\n");
    assert_contains(run("$FROND -i crowd.ifs").out,
                    "6.579 (the parts overlap; the true one is at most 2)");
    assert_contains(run("echo '2 0 0 2 0 1 1' | $FROND -i -").out, "map 1 does not contract");
}

TEST(text_suits_the_pipe_and_the_locale)
{
    assert_string_equal(run("$FROND -s 30x7 | wc -l | tr -d ' '").out, "7\n");
    assert_lacks(run("$FROND").out, "\033");
    assert_contains(run("LANG=xx_XX.UTF-8 $FROND").out, "\xe2\x96\x88");
    assert_lacks(run("LANG=C $FROND").out, "\xe2");
    assert_contains(run("$FROND -f ansi").out, "38;5;");
    assert_lacks(run("$FROND -f ansi --colors 8").out, "38;5;");
    assert_lacks(run("NO_COLOR=1 $FROND -f ansi").out, "\033");
    assert_contains(run("SSH_CONNECTION='a 1 b 2' $FROND").err, "ssh -t");
}

TEST(the_same_seed_gives_the_same_bytes)
{
    expect_success("f() { $FROND -f pfm -s 300x300 -n 4e6 $@ | cksum; }; a=$(f --threads 1);"
                   "test \"$a\" = \"$(f --threads 3)\" && test \"$a\" != \"$(f --seed 2)\"");
}

TEST(pfm_rows_run_from_the_bottom)
{
    write_file("dot.txt", "0 0 0 0 -0.9 -0.4 1\n");
    const Run result = run("$FROND dot.txt --center 0,0 --span 2 -s 4x2 -f pfm");
    float values[8];
    assert_int_equal(result.size, 12 + sizeof values);
    assert_memory_equal(result.out, "Pf\n4 2\n-1.0\n", 12);
    memcpy(values, result.out + 12, sizeof values);
    for (int i = 0; i < 8; i++)
        assert_near(values[i], i == 1, 1e-6);
}

TEST(csv_is_one_orbit)
{
    System fern;
    preset_load(0, &fern);
    char *at = (char *)run("$FROND -f csv -n 500").out;
    assert_memory_equal(at, "x,y,map\n", 8);
    Point last = {{0, 0, 0}};
    int count = 0;
    for (at += 7; at[1]; count++) {
        const double x = strtod(at + 1, &at), y = strtod(at + 1, &at);
        const Point want = affine_apply(&fern.maps[strtol(at + 1, &at, 10) - 1].f, last);
        assert_true(count == 0 || (x == want.v[0] && y == want.v[1]));
        last = (Point){{x, y, 0}};
    }
    assert_int_equal(count, 500);
}

static uint8_t *read_png(const char *path, int width, int height)
{
    const Bitmap bitmap = bitmap_of_png(path);
    assert_true(bitmap.width == width && bitmap.height == height);
    return bitmap.rgb;
}

TEST(the_defaults_are_those_of_the_manual)
{
    expect_success("$FROND -n 1e4 -o a.png");
    free(read_png("a.png", 1200, 1200));
    assert_memory_equal(run("$FROND -n 1e4 -f pfm").out, "Pf\n600 600\n", 11);
    assert_contains(run("$FROND -f svg -n 1").out, "viewBox=\"0 0 1000 1000\"");
    assert_string_equal(run("$FROND -f svg | grep -c '<circle'").out, "50000\n");
    assert_string_equal(run("$FROND -f csv | grep -c '^[-0-9]'").out, "50000\n");
    assert_contains(run("$FROND pyramid -f ifs").out, "turn 25,15");
    assert_contains(run("NO_COLOR= $FROND -f ansi").out, "38;5;");
}

TEST(a_path_is_a_file_even_with_a_presets_name)
{
    write_file("fern", "mine { .5 0 0 .5 0 0 1 }");
    assert_contains(run("$FROND ./fern -f ifs").out, "mine {");
    assert_contains(run("$FROND fern -f ifs").out, "fern {");
}

/* Sixel's colours are whole percentages, and layers share 256 colours. */
TEST(sixel_and_kitty_show_what_the_png_does)
{
    static const struct {
        const char *options;
        double kitty, sixel;
    } CASES[] = {{"-s 301x403", 0, 1},
                 {"-s 1x1", 0, 1.5},
                 {"julia -s 1200x7 --palette ember", 0, 1},
                 {"carpet -s 99x100 --color-by map", 1.5, 1.5}};
    for (int i = 0; i < 2 * COUNT(CASES); i++) {
        const Run sent = run("$FROND -n 1e6 %s -o a.png && $FROND -n 1e6 %s -f %s",
                             CASES[i / 2].options, CASES[i / 2].options, i % 2 ? "sixel" : "kitty");
        const Bitmap shown = (i % 2 ? bitmap_of_sixel : bitmap_of_kitty)(sent.out, sent.size),
                     png = bitmap_of_png("a.png");
        assert_true(shown.width == png.width && shown.height == png.height);
        assert_between(bitmap_distance(&shown, &png), 0,
                       i % 2 ? CASES[i / 2].sixel : CASES[i / 2].kitty);
        free(shown.rgb);
        free(png.rgb);
    }
    expect_success("$FROND -s 40x40 -f sixel >a; $FROND -s 40x40 --pixels sixel -o - | cmp - a");
    expect_success("$FROND -f ansi >a; $FROND --sharp -f ansi | cmp - a");
}

TEST(a_png_reopens_at_its_place)
{
    expect_success("$FROND --center 1.118134082219218357,4.499442143058406656 --span 1e-12 "
                   "--palette ocean -s 90x60 -n 1e6 -o a.png");
    expect_success("$FROND a.png -s 90x60 -n 1e6 -o b.png && cmp a.png b.png");
    assert_contains(run("cat a.png | $FROND - -f ifs").out,
                    "center 1.118134082219218357,4.499442143058406656");
    /* An editor may move the text to after the pixels, just before the 12 bytes of the last chunk.
     */
    const Run png = run("cat a.png");
    size_t at = 8;
    while (memcmp(png.out + at + 4, "tEXt", 4) != 0)
        at++;
    const size_t length = 12 + 256 * (size_t)(unsigned char)png.out[at + 2] +
                          (unsigned char)png.out[at + 3],
                 end = png.size - 12;
    assert_contains(run("part() { tail -c +$(($1 + 1)) a.png | head -c $2; }; (part 0 %zu; part "
                        "%zu %zu; part %zu %zu; part %zu 12) | $FROND - -f ifs",
                        at, at + length, end - at - length, at, length, end)
                        .out,
                    "palette ocean");
    expect_success("head -c 60 a.png >cut.png");
    expect_failure("cut.png", 1, "damaged PNG");
}

/* An even square, in an image that takes several strips: a seam would show as a change of colour.
 */
TEST(a_large_png_has_no_seams)
{
    write_file("square.txt",
               ".5 0 0 .5 0 0 1\n.5 0 0 .5 1 0 1\n.5 0 0 .5 0 1 1\n.5 0 0 .5 1 1 1\n");
    expect_success(
        "$FROND square.txt --center 1,1 --span 1 -s 1400x1400 --color-by map -n 6e7 -o square.png");
    uint8_t *pixels = read_png("square.png", 1400, 1400);
    double first = 0;
    for (size_t row = 0; row < 700; row++) {
        double green = 0;
        for (size_t x = 0; x < 700; x++)
            green += pixels[(row * 1400 + x) * 3 + 1] / 700.0;
        first = row ? first : green;
        assert_near(green, first, 4);
    }
    assert_between(first, 80, 200);
    free(pixels);
}

TEST(svg_is_points_and_keeps_names_as_text)
{
    write_file("odd.ifs",
               "<script>&\033]0x { ; \033[2J\n.5 0 0 .5 0 0 1 ; \033[1m\n.5 0 0 .5 1 1 1\n}\n");
    const Run svg = run("$FROND odd.ifs -f svg -s 300x200 -n 100");
    assert_contains(svg.out, "viewBox=\"0 0 300 200\"");
    assert_contains(svg.out, "<title>&#60;script&#62;&#38;?");
    assert_string_equal(run("$FROND -f svg -n 1234 | grep -c '<circle'").out, "1234\n");
    assert_contains(run("$FROND julia -f svg -s 40x40").out, "<path");
    assert_lacks(run("for o in -l -i '-f ifs' '-f svg -n 1' \"-e $(printf '\\033c')\"; do $FROND "
                     "odd.ifs $o; done 2>&1")
                     .out,
                 "\033");
    assert_lacks(run("$FROND \"$(printf 'a\\033[2J.ifs')\"").err, "\033");
}

TEST(pipes_and_standard_output_are_written_in_place)
{
    expect_success("mkfifo pipe; cat pipe >got & $FROND -f ifs -o pipe; wait; test -p pipe && grep "
                   "-q '^fern {' got");
    assert_string_equal(
        run("(echo first; $FROND -s 2x1 --colors none -o /dev/stdout) | head -1").out, "first\n");
    expect_success("echo first >log; $FROND -f ifs -o /dev/stdout >>log; grep -q first log && grep "
                   "-q fern log");
}

TEST(a_failed_write_leaves_the_old_file_whole)
{
    write_file("old.png", "precious");
    const Run full = run("ulimit -f 2; $FROND -s 300x300 -o old.png");
    assert_int_equal(full.status, 1);
    assert_contains(full.err, "old.png: cannot write: File too large");
    assert_string_equal(read_file("old.png"), "precious");
    assert_string_equal(run("ls -A | grep frond").out, "");
    expect_failure("-o nowhere/a.svg", 1, "cannot write: there is no folder nowhere");
    if (access("/dev/full", W_OK) == 0)
        expect_failure("--list >/dev/full", 1, "No space left");
}

TEST(the_abbreviations_of_the_first_release_still_work)
{
    assert_contains(run("$FROND --f csv -n 1 --n --no --no-").out, "x,y,map");
    assert_contains(run("$FROND --i").out, "dimension");
    assert_contains(run("$FROND --e dragon -f ifs").out, "dragon {");
}

TEST(a_cancelled_export_leaves_nothing_behind)
{
    assert_int_equal(run("$FROND -n 1e13 -o a.png & until ls -A | grep -q '^.frond'; do sleep "
                         "0.01; done; kill $!; wait $!")
                         .status,
                     143);
    assert_string_equal(run("ls -A | grep -e frond -e png").out, "");
}

TEST(an_empty_view_names_a_centre_that_is_not)
{
    static const char *const VIEWS[] = {
        "--zoom 100", "--zoom 1e200", "sierpinski --center 900,0 --span 1e-40",
        "julia --iterations 900 --center 1.4,0.6 --zoom 1e30", "fern-3d --zoom 1e9"};
    for (int i = 0; i < COUNT(VIEWS); i++) {
        const Run first = run("$FROND %s -s 60x60 -o a.png 2>hint; cat hint", VIEWS[i]);
        assert_contains(first.out, "warning: there is nothing in view; try --center=");
        const Run second =
            run("$FROND %s $(sed 's/.*try //' hint) -f text | tr -d ' \n'", VIEWS[i]);
        assert_string_equal(second.err, "");
        assert_between((double)strlen(second.out), 30, 1e5);
    }
}

TEST(a_flat_picture_is_explained_and_the_advice_works)
{
    static const char *const CASES[][2] = {
        {"julia --zoom 1e20", "one flat colour"},
        {"julia --zoom 1e20 --animate dive --frames 2 --center 0,0 --iterations 20",
         "one flat colour"},
        {"julia --iterations 3 --zoom 30", "needs more iterations; try --iterations="}};
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run first = run("$FROND %s -s 60x60 -o a.gif 2>hint; cat hint", CASES[i][0]);
        assert_contains(first.out, CASES[i][1]);
        const Run second = run("$FROND %s $(sed 's/.*try //' hint) -s 60x60 -o a.gif", CASES[i][0]);
        assert_int_equal(second.status, 0);
        assert_string_equal(second.err, "");
    }
}

TEST(each_cause_of_a_flat_picture_names_its_option)
{
    static const char *const CASES[][2] = {
        {"square.txt --zoom 10", "fills the view evenly; try a smaller --zoom"},
        {"carpet --stage 1 --center 1,1 --zoom 30", "a larger --stage"},
        {"julia --span 1e30", "at most a speck in this view; try --zoom=1"},
        {"--animate morph --to koch --zoom 3 --frames 2 -f gif",
         "the morph ends with nothing to see"},
        {"--palette grey.map", "another --palette"}};
    write_file("square.txt",
               ".5 0 0 .5 0 0 1\n.5 0 0 .5 1 0 1\n.5 0 0 .5 0 1 1\n.5 0 0 .5 1 1 1\n");
    write_file("grey.map", "9 9 9\n9 9 9\n");
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run result = run("$FROND -s 60x60 -n 1e5 -o out -f png %s", CASES[i][0]);
        assert_contains(result.err, CASES[i][1]);
    }
    assert_string_equal(run("$FROND square.txt --zoom 10 --color-by map -s 60x60 -o a.png").err,
                        "");
}

TEST(an_option_without_effect_gets_a_warning)
{
    static const char *const CASES[][2] = {
        {"--info -o facts.txt", "--output"},
        {"--list -f csv", "--format"},
        {"--list --info", "--info"},
        {"fern -e dragon", "fern"},
        {"--columns a,b,e,c,d,f,p", "--columns"},
        {"--turn 30,10", "--turn"},
        {"julia --color-by map -f ansi", "--color-by"},
        {"-f csv -n 9 --zoom 5", "--zoom"},
        {"-f pfm -s 9x9 --palette ember", "--palette"},
        {"-f ifs --stage 2", "--stage"},
        {"--animate grow --stage 2 --frames 1 -s 9x9 -o a.gif", "--stage"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        char warning[100];
        snprintf(warning, sizeof warning, "warning: %s is ignored, because", CASES[i][1]);
        expect_failure(CASES[i][0], 0, warning);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(an_empty_view_names_a_centre_that_is_not),
        SANDBOXED(bad_usage_exits_2_and_names_the_cause),
        SANDBOXED(bad_input_exits_1_and_names_file_and_line),
        SANDBOXED(input_past_the_limits_is_refused),
        SANDBOXED(every_preset_is_listed_and_draws),
        SANDBOXED(info_gives_bounds_contraction_and_dimension),
        SANDBOXED(text_suits_the_pipe_and_the_locale),
        SANDBOXED(the_same_seed_gives_the_same_bytes),
        SANDBOXED(pfm_rows_run_from_the_bottom),
        SANDBOXED(csv_is_one_orbit),
        SANDBOXED(the_defaults_are_those_of_the_manual),
        SANDBOXED(a_path_is_a_file_even_with_a_presets_name),
        SANDBOXED(sixel_and_kitty_show_what_the_png_does),
        SANDBOXED(a_png_reopens_at_its_place),
        SANDBOXED(a_large_png_has_no_seams),
        SANDBOXED(svg_is_points_and_keeps_names_as_text),
        SANDBOXED(pipes_and_standard_output_are_written_in_place),
        SANDBOXED(a_failed_write_leaves_the_old_file_whole),
        SANDBOXED(the_abbreviations_of_the_first_release_still_work),
        SANDBOXED(a_cancelled_export_leaves_nothing_behind),
        SANDBOXED(a_flat_picture_is_explained_and_the_advice_works),
        SANDBOXED(each_cause_of_a_flat_picture_names_its_option),
        SANDBOXED(an_option_without_effect_gets_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
