/* frond's exports as other programs see them, and the exports of earlier releases. */
#include "check.h"
#include "formats/write/destination.h"
#include "sandbox.h"

#define MANY_SCRIPTS "蕨-папоротник-é-100%41"

TEST(a_png_keeps_its_system_through_imagemagick)
{
    static const char *const ENTRIES[] = {
        "plain%41 { .5 0 0 .5 0 0 .5 .5 0 0 .5 1 1 .5 }\n",
        MANY_SCRIPTS " { ; " MANY_SCRIPTS "\n.5 0 0 .5 0 0 .5 ; 🌿\n.5 0 0 .5 1 1 .5\n}\n"};
    if (!have_program("convert"))
        skip();
    for (int i = 0; i < COUNT(ENTRIES); i++) {
        write_file("in.ifs", ENTRIES[i]);
        const Run result =
            run("set -e; $FROND in.ifs -s 40x40 -n 1e4 -o a.png; convert a.png -resize 50%% b.png; "
                "$FROND in.ifs --info >wanted; $FROND a.png --info | cmp - wanted; $FROND b.png "
                "--info | cmp - wanted");
        require(result.status == 0, "%s%s", result.out, result.err);
    }
}

TEST(a_png_from_the_first_release_opens_whole)
{
    const char *entry = run("$FROND $SOURCE/tests/data/format-1-itxt.png -f ifs").out;
    assert_contains(entry, MANY_SCRIPTS " { ; a note\n");
    assert_contains(entry, "center 1,1\n  ; frond: span 0.5\n  ; frond: palette ocean\n");
    assert_contains(entry, "0.5 0 0 0.5 1 1 0.5\n");
}

/* ffmpeg decodes the video twice: by its labels, and as a player does that takes any video of 720
 * lines for BT.709. */
TEST(the_documented_video_has_the_right_colours)
{
    static const char *const DECODINGS[] = {"auto", "bt709"};
    static const int GREEN[3] = {110, 194, 95};
    if (!have_program("ffmpeg"))
        skip();
    write_file("green.map", "110 194 95\n110 194 95\n");
    const Run made =
        run("frond() { $FROND \"$@\" --frames 2 -n 1e4 --palette green.map; }\n"
            "eval \"$(sed -n '/^frond.*|$/,/ffmpeg/s/\\\\-/-/gp' $SOURCE/man/frond.1)\"");
    require(made.status == 0, "%s", made.err);
    assert_contains(run("sed 's/\\\\-/-/g' $SOURCE/man/frond.1").out, FFMPEG_COLOURS);
    assert_string_equal(
        run("ffprobe -v error -show_entries stream=height,color_space -of csv=p=0 dive.mp4").out,
        "720,bt709\n");
    for (int i = 0; i < COUNT(DECODINGS); i++) {
        const Run decoded = run("ffmpeg -v error -i dive.mp4 -frames:v 1 -vf "
                                "scale=in_color_matrix=%s:flags=accurate_rnd+full_chroma_int "
                                "-pix_fmt rgb24 -f rawvideo -",
                                DECODINGS[i]);
        assert_int_equal(decoded.size, 720 * 720 * 3);
        for (int channel = 0; channel < 3; channel++)
            assert_near((unsigned char)decoded.out[channel], GREEN[channel], 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(a_png_keeps_its_system_through_imagemagick),
        SANDBOXED(a_png_from_the_first_release_opens_whole),
        SANDBOXED(the_documented_video_has_the_right_colours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
