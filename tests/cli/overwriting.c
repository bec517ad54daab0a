/* An export must not destroy a file by surprise, or write something other than what was asked. */
#include <signal.h>

#include "bitmap.h"
#include "check.h"
#include "terminal.h"

#define TRIANGLE ".5 0 0 .5 0 0 1\n.5 0 0 .5 1 0 1\n.5 0 0 .5 0 1 1\n"
#define SMALL "-s 24x20 -n 1e4"

/* Runs frond, which must refuse with that status and message, and leave `file` as it was. */
static void expect_refusal(const char *arguments, const char *file, int status, const char *message)
{
    assert_int_equal(run("cp '%s' .before", file).status, 0);
    const Run result = run("$FROND %s", arguments);
    require(result.status == status && strstr(result.err, message), "frond %s: exit %d, %s",
            arguments, result.status, result.err);
    require(run("cmp '%s' .before", file).status == 0, "frond %s changed %s", arguments, file);
}

static void expect_quiet_success(const char *arguments)
{
    const Run result = run("$FROND %s", arguments);
    require(result.status == 0 && !result.err[0], "frond %s: exit %d, %s", arguments, result.status,
            result.err);
}

TEST(a_format_that_frond_cannot_write_is_refused)
{
    static const char *const NAMES[] = {"photo.jpg", "PHOTO.JPEG", "x.pdf", "x.webp",
                                        "x.tiff",    "x.docx",     "x.mp4"};
    for (int i = 0; i < COUNT(NAMES); i++) {
        char arguments[100];
        write_file(NAMES[i], "precious");
        snprintf(arguments, sizeof arguments, "-o %s", NAMES[i]);
        expect_refusal(arguments, NAMES[i], 2, ".png .svg");
    }
    expect_refusal("--pixels sixel -o photo.jpg", "photo.jpg", 2, "cannot write");
    assert_int_equal(run("$FROND -o new.bmp || test -e new.bmp").status, 1);
    assert_contains(
        run("$FROND --animate dive -o \"it's.webm\"").err,
        "use: -f y4m | ffmpeg -i - -vf colorspace=bt709:iall=smpte170m:fast=1 'it'\\''s.webm'");
}

TEST(other_names_still_get_text)
{
    assert_int_equal(run("mkdir a.jpg; $FROND -f text >wanted; for name in out x.log a.jpg/b; do "
                         "$FROND -o $name && cmp $name wanted || exit 1; done")
                         .status,
                     0);
}

TEST(a_chosen_format_replaces_only_its_own_kind_under_another_extension)
{
    write_file("photo.jpg", "precious");
    write_file("other.ifs", "other {\n" TRIANGLE "}\n");
    expect_refusal("-f png -o photo.jpg", "photo.jpg", 1, "holds another format");
    expect_refusal("-f csv -o other.ifs", "other.ifs", 1, "holds another format");
    write_file("notes.txt", "my notes");
    expect_refusal("-f png -o notes.txt", "notes.txt", 1, "holds another format");
    for (int again = 0; again < 2; again++) {
        const Run result = run("$FROND " SMALL " -f png -o new.jpg");
        assert_int_equal(result.status, 0);
        assert_contains(result.err, "warning: the file will hold png");
    }
    write_file("art.txt", "old art");
    expect_quiet_success("-f ansi -o art.txt");
}

TEST(the_explorer_refuses_those_formats_too)
{
    term_frond("");
    term_type("emy film.mp4\r");
    term_expect("fast=1 a.mp4");
    term_type("sa.pdf\r");
    term_expect("s saves .ifs files");
    assert_string_equal(run("ls").out, "");
}

TEST(an_output_never_replaces_its_input)
{
    write_file("t.csv", TRIANGLE);
    write_file("m.ifs", "m {\n" TRIANGLE "}\n");
    write_file("colours", "0 0 0\n255 0 0\n");
    assert_int_equal(
        run("ln -s t.csv soft.png; ln t.csv hard.txt; $FROND " SMALL " -o own.png").status, 0);
    static const char *const CASES[][2] = {
        {"t.csv -o t.csv", "t.csv"},
        {"t.csv -o $PWD/./t.csv", "t.csv"},
        {"t.csv -o soft.png", "t.csv"},
        {"t.csv -o hard.txt", "t.csv"},
        {"- -o t.csv <t.csv", "t.csv"},
        {"m.ifs -f png -o m.ifs", "m.ifs"},
        {"own.png -f gif -o own.png", "own.png"},
        {"--palette colours -o colours", "colours"},
        {"--palette colours -f ifs -o colours", "colours"},
        {"--animate morph --to t.csv -f gif -o hard.txt", "t.csv"}};
    for (int i = 0; i < COUNT(CASES); i++)
        expect_refusal(CASES[i][0], CASES[i][1], 1, "another name");
}

TEST(an_input_may_be_replaced_by_what_reads_back)
{
    write_file("m.ifs", "m {\n" TRIANGLE "}\nn {\n" TRIANGLE "}\n");
    expect_quiet_success("koch " SMALL " -o own.png");
    expect_quiet_success("own.png " SMALL " --palette ocean -o own.png");
    assert_contains(run("$FROND own.png -f ifs").out, "palette ocean");
    assert_int_equal(run("$FROND m.ifs -e n --palette ocean -o m.ifs").status, 0);
    assert_contains(read_file("m.ifs"),
                    "m {\n" TRIANGLE "}\nn {\n  ; frond: format 1\n  ; frond: palette ocean");
    write_file("fern", "old text");
    expect_quiet_success("fern -o fern");
}

TEST(the_explorer_spares_every_file_that_it_has_read)
{
    write_file("t.csv", TRIANGLE);
    write_file("u.txt", TRIANGLE);
    write_file("colours.txt", "0 0 0\n255 0 0\n");
    term_frond("t.csv --palette colours.txt");
    term_type("ou.txt\r");
    static const char *const EXPORTS[] = {"et.csv\r", "eu.txt\r", "ecolours.txt\r"};
    for (int i = 0; i < COUNT(EXPORTS); i++) {
        term_type(EXPORTS[i]);
        term_expect("frond read this file");
        term_type(ESC);
    }
    assert_string_equal(run("cat t.csv u.txt colours.txt").out,
                        TRIANGLE TRIANGLE "0 0 0\n255 0 0\n");
}

TEST(a_cancelled_or_failed_series_leaves_the_old_film_whole)
{
    expect_quiet_success("koch --animate dive --frames 5 " SMALL " -o g%d.png");
    run("cksum g*.png >.sums");
    /* Frames that are made show as hidden files, or as changes to the old frames. */
    const Run cancelled = run("$FROND --animate dive --frames 99999 " SMALL " -o g%%d.png & "
                              "until test -s .frond-*-2 || ! cksum g*.png | cmp -s - .sums; do "
                              "sleep 0.01; done; kill $!; wait $!");
    assert_int_equal(cancelled.status, 128 + SIGTERM);
    assert_int_equal(run("cksum g*.png | cmp - .sums").status, 0);

    run("mkdir g7.png");
    expect_refusal("--animate dive --frames 9 " SMALL " -o g%d.png", "g0.png", 1,
                   "g7.png: cannot write");
    assert_int_equal(run("rmdir g7.png; cksum g*.png | cmp - .sums").status, 0);
    assert_string_equal(run("ls -A | grep frond").out, "");
}

TEST(a_shorter_series_warns_of_the_old_frames_after_it)
{
    expect_quiet_success("--animate dive --frames 6 " SMALL " -o g%02d.png");
    expect_quiet_success("--animate dive --frames 6 " SMALL " -o g%02d.png");
    const Run shorter = run("rm g02.png; $FROND --animate dive --frames 2 " SMALL " -o g%%02d.png");
    assert_int_equal(shorter.status, 0);
    assert_contains(shorter.err,
                    "warning: 3 old frames remain after this film's last frame, from g03.png on");
}

TEST(a_series_spares_its_inputs_and_frames_that_are_one_file)
{
    expect_quiet_success("koch " SMALL " -o f1.png");
    expect_refusal("f1.png --animate morph --to maple --frames 3 " SMALL " -o f%d.png", "f1.png", 1,
                   "frond read this file");
    run("ln f1.png f2.png");
    expect_refusal("--animate dive --frames 3 " SMALL " -o f%d.png", "f1.png", 1,
                   "links to one file");
    assert_string_equal(run("ls").out, "f1.png\nf2.png\n");
}

TEST(a_pattern_is_never_taken_for_a_plain_name)
{
    expect_quiet_success("--animate dive --frames 2 " SMALL " -o f%04d.gif");
    expect_quiet_success("--animate dive --frames 2 " SMALL " -o 50%discount.gif");
    expect_quiet_success("--animate dive --frames 2 " SMALL " -o v%d.y4m");
    expect_quiet_success(SMALL " -o my%20d%C3%A9cor.png && rm my*");
    assert_int_equal(run("$FROND -o still%%04d.png").status, 2);
    assert_int_equal(run("$FROND --animate dive -o f%%4d.gif").status, 2);
    assert_string_equal(run("ls").out, "50%discount.gif\nf0000.gif\nf0001.gif\nv0.y4m\nv1.y4m\n");
    assert_memory_equal(read_file("v1.y4m"), "YUV4MPEG2 W24 H20 F25:1", 23);
    Bitmap frame;
    int delay;
    assert_int_equal(bitmaps_of_gif("f0001.gif", &frame, &delay, 1), 1);
    assert_int_equal(frame.width, 24);
    free(frame.rgb);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(a_format_that_frond_cannot_write_is_refused),
        SANDBOXED(other_names_still_get_text),
        SANDBOXED(a_chosen_format_replaces_only_its_own_kind_under_another_extension),
        AT_TERMINAL(the_explorer_refuses_those_formats_too),
        SANDBOXED(an_output_never_replaces_its_input),
        SANDBOXED(an_input_may_be_replaced_by_what_reads_back),
        AT_TERMINAL(the_explorer_spares_every_file_that_it_has_read),
        SANDBOXED(a_cancelled_or_failed_series_leaves_the_old_film_whole),
        SANDBOXED(a_shorter_series_warns_of_the_old_frames_after_it),
        SANDBOXED(a_series_spares_its_inputs_and_frames_that_are_one_file),
        SANDBOXED(a_pattern_is_never_taken_for_a_plain_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
