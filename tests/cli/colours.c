/* --background and lists of colours, in every format that they affect. */
#include <gif_lib.h>
#include <png.h>

#include "bitmap.h"
#include "check.h"
#include "sandbox.h"

enum { SIDE = 48, PIXELS = SIDE * SIDE };
#define SMALL " -s 48x48 -n 1e5"

static const uint8_t CREAM[] = {0xf3, 0xe6, 0xc4};

/* Runs frond, which must succeed without a warning. */
static Run quietly(const char *arguments)
{
    const Run result = run("$FROND %s", arguments);
    require(result.status == 0 && !result.err[0], "frond %s: %s", arguments, result.err);
    return result;
}

static void expect_message(const char *arguments, int status, const char *message)
{
    const Run result = run("$FROND %s", arguments);
    require(result.status == status && strstr(result.err, message), "frond %s: exit %d, %s",
            arguments, result.status, result.err);
}

/* Frees the bitmap. */
static void expect_cream_corner(Bitmap bitmap, int slack)
{
    for (int channel = 0; channel < 3; channel++)
        assert_near(bitmap.rgb[channel], CREAM[channel], slack);
    free(bitmap.rgb);
}

TEST(every_format_with_colours_takes_a_background)
{
    quietly("--background '#f3e6c4' -o a.png" SMALL);
    expect_cream_corner(bitmap_of_png("a.png"), 0);

    quietly("--background '#f3e6c4' -o a.gif" SMALL);
    Bitmap frame;
    int delay;
    assert_int_equal(bitmaps_of_gif("a.gif", &frame, &delay, 1), 1);
    expect_cream_corner(frame, 0);

    Run result = quietly("--background '#f3e6c4' -f kitty" SMALL);
    expect_cream_corner(bitmap_of_kitty(result.out, result.size - 1), 0);
    result = quietly("--background '#f3e6c4' -f sixel" SMALL);
    expect_cream_corner(bitmap_of_sixel(result.out, result.size - 1), 2); /* sixel has 101 levels */

    assert_contains(quietly("--background '#f3e6c4' -f svg -s 48x48 -n 50").out,
                    "<rect width=\"48\" height=\"48\" fill=\"#f3e6c4\"/>");
    assert_contains(quietly("--background '#f3e6c4' -f ansi --colors 24bit").out,
                    "48;2;243;230;196m");
    assert_contains(quietly("--background white -f ansi --colors 256").out, "48;5;231m");
    assert_contains(quietly("--background white -f y4m" SMALL).out,
                    "FRAME\n\xeb\xeb"); /* Y = 235 */
}

TEST(a_transparent_png_has_smooth_edges_and_no_dark_fringe)
{
    quietly("--background transparent -o a.png" SMALL);
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, "a.png"));
    image.format = PNG_FORMAT_RGBA;
    uint8_t pixels[PIXELS][4];
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));

    int clear = 0, partial = 0, solid = 0;
    for (int i = 0; i < PIXELS; i++) {
        const int opacity = pixels[i][3];
        if (opacity == 0)
            clear++;
        else if (opacity < UINT8_MAX)
            partial++;
        else
            solid++;
        assert_between(pixels[i][1], 120, 200); /* the forest's green, however faint the pixel */
    }
    assert_true(clear > PIXELS / 2 && partial > 100 && solid > 0);
}

TEST(a_transparent_svg_has_no_rectangle_behind_it)
{
    const char *svg = quietly("julia --background transparent -f svg -s 48x48").out;
    assert_lacks(svg, "<rect");
    assert_contains(svg, "fill-opacity=\"0.");
}

static void expect_clear_frames(const char *path, int count)
{
    int code;
    GifFileType *gif = DGifOpenFileName(path, &code);
    require(gif && DGifSlurp(gif) == GIF_OK, "cannot read %s", path);
    assert_int_equal(gif->ImageCount, count);
    for (int i = 0; i < count; i++) {
        GraphicsControlBlock control;
        assert_int_equal(DGifSavedExtensionToGCB(gif, i, &control), GIF_OK);
        assert_int_equal(control.DisposalMode, DISPOSE_BACKGROUND);
        int clear = 0;
        for (int at = 0; at < PIXELS; at++)
            if (gif->SavedImages[i].RasterBits[at] == control.TransparentColor)
                clear++;
        assert_between(clear, 0.1 * PIXELS, 0.95 * PIXELS);
    }
    DGifCloseFile(gif, &code);
}

TEST(each_frame_of_a_transparent_gif_is_cleared_before_the_next)
{
    quietly("--background transparent -o still.gif" SMALL);
    expect_clear_frames("still.gif", 1);
    quietly("pyramid --animate turn --frames 3 --background transparent -o film.gif" SMALL);
    expect_clear_frames("film.gif", 3);
}

TEST(a_format_that_cannot_show_the_background_warns_and_is_as_usual)
{
    static const char *const CASES[][3] = {{"-f y4m", "transparent", "no transparency"},
                                           {"-f sixel", "transparent", "no transparency"},
                                           {"-f ansi", "transparent", "no transparency"},
                                           {"-f ansi --colors 16", "white", "256 colours"},
                                           {"-f text", "white", "no colours"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        const char *format = CASES[i][0];
        const Run result = run("$FROND %s -s 20x20 >a && $FROND %s -s 20x20 --background %s >b && "
                               "cmp a b",
                               format, format, CASES[i][1]);
        assert_int_equal(result.status, 0);
        assert_contains(result.err, "warning: --background is ignored");
        assert_contains(result.err, CASES[i][2]);
    }
}

TEST(a_saved_file_or_png_repeats_the_picture)
{
    quietly("--background transparent --palette '#e0a040, #402010' -o first.png" SMALL);
    quietly("first.png -o saved.ifs");
    quietly("saved.ifs -o again.png" SMALL);
    assert_int_equal(run("cmp first.png again.png").status, 0);
    assert_contains(read_file("saved.ifs"), "colors 000000e0a040402010\n");
    assert_lacks(quietly("saved.ifs --background default -f ifs").out, "background");
    expect_message("saved.ifs -o a.y4m" SMALL, 0, "the saved background is ignored");
}

TEST(black_ink_is_flat_only_on_black)
{
    quietly("--palette '#000000' --background white -o a.png" SMALL);
    expect_message("--palette '#000000' -o b.png" SMALL, 0, "one flat colour");
}

TEST(bad_colours_are_refused_with_the_cause)
{
    expect_message("--background mauve", 2, "use white, black, transparent");
    expect_message("--background", 2, "put quotes around");
    expect_message("--palette '#003366,#6cf'", 2, "colour 2 is not # and six");
    expect_message("--palette '#003366,'", 2, "colour 2 is not");
    expect_message("--palette 003366,66ccff", 2, "colour 1 is not");
    quietly("--palette $(yes '#123456' | head -255 | paste -sd,) -f ifs");
    expect_message("--palette $(yes '#123456' | head -256 | paste -sd,)", 2, "at most 255");
}

TEST(a_palette_file_may_have_a_name_like_a_list)
{
    write_file("#ffffff", "1 2 3\n4 5 6\n");
    assert_contains(quietly("--palette '#ffffff' -f ifs").out, "colors 010203040506\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(every_format_with_colours_takes_a_background),
        SANDBOXED(a_transparent_png_has_smooth_edges_and_no_dark_fringe),
        SANDBOXED(a_transparent_svg_has_no_rectangle_behind_it),
        SANDBOXED(each_frame_of_a_transparent_gif_is_cleared_before_the_next),
        SANDBOXED(a_format_that_cannot_show_the_background_warns_and_is_as_usual),
        SANDBOXED(a_saved_file_or_png_repeats_the_picture),
        SANDBOXED(black_ink_is_flat_only_on_black),
        SANDBOXED(bad_colours_are_refused_with_the_cause),
        SANDBOXED(a_palette_file_may_have_a_name_like_a_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
