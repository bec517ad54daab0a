/* Pictures on the command line: what is refused, and what is warned of. */
#include "check.h"
#include "sandbox.h"

/* A GIF holds no system, so it is a picture to search. own.png holds one. */
#define MAKE_PICTURES "$FROND sierpinski -s 64x48 -o shape.gif && $FROND koch -s 24x20 -o own.png"

static void expect(const char *arguments, int status, const char *message)
{
    const Run result = run("$FROND %s", arguments);
    require(result.status == status && strstr(result.err, message), "frond %s: exit %d, %s",
            arguments, result.status, result.err);
    require(status == 0 || !result.out[0], "frond %s failed, but printed %s", arguments,
            result.out);
}

TEST(only_a_flat_system_of_maps_can_be_traced)
{
    assert_int_equal(run(MAKE_PICTURES).status, 0);
    expect("julia --trace shape.gif", 2,
           "needs a 2D system of maps, such as fern, but this is a Julia");
    expect("fern-3d --trace shape.gif", 2, "but this is a 3D system");
    expect("cantor --trace shape.gif", 2, "but this is a set of bars");
    expect("shape.gif --trace shape.gif", 2, "both files are pictures");
}

TEST(a_bad_picture_is_refused_by_its_name)
{
    assert_int_equal(run(MAKE_PICTURES "; head -c 40 shape.gif >cut.gif; echo 1 >text").status, 0);
    expect("cut.gif", 1, "frond: cut.gif: a damaged GIF: the file is cut short");
    expect("- <cut.gif", 1, "frond: standard input: a damaged GIF");
    expect("--trace cut.gif", 1, "frond: cut.gif: a damaged GIF");
    expect("--trace absent.jpg", 1, "frond: absent.jpg: cannot open");
    expect("--trace .", 1, "frond: .: cannot read");
    expect("--trace text", 1, "frond: text: this is not a PNG, JPEG or GIF picture");
    expect("shape.gif --crop 60,0,5,5", 1, "which is 64 pixels wide and 48 high");
    expect("--trace own.png --crop 0,20,5,5", 1, "which is 24 pixels wide and 20 high");
}

TEST(a_picture_will_not_do_where_a_system_is_needed)
{
    assert_int_equal(run(MAKE_PICTURES).status, 0);
    expect("shape.gif --list", 1, "shape.gif: this picture holds no system");
    expect("--animate morph --to shape.gif -o a.gif", 1, "shape.gif: this picture holds no system");
}

TEST(options_for_pictures_get_a_warning_without_one)
{
    assert_int_equal(run(MAKE_PICTURES).status, 0);
    expect("-f ifs --maps 3", 0, "--maps is ignored");
    expect("-f ifs --effort 3", 0, "--effort is ignored");
    expect("own.png -f ifs --crop 0,0,99,99", 0, "--crop is ignored");
    expect("--list --trace shape.gif", 0, "--trace is ignored");
    expect("--list --effort 2", 0, "--effort is ignored");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(only_a_flat_system_of_maps_can_be_traced),
        SANDBOXED(a_bad_picture_is_refused_by_its_name),
        SANDBOXED(a_picture_will_not_do_where_a_system_is_needed),
        SANDBOXED(options_for_pictures_get_a_warning_without_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
