/* Stories of making a plant of one's own, told to the real program. */
#include "bitmap.h"
#include "check.h"
#include "graphics.h"
#include "terminal.h"

TEST(a_system_gets_a_title_a_note_and_labels)
{
    term_frond("");
    term_type("TOld oak\r");
    term_expect("Old_oak");
    assert_lacks(term_screen(), "Barnsley");
    term_type("frond: by the {gate}; 2\r");
    term_expect("Old_oak by the {gate}; 2");
    term_type("jlllllll\r");
    term_type("trunk; \xc3\xa9} \r");
    term_expect("map 2: trunk; ~}");
    term_type("s\r");
    term_expect("saved Old_oak.ifs");
    const char *info = run("$FROND -i Old_oak.ifs").out;
    assert_contains(info, "Old_oak: by the {gate}; 2\n");
    assert_contains(info, "  trunk; \xc3\xa9}\n");
    term_type("T\r\025\r"); /* the note alone is a change, too */
    term_expect("Old_oak*");
    term_type("uuuu");
    term_expect("fern Barnsley's fern");
}

TEST(two_changed_ferns_join_one_collection)
{
    term_frond("");
    term_type("j]s");
    term_expect("Save as: my-fern.ifs");
    term_type("\r");
    term_expect("saved my-fern.ifs");
    for (int i = 0; i < 2; i++) {
        term_frond("");
        term_type("jl]smy-fern\r");
        term_expect(i ? "Add it as: my-fern-3" : "Add it as: my-fern-2");
        term_type("\r");
        term_expect("saved my-fern.ifs");
    }
    assert_string_equal(run("$FROND -l my-fern.ifs").out,
                        "my-fern\t4 maps\nmy-fern-2\t4 maps\nmy-fern-3\t4 maps\n");
    term_type("Tmy-fern-2\r\rs"); /* taking a neighbour's name does not silently replace it */
    term_expect("Replace its entry my-fern-2?");
    term_type("nN");
    term_type("\r");
    term_expect("Leave your unsaved edits");
    term_type("y");
    term_expect("fern-3 zoom");
}

TEST(a_table_is_typed_row_after_row_and_its_points_line_up)
{
    term_frond("sierpinski");
    term_type(".");
    term_type("5\t0\t0\t.5\t0\t0\t1\t-.125\t0\t0\t.5\t12\t");
    term_expect("1 0.5 0 0 0.5 0 0 1 ");
    term_expect("2 -0.125 0 0 0.5 12 0");
    int x[3], y;
    assert_true(term_find("0.5", &x[0], &y) && term_find("0.125", &x[1], &y) &&
                term_find("2  -0.125", &x[2], &y));
    assert_int_equal(x[0], x[1]);
    term_frond("pyramid");
    term_expect("more columns >");
}

TEST(resuming_keeps_the_form_and_the_cursor)
{
    term_frond("");
    term_type("fjjll]jl\003");
    term_wait();
    term_frond("--resume");
    term_expect("map 4");
    term_expect("shear: degrees");
}

TEST(the_picker_opens_on_the_present_entry_and_shortens_notes)
{
    term_frond("koch");
    term_type("n");
    int x, y;
    assert_true(term_find("canopy", &x, &y));
    assert_int_equal(term_seen(78, y).glyph, 0x2026);
    term_type(DOWN "\r");
    term_expect("sierpinski zoom");
}

TEST(a_fitted_view_exports_in_the_shape_of_the_plant)
{
    term_frond("dragon");
    term_type("e\r");
    term_expect("exported dragon.png");
    Bitmap bitmap = bitmap_of_png("dragon.png");
    assert_near((double)bitmap.width / bitmap.height, 1.5, 0.02);
    free(bitmap.rgb);
}

TEST(a_run_of_one_key_or_a_drag_is_one_step_to_undo)
{
    const Setup setups[] = {{0}, {KITTY_TERMINAL}, {.bytes_per_second = 32000, .round_trip = 0.15}};
    for (int i = 0; i < COUNT(setups); i++) {
        term_open(setups[i], "exec $FROND carpet %s", i == 1 ? "--sharp" : "");
        term_type("Dlllkk");
        term_expect("0.333 -0.72 1.19");
        term_type("u");
        term_expect("0.333 -0.72 1 ");
        term_type("u");
        term_expect("carpet zoom");
        term_type("\033[<0;14;17M\033[<32;15;16M\033[<32;14;15M\033[<0;14;14m");
        term_expect("carpet* zoom 1x arranging map 7");
        term_type("u" ESC);
        term_expect("carpet zoom");
    }
}

TEST(a_key_of_the_plain_picture_ends_arranging_and_acts)
{
    term_frond("");
    term_type("D]X"); /* the table's key, and nobody's */
    term_expect("fern zoom 1x arranging");
    term_type("M");
    term_expect("variations");
    term_type(ESC);
    term_expect("D drag");
    term_type("Dn");
    term_expect("Presets");
}

TEST(the_gallery_breeds_and_undo_goes_back)
{
    term_frond("--seed 1");
    const uint64_t fern = term_picture(34, 22);
    term_type("M");
    const uint64_t first = term_picture(80, 22);
    term_type("+");
    term_expect("strength 6");
    assert_int_not_equal(term_picture(80, 22), first);
    term_type("-");
    assert_int_equal(term_picture(80, 22), first);
    term_type("jl\r");
    term_expect("variations");
    term_type("\t");
    term_expect("fern* zoom");
    assert_int_not_equal(term_picture(34, 22), fern);
    term_type("uur");
    assert_int_equal(term_picture(34, 22), fern);
}

/* A fern whose main map barely shrinks, which makes each variation slow to breed. */
static void open_slow_fern(void)
{
    write_file("slow.ifs", "slow {\n"
                           " 0 0 0 0.16 0 0 0.01\n"
                           " 0.99 0.04 -0.04 0.99 0 1.6 0.85\n"
                           " 0.2 -0.26 0.23 0.22 0 1.6 0.07\n"
                           " -0.15 0.28 0.26 0.24 0 0.44 0.07\n"
                           "}\n");
    term_frond("slow.ifs --seed 1");
}

TEST(keys_that_run_ahead_of_the_breeding_take_the_same_variation)
{
    open_slow_fern();
    term_type("M");
    term_type(" ");
    assert_lacks(term_screen(), "breeding");
    term_type("l\t");
    term_expect("slow* zoom");
    const uint64_t taken = term_picture(80, 22);

    open_slow_fern();
    term_type("M"); /* these tiles are still on the screen when Tab comes */
    term_type(" l\t");
    assert_int_equal(term_picture(80, 22), taken);
}

TEST(the_gallery_and_frond_can_be_left_during_the_breeding)
{
    open_slow_fern();
    term_send("M");
    term_expect("breeding");
    term_send("q");
    term_expect("slow zoom");
    term_send("M");
    term_expect("breeding");
    term_send("\003");
    assert_int_equal(term_wait(), 130);
}

TEST(the_gallery_marks_its_choice_in_pixels_too)
{
    term_open((Setup){KITTY_TERMINAL}, "exec $FROND --sharp");
    term_type("M");
    const Bitmap shown = graphics_picture(800, 440);
    int yellow = 0;
    for (size_t i = 0; i < (size_t)shown.width * (size_t)shown.height; i++)
        yellow += shown.rgb[3 * i] > 240 && shown.rgb[3 * i + 2] < 120;
    free(shown.rgb);
    assert_between(yellow, 300, 800);
}

TEST(the_panel_shows_the_whole_when_zoomed_and_a_click_chooses_c)
{
    int x, y;
    term_open((Setup){.columns = 120, .rows = 40}, "exec $FROND");
    assert_lacks(term_screen(), "the whole");
    term_type("zzz");
    assert_true(term_find("where you are in the whole shape", &x, &y));
    int lit = 0;
    for (int i = 0; i < 40 * 18; i++)
        lit += term_seen(x + i % 40, y + 1 + i / 40).bg != 16;
    assert_between(lit, 60, 400);
    term_click(1, x, y + 2); /* where the whole has nothing */
    assert_between(term_lit(40, 38), 100, 40 * 38);
    const uint64_t place = term_picture(40, 38);
    term_type("D");
    term_type(ESC);
    assert_int_equal(term_picture(40, 38), place);
    term_frond("julia");
    assert_true(term_find("click here to choose c", &x, &y));
    term_click(1, x + 17, y + 5); /* near the middle, which is -0.7 */
    term_expect(" -0.7 -0.15 160");
    term_type("u");
    term_expect("julia zoom");
}

/* Presses y, runs the copied command with further options, and returns what that prints. */
static const char *copied(const char *options)
{
    size_t size;
    term_type("y");
    const char *at = term_received(&size), *last = NULL;
    for (; (at = strstr(at, "\033]52;c;")); at++)
        last = at + strlen("\033]52;c;");
    require(last, "nothing was copied");
    FILE *file = fopen("copied", "w");
    fwrite(last, 1, strcspn(last, "\033"), file);
    fclose(file);
    return run("PATH=${FROND%%/*}:$PATH; base64 -d copied >command && test $(wc -l <command) = 0 "
               "&& sh -c \"$(cat command) %s\"",
               options)
        .out;
}

TEST(y_copies_a_command_that_shows_the_same_place)
{
    term_frond("dragon");
    term_repeat("z", 300);
    for (int i = 0; i < 3; i++) { /* a preset, unsaved numbers, and a file */
        char got[4000];
        snprintf(got, sizeof got, "%s", copied("-f ifs"));
        write_file("got.ifs", got);
        term_type("ewant.ifs\r");
        assert_int_equal(run("for f in got want; do $FROND $f.ifs -o $f.pfm -s 20x20 -n 1e4; done; "
                             "cmp got.pfm want.pfm && grep -q 'span.*e-8' got.ifs && rm want.ifs")
                             .status,
                         0);
        term_type(i == 0 ? "Tit's\r\r" : "s\r");
    }
}

TEST(y_copies_the_background_and_a_list_of_colours)
{
    term_frond("--background '#f3e6c4' --palette '#e0a040,#402010'");
    const char *entry = copied("-f ifs");
    assert_contains(entry, "background #f3e6c4");
    assert_contains(entry, "colors 000000e0a040402010");
    term_type("s\r");
    term_type("ea.png 20x20 default\r"); /* the saved file still has its background */
    assert_lacks(copied("-f ifs"), "background");
}

TEST(the_bar_has_save_presets_and_turning_and_x_acts_in_a_dive)
{
    term_frond("pyramid");
    term_expect("HJKL turn n presets s save ? help q quit");
    term_frond("");
    term_expect("D drag n presets s save ? help q quit");
    term_send("Z");
    term_expect("stops the dive");
    term_run(0.3);
    term_type("r");
    term_expect("zoom 1x");
}

TEST(the_first_page_of_help_does_not_end_in_a_heading)
{
    term_frond("");
    term_type("?");
    term_expect("more lines below");
    assert_lacks(term_screen(), "In the picture");
    term_type(" ");
    term_expect("In the picture");
    term_type("\033[Fk");
    term_expect("1 more line below");
}

TEST(y_copies_every_setting_of_the_picture)
{
    static const char *const CASES[][2] = {{"", "zzp"},
                                           {"", "zc"},
                                           {"", "zjv"},
                                           {"koch", "zb>>"},
                                           {"--grow 900 --seed 5", "z"},
                                           {"--palette two.map", "z"},
                                           {"saved.ifs", "zPc"},
                                           {"saved.ifs --palette two.map", "z"},
                                           {"julia", "zzzzzzzzp"},
                                           {"fern-3d", "zHK"}};
    write_file("two.map", "0 0 40\n255 0 0\n255 255 0\n");
    assert_int_equal(run("$FROND maple --palette ember --color-by map -o saved.ifs").status, 0);
    for (int i = 0; i < COUNT(CASES); i++) {
        term_frond(CASES[i][0]);
        term_type(CASES[i][1]);
        term_type("ewant.png 60x50\r");
        term_expect("exported want.png");
        copied("-s 60x50 -o got.png");
        const Bitmap want = bitmap_of_png("want.png"), got = bitmap_of_png("got.png");
        require(bitmap_distance(&want, &got) == 0, "another picture from %s", read_file("command"));
        free(want.rgb);
        free(got.rgb);
        run("rm want.png");
    }
    term_frond("--colors 16 -n 5e5");
    term_type("GG");
    copied("-f ifs");
    assert_contains(read_file("command"), "--points=500000 --glyphs=braille --colors=16");
}

TEST(w_lights_the_picture_evenly)
{
    term_frond("maple");
    term_type("w");
    term_expect("light the picture evenly");
    term_type("u");
    term_expect("maple zoom");
}

static uint64_t gallery_picture(const char *arguments)
{
    term_frond(arguments);
    term_type("M");
    return term_picture(80, 22);
}

TEST(the_variations_differ_from_run_to_run_unless_there_is_a_seed)
{
    const uint64_t unseeded = gallery_picture("");
    assert_int_not_equal(gallery_picture(""), unseeded);
    const uint64_t seeded = gallery_picture("--seed 1");
    assert_int_equal(gallery_picture("--seed 1"), seeded);
}

/* Counts the presses of a key that move the selection. */
static int count_moves(const char *key)
{
    int moves = -1;
    uint64_t before;
    do {
        before = term_picture(80, 22);
        term_type(key);
        moves++;
    } while (term_picture(80, 22) != before);
    return moves;
}

TEST(fewer_pixels_get_fewer_tiles)
{
    term_frond("");
    term_type("Mh");
    assert_int_equal(count_moves("l"), 2);
    assert_int_equal(count_moves("j"), 0);

    term_frond("--glyphs braille");
    term_type("Mh");
    assert_int_equal(count_moves("l"), 3);
    assert_int_equal(count_moves("j"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(a_system_gets_a_title_a_note_and_labels),
        AT_TERMINAL(two_changed_ferns_join_one_collection),
        AT_TERMINAL(a_table_is_typed_row_after_row_and_its_points_line_up),
        AT_TERMINAL(resuming_keeps_the_form_and_the_cursor),
        AT_TERMINAL(the_picker_opens_on_the_present_entry_and_shortens_notes),
        AT_TERMINAL(a_fitted_view_exports_in_the_shape_of_the_plant),
        AT_TERMINAL(a_run_of_one_key_or_a_drag_is_one_step_to_undo),
        AT_TERMINAL(a_key_of_the_plain_picture_ends_arranging_and_acts),
        AT_TERMINAL(the_gallery_breeds_and_undo_goes_back),
        AT_TERMINAL(keys_that_run_ahead_of_the_breeding_take_the_same_variation),
        AT_TERMINAL(the_gallery_and_frond_can_be_left_during_the_breeding),
        AT_TERMINAL(the_gallery_marks_its_choice_in_pixels_too),
        AT_TERMINAL(the_panel_shows_the_whole_when_zoomed_and_a_click_chooses_c),
        AT_TERMINAL(y_copies_a_command_that_shows_the_same_place),
        AT_TERMINAL(y_copies_the_background_and_a_list_of_colours),
        AT_TERMINAL(the_bar_has_save_presets_and_turning_and_x_acts_in_a_dive),
        AT_TERMINAL(the_first_page_of_help_does_not_end_in_a_heading),
        AT_TERMINAL(y_copies_every_setting_of_the_picture),
        AT_TERMINAL(w_lights_the_picture_evenly),
        AT_TERMINAL(the_variations_differ_from_run_to_run_unless_there_is_a_seed),
        AT_TERMINAL(fewer_pixels_get_fewer_tiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
