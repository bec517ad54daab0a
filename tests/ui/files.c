/* Stories of opening, saving, exporting and resuming. */
#include <signal.h>

#include "check.h"
#include "terminal.h"

#define TRIANGLE ".5 0 0 .5 0 0 1\n.5 0 0 .5 1 0 1\n.5 0 0 .5 0 1 1\n"

static void wait_for_recovery_of(const char *text)
{
    for (int i = 0; run("grep -qs '%s' .local/state/frond/*.ifs", text).status != 0; i++) {
        require(i < 1000, "the edit was not kept");
        term_run(0.02);
    }
}

TEST(what_is_saved_opens_as_it_was)
{
    term_frond("");
    term_type("j]p");
    term_repeat("z", 80);
    term_type("s");
    term_expect("Save as: my-fern.ifs");
    term_type("\r");
    term_expect("saved my-fern.ifs");
    const uint64_t deep = term_picture(80, 4);
    term_type("q");
    assert_int_equal(term_wait(), 0);
    assert_string_equal(run("ls .local/state/frond").out, "");
    term_frond("my-fern.ifs");
    assert_int_equal(term_picture(80, 4), deep);
}

TEST(a_collection_is_opened_by_completion_and_saved_into)
{
    run("mkdir plants");
    write_file("plants/all.ifs", "; mine\nfirst {\n" TRIANGLE
                                 "}\nbroken { 1 2 }\nthird { ; \033[2Jodd\n" TRIANGLE "}\n");
    term_frond("");
    term_type("opl\t\t");
    term_expect("Open: plants/all.ifs");
    term_type("\r" DOWN);
    term_expect("line 7: this row has 2");
    term_type(DOWN "\r]s");
    term_expect("third ?[2Jodd");
    term_expect("saved all.ifs");
    assert_contains(read_file("plants/all.ifs"),
                    "; mine\nfirst {\n" TRIANGLE "}\nbroken { 1 2 }\nthird {");
    assert_contains(read_file("plants/all.ifs"), "0.51");

    run("echo '; later' >>plants/all.ifs");
    term_type("]s");
    term_expect("changed on disk");
    term_type("y");
    assert_contains(read_file("plants/all.ifs"), "0.52");
    assert_contains(read_file("plants/all.ifs"), "; later");
    term_type("N");
    term_expect("broken");
}

TEST(undoing_an_open_restores_the_colours_and_knows_what_was_saved)
{
    write_file("a.ifs", "a {\n; frond: colors ff000000ff00\n" TRIANGLE "}\n");
    write_file("b.ifs", "b {\n; frond: colors 0000ffffffff\n" TRIANGLE "}\n");
    term_frond("a.ifs");
    term_type("ob.ifs\rus");
    assert_contains(read_file("a.ifs"), "ff000000ff00");
    term_type("N]suu");
    term_expect("a* zoom");
    term_type("ecopy.ifs\rs");
    term_expect("saved a.ifs");
    assert_lacks(read_file("a.ifs"), "0.51");
}

TEST(other_files_are_not_replaced_unasked)
{
    write_file("table.csv", TRIANGLE);
    write_file("notes", "dear diary");
    term_frond("table.csv");
    term_type("]stable.csv\r");
    term_expect("another format");
    assert_string_equal(read_file("table.csv"), TRIANGLE);
    run("printf 'a { 1 }\\0\\n' >binary.ifs");
    run("mkfifo pipe.ifs");
    term_type("spipe\r");
    term_expect("not an ordinary file");
    term_type("sbinary.ifs\r");
    term_expect("binary.ifs: not a text file");
    term_type("sweights.ifs\r");
    term_expect("saved weights.ifs. Fractint would not draw this");
    term_expect("that sum to 1, not 3");
    term_type("]Snotes\r");
    term_expect("notes exists. Replace it?");
    term_type("n");
    assert_string_equal(read_file("notes"), "dear diary");
    term_type("n\r");
    term_expect("Leave your unsaved edits");
}

TEST(a_failed_save_keeps_the_edits_and_the_file)
{
    write_file("old.ifs", "old {\n" TRIANGLE "}\n");
    term_open((Setup){0}, "ulimit -f 0; exec $FROND old.ifs");
    term_type("]");
    term_expect("would not survive a lost connection");
    term_type("s");
    term_expect("cannot write: File too large");
    term_expect("1 0.51 0");
    term_type("\003");
    term_expect("lose your unsaved edits?");
    assert_string_equal(read_file("old.ifs"), "old {\n" TRIANGLE "}\n");
}

TEST(a_piped_table_leaves_the_keys_to_the_terminal)
{
    write_file("table", TRIANGLE);
    term_open((Setup){0}, "cat table | $FROND -");
    term_send("]");
    term_expect("1 0.51 0 0 0.5");
}

TEST(a_paste_is_a_table_or_nothing)
{
    term_frond("");
    term_paste("dd q y");
    term_expect("pasted text: no table");
    term_expect("4 -0.15");
    term_paste("0.25");
    term_type("\ru");
    term_paste("a\tb\tc\td\te\tf\tp\r.5\t0\t0\t.5\t0\t0\t1\r.25\t0\t0\t.5\t1\t0\t1\r");
    term_expect("2 0.25 0 0 0.5 1 0 1");
    term_expect("pasted*");
}

TEST(a_pasted_or_dropped_path_opens_that_file)
{
    static const char *const FORMS[][2] = {
        {"", "/dad/my plant.ifs"},     {"'", "/dad/my plant.ifs' "},
        {"", "/dad/my\\ plant.ifs\r"}, {"file://", "/dad/my%20plant.ifs\r\n"},
        {NULL, "dad/my plant.ifs"},    {NULL, "~/dad/my plant.ifs"}};
    run("mkdir dad");
    write_file("dad/my plant.ifs", "dropped {\n" TRIANGLE "}\n");
    for (int i = 0; i < 2 * COUNT(FORMS); i++) {
        char text[600];
        const char *const *form = FORMS[i / 2];
        snprintf(text, sizeof text, "%s%s%s", form[0] ? form[0] : "", form[0] ? getenv("HOME") : "",
                 form[1]);
        term_frond("");
        (i % 2 ? term_paste : term_type)(text);
        term_expect("dropped zoom 1x");
    }
    term_type("/add/missing.ifs");
    term_expect("missing.ifs: cannot open");
    term_type("C:\\dad\\a.ifs");
    term_expect("a.ifs: cannot open");
    term_expect("dropped zoom 1x");
    term_type("S");
    term_type("./quick.ifs\r"); /* at a prompt, the same bytes are typing */
    term_expect("saved quick.ifs");
    term_type("e");
    term_type("my new plant.png 80x60\r");
    term_expect("exported my new plant.png");
}

TEST(an_export_shows_the_present_view)
{
    term_frond("");
    term_type("zzzc");
    term_type("eview.png 120x90\r");
    term_expect("exported view.png");
    const uint64_t zoomed = term_picture(30, 22);
    term_type("eview.png\r");
    term_expect("view.png exists");
    term_type("neview.bmp\r");
    term_expect("end the name with");
    term_frond("view.png");
    assert_int_equal(term_picture(30, 22), zoomed);
}

TEST(a_background_is_chosen_at_export_and_kept_with_the_view)
{
    term_frond("");
    const uint64_t screen = term_picture(30, 22);
    term_type("e");
    term_expect("a.png 80x60 white");
    term_type("a.png wite\r");
    term_expect("white, black, transparent, default or #rrggbb");
    term_type("\025my a.png #f3e6c4 40x30\r"); /* Ctrl-U clears the line */
    term_expect("exported my a.png");
    assert_int_equal(term_picture(30, 22), screen);
    assert_contains(run("$FROND 'my a.png' -f ifs").out, "background #f3e6c4");

    term_type("e");
    term_expect("Export with a #f3e6c4 background to: fern.png");
    term_type("a.six 20x20 transparent\r");
    term_expect("exported a.six, but this format has no transparency");
    term_type("]");
    wait_for_recovery_of("background transparent");
    term_type("s\r");
    assert_contains(read_file("my-fern.ifs"), "background transparent");
    term_type("eplain.ifs default\r");
    assert_lacks(read_file("plain.ifs"), "background");
}

TEST(a_map_file_opens_as_a_palette)
{
    write_file("fire.MAP", "0 0 0\n255 0 0\n255 255 0\n");
    write_file("bad.map", "0 0 0\n300 0 0\n");
    write_file("table.map", TRIANGLE);
    term_frond("--palette fire.MAP");
    const uint64_t fire = term_picture(30, 22);
    term_frond("");
    term_type("ofi\t\r");
    term_expect("palette fire.MAP");
    assert_int_equal(term_picture(30, 22), fire);
    term_type("pP");
    assert_int_equal(term_picture(30, 22), fire);
    term_type("obad.map\r");
    term_expect("bad.map:2: a colour is three whole numbers");
    term_type("\025table.map\r");
    term_expect("table zoom");
}

TEST(a_long_export_shows_progress_and_is_cancelled)
{
    term_frond("");
    term_send("ehuge.png 16384x16384\r");
    term_expect("exporting [");
    term_type(ESC);
    term_expect("cancelled");
    assert_string_equal(run("ls -A | grep -e frond -e png").out, "");
}

TEST(edits_outlive_kill_9_and_go_back_to_their_file)
{
    write_file("mine.ifs", "mine {\n" TRIANGLE "}\n");
    term_frond("mine.ifs");
    term_type("0.37\r");
    wait_for_recovery_of("0.37");
    kill(term_pid(), SIGKILL);
    term_wait();
    term_frond("");
    term_expect("frond --resume");
    term_type("q");
    term_wait();
    term_open((Setup){0}, "cd / && exec $FROND --resume");
    term_expect("mine*");
    term_type("R");
    term_expect("mine zoom");
    term_type("us");
    assert_contains(read_file("mine.ifs"), "0.37");
    assert_string_equal(run("ls .local/state/frond").out, "");
}

TEST(ctrl_c_keeps_unsaved_edits_and_y_discards_them)
{
    term_frond("");
    term_send("0.37\r\003");
    assert_int_equal(term_wait(), 128 + SIGINT);
    assert_contains(term_screen(), "frond --resume brings them back");
    term_frond("--resume");
    term_expect("1 0.37");
    term_send("qy");
    assert_int_equal(term_wait(), 0);
    assert_string_equal(run("ls .local/state/frond").out, "");
}

TEST(a_hang_up_keeps_even_the_last_edit)
{
    term_open((Setup){0}, "trap '' HUP; XDG_STATE_HOME=$PWD/state exec $FROND");
    term_send("0.21\r");
    term_expect("1 0.21");
    term_hang_up();
    term_wait();
    assert_int_equal(run("grep -q 0.21 state/frond/*.ifs && test ! -e .local").status, 0);
    assert_contains(run("XDG_STATE_HOME=$PWD/state $FROND --resume -f ifs").out, "0.21");
}

TEST(a_save_that_fails_or_is_declined_keeps_the_name_and_note)
{
    write_file("all.ifs", "taken {\n" TRIANGLE "}\n");
    term_frond("");
    term_type("]S");
    term_type("nodir/tri\r");
    term_expect("tri.ifs: cannot write: there is no folder nodir");
    term_type("Sall.ifs\r");
    term_type("taken\r");
    term_expect("Replace its entry taken?");
    term_type("n");
    term_expect("fern* zoom");
    term_expect("Barnsley's fern");
}

TEST(a_flat_export_says_which_key_helps)
{
    term_frond("carpet --stage 1 --center 1,1 --zoom 300");
    term_type("ea.png 60x60\r");
    term_expect("exported a.png, but the boxes of this stage cover the whole view");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(what_is_saved_opens_as_it_was),
        AT_TERMINAL(a_collection_is_opened_by_completion_and_saved_into),
        AT_TERMINAL(undoing_an_open_restores_the_colours_and_knows_what_was_saved),
        AT_TERMINAL(other_files_are_not_replaced_unasked),
        AT_TERMINAL(a_failed_save_keeps_the_edits_and_the_file),
        AT_TERMINAL(a_piped_table_leaves_the_keys_to_the_terminal),
        AT_TERMINAL(a_paste_is_a_table_or_nothing),
        AT_TERMINAL(a_pasted_or_dropped_path_opens_that_file),
        AT_TERMINAL(an_export_shows_the_present_view),
        AT_TERMINAL(a_background_is_chosen_at_export_and_kept_with_the_view),
        AT_TERMINAL(a_map_file_opens_as_a_palette),
        AT_TERMINAL(a_long_export_shows_progress_and_is_cancelled),
        AT_TERMINAL(edits_outlive_kill_9_and_go_back_to_their_file),
        AT_TERMINAL(ctrl_c_keeps_unsaved_edits_and_y_discards_them),
        AT_TERMINAL(a_hang_up_keeps_even_the_last_edit),
        AT_TERMINAL(a_save_that_fails_or_is_declined_keeps_the_name_and_note),
        AT_TERMINAL(a_flat_export_says_which_key_helps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
